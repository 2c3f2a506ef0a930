import { version } from '../../../package.json';
import type { BuildRequest } from '../../driver/request.ts';
import { TARGETS } from '../../driver/targets.ts';
import type { TestSettings } from '../../driver/testing/settings.ts';
import { TOOLCHAINS } from '../../link/request.ts';
import { LIMIT_FLAGS } from '../flags/limits.ts';
import { accepted, describeFlags, type Flag, type FlagTable, refused } from '../flags/table.ts';
import { TEST_FLAGS } from '../flags/tests.ts';
import type { Terminal } from '../terminal.ts';

export interface Invocation {
  readonly terminal: Terminal;
  readonly request: BuildRequest;
  readonly tests: TestSettings;
  /** A function gives text to print instead of building. */
  action: 'build' | 'run' | 'run without output' | 'preprocess' | 'test' | (() => string);
  output: string | null;
  pattern: string | null;
  isRelease: boolean;
  wantsDebugInfo: boolean;
}

function sets(help: string, change: Partial<Invocation>): Flag<Invocation> {
  return { help, apply: (invocation) => Object.assign(invocation, change) };
}

function takes(help: string, key: 'output' | 'pattern', value: string): Flag<Invocation> {
  return { help, value, apply: (invocation, given) => Object.assign(invocation, { [key]: given }) };
}

export const BTB_FLAGS: FlagTable<Invocation> = {
  '-o, --out': takes('The output (default: main.exe). .so, .dll, .a, .lib and .o choose its kind.', 'output', 'FILE'),
  '-r, --run': sets('Run the program after building it.', { action: 'run' }),
  '-vm, --run-vm': sets('Run the program and write nothing. It runs natively.', { action: 'run without output' }),
  '--, -ua, --user-args': { help: 'Pass all that follows to the program.', takesRest: true, apply: () => {} },
  '--release': sets('Optimize, through the C compiler.', { isRelease: true }),
  '-d, --debug': sets('Keep debug information with --release. Other builds always have it.', { wantsDebugInfo: true }),
  '--bounds-check': {
    help: 'Check indexes in a debug build.',
    apply: ({ request }) => Object.assign(request, { checksBounds: true }),
  },
  '-t, --target, -target': {
    help: `The machine to build for: ${TARGETS.map(({ name }) => name.replace('windows', 'win')).join(', ')}.`,
    value: 'TARGET',
    apply: ({ request }, triple) => Object.assign(request, { triple }),
  },
  '-l, --linker': {
    help: 'Whose tools to compile and link with.',
    value: TOOLCHAINS,
    apply({ request }, toolchain) {
      Object.assign(request, { toolchain });
      Object.assign(request.btb, { linker: toolchain });
    },
  },
  '-m, --macro': {
    help: 'Define an empty macro in every file.',
    value: 'NAME',
    apply: ({ request }, name) => request.btb.macros.push(name),
  },
  '--import-dir': {
    help: 'Look here too for #import and #load.',
    value: 'FOLDER',
    apply: ({ request }, folder) => request.btb.importDirectories.push(folder),
  },
  '-pm, --pattern-match': takes('Build the one file that matches.', 'pattern', 'PATTERN'),
  '-p, --preproc': sets('Print the preprocessed file.', { action: 'preprocess' }),
  '-ts, --test': sets('Run the test cases in files, folders and patterns, or one: FILE:CASE.', { action: 'test' }),
  ...TEST_FLAGS,
  ...LIMIT_FLAGS,
  '--silent': {
    help: 'Show no warnings, and of tests only the failures.',
    apply({ terminal, tests }) {
      terminal.preferences.noWarnings = true;
      Object.assign(tests, { report: 'quiet', showsAllOutput: false });
    },
  },
  '--verbose': {
    help: 'Name each stage as it starts.',
    apply: ({ terminal }) => Object.assign(terminal.preferences, { verbose: true }),
  },
  '--profiling': {
    help: 'Show line counts and the time of each stage.',
    apply: ({ terminal }) => Object.assign(terminal.preferences, { stats: true }),
  },
  '-h, --help, -help': sets('Show this text.', { action: usage }),
  '--version': sets('Show the version of BTB, and of Braid.', { action: () => `0.2.1 (Braid ${version})` }),

  '--incremental, -threads, -nothreads, -ct, --cache-tests': accepted(),
  ...refused(['-pvm', '--log-vm', '-ivm', '--int-vm'], 'there is no bytecode; debug the native program with gdb'),
  ...refused(['-qd', '--qemu-gdb'], 'there is no bare-metal ARM target'),
  ...refused(['--stable-globals'], "keep what must outlive a reload in the host program's memory"),
};

function usage(): string {
  const forms = ['FILE [-r [-- ARGUMENT...]]', '--test [FILE | FILE:CASE | FOLDER | PATTERN]...'];
  const patterns = "In a pattern, '*' matches any text, '|' separates rules, and a rule that starts with '!' excludes.";
  const lines = forms.map((form) => `  btb [OPTION...] ${form}`);
  return ['Usage:', ...lines, '', 'Options:', ...describeFlags(BTB_FLAGS, ' '), '', patterns].join('\n');
}
