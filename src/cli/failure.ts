import { BuildError } from '../source/diagnostic.ts';
import type { Terminal } from './terminal.ts';

const INTERNAL_ERROR_STATUS = 70;

/** Gives the exit status for it. */
export function reportFailure(error: unknown, terminal: Terminal): number {
  if (error instanceof BuildError) {
    terminal.fail(error.message, error.help);
    return 1;
  }
  const failure = error instanceof Error ? error : new Error(String(error));
  const help = 'this is a fault of the compiler; BRAID_TRACE=1 shows where, for a bug report';
  terminal.fail(`internal error: ${failure.message}`, help);
  if (process.env.BRAID_TRACE === '1') terminal.printError(`${failure.stack}\n`);
  return INTERNAL_ERROR_STATUS;
}
