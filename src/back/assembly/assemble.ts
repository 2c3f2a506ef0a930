/**
 * Inline assembly becomes position-independent bytes that reach other symbols only by calls and through address slots.
 * Both back ends take those bytes, so a block means the same in every build and on every system.
 */
import type { Assembly } from '../../ir/assembly.ts';
import { IrFunction, Linkage } from '../../ir/program.ts';
import { functionType, VOID } from '../../ir/types.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { Position } from '../../source/source-file.ts';
import { type ObjectRelocation, readObject } from './object-file.ts';
import { assemblySource, VARIABLES_HELP } from './source.ts';
import { runAssembler } from './system-assembler.ts';

export interface AssembledCode {
  readonly bytes: Uint8Array;
  /** By rising offset. */
  readonly references: readonly Reference[];
}

/** A 32-bit field that must become `target + addend - address of the field`. */
export interface Reference {
  /** The target is something that can be called, or else a slot that holds the symbol's address. */
  readonly isCall: boolean;
  readonly offset: number;
  readonly symbol: IrFunction;
  readonly addend: number;
}

const LEA = 0x8d;
const MOV = 0x8b;
const ELF_RELATIVE = 2;
const ELF_CALL = 4;
const ELF_ADDRESS_SLOTS = [9, 41, 42];
/** On Windows, `__imp_name` is the slot that holds the address of `name`. */
const SLOT_PREFIX = '__imp_';
const UNKNOWN_SIGNATURE = functionType(VOID, []);

const assembled = new WeakMap<Assembly, AssembledCode>();

export function assemble(fn: IrFunction, assembly: Assembly): AssembledCode {
  let code = assembled.get(assembly);
  if (code === undefined) {
    const { bytes, relocations, otherSections } = readObject(runAssembler(assemblySource(assembly), fn.position));
    if (otherSections.length > 0) {
      const help = 'keep constants among the instructions, and pass the address of a variable as an input';
      throw new BuildError(`inline assembly cannot use the section '${otherSections[0]}'`, help, fn.position);
    }
    const lineOf = (name: string) => assembly.lines.findLast(({ text }) => name !== '' && text.includes(name));
    const external = relocations.flatMap((each) => resolve(each, bytes, lineOf(each.name)?.position ?? fn.position));
    code = { bytes, references: external.sort((left, right) => left.offset - right.offset) };
    assembled.set(assembly, code);
  }
  return code;
}

/** Patches `bytes`, and returns what is left for the linker. */
function resolve(relocation: ObjectRelocation, bytes: Uint8Array, position: Position): Reference[] {
  const { type, offset, addend, name, definition } = relocation;
  if (definition !== null) {
    if (type !== ELF_RELATIVE && type !== ELF_CALL) {
      throw new BuildError('a label has no fixed address', 'write [rip + label]', position);
    }
    new DataView(bytes.buffer).setInt32(offset, definition + addend - offset, true);
    return [];
  }
  const reference = (isCall: boolean, target: string) => {
    const symbol = new IrFunction(target, UNKNOWN_SIGNATURE, Linkage.Import, position, null);
    return [{ isCall, offset, symbol, addend }];
  };
  if (type === ELF_CALL) return reference(true, name);
  if (ELF_ADDRESS_SLOTS.includes(type)) return reference(false, name);
  if (type !== ELF_RELATIVE) {
    throw new BuildError(`inline assembly cannot see '${name}'`, VARIABLES_HELP, position);
  }
  if (name.startsWith(SLOT_PREFIX)) return reference(false, name.slice(SLOT_PREFIX.length));
  if (bytes[offset - 2] === LEA && addend === -4) {
    bytes[offset - 2] = MOV;
    return reference(false, name);
  }
  const help = `take its address first: lea rax, [rip + ${name}]`;
  throw new BuildError(`'${name}' may lie too far away to be reached from rip`, help, position);
}
