import type { Global, IrFunction, IrSymbol } from '../../ir/program.ts';
import type { Frame } from '../fault.ts';

/** Where the things are that new code mentions but does not include. */
export interface Locations {
  addressOf(symbol: IrSymbol): number;
  /** From the thread's `pthread_self()`. */
  offsetOf(threadLocal: Global): number;
}

/** Makes functions runnable in this process, by way of one of the back ends. */
export interface CodeLoader {
  /** What the function mentions; null if it has no body. This may run compile-time code, and loads nothing. */
  references(fn: IrFunction): Iterable<IrSymbol> | null;

  /** Takes functions whose references have been asked for, and returns their addresses. */
  load(functions: readonly IrFunction[], locations: Locations): number[];

  /** Of those instructions that come from the program's source. */
  frames(instructions: readonly number[]): Frame[];

  /** The address of an `.eh_frame` for the code, unless the system knows it already. */
  unwindTable(): number | null;

  dispose(): void;
}
