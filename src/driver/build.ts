import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { FrontEnd } from '../front/shared/front-end.ts';
import { makeScratchFolder } from '../link/toolchain.ts';
import { Compilation } from './compilation.ts';
import type { Host } from './host.ts';
import { LANGUAGES } from './languages.ts';
import { type GeneratedCode, generateCode, linkOutput, linkTemporary, writeEmittedFiles } from './outputs.ts';
import type { BuildRequest } from './request.ts';

const HIGHEST_STATUS = 255;

/**
 * Builds what the request asks for. The result is an exit status: the number of failed tests, or the script's.
 * With `temporaryOutput`, the caller is going to run the program, once, from the path which that gives.
 */
export function build(request: BuildRequest, host: Host, temporaryOutput: (() => string) | null = null): number {
  const compilation = new Compilation(request, host);
  const status = compilation.conduct(() => runStages(compilation, temporaryOutput));
  if (host.preferences.stats) host.print(statistics(compilation));
  return status;
}

function runStages(compilation: Compilation, temporaryOutput: (() => string) | null): number {
  const { request, host } = compilation;
  const source = compilation.stage('load', () => compilation.load<FrontEnd>(LANGUAGES[request.language].load));
  if (request.dumps.has('tokens')) host.print(source.dumpTokens?.() ?? '');
  if (request.dumps.has('syntax')) host.print(source.dumpSyntax?.() ?? '');
  if (compilation.hasErrors || request.lastStage === 'syntax') {
    source.checkSyntax();
    return 0;
  }

  // Generating code is what checks the functions it reaches, one at a time; `finish` takes the rest.
  const [runTests, product] = compilation.stage('check and generate', () => {
    const generated = [generateTests(compilation, source), generateProduct(compilation, source)] as const;
    source.finish();
    return generated;
  });
  if (compilation.hasErrors) return 1;
  compilation.reportSoFar();

  let status = Math.min(runTests?.() ?? 0, HIGHEST_STATUS);
  if (product === null) return status;
  if (temporaryOutput !== null) {
    compilation.stage('link', () => linkTemporary(compilation, source, product, temporaryOutput()));
    return status;
  }
  if (request.scriptArguments !== null) status ||= runOnce(compilation, source, product, request.scriptArguments);
  if (request.lastStage !== 'check') writeEmittedFiles(compilation, product.program);
  if (request.lastStage === 'link') compilation.stage('link', () => linkOutput(compilation, source, product));
  return status;
}

function generateTests(compilation: Compilation, source: FrontEnd): (() => number) | null {
  const { request, host } = compilation;
  const settings = request.tests;
  if (settings === null) return null;
  const { generateSuite, TestRun } = require('./testing/test-run.ts') as typeof import('./testing/test-run.ts');
  const suite = generateSuite(compilation, source, settings);
  return suite && (() => TestRun.conduct(settings, host, (run) => run.add(compilation, source, suite)));
}

function generateProduct(compilation: Compilation, source: FrontEnd): GeneratedCode | null {
  const { request } = compilation;
  const isScript = request.scriptArguments !== null;
  const isOnlyChecked = request.lastStage === 'check' && !isScript;
  // A file that is only checked or tested need not be a whole program.
  const mayLackMain = !isScript && (isOnlyChecked || request.tests !== null);
  const isLibrary = request.kind === 'shared-library';
  if (!isLibrary && mayLackMain && !source.hasMain) return null;
  const program = isLibrary ? source.library() : source.executable();
  return isOnlyChecked ? null : generateCode(compilation, program);
}

function runOnce(compilation: Compilation, source: FrontEnd, code: GeneratedCode, args: readonly string[]): number {
  const folder = makeScratchFolder();
  try {
    const executable = join(folder, 'program');
    compilation.stage('link', () => linkTemporary(compilation, source, code, executable));
    return compilation.stage('run', () => compilation.host.run(executable, args));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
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
