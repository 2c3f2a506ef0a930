import { version } from '../../../package.json';
import {
  combine,
  FIXED_PROPERTIES,
  OPTIMIZATIONS,
  PROPERTY_FORMS,
  type Properties,
} from '../../driver/projects/c3/properties.ts';
import type { BuildRequest } from '../../driver/request.ts';
import { TARGETS } from '../../driver/targets.ts';
import type { TestSettings } from '../../driver/testing/settings.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { LIMIT_FLAGS } from '../flags/limits.ts';
import { accepted, type Flag, type FlagTable, ignored, prefers, refused } from '../flags/table.ts';
import { TEST_FLAGS } from '../flags/tests.ts';
import type { Terminal } from '../terminal.ts';
import { changeDirectory } from '../working-folder.ts';

export interface Invocation {
  readonly terminal: Terminal;
  readonly tests: TestSettings;
  /** These go over the project's. */
  properties: Properties;
  /** For what a project has no property. */
  readonly adjustments: ((request: BuildRequest) => unknown)[];
  /** What to print instead of building. */
  answer: 'usage' | (() => string) | null;
  template: string;
  keepsProgram: boolean;
}

const YES_NO = ['yes', 'no'];
const WARNING_LEVELS = ['yes', 'no', 'error'];

function sets(help: string, value: Flag<never>['value'], change: (given: string) => Properties): Flag<Invocation> {
  return {
    help,
    value,
    apply: (invocation, given) =>
      Object.assign(invocation, { properties: combine(invocation.properties, change(given)) }),
  };
}

function property(help: string, key: keyof Properties, placeholder = ''): Flag<Invocation> {
  const form = PROPERTY_FORMS[key];
  const value = typeof form === 'string' ? placeholder : form;
  return sets(help, value, (given) => ({ [key]: form === 'list' ? [given] : given }));
}

function adjusts(help: string, value: Flag<never>['value'], adjust: (request: BuildRequest, given: string) => unknown) {
  const apply = ({ adjustments }: Invocation, given: string) => adjustments.push((request) => adjust(request, given));
  return { help, value, apply };
}

function requests(help: string, change: Partial<BuildRequest>): Flag<Invocation> {
  return adjusts(help, undefined, (request) => Object.assign(request, change));
}

function testsWith(help: string, change: Partial<TestSettings>): Flag<Invocation> {
  return { help, apply: ({ tests }) => Object.assign(tests, change) };
}

function answers(help: string, answer: Invocation['answer']): Flag<Invocation> {
  return { help, apply: (invocation) => Object.assign(invocation, { answer }) };
}

function fixed(key: string, value?: Flag<never>['value']): FlagTable<Invocation> {
  const { usual, reason } = FIXED_PROPERTIES[key];
  const apply = ({ terminal }: Invocation, given: string) =>
    usual.includes(value === YES_NO ? given === 'yes' : given) ||
    terminal.warn(`'--${key}' has no effect in Braid: ${reason}`);
  return { [`--${key}`]: { help: '', value, apply } };
}

const OPTIMIZATION_HELP: Readonly<Record<string, string>> = {
  O0: 'Build fastest, with run-time checks (the default).',
  O1: 'Optimize, through the C compiler, and keep the checks.',
  O2: 'Optimize, without checks. -O3, -O4 and -O5 are the same.',
  Os: 'Optimize for size, without checks. -Oz is the same.',
};

