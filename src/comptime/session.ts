import type { CodeGenerator } from '../back/x64/code-generator.ts';
import type { IrFunction } from '../ir/program.ts';
import { Libc } from './libc.ts';
import { Libraries } from './loading/libraries.ts';
import { type ComptimeResult, type HostFunction, Machine, type Restrictions } from './machine.ts';
import { BadAddressError, Memory, outOfMemory } from './memory.ts';

export type { ComptimeResult, HostFunction };

export interface ComptimeOptions {
  /** Null sends the code through the C back end and the system's compiler. */
  readonly generator: CodeGenerator | null;
  /** Names as for `-l`, or paths. Both lists may grow between evaluations. */
  readonly libraries: readonly string[];
  readonly libraryPaths: readonly string[];
  /** How long one evaluation may compute. Without it, or with 0, neither time nor memory is limited. */
  readonly limitSeconds?: number;
}

/** Runs one compilation's compile-time code, natively, in the compiler's process. It costs nothing until it is used. */
export class ComptimeSession {
  /** To be set before the first evaluation. */
  restrictions: Restrictions | null = null;
  private readonly hostFunctions = new Map<string, HostFunction>();
  private native: { libc: Libc; memory: Memory } | null = null;
  private machine: Machine | null = null;

  constructor(private readonly options: ComptimeOptions) {}

  /** Calls a function without parameters. Globals keep their values from one evaluation to the next. */
  evaluate(fn: IrFunction): ComptimeResult {
    if (this.machine === null) {
      const { libc, memory } = this.open();
      const { libraries, libraryPaths, generator, limitSeconds = 0 } = this.options;
      this.machine = new Machine(
        libc,
        memory,
        new Libraries(libc, libraries, libraryPaths),
        this.hostFunctions,
        generator,
        this.restrictions,
        limitSeconds,
      );
    }
    return this.machine.evaluate(fn);
  }

  /**
   * Takes the place of the import of that name, in code that has not been loaded yet. It runs on the compiler's own
   * thread and stack, so it may do anything; what it throws comes out of `evaluate`.
   */
  defineHostFunction(name: string, implementation: HostFunction): void {
    this.hostFunctions.set(name, implementation);
  }

  /** A bad address throws a `BuildError`, which within a host function becomes a fault of the evaluation. */
  readBytes(address: bigint, length: number): Buffer {
    const { memory } = this.open();
    // Looking at the last byte first saves allocating for an absurd length.
    const isPlausible = length === 0 || (length > 0 && memory.tryRead(Number(address) + length - 1, 1) !== null);
    const bytes = isPlausible ? memory.tryRead(Number(address), length) : null;
    if (bytes === null) throw new BadAddressError(address);
    return bytes;
  }

  /** A bad address is treated as by `readBytes`. */
  writeBytes(address: bigint, bytes: Uint8Array): void {
    if (!this.open().memory.tryWrite(Number(address), bytes)) throw new BadAddressError(address);
  }

  /** Zeroed memory from C's heap, which the code may `free`. */
  allocate(size: number): bigint {
    const address = this.open().libc.word('calloc', Math.max(size, 1), 1);
    if (address === 0) throw outOfMemory();
    return BigInt(address);
  }

  /** Runs the code's `atexit` handlers, and gives back the session's threads and files. */
  dispose(): void {
    this.machine?.dispose();
    this.native?.memory.dispose();
    this.machine = null;
    this.native = null;
  }

  private open(): { libc: Libc; memory: Memory } {
    if (this.native === null) {
      const libc = new Libc();
      this.native = { libc, memory: new Memory(libc) };
    }
    return this.native;
  }
}
