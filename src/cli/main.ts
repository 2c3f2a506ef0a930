import { reportFailure } from './failure.ts';
import type { Outcome } from './run-program.ts';
import { Terminal } from './terminal.ts';

/** Only the command in use is loaded. */
const COMMANDS = {
  braid: () => (require('./braid/command.ts') as typeof import('./braid/command.ts')).braid,
  blc: () => (require('./blc/command.ts') as typeof import('./blc/command.ts')).blc,
  btb: () => (require('./btb/command.ts') as typeof import('./btb/command.ts')).btb,
  c3c: () => (require('./c3c/command.ts') as typeof import('./c3c/command.ts')).c3c,
  api: () => (require('./api.ts') as typeof import('./api.ts')).api,
};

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
