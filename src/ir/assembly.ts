import type { Position } from '../source/source-file.ts';
import type { FunctionBuilder } from './builder.ts';
import { addressOf, type Expr, element, functionAddress, int } from './expressions.ts';
import { IrFunction, Linkage } from './program.ts';
import { arrayType, functionType, pointerType, S64, U64, VOID } from './types.ts';

export interface AssemblyLine {
  /** One line of x86-64 in Intel's syntax, as the GNU assembler or MASM spells it; or in AT&T's, after `.att_syntax`. */
  readonly text: string;
  readonly position: Position;
}

/**
 * Code that starts with its inputs pushed, and ends with its outputs pushed. The stack is aligned for a call once the
 * inputs are popped. It may clobber any register and leave more on the stack, but it sees no variables. Its labels are
 * its own; any other name is a symbol of a library, or one that the program exports.
 */
export interface Assembly {
  readonly lines: readonly AssemblyLine[];
  readonly inputCount: number;
  readonly outputCount: number;
  /** The lines are instead a whole function, which must keep the target's calling convention and return by itself. */
  readonly isNaked: boolean;
}

/** They keep their values from one block to the next, within one call of a function. */
export const LASTING_REGISTERS = ['rbx', 'rsi', 'rdi', 'r12', 'r13', 'r14', 'r15'];

const WORD_POINTER = pointerType(U64);
/** The first words hold the inputs before the call and the outputs after it; the second, the lasting registers. */
const ASSEMBLY_TYPE = functionType(VOID, [WORD_POINTER, WORD_POINTER]);

/** Pushes `inputs`, each a u64, from first to last; runs the lines; and pops u64s, the top of the stack first. */
export function inlineAssembly(
  builder: FunctionBuilder,
  lines: readonly AssemblyLine[],
  inputs: readonly Expr[],
  outputCount: number,
): Expr[] {
  const fn = new IrFunction('asm', ASSEMBLY_TYPE, Linkage.Internal, builder.position, null);
  fn.assembly = { lines, inputCount: inputs.length, outputCount, isNaked: false };
  const words = builder.temporary(arrayType(U64, Math.max(inputs.length, outputCount, 1)));
  const word = (index: number) => element(words, int(S64, index));
  for (const [index, input] of inputs.entries()) builder.assign(word(index), input);
  builder.assemblyRegisters ??= builder.lastingTemporary(arrayType(U64, LASTING_REGISTERS.length));
  const pointers = [words, builder.assemblyRegisters].map((array) =>
    addressOf(WORD_POINTER, element(array, int(S64, 0))),
  );
  builder.call(functionAddress(fn), pointers);
  return Array.from({ length: outputCount }, (_, index) => builder.copy(word(index)));
}
