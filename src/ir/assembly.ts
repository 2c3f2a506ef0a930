import type { Position } from '../source/source-file.ts';
import type { FunctionBuilder } from './builder.ts';
import { addressOf, convert, type Expr, element, field, functionAddress, int, type Place } from './expressions.ts';
import { IrFunction, Linkage } from './program.ts';
import {
  arrayType,
  completeStruct,
  functionType,
  incompleteStruct,
  pointerType,
  S64,
  type StructType,
  U64,
  VOID,
} from './types.ts';

export interface AssemblyLine {
  /**
   * One line of x86-64 in Intel's syntax, as the GNU assembler or MASM spells it; or in AT&T's, after `.att_syntax`.
   */
  readonly text: string;
  readonly position: Position;
}

/**
 * Code that starts with its inputs pushed, and ends with its outputs pushed. The stack is aligned for a call once the
 * inputs are popped. It may clobber any register and leave more on the stack. Its labels are
 * its own; any other name is a symbol of a library, or one that the program exports.
 */
export interface Assembly {
  readonly lines: readonly AssemblyLine[];
  readonly inputCount: number;
  readonly outputCount: number;
  /** Has a field for each variable that the lines name. */
  readonly variables: StructType;
  /** The lines are instead a whole function, which must keep the target's calling convention and return by itself. */
  readonly isNaked: boolean;
}

/** They keep their values from one block to the next, within one call of a function. */
export const LASTING_REGISTERS = ['rbx', 'rsi', 'rdi', 'r12', 'r13', 'r14', 'r15'];

const WORD_SIZE = 8;
const WORD_POINTER = pointerType(U64);
/** It points to the inputs, which the outputs replace; to the lasting registers; and to the variables. */
const ASSEMBLY_TYPE = functionType(VOID, [WORD_POINTER, WORD_POINTER, WORD_POINTER]);

/**
 * Pushes `inputs`, each a u64, from first to last; runs the lines; and pops u64s, the top of the stack first. While it
 * keeps rbp, the code may address each of `variables` as `[name]`: it works on copies, which are then written back.
 */
export function inlineAssembly(
  builder: FunctionBuilder,
  lines: readonly AssemblyLine[],
  inputs: readonly Expr[],
  outputCount: number,
  variables: ReadonlyMap<string, Place> = new Map(),
): Expr[] {
  const members = [...variables].map(([name, { type }]) => ({ name, type, align: WORD_SIZE }));
  const shared = completeStruct(incompleteStruct('asm variables'), members);
  const fn = new IrFunction('asm', ASSEMBLY_TYPE, Linkage.Internal, builder.position, null);
  fn.assembly = { lines, inputCount: inputs.length, outputCount, variables: shared, isNaked: false };

  const words = builder.temporary(arrayType(U64, Math.max(inputs.length, outputCount, 1)));
  const word = (index: number) => element(words, int(S64, index));
  const copies = builder.temporary(shared);
  const pairs = [...variables.values()].map((place, index) => [place, field(copies, shared.details.fields[index])]);
  for (const [index, input] of inputs.entries()) builder.assign(word(index), input);
  for (const [variable, copy] of pairs) builder.assign(copy, variable);
  builder.assemblyRegisters ??= builder.lastingTemporary(arrayType(U64, LASTING_REGISTERS.length));
  const pointerTo = (place: Place) => convert(WORD_POINTER, addressOf(pointerType(place.type), place));
  builder.call(functionAddress(fn), [words, builder.assemblyRegisters, copies].map(pointerTo));
  for (const [variable, copy] of pairs) builder.assign(variable, copy);
  return Array.from({ length: outputCount }, (_, index) => builder.copy(word(index)));
}

export function nakedAssembly(lines: readonly AssemblyLine[]): Assembly {
  return { lines, inputCount: 0, outputCount: 0, variables: completeStruct(incompleteStruct(''), []), isNaked: true };
}
