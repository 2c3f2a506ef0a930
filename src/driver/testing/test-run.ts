/** The one test runner. Each program becomes one executable, which is started for each case or run of cases. */

import { join, resolve } from 'node:path';
import type { FrontEnd, TestCase } from '../../front/shared/front-end.ts';
import { didYouMean } from '../../front/shared/wording.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { renderDiagnostic } from '../../source/render.ts';
import { makeScratchFolder, removeScratchFolder } from '../../system/scratch-folder.ts';
import { Compilation } from '../compilation.ts';
import type { Host, Job, JobEnd, Runnable } from '../host.ts';
import { LANGUAGES } from '../languages.ts';
import { type GeneratedCode, generateCode } from '../outputs/code.ts';
import { linkTemporary } from '../outputs/linking.ts';
import type { BuildRequest } from '../request.ts';
import { dispatcher } from './dispatch.ts';
import {
  type CaseIdentity,
  countFailures,
  notCompiled,
  type Outcome,
  outcomeOf,
  readTraces,
  type Trace,
} from './outcome.ts';
import { createReport, progressOf } from './report.ts';
import { selects, type TestSettings } from './settings.ts';

const EMULATOR_START_SECONDS = 300;

export interface GeneratedSuite {
  readonly cases: readonly TestCase[];
  /** Null if no case can run. */
  readonly code: GeneratedCode | null;
}

interface PlannedCase {
  readonly identity: CaseIdentity;
  /** Null for a case that does not compile. */
  readonly job: Job | null;
  readonly checksMemory: boolean;
}

/**
 * Tests several programs, in any languages, under one report. A request's own test settings only choose among its
 * cases. The result is the number of failed cases.
 */
export function runTests(requests: readonly BuildRequest[], settings: TestSettings, host: Host): number {
  return countFailures(outcomesOfTests(requests, settings, host));
}

export function outcomesOfTests(requests: readonly BuildRequest[], settings: TestSettings, host: Host): Outcome[] {
  return TestRun.conduct(settings, host, (run) => {
    for (const [index, request] of requests.entries()) {
      if (settings.showsProgress) host.showProgress?.(`[${index + 1}/${requests.length}] compiling ${request.output}`);
      const ownSettings = request.tests ?? settings;
      const compilation = new Compilation({ ...request, tests: ownSettings }, host);
      let areErrorsCounted = false;
      const status = compilation.conduct(() => {
        const source = compilation.load<FrontEnd>(LANGUAGES[request.language].load);
        if (compilation.hasErrors) {
          source.checkSyntax();
          return 1;
        }
        const suite = generateSuite(compilation, source, ownSettings);
        compilation.finish();
        if (suite === null) return 1;
        const hasBrokenCase = run.add(compilation, source, suite);
        areErrorsCounted = hasBrokenCase || !compilation.hasErrors;
        return 0;
      });
      if (status !== 0 && !areErrorsCounted) run.addBrokenProgram(compilation);
    }
  });
}

/** Null if there are errors that are not those of single cases. */
export function generateSuite(
  compilation: Compilation,
  source: FrontEnd,
  settings: TestSettings,
): GeneratedSuite | null {
  const { diagnostics } = compilation;
  const names = new Set<string>();
  const isWanted = (name: string) => names.add(name) && selects(settings, name);
  const suite = source.testSuite?.(isWanted);
  if (suite === undefined || (compilation.hasErrors && !suite.cases.some(isBroken))) return null;
  const cases = suite.cases.filter(({ name }) => isWanted(name));
  const missing = settings.names.find((name) => !names.has(name));
  if (missing !== undefined)
    throw new BuildError(`there is no test case called '${missing}'`, didYouMean(missing, names));
  const functions = cases.flatMap(({ run }) => run ?? []);
  if (functions.length === 0) return { cases, code: null };
  const { errorCount } = diagnostics;
  const main = dispatcher(functions, (name) => compilation.runtimeFunction(name));
  const code = generateCode(compilation, suite.program(main));
  return diagnostics.errorCount === errorCount ? { cases, code } : null;
}

function isBroken({ run }: TestCase): boolean {
  return run === null;
}

function errorsOf({ diagnostics, sources }: Compilation): string {
  const errors = diagnostics.list.filter(({ severity }) => severity === 'error');
  return errors.map((error) => renderDiagnostic(error, sources, { color: false, relativeTo: process.cwd() })).join('');
}

function keyOf({ file, line, name }: CaseIdentity): string {
  return `${file}:${line}:${name}`;
}

export class TestRun {
  private readonly planned: PlannedCase[] = [];
  private scratchCount = 0;
  private folder: string | null = null;

  private constructor(
    private readonly settings: TestSettings,
    private readonly host: Host,
  ) {}

