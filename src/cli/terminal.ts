import type { CommonSpawnOptions, SpawnSyncReturns } from 'node:child_process';
import { writeSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import {
  type BuildFiles,
  defaultPreferences,
  type Host,
  type Job,
  type JobEnd,
  type Runnable,
} from '../driver/host.ts';
import { countOf } from '../front/shared/wording.ts';
import { BuildError, type Diagnostic, NO_SPAN } from '../source/diagnostic.ts';
import { renderDiagnostic } from '../source/render.ts';
import { SourceMap } from '../source/source-map.ts';
import { withoutInterruption } from '../system/signals.ts';
import { tuneOptimizer } from './optimizer-tuning.ts';

const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;
const ERASE_LINE = '\r\x1b[K';
const STOP_WRAPPING = '\x1b[?7l';
const START_WRAPPING = '\x1b[?7h';

/**
 * The driver's host on a command line. It writes to the descriptors directly: Node's own streams can make a pipe
 * non-blocking, and compile-time code, which shares it, would then lose output.
 */
export class Terminal implements Host {
  readonly preferences = defaultPreferences();
  readonly libraryRoot: string;
  inputs?: BuildFiles;
  /** Precedes a wait for other processes, during which only a listener that is there already hears of signals. */
  beforeWaiting = () => {};
  private isShowingProgress = false;

  constructor(packageRoot: string) {
    this.libraryRoot = join(packageRoot, 'lib');
  }

  get showsColor(): boolean {
    return this.usesColorOn(STANDARD_OUTPUT);
  }

  expectWork(sourceBytes: number): void {
    tuneOptimizer(sourceBytes);
  }

  report(diagnostics: readonly Diagnostic[], sources: SourceMap): void {
    const { silent, noWarnings, fullPaths, errorLimit } = this.preferences;
    const options = { color: this.usesColorOn(STANDARD_ERROR), relativeTo: fullPaths ? null : process.cwd() };
    const inOrder = diagnostics.toSorted((left, right) => left.span.start - right.span.start);
    const errors = inOrder.filter(({ severity }) => severity === 'error');
    const warnings = silent || noWarnings ? [] : inOrder.filter(({ severity }) => severity === 'warning');
    const shown = errors.slice(0, Math.max(errorLimit, 1));
    // Errors go last, where they are seen.
    const texts = [...warnings, ...shown].map((diagnostic) => renderDiagnostic(diagnostic, sources, options));
    if (shown.length < errors.length) texts.push(`and ${countOf(errors.length - shown.length, 'more error')}\n`);
    this.printError(texts.join('\n'));
  }

  warn(message: string): void {
    this.report([{ severity: 'warning', message, span: NO_SPAN, notes: [], help: null }], new SourceMap());
  }

  fail(message: string, help: string | null = null): void {
    this.report([{ severity: 'error', message, span: NO_SPAN, notes: [], help }], new SourceMap());
  }

  print(text: string): void {
    this.eraseProgress();
    if (!this.preferences.silent) write(STANDARD_OUTPUT, text);
  }

  printError(text: string): void {
    this.eraseProgress();
    write(STANDARD_ERROR, text);
  }

  showProgress(text: string): void {
    if (!isCapableTerminal(STANDARD_OUTPUT)) return;
    this.print(`${STOP_WRAPPING}${text.replace(/\p{Cc}/gu, ' ')}${START_WRAPPING}`);
    this.isShowingProgress = true;
  }

  run(program: Runnable, args: readonly string[]): number {
    const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
    this.beforeWaiting();
    const ended: SpawnSyncReturns<Buffer> = withoutInterruption(() => spawnSync(...spawnArguments(program, args)));
    if (ended.error !== undefined) throw cannotRun(ended.error);
    return ended.signal === null ? (ended.status ?? 1) : statusOfSignal(ended.signal);
  }

  runJobs<Result>(jobs: readonly Job[], width: number, consume: (waitFor: (job: Job) => JobEnd) => Result): Result {
    const { runJobs } = require('./job-pool.ts') as typeof import('./job-pool.ts');
    this.beforeWaiting();
    return withoutInterruption(() => runJobs(jobs, width, consume));
  }

  private usesColorOn(descriptor: number): boolean {
    return !this.preferences.noColor && !process.env.NO_COLOR && isCapableTerminal(descriptor);
  }

  private eraseProgress(): void {
    if (this.isShowingProgress) write(STANDARD_OUTPUT, ERASE_LINE);
    this.isShowingProgress = false;
  }
}

function isCapableTerminal(descriptor: number): boolean {
  return process.env.TERM !== 'dumb' && (require('node:tty') as typeof import('node:tty')).isatty(descriptor);
}

/** For a program on the terminal's own streams. `args` begin with its name. */
export function spawnArguments(
  { command: [executable, ...leading], environment }: Runnable,
  [name, ...args]: readonly string[],
): [string, string[], CommonSpawnOptions] {
  const argv0 = leading.length === 0 ? name : undefined;
  return [executable, [...leading, ...args], { argv0, env: { ...process.env, ...environment }, stdio: 'inherit' }];
}

export function statusOfSignal(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}

export function cannotRun(error: Error): BuildError {
  return new BuildError(
    `cannot run the program: ${error.message}`,
    'TMPDIR must name a folder that programs may run from',
  );
}

function write(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      // A full pipe is tried again; a closed one means that nobody is reading.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
    }
  }
}
