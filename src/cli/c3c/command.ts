import { build } from '../../driver/build.ts';
import { cleanProject, findProjectFolder, targetProperties } from '../../driver/projects/c3/project.ts';
import { combine, type Properties } from '../../driver/projects/c3/properties.ts';
import { c3Request } from '../../driver/projects/c3/request.ts';
import type { BuildRequest } from '../../driver/request.ts';
import { defaultTestSettings } from '../../driver/testing/settings.ts';
import { didYouMean } from '../../front/shared/wording.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { describeFlags, parseFlags, usageRow } from '../flags/table.ts';
import { buildAndRun, buildKeepAndRun, type Outcome } from '../run-program.ts';
import type { Terminal } from '../terminal.ts';
import { changeDirectory } from '../working-folder.ts';
import { C3C_FLAGS, type Invocation } from './flags.ts';

interface Command {
  readonly operands: string;
  readonly help: string;
  /** It runs the program, with what follows `--`. */
  readonly runs?: boolean;
  /** The properties of what to build, or null if it has done all there is to do. */
  prepare(operands: string[], invocation: Invocation): Properties | null;
}

const UNSUPPORTED_COMMANDS = ['benchmark', 'compile-benchmark', 'dist', 'vendor-fetch', 'project', 'fetch-sdk'];

const COMMANDS: Readonly<Record<string, Command>> = {
  compile: onFiles('Build an executable.', 'executable'),
  'compile-run': { ...onFiles('Build an executable and run it.', 'executable'), runs: true },
  'compile-test': onFiles('Run the tests.', 'test'),
  'compile-only': onFiles('Build one object file.', 'object-files'),
  'static-lib': onFiles('Build a static library and its C header.', 'static-lib'),
  'dynamic-lib': onFiles('Build a shared library and its C header.', 'dynamic-lib'),
  init: creates('Start a project in a new folder.', (name, parent, { template, terminal }) =>
    templates().createProject(name, parent, template, terminal),
  ),
  'init-lib': creates('Start a .c3l library.', (name, parent, { terminal }) =>
    templates().createLibrary(name, parent, terminal),
  ),
  build: onProject("Build one of the project's targets (default: the first).", {}),
  run: { ...onProject('Build a target and run it.', {}), runs: true },
  'clean-run': { ...onProject('The same as run: every build starts afresh.', {}), runs: true },
  test: onProject("Run a target's tests.", { type: 'test' }),
  clean: {
    operands: '',
    help: 'Remove intermediate files.',
    prepare(_, { properties, terminal }) {
      changeDirectory(findProjectFolder(process.cwd()));
      cleanProject(properties, terminal);
      return null;
    },
  },
};

/** The command line of C3's own compiler. */
export function c3c(args: string[], terminal: Terminal): Outcome | Promise<Outcome> {
  const invocation: Invocation = {
    terminal,
    tests: { ...defaultTestSettings(), showsAllOutput: false, sortsByName: true },
    properties: {},
    adjustments: [],
    answer: null,
    template: 'exe',
    keepsProgram: true,
  };
  const {
    operands: [name, ...operands],
    rest,
  } = parseFlags('c3c', C3C_FLAGS, args, invocation);
  if (invocation.answer !== null) {
    terminal.print(`${invocation.answer === 'usage' ? usage() : invocation.answer()}\n`);
    return 0;
  }
  const command = findCommand(name);
  if (rest.length > 0 && !command.runs) throw new BuildError(`'${name}' takes no arguments after '--'`);
  const own = command.prepare(operands, invocation);
  if (own === null) return 0;
  const properties = combine(own, invocation.properties);
  const request = c3Request(properties, terminal);
  for (const adjust of invocation.adjustments) adjust(request);

  if (properties.type === 'test') return test(request, invocation);
  if (!command.runs || request.lastStage !== 'link') return build(request, terminal);
  if (request.kind !== 'executable')
    throw new BuildError(`cannot run '${properties.name}', which is not an executable`);
  const beforeRun = () => changeDirectory(properties['run-dir'] ?? '.');
  if (invocation.keepsProgram) return buildKeepAndRun(request, rest, terminal, beforeRun);
  return buildAndRun(request, [request.output, ...rest], terminal, beforeRun);
}

function findCommand(name: string | undefined): Command {
  const listed = "'c3c --help' lists them";
  if (name === undefined) throw new BuildError('no command was given', listed);
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name];
  if (UNSUPPORTED_COMMANDS.includes(name)) throw new BuildError(`Braid does not support the command '${name}'`);
  const help = name.endsWith('.c3') ? `try 'c3c compile ${name}'` : didYouMean(name, Object.keys(COMMANDS));
  throw new BuildError(`unknown command '${name}'`, help ?? listed);
}

function onFiles(help: string, type: Properties['type']): Command {
  return {
    operands: 'FILE...',
    help,
    prepare(operands) {
      const properties = sortFiles(operands);
      if (properties.sources.length === 0)
        throw new BuildError('no source file was given', "'c3c --help' shows the usage");
      return { type, ...properties };
    },
  };
}

function onProject(help: string, change: Properties): Command {
  return {
    operands: '[TARGET]',
    help,
    prepare(operands, { terminal }) {
      // Files come from `--sources`.
      const files = operands.filter((operand) => /\.c3i?$|[/*]/.test(operand));
      const [target, other] = operands.filter((operand) => !files.includes(operand));
      if (other !== undefined) throw new BuildError(`name one target, not both '${target}' and '${other}'`);
      changeDirectory(findProjectFolder(process.cwd()));
      return combine(targetProperties(target, terminal), { ...change, sources: files });
    },
  };
}

function creates(help: string, create: (name: string, parent: string, invocation: Invocation) => void): Command {
  return {
    operands: 'NAME [FOLDER]',
    help,
    prepare([name, parent = '.'], invocation) {
      if (name === undefined) throw new BuildError('no name was given', "'c3c --help' shows the usage");
      create(name, parent, invocation);
      return null;
    },
  };
}

function sortFiles(operands: readonly string[]) {
  const linked = operands.filter((path) => /\.(o|obj|a|lib|dll|so(\.\d+)*)$/.test(path));
  const inC = operands.filter((path) => path.endsWith('.c'));
  return {
    sources: operands.filter((path) => !linked.includes(path) && !inC.includes(path)),
    'c-sources': inC,
    // Without a slash, it would be looked for among the system's libraries.
    'linked-libraries': linked.map((path) => (path.includes('/') ? path : `./${path}`)),
  };
}

function test(request: BuildRequest, { tests, terminal }: Invocation): number {
  const { runTests } = require('../../driver/testing/test-run.ts') as typeof import('../../driver/testing/test-run.ts');
  const onlyBuilds = tests.onlyBuilds || request.lastStage !== 'link';
  return Math.min(runTests([request], { ...tests, onlyBuilds }, terminal), 1);
}

function templates() {
  return require('../../driver/projects/c3/new-project.ts') as typeof import('../../driver/projects/c3/new-project.ts');
}

function usage(): string {
  const commands = Object.entries(COMMANDS).map(([name, { operands, help }]) => usageRow(`${name} ${operands}`, help));
  const heading = 'Usage: c3c [OPTION...] COMMAND [OPERAND...] [-- ARGUMENT...]';
  return [heading, '', 'Commands:', ...commands, '', 'Options:', ...describeFlags(C3C_FLAGS, ' ')].join('\n');
}
