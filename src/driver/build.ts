import { join } from 'node:path';
import type { FrontEnd } from '../front/shared/front-end.ts';
import type { LinkRequest } from '../link/request.ts';
import { withScratchFolder } from '../system/scratch-folder.ts';
import { withoutInterruption } from '../system/signals.ts';
import { Compilation } from './compilation.ts';
import type { Host, Runnable } from './host.ts';
import { LANGUAGES } from './languages.ts';
import { type GeneratedCode, generateCode } from './outputs/code.ts';
import { writeEmittedFiles } from './outputs/emitted-files.ts';
import { linkOutput, linkTemporary, runnable } from './outputs/linking.ts';
import type { BuildRequest } from './request.ts';

const HIGHEST_STATUS = 255;

/** Builds what the request asks for. The result is an exit status: the number of failed tests, or the script's. */
export function build(request: BuildRequest, host: Host): number {
  return conductBuild(request, host, (compilation, source, product) => {
    const scriptStatus = request.scriptArguments && runOnce(compilation, source, product, request.scriptArguments);
    writeOutputs(compilation, source, product);
    return scriptStatus ?? 0;
  });
}

/** Makes a scratch folder, and gives a path in it. */
export type TemporaryOutput = (needsJanitor: boolean) => string;

/** For a caller that is going to run the program. With `temporaryOutput`, it goes only to the path which that gives. */
export function buildToRun(request: BuildRequest, host: Host, temporaryOutput: TemporaryOutput | null) {
  let program = null as Runnable | null;
  const status = conductBuild(request, host, (compilation, source, product) => {
    if (temporaryOutput === null) {
      const linked = writeOutputs(compilation, source, product);
      program = linked && runnable(compilation, linked);
    } else {
      program = withTemporaries(compilation, (needsJanitor) =>
        compilation.stage('link', () => linkTemporary(compilation, source, product, temporaryOutput(needsJanitor))),
      );
    }
    return 0;
  });
  return { status, program };
}

/** Does something with the generated program, and gives a status. */
type Delivery = (compilation: Compilation, source: FrontEnd, product: GeneratedCode) => number;

function conductBuild(request: BuildRequest, host: Host, deliver: Delivery): number {
  const compilation = new Compilation(request, host);
  const status = compilation.conduct(() => runStages(compilation, deliver));
  if (host.preferences.stats) host.print(statistics(compilation));
  return status;
}

function runStages(compilation: Compilation, deliver: Delivery): number {
  const { request, host } = compilation;
  const source = compilation.stage('load', () => compilation.load<FrontEnd>(LANGUAGES[request.language].load));
  if (request.dumps.has('tokens')) host.print(source.dumpTokens?.() ?? '');
  if (request.dumps.has('syntax')) host.print(source.dumpSyntax?.() ?? '');
  if (compilation.hasErrors || request.lastStage === 'syntax') {
    source.checkSyntax();
    return 0;
  }

  host.expectWork?.(compilation.sources.ownSize);
  // Generating code is what checks the functions it reaches, one at a time; `finish` takes the rest.
  const [runTests, product] = compilation.stage('check and generate', () => {
    const generated = [generateTests(compilation, source), generateProduct(compilation, source)] as const;
    compilation.finish();
    return generated;
  });
  if (compilation.hasErrors) return 1;
  compilation.reportSoFar();

  const failedTests = Math.min(runTests?.() ?? 0, HIGHEST_STATUS);
  const status = product === null ? 0 : deliver(compilation, source, product);
  return failedTests || status;
}

function writeOutputs(compilation: Compilation, source: FrontEnd, product: GeneratedCode): LinkRequest | null {
  const { lastStage, declarations } = compilation.request;
  if (lastStage !== 'check') writeEmittedFiles(compilation, source, product.program);
  if (lastStage !== 'link') return null;
  const linked = compilation.stage('link', () => linkOutput(compilation, source, product));
  if (declarations.length > 0) {
    const { writeDeclarations } = require('./outputs/declarations.ts') as typeof import('./outputs/declarations.ts');
    writeDeclarations(compilation, source);
  }
  return linked;
}

function generateTests(compilation: Compilation, source: FrontEnd): (() => number) | null {
  const { request, host } = compilation;
  const settings = request.tests;
  if (settings === null) return null;
  const { generateSuite, TestRun } = require('./testing/test-run.ts') as typeof import('./testing/test-run.ts');
  const { countFailures } = require('./testing/outcome.ts') as typeof import('./testing/outcome.ts');
  const suite = generateSuite(compilation, source, settings);
  return suite && (() => countFailures(TestRun.conduct(settings, host, (run) => run.add(compilation, source, suite))));
}

function generateProduct(compilation: Compilation, source: FrontEnd): GeneratedCode | null {
  const { request } = compilation;
  const isScript = request.scriptArguments !== null;
  const isOnlyChecked = request.lastStage === 'check' && !isScript;
  // A file that is only checked or tested need not be a whole program.
  const mayLackMain = !isScript && (isOnlyChecked || request.tests !== null);
  const isLibrary = request.kind === 'object' ? !source.hasMain : request.kind !== 'executable';
  if (!isLibrary && mayLackMain && !source.hasMain) return null;
  const program = isLibrary ? source.library() : source.executable();
  return isOnlyChecked ? null : generateCode(compilation, program);
}

function runOnce(compilation: Compilation, source: FrontEnd, code: GeneratedCode, args: readonly string[]): number {
  const linkAndRun = (folder: string) => {
    const program = compilation.stage('link', () => linkTemporary(compilation, source, code, join(folder, 'program')));
    return compilation.stage('run', () => compilation.host.run(program, args));
  };
  return withTemporaries(compilation, (needsJanitor) => withScratchFolder(linkAndRun, needsJanitor));
}

/** Linking a debug build is so brief that holding off signals meanwhile is better than starting a janitor. */
function withTemporaries<Result>(compilation: Compilation, work: (needsJanitor: boolean) => Result): Result {
  const isBrief = compilation.usesNativeBackEnd && compilation.request.cSources.length === 0;
  return isBrief ? withoutInterruption(() => work(false)) : work(true);
}

function statistics({ sources, timings, request }: Compilation): string {
  const lineCount = (isLibrary: boolean) =>
    sources.files.reduce(
      (sum, file) => sum + (file.isLibrary === isLibrary ? file.lineOf(file.base + file.bytes.length) : 0),
      0,
    );
  const row = (label: string, figure: string) => `  ${label.padEnd(20)}${figure.padStart(12)}\n`;
  const stages = [...timings].map(([stage, milliseconds]) => row(stage, `${milliseconds.toFixed(1)} ms`));
  const lines = [row('program lines', String(lineCount(false))), row('library lines', String(lineCount(true)))];
  return `Statistics for '${request.output}'\n${[...lines, ...stages].join('')}`;
}
