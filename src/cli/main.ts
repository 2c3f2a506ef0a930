import { BuildError } from '../source/diagnostic.ts';
import type { Outcome } from './run-program.ts';
import { Terminal } from './terminal.ts';

/** Only the command in use is loaded. */
const COMMANDS = {
  braid: () => (require('./braid/command.ts') as typeof import('./braid/command.ts')).braid,
  blc: () => (require('./blc.ts') as typeof import('./blc.ts')).blc,
  btb: () => (require('./btb.ts') as typeof import('./btb.ts')).btb,
  c3c: () => (require('./c3c.ts') as typeof import('./c3c.ts')).c3c,
  api: () => (require('./api.ts') as typeof import('./api.ts')).api,
};
const INTERNAL_ERROR_STATUS = 70;

/** The entry point of the bundle. */
export async function main(command: keyof typeof COMMANDS, args: string[], packageRoot: string): Promise<void> {
  const terminal = new Terminal(packageRoot);
  let outcome: Outcome;
  try {
    outcome = await COMMANDS[command]()(args, terminal);
  } catch (error) {
    outcome = reportFailure(error, terminal);
  }
  if (typeof outcome === 'number') process.exitCode = outcome;
  else process.kill(process.pid, outcome);
}

function reportFailure(error: unknown, terminal: Terminal): number {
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