  /** Runs the cases that `plan` adds. */
  static conduct(settings: TestSettings, host: Host, plan: (run: TestRun) => void): Outcome[] {
    const run = new TestRun(settings, host);
    try {
      plan(run);
      return run.execute();
    } finally {
      if (run.folder !== null) removeScratchFolder(run.folder);
    }
  }

  /** Leaves out the cases of a file that an earlier program had too. Says whether one that it took is broken. */
  add(compilation: Compilation, source: FrontEnd, { cases, code }: GeneratedSuite): boolean {
    const { checksMemory, tests } = compilation.request;
    const { files, folder } = tests ?? this.settings;
    const earlier = new Set(this.planned.map(({ identity }) => keyOf(identity)));
    const first = this.planned.length;
    const executable = this.scratchPath('tests');
    const program = code && compilation.stage('link', () => linkTemporary(compilation, source, code, executable));
    if (program !== null && compilation.target.system === 'windows') this.startEmulator(program);
    const last = this.continuesProcesses ? cases.filter((each) => !isBroken(each)).length - 1 : -1;
    const errors = errorsOf(compilation);
    let index = 0;
    for (const { name, position, run, compileTimeChecks = 0 } of cases) {
      const file = compilation.sources.fileOf(position);
      const place = { file: file?.path ?? '', line: file?.lineOf(position) ?? 0 };
      const identity = { name, ...place, compileTimeChecks, compileErrors: run === null ? errors : '' };
      const job = run && program && { ...this.job(program, index++, last), folder: folder ?? undefined };
      if (earlier.has(keyOf(identity)) || (files.length > 0 && !files.includes(identity.file))) continue;
      this.planned.push({ identity, job, checksMemory });
    }
    return this.planned.slice(first).some(({ job }) => job === null);
  }

  addBrokenProgram(compilation: Compilation): void {
    const { files, output, tests } = compilation.request;
    const place = { file: resolve(tests?.files[0] ?? files[0] ?? ''), line: 0 };
    const identity = { name: output, ...place, compileTimeChecks: 0, compileErrors: errorsOf(compilation) };
    this.planned.push({ identity, job: null, checksMemory: false });
  }

  /** Wine's first start takes long, which must not count against a case. Told no case, the program ends at once. */
  private startEmulator(program: Runnable): void {
    const job = { ...program, outputPath: this.scratchPath('start'), timeLimitSeconds: EMULATOR_START_SECONDS };
    this.runAlone(job);
  }

  private runAlone(job: Job): JobEnd {
    return this.host.runJobs([job], 1, (waitFor) => waitFor(job));
  }

  private get continuesProcesses(): boolean {
    const { sharesGlobals, jobs, sortsByName } = this.settings;
    return sharesGlobals && jobs === 1 && !sortsByName;
  }

  /** The process goes on from case `index` to case `last`, if that comes later. */
  private job({ command, environment }: Runnable, index: number, last: number): Job {
    const reportPath = this.scratchPath('report');
    const own = { BRAID_TEST_CASE: String(index), BRAID_TEST_LAST: String(last), BRAID_TEST_REPORT: reportPath };
    return {
      command,
      environment: { ...environment, ...own },
      outputPath: this.scratchPath('output'),
      timeLimitSeconds: this.settings.timeLimitSeconds,
      progressPath: last > index ? reportPath : undefined,
    };
  }

  private scratchPath(name: string): string {
    this.folder ??= makeScratchFolder();
    return join(this.folder, `${name}-${this.scratchCount++}`);
  }

  private execute(): Outcome[] {
    const { settings, host, planned } = this;
    if (settings.onlyBuilds)
      return planned.filter(({ job }) => job === null).map(({ identity }) => notCompiled(identity));
    if (settings.sortsByName) planned.sort((left, right) => (left.identity.name < right.identity.name ? -1 : 1));
    const report = createReport(settings, host);
    const outcomes: Outcome[] = [];
    host.print(report.opening);
    const collect = (endOf: (job: Job) => JobEnd) => {
      let traces: Trace[] = [];
      for (const { identity, job, checksMemory } of planned) {
        if (settings.showsProgress) host.showProgress?.(progressOf(outcomes, planned.length, identity));
        if (job !== null && traces.length === 0) traces = readTraces(job, endOf(job), checksMemory);
        const outcome = job === null ? notCompiled(identity) : outcomeOf(identity, traces.shift() as Trace);
        outcomes.push(outcome);
        host.print(report.describe(outcome));
      }
    };
    // Where a process goes on to later cases, only its end tells which case must start the next one.
    if (this.continuesProcesses) collect((job) => this.runAlone(job));
    else
      host.runJobs(
        planned.flatMap(({ job }) => job ?? []),
        settings.jobs,
        collect,
      );
    host.print(report.summarize(outcomes));
    return outcomes;
  }
}
