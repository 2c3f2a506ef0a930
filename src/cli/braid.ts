import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import type { Command } from 'commander';
import { version } from '../../package.json';
import { build } from '../driver/build.ts';
import { BUILD_SCRIPT, runBuildScript } from '../driver/build-script.ts';
import { LANGUAGES, type Language, languageOf } from '../driver/languages.ts';
import { BTB_DECLARATIONS, type BuildRequest, type DeclarationFile, defaultRequest } from '../driver/request.ts';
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

const DECLARATIONS: Readonly<Record<Language, readonly DeclarationFile[]>> = {
  bl: [],
  btb: BTB_DECLARATIONS,
  c3: [{ form: 'c', folder: null, suffix: '.h' }],
};

export async function braid(args: string[], terminal: Terminal): Promise<Outcome> {
  const { Command, CommanderError, Option } = require('commander') as typeof import('commander');
  // What follows `--` is the program's or the build script's.
  const separator = args.includes('--') ? args.indexOf('--') : args.length;
  const forwarded = args.slice(separator + 1);
  let outcome: Outcome = 0;

  const program = new Command('braid')
    .description('Compiles BL, BTB and C3 programs to native code.')
    .addHelpText('after', "\nBeside a C3 project.json, a target's name can stand for the files; none means the first.")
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

  subcommand('run [files...]', 'build a program and run it, with the arguments after --').action(
    async (files: string[], options: Options) => {
      const request = requestFor(files, options, terminal);
      if (request.kind !== 'executable') throw new BuildError(`cannot run '${request.output}', which is a library`);
      outcome = await buildAndRun(request, [files[0] ?? request.output, ...forwarded], terminal);
    },
  );
  subcommand('build [files...]', 'build a program; without files, run build.bl with the arguments after --')
    .option('-o, --output <path>', "the output (default: the first file's name, without its extension)")
    .option('--shared', 'build a shared library')
    .addOption(new Option('--static', 'build a static library').conflicts('shared'))
    .addOption(new Option('--emit <forms...>', 'also write these beside the output').choices(['ir', 'c']))
    .action((files: string[], options: Options) => {
      if (files.length === 0 && (existsSync(BUILD_SCRIPT) || !namesProjectTarget(files))) {
        if (options.output !== undefined) throw new BuildError("'-o' needs a source file to build");
        outcome = runBuildScript(translate(files, options, terminal), forwarded, terminal);
        return;
      }
      if (forwarded.length > 0) throw new BuildError("only build.bl takes arguments after '--'");
      outcome = build(requestFor(files, options, terminal), terminal);
    });
  subcommand('check [files...]', 'report errors and warnings, and write nothing').action(
    (files: string[], options: Options) => {
      outcome = build({ ...requestFor(files, options, terminal), lastStage: 'check' }, terminal);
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

function requestFor(operands: string[], options: Options, terminal: Terminal): BuildRequest {
  if (namesProjectTarget(operands)) return translateForProject(operands[0], options, terminal);
  if (operands.length === 0) throw new BuildError('no source file was given', "'braid --help' shows the usage");
  return translate(operands, options, terminal);
}

function namesProjectTarget(operands: readonly string[]): boolean {
  if (operands.length > 1 || operands.some((operand) => languageOf(operand) !== undefined)) return false;
  const { projectFileIn } = require('../driver/c3/project.ts') as typeof import('../driver/c3/project.ts');
  return projectFileIn('.') !== undefined;
}

function translateForProject(target: string | undefined, options: Options, terminal: Terminal): BuildRequest {
  const { targetProperties } = require('../driver/c3/project.ts') as typeof import('../driver/c3/project.ts');
  const { c3Request } = require('../driver/c3/request.ts') as typeof import('../driver/c3/request.ts');
  terminal.preferences.noColor = !options.color;
  const properties = targetProperties(target, terminal);
  properties.target = options.target ?? properties.target;
  if (options.release && (properties.opt ?? 'O0') === 'O0') properties.opt = 'O3';
  if (options.shared || options.static) properties.type = options.shared ? 'dynamic-lib' : 'static-lib';
  if (options.output !== undefined) Object.assign(properties, { name: options.output, output: '.' });
  const request = c3Request(properties, terminal);
  request.libraries.push(...(options.library ?? []));
  request.libraryPaths.push(...(options.libraryPath ?? []));
  return { ...request, toolchain: options.linker ?? null, emits: new Set(options.emit) };
}

function translate(files: string[], options: Options, terminal: Terminal): BuildRequest {
  const defaults = defaultRequest();
  const language = commonLanguage(files);
  terminal.preferences.noColor = !options.color;
  return {
    ...defaults,
    language,
    declarations: options.shared || options.static ? [...DECLARATIONS[language]] : [],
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
