/** Braid's API for tools. It never prints and never exits: each call compiles in a process of its own. */

/** Builds a program or a library. A mistake in the program gives diagnostics, not a rejection. */
export function compile(options: CompileOptions): Promise<CompileResult>;

/** Reports errors and warnings, and writes nothing. The program's compile-time code does run. */
export function check(options: CheckOptions): Promise<CheckResult>;

export interface CheckOptions {
  /** The root source files, as for `braid build`. */
  files: readonly string[];
  /** Where relative paths start. The default is the working directory. */
  cwd?: string | undefined;
  /** Optimizes, through the C compiler. */
  release?: boolean | undefined;
  /** The machine to build for, such as `windows-x64`. The default is this one. */
  target?: string | undefined;
  /** Names as for `-l`, or paths. */
  libraries?: readonly string[] | undefined;
  /** Searched for libraries before the system's folders. */
  libraryPaths?: readonly string[] | undefined;
  /** Searched for C headers before the system's folders. */
  includePaths?: readonly string[] | undefined;
  /** Stops the compiler, and rejects with an `AbortError`. */
  signal?: AbortSignal | undefined;
}

export interface CompileOptions extends CheckOptions {
  /** The default is the first file's name. The target's usual prefix and extension are added. */
  output?: string | undefined;
  /** The default is `executable`. */
  kind?: 'executable' | 'shared-library' | 'static-library' | undefined;
}

export interface CheckResult {
  /** False if there is an error among the diagnostics. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** What the program's compile-time code printed. */
  log: string;
}

export interface CompileResult extends CheckResult {
  /** The absolute path of the program or library. Null after an error. */
  output: string | null;
}

export interface Diagnostic {
  severity: 'error' | 'warning';
  message: string;
  /** Null for a cause outside the source, such as a missing tool. */
  location: Location | null;
  notes: Note[];
  /** What to do about it. */
  help: string | null;
}

export interface Note {
  message: string;
  location: Location | null;
}

/** Lines and columns count from 1, and columns count code points. The end is just past the last character. */
export interface Location {
  /** Absolute. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}
