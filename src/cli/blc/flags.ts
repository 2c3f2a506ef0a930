import { join } from 'node:path';
import { version } from '../../../package.json';
import { NOT_APPLICABLE } from '../../driver/projects/bl/build-settings.ts';
import { ASSERT_MODES, BUILD_MODES, type BuildRequest } from '../../driver/request.ts';
import { HOST_TRIPLE, TARGETS } from '../../driver/targets.ts';
import type { TestSettings } from '../../driver/testing/settings.ts';
import { LIMIT_FLAGS } from '../flags/limits.ts';
import { accepted, describeFlags, type Flag, type FlagTable, ignored, prefers } from '../flags/table.ts';
import { TEST_FLAGS } from '../flags/tests.ts';
import type { Terminal } from '../terminal.ts';
import { changeDirectory } from '../working-folder.ts';

export interface Invocation {
  readonly terminal: Terminal;
  readonly request: BuildRequest;
  readonly tests: TestSettings;
  /** A function gives text to print instead of building. */
  action: 'build' | 'script' | 'run' | 'document' | 'init' | (() => string);
  documentationFolder: string;
}

function requests(help: string, change: Partial<BuildRequest>): Flag<Invocation> {
  return { help, apply: ({ request }) => Object.assign(request, change) };
}

function sets(help: string, key: keyof BuildRequest, value: readonly string[] | string): Flag<Invocation> {
  return { help, value, apply: ({ request }, given) => Object.assign(request, { [key]: given }) };
}

function does(help: string, action: Invocation['action'], takesRest: boolean): Flag<Invocation> {
  return { help, takesRest, apply: (invocation) => Object.assign(invocation, { action }) };
}

function prints(help: string, text: (invocation: Invocation) => string): Flag<Invocation> {
  return { help, apply: (invocation) => Object.assign(invocation, { action: () => text(invocation) }) };
}

const NO_CONFIGURATION = 'Braid needs no configuration file';

