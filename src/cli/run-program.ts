import { join } from 'node:path';
import { buildToRun, type TemporaryOutput } from '../driver/build.ts';
import type { Runnable } from '../driver/host.ts';
import type { BuildRequest } from '../driver/request.ts';
import { makeScratchFolder, removeScratchFolder } from '../system/scratch-folder.ts';
import { STOP_SIGNALS } from '../system/signals.ts';
import { cannotRun, spawnArguments, statusOfSignal, type Terminal } from './terminal.ts';

const FORWARDED_SIGNALS = [...STOP_SIGNALS, 'SIGUSR1', 'SIGUSR2', 'SIGALRM'] as const;

/** How the command should end: with a status, or as its program did, by a signal. */
export type Outcome = number | NodeJS.Signals;

/** A program that is ready to run. `args` begin with its name. */
export interface Launch {
  readonly program: Runnable;
  readonly args: readonly string[];
}

/** One build. It gives its status, or a program to start, which it may write to the path that it is offered. */
export type Build = (temporaryOutput: TemporaryOutput) => number | Launch;

/** Builds into a scratch folder and runs the program as if it were this process. `args` begin with its name. */
export function buildAndRun(
  request: BuildRequest,
  args: readonly string[],
  terminal: Terminal,
  beforeRun = () => {},
): Promise<Outcome> {
  return buildOnce((temporaryOutput) => {
    const { status, program } = buildToRun(request, terminal, temporaryOutput);
    if (status !== 0 || program === null) return status;
    beforeRun();
    return { program, args };
  });
}

/** And runs the program, if it gives one. */
export async function buildOnce(build: Build): Promise<Outcome> {
  let folder: string | null = null;
  try {
    const result = build((needsJanitor) => {
      folder = makeScratchFolder(needsJanitor);
      return join(folder, 'program');
    });
    return typeof result === 'number' ? result : await run(result.program, result.args);
  } finally {
    if (folder !== null) removeScratchFolder(folder);
  }
}

/** As `buildAndRun`, but the program is the request's output, which stays, and `args` are without its name. */
export async function buildKeepAndRun(
  request: BuildRequest,
  args: readonly string[],
  terminal: Terminal,
  beforeRun = () => {},
): Promise<Outcome> {
  const { status, program } = buildToRun(request, terminal, null);
  if (status !== 0 || program === null) return status;
  beforeRun();
  return await run(program, [program.command[0], ...args]);
}

function run(program: Runnable, args: readonly string[]): Promise<Outcome> {
  const { spawn } = require('node:child_process') as typeof import('node:child_process');
  const { isatty } = require('node:tty') as typeof import('node:tty');
  return new Promise((resolve, reject) => {
    const forward = (signal: NodeJS.Signals) => {
      // A terminal sends these two to the whole foreground group, so the program has had them already.
      if (!((signal === 'SIGINT' || signal === 'SIGQUIT') && isatty(0))) child.kill(signal);
    };
    for (const signal of FORWARDED_SIGNALS) process.on(signal, forward);
    const child = spawn(...spawnArguments(program, args));
    child.on('error', (error) => reject(cannotRun(error)));
    child.on('exit', (status, signal) => {
      for (const forwarded of FORWARDED_SIGNALS) process.off(forwarded, forward);
      // Dying by a fault as the program did would only add a core dump of Node.
      const isRequestToStop = signal === 'SIGINT' || signal === 'SIGTERM' || signal === 'SIGHUP';
      resolve(isRequestToStop ? signal : signal === null ? (status ?? 1) : statusOfSignal(signal));
    });
  });
}
