import type { Diagnostic } from '../source/diagnostic.ts';
import type { Inputs } from '../source/inputs.ts';
import type { SourceMap } from '../source/source-map.ts';

/** How builds report. A build script may change these between targets. */
export interface Preferences {
  verbose: boolean;
  /** Nothing but errors. */
  silent: boolean;
  noColor: boolean;
  noWarnings: boolean;
  noUsageCheck: boolean;
  fullPaths: boolean;
  stats: boolean;
  errorLimit: number;
  /** How long compile-time code may compute: null for the default, 0 for ever. */
  comptimeSeconds: number | null;
}

export function defaultPreferences(): Preferences {
  return {
    verbose: false,
    silent: false,
    noColor: false,
    noWarnings: false,
    noUsageCheck: false,
    fullPaths: false,
    stats: false,
    errorLimit: 20,
    comptimeSeconds: null,
  };
}

export interface Runnable {
  /** The program's path, after its emulator if it needs one. */
  readonly command: readonly string[];
  /** Added to the host's own. */
  readonly environment: Readonly<Record<string, string>>;
}

/** A process to run without input. */
export interface Job extends Runnable {
  /** The file for standard output and standard error. */
  readonly outputPath: string;
  /** Its working directory, if that is not the host's. */
  readonly folder?: string;
  readonly timeLimitSeconds: number;
  /** The time limit starts again whenever this file grows. */
  readonly progressPath?: string;
}

export interface JobEnd {
  readonly status: number | null;
  readonly signal: string | null;
  /** The limit for which it was stopped. */
  readonly exceeded: 'time' | 'output' | null;
  readonly milliseconds: number;
}

export interface BuildFiles extends Inputs {
  /** A program or library that has been made from the inputs. */
  addOutput(path: string): void;
}

/** What the driver needs from the shell around it, which alone prints and runs the user's programs. */
export interface Host {
  readonly preferences: Preferences;
  /** Braid's `lib` folder. */
  readonly libraryRoot: string;
  /** Whether a program's own report on standard output may use colour. */
  readonly showsColor: boolean;
  /** Hears of all that builds read, if the shell wants to know. */
  readonly inputs?: BuildFiles;
  /** Hears how much of the user's source a build has loaded, before any is checked. */
  expectWork?(sourceBytes: number): void;
  report(diagnostics: readonly Diagnostic[], sources: SourceMap): void;
  /** A warning about the request rather than the program. */
  warn(message: string): void;
  /** Output that was asked for, such as a dump. */
  print(text: string): void;
  /** Says what long work is at, where a person is watching, until the next output. */
  showProgress?(text: string): void;
  /** Runs a program to its end on the host's own streams, and gives its status. `args` begin with its name. */
  run(program: Runnable, args: readonly string[]): number;
  /** Starts the jobs in order, `width` at a time, while `consume` waits for each. */
  runJobs<Result>(jobs: readonly Job[], width: number, consume: (waitFor: (job: Job) => JobEnd) => Result): Result;
}
