import { availableParallelism } from 'node:os';
import { relative } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { languageOf } from '../../driver/languages.ts';
import { writeTextInFolder } from '../../driver/outputs/files.ts';
import type { BuildRequest } from '../../driver/request.ts';
import { findTestPrograms, type RequestMaker } from '../../driver/testing/discovery/find-programs.ts';
import { hasPassed } from '../../driver/testing/outcome.ts';
import { defaultTestSettings, type TestSettings } from '../../driver/testing/settings.ts';
import { outcomesOfTests } from '../../driver/testing/test-run.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { isCInput, withCInputs } from './c-inputs.ts';
import { declareProgramOptions, type ProgramOptions, watchIfAsked } from './options.ts';
import { requestForFiles, requestForProject } from './request.ts';
import type { Invocation, Subcommand } from './subcommand.ts';

interface TestOptions extends ProgramOptions {
  readonly filter?: string;
  readonly timeout: number;
  readonly jobs?: number;
  readonly junit?: string;
}

const DEFAULT_TIME_LIMIT_SECONDS = 20;
/** Tests often wait rather than work. */
const FEWEST_DEFAULT_JOBS = 4;
/** C3's library looks for leaks too, and would end a case before the checker could name the line. */
const C3_LEAVES_LEAKS = 'BRAID_TEST_NO_LEAK_CHECK';

export const TEST: Subcommand<TestOptions> = {
  operands: '[paths...]',
  description: 'run the tests, in any of the languages, in these files and folders (default: this folder)',
  declareOptions(command) {
    declareProgramOptions(command)
      .option('--filter <text>', 'run only the tests whose names contain this')
      .option('--timeout <seconds>', 'stop a test after this long', positive, DEFAULT_TIME_LIMIT_SECONDS)
      .option('-j, --jobs <count>', 'run this many tests at once (default: one for each core, at least 4)', positive)
      .option('--junit <file>', 'also write a JUnit XML report');
  },
  perform(invocation) {
    if (invocation.forwarded.length > 0) throw new BuildError("tests take no arguments after '--'");
    const { junit } = invocation.options;
    if (junit !== undefined && (languageOf(junit) !== undefined || isCInput(junit))) {
      throw new BuildError(`the report '${junit}' would overwrite a source file`, "'--junit' takes the report's name");
    }
    return watchIfAsked(invocation, 'passed', () => test(invocation));
  },
};

function positive(text: string): number {
  const number = Number(text);
  if (!(number > 0 && Number.isFinite(number))) throw new InvalidArgumentError('It must be a number above zero.');
  return number;
}

function test(invocation: Invocation<TestOptions>): number {
  const { operands, options, terminal } = invocation;
  const paths = operands.every(isCInput) ? ['.'] : operands.filter((operand) => !isCInput(operand));
  const settings: TestSettings = {
    ...defaultTestSettings(),
    showsAllOutput: false,
    showsProgress: true,
    filter: options.filter ?? '',
    timeLimitSeconds: options.timeout,
    jobs: Math.ceil(options.jobs ?? Math.max(availableParallelism(), FEWEST_DEFAULT_JOBS)),
  };
  const requests = findTestPrograms(paths, requestMaker(invocation), terminal).map(
    ({ request, testedFiles, folder }): BuildRequest => {
      if (request.checksMemory) request.c3.features.push(C3_LEAVES_LEAKS);
      return { ...withCInputs(request, operands, options), tests: { ...settings, files: testedFiles, folder } };
    },
  );
  const outcomes = outcomesOfTests(requests, settings, terminal);
  if (options.junit !== undefined) {
    const { junitReport } = require('../../driver/testing/junit.ts') as typeof import('../../driver/testing/junit.ts');
    writeTextInFolder(options.junit, junitReport(outcomes));
  }
  if (outcomes.length > 0) return outcomes.every(hasPassed) ? 0 : 1;
  const named = settings.filter === '' ? '' : ` with '${settings.filter}' in their names`;
  const help = named === '' ? 'a test is marked #test in BL, @TEST_CASE(name) in BTB, and @test in C3' : null;
  throw new BuildError(`no tests found${named} in '${paths.join("', '")}'`, help);
}

function requestMaker({ options, terminal }: Invocation<TestOptions>): RequestMaker {
  return {
    forFiles: (files) => ({ ...requestForFiles(files, options), output: relative('.', files[0]) }),
    forProject: (folder) =>
      requestForProject({ folder: relative('.', folder) || '.', type: 'test' }, options, terminal),
  };
}
