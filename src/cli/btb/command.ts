import { extname } from 'node:path';
import { build } from '../../driver/build.ts';
import { BTB_DECLARATIONS, type BuildRequest, defaultRequest } from '../../driver/request.ts';
import { defaultTestSettings } from '../../driver/testing/settings.ts';
import type { OutputKind } from '../../link/target.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { parseFlags } from '../flags/table.ts';
import { buildAndRun, buildKeepAndRun, type Outcome } from '../run-program.ts';
import type { Terminal } from '../terminal.ts';
import { BTB_FLAGS, type Invocation } from './flags.ts';

const DEFAULT_OUTPUT = 'main.exe';
const TEST_TIME_LIMIT_SECONDS = 10;
const KINDS: ReadonlyMap<string, OutputKind> = new Map([
  ['', 'executable'],
  ['.exe', 'executable'],
  ['.out', 'executable'],
  ['.so', 'shared-library'],
  ['.dll', 'shared-library'],
  ['.a', 'static-library'],
  ['.lib', 'static-library'],
  ['.o', 'object'],
  ['.obj', 'object'],
]);

/** The command line of BTB's own compiler. */
export function btb(args: string[], terminal: Terminal): Outcome | Promise<Outcome> {
  const invocation: Invocation = {
    terminal,
    request: { ...defaultRequest(), language: 'btb' },
    tests: { ...defaultTestSettings(), timeLimitSeconds: TEST_TIME_LIMIT_SECONDS },
    action: 'build',
    output: null,
    pattern: null,
    isRelease: false,
    wantsDebugInfo: false,
  };
  const { operands, rest } = parseFlags('btb', BTB_FLAGS, args, invocation);
  const { request, action, pattern } = invocation;
  if (typeof action === 'function') {
    terminal.print(`${action()}\n`);
    return 0;
  }
  if (invocation.isRelease) request.mode = invocation.wantsDebugInfo ? 'release-with-debug-info' : 'release-fast';
  const isRun = action === 'run' || action === 'run without output';
  if (rest.length > 0 && !isRun) throw new BuildError('only a program that is run takes arguments', "add '--run'");
  if (action === 'test') return test(invocation, pattern === null ? operands : [...operands, pattern]);

  request.files = [onlyFile(pattern === null ? operands : [...operands, ...finder().matchPattern(pattern)])];
  if (action === 'preprocess') return build({ ...request, dumps: new Set(['tokens']), lastStage: 'syntax' }, terminal);
  if (action === 'run without output') return buildAndRun(request, [request.files[0], ...rest], terminal);
  const output = invocation.output ?? DEFAULT_OUTPUT;
  Object.assign(request, outputSettings(output));
  if (!isRun) return build(request, terminal);
  if (request.kind !== 'executable') throw new BuildError(`cannot run '${output}', which is not an executable`);
  return buildKeepAndRun(request, rest, terminal);
}

function onlyFile(files: readonly string[]): string {
  if (files.length === 1) return files[0];
  if (files.length === 0) throw new BuildError('no source file was given', "'btb --help' shows the usage");
  throw new BuildError(
    `a program starts from one file, not from both '${files[0]}' and '${files[1]}'`,
    "#import the others; a program's arguments go after '--'",
  );
}

function outputSettings(path: string): Partial<BuildRequest> {
  const extension = extname(path);
  const kind = KINDS.get(extension);
  if (kind === undefined) {
    const known = [...KINDS.keys()].filter((each) => each !== '').join(', ');
    throw new BuildError(`cannot tell what to build from the extension of '${path}'`, `use none, or one of ${known}`);
  }
  return {
    kind,
    output: path.slice(0, path.length - extension.length),
    outputExtension: extension || null,
    declarations: kind === 'shared-library' || kind === 'static-library' ? [...BTB_DECLARATIONS] : [],
  };
}

function test({ request, tests, terminal }: Invocation, operands: readonly string[]): number {
  const { runTests } = require('../../driver/testing/test-run.ts') as typeof import('../../driver/testing/test-run.ts');
  const requests = finder()
    .findTestFiles(operands)
    .map(({ path, names }) => ({ ...request, files: [path], output: path, tests: { ...tests, names } }));
  return Math.min(runTests(requests, tests, terminal), 1);
}

function finder() {
  return require('../../driver/projects/btb-files.ts') as typeof import('../../driver/projects/btb-files.ts');
}
