import type { IrFunction, IrSymbol } from '../../ir/program.ts';
import type { Type } from '../../ir/types.ts';
import type { Position } from '../../source/source-file.ts';

/** Where a function's bytes must start. */
export const FUNCTION_ALIGNMENT = 16;

/**
 * One compiled function. It is position independent and follows the System V ABI, so the linker and compile-time
 * execution load the same bytes. All offsets count from its first byte, which is its entry.
 *
 * Every function but a naked one begins `push rbp; mov rbp, rsp`, so frames form a chain through rbp.
 */
export interface MachineFunction {
  readonly source: IrFunction;
  /** Instructions, then their float constants and jump tables. Patch a copy, never these. */
  readonly bytes: Uint8Array;
  /** Where the instructions end. */
  readonly codeSize: number;
  readonly relocations: readonly Relocation[];
  /** Pairs of an offset and the position of the code that starts there, by rising offset. See `positionAt`. */
  readonly lines: Int32Array;
  /** A bit for each callee-saved register, by its encoding. They are pushed right after rbp, lowest bit first. */
  readonly savedRegisters: number;
  /** Where the function's only `ret` is: there, and only there, rbp is already the caller's again. */
  readonly returnOffset: number;
  /** Its first `parameterCount` variables are the parameters. */
  readonly scope: Scope;
  readonly parameterCount: number;
}

/**
 * A 32-bit field, zero in `bytes`, that must become `target + addend - address of the field`. The addend already
 * accounts for the distance to the end of the instruction, as in ELF. So every target must lie within 2 GiB.
 */
export interface Relocation {
  readonly kind: RelocationKind;
  readonly offset: number;
  /** Null for `TraceTableSlot` alone. */
  readonly symbol: IrSymbol | null;
  readonly addend: number;
}

/** What a relocation's target is. A slot is eight bytes that the loader provides. */
export enum RelocationKind {
  /** A function, or for an import a stub that jumps to it. */
  Call,
  /** The function or global itself. Never an import, an exported global, a weak symbol or a thread-local. */
  Direct,
  /** A slot that holds the address of a function or global that another file may define. */
  AddressSlot,
  /** A slot that holds a thread-local's address minus the thread pointer (the value at `fs:0`). */
  ThreadOffsetSlot,
  /**
   * In code for shared libraries, in place of `ThreadOffsetSlot`: two slots, the first a function that is called with
   * their address in rax, returns that same offset in rax and keeps all other registers. With the offset in the second
   * slot, `mov rax, [rax + 8]; ret` will do.
   */
  ThreadDescriptor,
  /** A slot that holds the address of the trace table, or zero. */
  TraceTableSlot,
}

/** A block of the source that declares variables. */
export interface Scope {
  readonly start: number;
  end: number;
  /** Its rarely run parts, which lie after the `ret`. Equal if it has none. */
  coldStart: number;
  coldEnd: number;
  readonly variables: readonly Variable[];
  /** The head of the list of its inner scopes, which runs backward through the code. */
  firstChild: Scope | null;
  readonly nextSibling: Scope | null;
}

/** Where a debugger finds a variable, from its first assignment to the end of its scope. */
export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** Its register's encoding, from 16 for xmm0; or -1 for the frame. */
  readonly register: number;
  /** From rbp. */
  readonly frameOffset: number;
}

/** Code that is not compiled from IR. It has the usual frame and no variables, and ends with its `ret`. */
export function handWritten(
  source: IrFunction,
  bytes: Uint8Array,
  relocations: readonly Relocation[],
  savedRegisters: number,
): MachineFunction {
  const codeSize = bytes.length;
  return {
    source,
    bytes,
    codeSize,
    relocations,
    lines: Int32Array.of(0, source.position),
    savedRegisters,
    returnOffset: codeSize - 1,
    scope: { start: 0, end: codeSize, coldStart: 0, coldEnd: 0, variables: [], firstChild: null, nextSibling: null },
    parameterCount: 0,
  };
}

/** The position of the statement that the instruction at `offset` belongs to. */
export function positionAt(compiled: MachineFunction, offset: number): Position {
  const { lines } = compiled;
  let position = compiled.source.position;
  for (let row = 0; row < lines.length && lines[row] <= offset; row += 2) position = lines[row + 1];
  return position;
}
