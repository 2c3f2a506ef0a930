import type { IKoffiLib } from 'koffi';
import { BuildError } from '../source/diagnostic.ts';

/** An integer or an address. For a pointer, C may also be lent a buffer or a string for the length of one call. */
export type Argument = number | bigint | Uint8Array | string;

type NativeFunction = (...args: Argument[]) => number | bigint;

export const RTLD_DEFAULT = 0;
export const RTLD_NOW = 2;

/** The C library of the compiler's own process. Addresses are numbers: user space needs far fewer than 53 bits. */
export class Libc {
  private readonly process: IKoffiLib;
  private readonly bindings = new Map<string, NativeFunction>();

  constructor() {
    if (process.platform !== 'linux' || (process.arch !== 'x64' && process.arch !== 'arm64')) {
      throw new BuildError(`code cannot run at compile time on ${process.platform}-${process.arch}`);
    }
    try {
      this.process = (require('koffi') as typeof import('koffi')).load(null);
    } catch (error) {
      const cause = (error as Error).message.split('\n')[0];
      throw new BuildError(`cannot load koffi, which runs code at compile time: ${cause}`, 'install Braid again');
    }
  }

  /** Calls a function that returns an `int`, or nothing. */
  int(name: string, ...args: Argument[]): number {
    return Number(this.bind(name, 'int', args)(...args));
  }

  /** Calls a function that returns a pointer or a `long`. */
  word(name: string, ...args: Argument[]): number {
    return Number(this.bind(name, 'int64', args)(...args));
  }

  /** Calls a function that returns a C string. */
  text(name: string, ...args: Argument[]): string {
    return String(this.bind(name, 'str', args)(...args) ?? '');
  }

  /** Of something that the compiler itself relies on. */
  addressOf(name: string): number {
    const address = this.word('dlsym', RTLD_DEFAULT, name);
    if (address === 0) throw new BuildError(`running code at compile time needs '${name}' from glibc`);
    return address;
  }

  private bind(name: string, result: string, args: readonly Argument[]): NativeFunction {
    const parameters = args.map(parameterType);
    const key = `${result} ${name}(${parameters})`;
    let binding = this.bindings.get(key);
    if (binding === undefined) {
      binding = this.process.func(name, result, parameters);
      this.bindings.set(key, binding);
    }
    return binding;
  }
}

function parameterType(argument: Argument): string {
  if (typeof argument === 'string') return 'str';
  return argument instanceof Uint8Array ? 'void *' : 'int64';
}
