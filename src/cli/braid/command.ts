import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { languageOf } from '../../driver/languages.ts';
import type { Outcome } from '../run-program.ts';
import type { Terminal } from '../terminal.ts';
import type { Subcommand } from './subcommand.ts';

/** In the order of the help. Only the one in use is loaded. */
const SUBCOMMANDS: Readonly<Record<string, () => Subcommand>> = {
  run: () => (require('./run.ts') as typeof import('./run.ts')).RUN,
  build: () => (require('./build.ts') as typeof import('./build.ts')).BUILD,
  test: () => (require('./test.ts') as typeof import('./test.ts')).TEST,
  check: () => (require('./check.ts') as typeof import('./check.ts')).CHECK,
  doc: () => (require('./doc.ts') as typeof import('./doc.ts')).DOC,
  doctor: () => (require('./doctor.ts') as typeof import('./doctor.ts')).DOCTOR,
  init: () => (require('./init.ts') as typeof import('./init.ts')).INIT,
  lsp: () => (require('./lsp.ts') as typeof import('./lsp.ts')).LSP,
};
const PROJECTS_HELP = `
Without files, a command takes the project in this folder: build.bl, project.json,
or a main file such as src/main.btb. A C3 target's name can stand for the files.`;

export async function braid(args: string[], terminal: Terminal): Promise<Outcome> {
  const separator = args.includes('--') ? args.indexOf('--') : args.length;
  const forwarded = args.slice(separator + 1);
  const isSourceFile = languageOf(args[0] ?? '') !== undefined;
  let outcome: Outcome = 0;

  const program = new Command('braid')
    .description('Compiles BL, BTB and C3 programs to native code.')
    .addHelpText('after', PROJECTS_HELP)
    .version(version)
    .configureOutput({ writeOut: (text) => terminal.print(text), writeErr: (text) => terminal.printError(text) })
    .showHelpAfterError(isSourceFile ? `Try 'braid run ${args[0]}'.` : "Run 'braid --help' for the usage.")
    .exitOverride();
  for (const name of Object.hasOwn(SUBCOMMANDS, args[0]) ? [args[0]] : Object.keys(SUBCOMMANDS)) {
    const subcommand = SUBCOMMANDS[name]();
    const command = program.command(`${name} ${subcommand.operands}`.trim()).description(subcommand.description);
    command.showHelpAfterError(`Run 'braid ${name} --help' for the usage.`);
    subcommand.declareOptions?.(command);
    command.action(async () => {
      const options = command.opts();
      terminal.preferences.noColor = options.color === false;
      terminal.preferences.comptimeSeconds = options.comptimeLimit ?? null;
      outcome = await subcommand.perform({ operands: command.args, options, forwarded, terminal });
    });
  }

  try {
    await program.parseAsync(args.slice(0, separator), { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    throw error;
  }
  return outcome;
}
