import type { Command } from 'commander';
import type { Outcome } from '../run-program.ts';
import type { Terminal } from '../terminal.ts';

/** One of `braid`'s subcommands. Each has a file in this folder and a row in `command.ts`. */
export interface Subcommand<Options = object> {
  /** As commander writes them, such as `[files...]`. */
  readonly operands: string;
  readonly description: string;
  declareOptions?(command: Command): void;
  perform(invocation: Invocation<Options>): Outcome | Promise<Outcome>;
}

export interface Invocation<Options> {
  readonly operands: string[];
  readonly options: Options;
  /** What follows `--`, which is for the program or the build script. */
  readonly forwarded: string[];
  readonly terminal: Terminal;
}