export const C3C_FLAGS: FlagTable<Invocation> = {
  '-o': property("The output's name (default: the main module's, or the target's).", 'name', 'NAME'),
  '--output-dir, --output': property("The output's folder.", 'output', 'FOLDER'),
  ...Object.fromEntries(
    OPTIMIZATIONS.map((opt) => [`-${opt}`, sets(OPTIMIZATION_HELP[opt] ?? '', undefined, () => ({ opt }))]),
  ),
  '--safe': sets('Whether contracts, bounds and null are checked.', YES_NO, (given) => ({ safe: given === 'yes' })),
  '--optlevel': property('', 'optlevel'),
  '--optsize': property('', 'optsize'),
  '-g': sets('', undefined, () => ({ 'debug-info': 'full' })),
  '-g0': sets('Leave the debug information out of an optimized build.', undefined, () => ({ 'debug-info': 'none' })),
  '-D': property('Turn a feature on.', 'features', 'NAME'),
  '-U': adjusts('Turn a feature off.', 'NAME', ({ c3 }, name) => {
    c3.features = c3.features.filter((feature) => feature !== name);
  }),
  '--target': property('The machine to build for; see --list-targets.', 'target', 'TARGET'),

  '--lib': property('Use a .c3l library.', 'dependencies', 'NAME'),
  '--libdir': property('Look here for .c3l libraries.', 'dependency-search-paths', 'FOLDER'),
  '--sources': { help: 'Compile the files that follow too.', apply: () => {} },
  '--use-stdlib': sets('Whether there is a standard library.', YES_NO, (given) => ({ 'use-stdlib': given === 'yes' })),
  '-l': property('Link a library.', 'linked-libraries', 'LIBRARY'),
  '-L': property('Look here for libraries to link.', 'linker-search-paths', 'FOLDER'),
  '-z': property('Pass an argument to the linker.', 'link-args', 'ARGUMENT'),
  '--cc': property('The compiler for C sources.', 'cc', 'PROGRAM'),
  '--linker': adjusts('Whose tools to compile and link with: gcc or clang.', 'TOOLCHAIN', (request, given) => {
    if (given === 'gcc' || given === 'clang' || given === 'msvc') request.toolchain = given;
    else if (given !== 'cc' && given !== 'builtin') {
      throw new BuildError(
        `Braid does not support '--linker=${given}'`,
        'choose gcc or clang, or name a compiler in CC',
      );
    }
  }),
  '--header-output': adjusts("The folder for a library's C header.", 'FOLDER', (request, folder) => {
    request.declarations = request.declarations.map((file) => ({ ...file, folder }));
  }),
  '--no-headers': requests('Write no C header.', { declarations: [] }),

  '--': { help: 'Pass all that follows to the program.', takesRest: true, apply: () => {} },
  '--run-dir': property('Run the program in this folder.', 'run-dir', 'FOLDER'),
  '--run-once': {
    help: 'Leave no program behind after running it.',
    apply: (invocation) => Object.assign(invocation, { keepsProgram: false }),
  },
  ...TEST_FLAGS,
  ...LIMIT_FLAGS,
  '--max-stack-object-size': adjusts('Allow local variables of this many KiB.', 'N', (request, size) => {
    request.c3.largestLocal = Math.max(Number(size) * 1024, request.c3.largestLocal);
  }),
  '--test-show-output, --test-nocapture': testsWith('Show what passing tests print.', { showsAllOutput: true }),
  '--test-quiet': testsWith('List only the tests that fail.', { report: 'quiet' }),
  '--test-nosort': testsWith('List tests in the order of the source.', { sortsByName: false }),
  '--test-noleak': sets('Let tests leak memory.', undefined, () => ({ features: ['BRAID_TEST_NO_LEAK_CHECK'] })),
  '--suppress-run': testsWith('Build the tests without running them.', { onlyBuilds: true }),

  '-C': requests('Stop after checking.', { lastStage: 'check' }),
  '-E': requests('Stop after parsing.', { lastStage: 'syntax' }),
  '--no-obj': adjusts(
    '',
    undefined,
    (request) => request.kind === 'object' && Object.assign(request, { lastStage: 'emit' }),
  ),
  '--emit-c': adjusts('Write the program as C to NAME.c.', undefined, ({ emits }) => emits.add('c')),
  '--emit-asm': adjusts("Write the C compiler's assembly to NAME.s.", undefined, ({ emits }) => emits.add('assembly')),
  '--emit-llvm': adjusts("Write clang's LLVM IR to NAME.ll.", undefined, ({ emits }) => emits.add('llvm')),
  '--path': { help: 'Work in this folder.', value: 'FOLDER', apply: (_, folder) => changeDirectory(folder) },
  '--build-dir': property('Where packed libraries are unpacked (default: build).', 'build-dir', 'FOLDER'),
  '--template': {
    help: 'What init makes.',
    value: ['exe', 'static-lib', 'dynamic-lib'],
    apply: (invocation, template) => Object.assign(invocation, { template }),
  },
  '--warn-deprecation': adjusts('Whether to warn of deprecated code.', YES_NO, ({ c3 }, given) => {
    c3.warnsOfDeprecation = given === 'yes';
  }),
  '--silence-deprecation': adjusts('', undefined, ({ c3 }) => Object.assign(c3, { warnsOfDeprecation: false })),
  '--ansi': {
    help: 'Whether a terminal gets colour.',
    value: YES_NO,
    apply: ({ terminal }, given) => Object.assign(terminal.preferences, { noColor: given === 'no' }),
  },
  '-v, -vv, -vvv': prefers('Name each stage as it starts.', { verbose: true }),
  '--list-targets': answers('List the machines that can be built for.', () =>
    TARGETS.map(({ name }) => name).join('\n'),
  ),
  '-V, --version': answers(
    'Show the version of C3, and of Braid.',
    () => `C3 Compiler Version: 0.7.11 (Braid ${version})`,
  ),
  '--about': answers('', () => `Braid ${version}, an independent compiler for Christoffer Lerno's C3. MIT licence.`),
  '-h, -hh, --help': answers('Show this text.', 'usage'),

  '-q, --quiet, --obj, --print-large-functions': accepted(),
  '--single-module, --strip-unused, --panic-msg, --show-backtrace, --emit-stdlib': accepted(YES_NO),
  '--unroll-loops, --loop-vectorize, --slp-vectorize, --merge-functions': accepted(YES_NO),
  '--warn-deadcode, --warn-methodvisibility, --warn-methodsnotresolved, --warn-builtin': accepted(WARNING_LEVELS),
  '--threads, --symtab, --max-mem, --max-vector-size, --max-macro-iterations': accepted('N'),
  '--trust, --validation, --reloc, --fp-math, --memory-env, --x86cpu, --x86vec, --cpu-flags': accepted('CHOICE'),
  '--wincrt, --win-debug, --win64-simd': accepted('CHOICE'),
  '--win-sdk, --win-vs-dirs, --linux-crt, --linux-crtbegin, --script-dir': accepted('FOLDER'),
  ...fixed('link-libc', YES_NO),
  ...fixed('custom-libc', YES_NO),
  ...fixed('linux-libc', 'CHOICE'),
  ...fixed('no-entry'),
  ...fixed('sanitize', 'CHOICE'),
  ...fixed('panicfn', 'NAME'),
  ...fixed('testfn', 'NAME'),
  ...fixed('windef', 'FILE'),
  ...ignored('--stdlib', "the standard library is always Braid's own", 'FOLDER'),
  ...ignored('--obj-out', "there is at most one object file, which '-o' places", 'FOLDER'),
  ...ignored('--asm-out', 'assembly goes beside the output', 'FOLDER'),
  ...ignored('--llvm-out', 'LLVM IR goes beside the output', 'FOLDER'),
  ...ignored('--echo-prefix', "the prefix of '$echo' is fixed", 'TEXT'),
  ...ignored('--test-log-level', 'a test sets its own log level', 'LEVEL'),
  ...ignored('--test-breakpoint', 'each test runs in a process of its own'),
  ...ignored('--print-linking', 'most programs need no linker'),
  ...refused(['--use-old-slice-copy', '--use-old-enums', '--use-old-compact-eq'], 'the language is that of 0.7.11'),
  ...refused(['-P', '--lsp', '--build-env', '--print-input', '--print-output'], "c3c's own reports are not imitated"),
  ...refused(['--benchmarking', '--benchmark-csv-report'], 'there is no benchmark runner'),
  ...refused(['-'], 'put the source in a file'),
};