export const BLC_FLAGS: FlagTable<Invocation> = {
  '-build': does('Run build.bl, with all the arguments that follow.', 'script', true),
  '-b': does('The same as -build.', 'script', true),
  '-run': does('Run the file that follows, with the arguments after it. Nothing is written.', 'run', true),
  '-silent-run': {
    help: 'As -run, without warnings. For a #! line.',
    takesRest: true,
    apply(invocation) {
      invocation.action = 'run';
      invocation.terminal.preferences.silent = true;
    },
  },
  '-init': does('Start a project here, with the name that follows.', 'init', true),
  '-doc': does('Write a Markdown page for each file.', 'document', false),
  '-shared': requests('Build a shared library.', { kind: 'shared-library' }),
  '-release': requests('The same as -opt=release-fast.', { mode: 'release-fast' }),
  '-opt': sets('The build mode. All but debug need a C compiler.', 'mode', BUILD_MODES),
  '--output': sets("The output's name (default: out).", 'output', 'NAME'),
  '--target': sets('The machine to build for (default: this one).', 'triple', 'TRIPLE'),
  '--assert': sets('Whether asserts are checked (default: in debug builds).', 'asserts', ASSERT_MODES),
  '--bounds-check': requests('Check indexes in a debug build.', { checksBounds: true }),
  '--bl-version': {
    help: 'The dialect (default: inferred from the files).',
    value: ['0.11', '0.13'],
    apply: ({ request }, dialect) => Object.assign(request.bl, { dialect }),
  },
  '--run-tests': {
    help: 'Run the #test functions. The status is the number that failed.',
    apply: ({ request, tests }) => Object.assign(request, { tests }),
  },
  '--tests-minimal-output': {
    help: 'Leave out the summary of --run-tests.',
    apply: ({ tests }) => Object.assign(tests, { report: 'blc without summary' }),
  },
  ...TEST_FLAGS,
  ...LIMIT_FLAGS,
  '--work-dir': { help: 'Work in this folder.', value: 'FOLDER', apply: (_, folder) => changeDirectory(folder) },
  '--doc-out-dir': {
    help: 'Where -doc writes (default: out).',
    value: 'FOLDER',
    apply: (invocation, documentationFolder) => Object.assign(invocation, { documentationFolder }),
  },

  '--emit-mir': { help: "Write Braid's IR to NAME.blm.", apply: ({ request }) => request.emits.add('ir') },
  '--emit-c': { help: 'Write the program as C to NAME.c.', apply: ({ request }) => request.emits.add('c') },
  '--emit-asm': {
    help: "Write the C compiler's assembly to NAME.s.",
    apply: ({ request }) => request.emits.add('assembly'),
  },
  '--emit-llvm': { help: "Write clang's LLVM IR to NAME.ll.", apply: ({ request }) => request.emits.add('llvm') },
  '--di': {
    help: 'The debug format of emitted assembly and LLVM IR.',
    value: ['dwarf', 'codeview'],
    apply: ({ request }, format) => Object.assign(request, { usesCodeView: format === 'codeview' }),
  },
  '--lex-dump': { help: 'Print the tokens.', apply: ({ request }) => request.dumps.add('tokens') },
  '--ast-dump': { help: 'Print the syntax tree.', apply: ({ request }) => request.dumps.add('syntax') },
  '--syntax-only': requests('Stop after parsing.', { lastStage: 'syntax' }),
  '--no-analyze': requests('The same as --syntax-only.', { lastStage: 'syntax' }),
  '--no-llvm': {
    help: 'Stop after checking.',
    apply: ({ request }) => request.lastStage !== 'syntax' && Object.assign(request, { lastStage: 'check' }),
  },
  '--no-bin': {
    help: 'Write no program.',
    apply: ({ request }) => request.lastStage === 'link' && Object.assign(request, { lastStage: 'emit' }),
  },
  '--no-api': {
    help: 'Show the program nothing of the library that it does not import.',
    apply: ({ request }) => Object.assign(request.bl, { hidesLibrary: true }),
  },
  '--verify-llvm': requests("Verify Braid's IR.", { verifiesIr: true }),

  '--error-limit': {
    help: 'Show at most this many errors (default: 20).',
    value: 'N',
    apply: ({ terminal }, limit) => Object.assign(terminal.preferences, { errorLimit: Number(limit) }),
  },
  '--full-path': prefers('Show absolute paths.', { fullPaths: true }),
  '--no-color': prefers('Never use colour.', { noColor: true }),
  '--no-warning': prefers('Show no warnings.', { noWarnings: true }),
  '--no-usage-check': prefers('Do not warn of unused names.', { noUsageCheck: true }),
  '--silent': prefers('Show nothing but errors.', { silent: true }),
  '--verbose': prefers('Name each stage as it starts.', { verbose: true }),
  '--stats': prefers('Show line counts and the time of each stage.', { stats: true }),

  '--help': prints('Show this text.', usage),
  '--version': prints(
    'Show the version of BL, and of Braid.',
    ({ request }) => `${request.bl.dialect === '0.11' ? '0.11.2' : '0.13.0'} (Braid ${version})`,
  ),
  '--about': prints(
    'Say what this program is.',
    () => `Braid ${version}, an independent compiler for Martin Dorazil's Biscuit Language. MIT licence.`,
  ),
  '--target-host': prints("Show this machine's triple.", () => HOST_TRIPLE),
  '--target-supported': prints('List the triples that can be built for.', () =>
    TARGETS.flatMap(({ triples }) => triples).join('\n'),
  ),
  '--where-is-api': prints("Show the library's folder.", ({ terminal }) => join(terminal.libraryRoot, 'bl')),

  '--no-jobs, --no-finished-report': accepted(),
  '--do-cleanup': accepted(['on', 'off']),
  '--reg-split': {
    help: '',
    value: ['on', 'off'],
    apply: ({ terminal }, value) =>
      value === 'off' && terminal.warn(`'--reg-split=off' has no effect in Braid: ${NOT_APPLICABLE.registerSplit}`),
  },
  '--configure': prints('', () => NO_CONFIGURATION),
  '--where-is-config': prints('', () => NO_CONFIGURATION),
  ...ignored('--override-config', NO_CONFIGURATION, 'FILE'),
  ...ignored('--target-experimental', NOT_APPLICABLE.experimentalTargets),
  ...ignored('--vmdbg-attach', NOT_APPLICABLE.debugger),
  ...ignored('--vmdbg-break-on', NOT_APPLICABLE.debugger, 'N'),
  ...ignored('--scope-dump-injection', NOT_APPLICABLE.scopeGraph),
  ...ignored('--scope-dump-parenting', NOT_APPLICABLE.scopeGraph),
  ...ignored('--legacy-colors', NOT_APPLICABLE.legacyColors),
};

function usage(): string {
  const forms = ['FILE...', '-build [ARGUMENT...]', '-run FILE [ARGUMENT...]'].map(
    (form) => `  blc [OPTION...] ${form}`,
  );
  return ['Usage:', ...forms, '', 'Options:', ...describeFlags(BLC_FLAGS, '=')].join('\n');
}
