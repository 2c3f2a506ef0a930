import { parse } from 'node:path';
import type { Command } from 'commander';
import { version } from '../../package.json';
import { build } from '../driver/build.ts';
import { runBuildScript } from '../driver/build-script.ts';
import { LANGUAGES, type Language, languageOf } from '../driver/languages.ts';
import { type BuildRequest, defaultRequest } from '../driver/request.ts';
import { TARGETS } from '../driver/targets.ts';
import { TOOLCHAINS, type Toolchain } from '../link/request.ts';
import { BuildError } from '../source/diagnostic.ts';
import { buildAndRun, type Outcome } from './run-program.ts';
import type { Terminal } from './terminal.ts';

interface Options {
  readonly release?: boolean;
  readonly output?: string;
  readonly shared?: boolean;
  readonly static?: boolean;
  readonly target?: string;
  readonly linker?: Toolchain;
  readonly library?: string[];
  readonly libraryPath?: string[];
  readonly emit?: ('ir' | 'c')[];
  readonly blVersion?: BuildRequest['bl']['dialect'];
  readonly color: boolean;
}

export async function braid(args: string[], terminal: Terminal): Promise<Outcome> {
  const { Command, CommanderError, Option } = require('commander') as typeof import('commander');
  // What follows `--` is the program's or the build script's.
  const separator = args.includes('--') ? args.indexOf('--') : args.length;
  const forwarded = args.slice(separator + 1);
  let outcome: Outcome = 0;

  const program = new Command('braid')
    .description('Compiles BL programs to native code.')
    .version(version)
    .configureOutput({ writeOut: (text) => terminal.print(text), writeErr: (text) => terminal.printError(text) })
    .showHelpAfterError("Run 'braid --help' for the usage.")
    .exitOverride();
  const collect = (value: string, earlier: string[] = []) => [...earlier, value];
  const subcommand = (usage: string, description: string): Command =>
    program
      .command(usage)
      .description(description)
      .option('--release', 'optimize, through the C compiler')
      .option('--target <name>', `the machine to build for: ${TARGETS.map(({ name }) => name).join(', ')}`)
      .addOption(new Option('--linker <toolchain>', 'whose tools to compile and link with').choices(TOOLCHAINS))
      .option('-l, --library <name>', 'link a library', collect)
      .option('-L, --library-path <folder>', 'look for libraries here first', collect)
      .addOption(
        new Option('--bl-version <version>', 'the dialect of BL (default: inferred)').choices(['0.11', '0.13']),
      )
      .option('--no-color', 'never colour diagnostics');

  subcommand('run <files...>', 'build a program and run it, with the arguments after --').action(
    async (files: string[], options: Options) => {
      outcome = await buildAndRun(translate(files, options, terminal), [files[0], ...forwarded], terminal);
    },
  );
  subcommand('build [files...]', 'build a program; without files, run build.bl with the arguments after --')
    .option('-o, --output <path>', "the output (default: the first file's name, without its extension)")
    .option('--shared', 'build a shared library')
    .addOption(new Option('--static', 'build a static library').conflicts('shared'))
    .addOption(new Option('--emit <forms...>', 'also write these beside the output').choices(['ir', 'c']))
    .action((files: string[], options: Options) => {
      const request = translate(files, options, terminal);
      if (files.length === 0 && options.output !== undefined) throw new BuildError("'-o' needs a source file to build");
      if (files.length > 0 && forwarded.length > 0) throw new BuildError("only build.bl takes arguments after '--'");
      outcome = files.length === 0 ? runBuildScript(request, forwarded, terminal) : build(request, terminal);
    });
  subcommand('check <files...>', 'report errors and warnings, and write nothing').action(
    (files: string[], options: Options) => {
      outcome = build({ ...translate(files, options, terminal), lastStage: 'check' }, terminal);
    },
  );

  try {
    await program.parseAsync(args.slice(0, separator), { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    throw error;
  }
  return outcome;
}

function translate(files: string[], options: Options, terminal: Terminal): BuildRequest {
  const defaults = defaultRequest();
  terminal.preferences.noColor = !options.color;
  return {
    ...defaults,
    language: commonLanguage(files),
    files,
    kind: options.shared ? 'shared-library' : options.static ? 'static-library' : 'executable',
    triple: options.target ?? defaults.triple,
    toolchain: options.linker ?? null,
    output: options.output ?? parse(files[0] ?? defaults.output).name,
    mode: options.release ? 'release-fast' : 'debug',
    checksBounds: true,
    bl: { ...defaults.bl, dialect: options.blVersion ?? null },
    libraries: options.library ?? [],
    libraryPaths: options.libraryPath ?? [],
    emits: new Set(options.emit),
  };
}

function commonLanguage(files: readonly string[]): Language {
  const foreign = files.find((file) => languageOf(file) === undefined);
  if (foreign !== undefined) {
    const extensions = Object.values(LANGUAGES).flatMap((language) => language.extensions);
    const help = `those end in ${extensions.join(', ')}; a program's arguments go after '--'`;
    throw new BuildError(`'${foreign}' is not a source file`, help);
  }
  const [language = 'bl', other] = new Set(files.map(languageOf));
  if (other !== undefined) throw new BuildError('the files of one program must all be in one language');
  return language;
}
