import type { OutputKind, Target } from './target.ts';

export const TOOLCHAINS = ['gcc', 'clang', 'msvc'] as const;
export type Toolchain = (typeof TOOLCHAINS)[number];

/** Whose tools to use, and for what machine. */
export interface ToolChoice {
  /** The host if absent. Only the C back end builds for any other. */
  readonly target?: Target;
  /** If absent or null, `$CC` or whatever is installed, and no tool at all where none is needed. */
  readonly toolchain?: Toolchain | null;
}

/** What to make of a program, whichever back end makes it. */
export interface LinkRequest extends ToolChoice {
  /** An object is linked with nothing, and a static library takes in only the project's own static `libraries`. */
  readonly kind: OutputKind;
  /** Absolute. It is written whole or not at all. Its extension means nothing. */
  readonly output: string;
  /** Names as for `-l`, or paths. The C and maths libraries are always linked. */
  readonly libraries: readonly string[];
  /** Absolute; searched before the system's folders. */
  readonly libraryPaths: readonly string[];
  /** Absolute; where the output looks for shared libraries when it runs. Windows has no such thing. */
  readonly runPaths: readonly string[];
  /** Passed to the system's linker as they are, one argument each. */
  readonly linkerOptions: readonly string[];
  readonly debugInfo: boolean;
  readonly sanitizesAddresses?: boolean;
}

/** For compiling and for linking alike. */
export function sanitizerFlags({ sanitizesAddresses }: LinkRequest): string[] {
  return sanitizesAddresses ? ['-fsanitize=address', '-fno-omit-frame-pointer'] : [];
}
