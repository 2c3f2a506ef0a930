import { type ChildProcess, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, isAbsolute } from 'node:path';
import { createInterface } from 'node:readline';
import type { Duplex } from 'node:stream';
import { type Inquiry, LINK_DESCRIPTOR, type Reply } from './link.ts';

export type Outcome =
  | Exclude<Reply, { is: 'evaluating' }>
  /** It is dead. `evaluation` is the last compile-time code that began in it, if any did. */
  | { readonly is: 'stopped'; readonly reason: string; readonly evaluation: string | null };

export interface Limits {
  /** For each piece of compile-time code. */
  readonly compileTimeSeconds: number;
  /** How far the process may grow once compile-time code has begun. */
  readonly compileTimeMebibytes: number;
}

const ANSWER_SECONDS = 60;
/** An answer that nobody wants any more is waited for this long, since the next process would start cold. */
const PATIENCE_SECONDS = 2;
/** How far the process may grow for one answer. */
const ANSWER_MEBIBYTES = 3072;
const WATCH_INTERVAL = 25;

/** One analyst, and the watchdog over it. */
export class AnalystProcess {
  /** Once it has run compile-time code it is confined, and its memory is not to be trusted with anything new. */
  lastEvaluation: string | null = null;
  isAlive = true;
  private readonly child: ChildProcess;
  private readonly link: Duplex | undefined;
  private listener: (reply: Reply | Outcome) => void = () => {};

  constructor(script: string) {
    this.child = spawn(process.execPath, ['--max-semi-space-size=32', script], {
      stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
      env: environment(),
      // A session of its own has no terminal, and its process group takes the C preprocessor along when it is killed.
      detached: process.platform !== 'win32',
    });
    this.child.on('error', ({ message }) => this.stop(`could not start (${message})`));
    this.child.on('exit', () => this.stop('crashed'));
    this.link = this.child.stdio?.[LINK_DESCRIPTOR] as Duplex | undefined;
    if (this.link === undefined) return;
    const lines = createInterface({ input: this.link });
    lines.on('error', () => this.stop('crashed'));
    lines.on('line', (line) => {
      try {
        this.listener(JSON.parse(line));
      } catch {
        this.stop('crashed');
      }
    });
  }

  /** Only after the last outcome. */
  ask(inquiry: Inquiry, limits: Limits, isWanted: () => boolean): Promise<Outcome> {
    const { compileTimeSeconds, compileTimeMebibytes } = limits;
    const { pid } = this.child;
    const start = performance.now();
    let hasEvaluated = false;
    let evaluationDeadline = Infinity;
    let memory = { before: residentMebibytes(pid), allowed: ANSWER_MEBIBYTES };
    const watch = setInterval(() => {
      const seconds = (performance.now() - start) / 1000;
      if (performance.now() > evaluationDeadline) this.stop(`took more than ${compileTimeSeconds} s`);
      else if (seconds > Math.max(ANSWER_SECONDS, 2 * compileTimeSeconds)) this.stop('took too long');
      else if (seconds > PATIENCE_SECONDS && !isWanted()) this.stop();
      else if (residentMebibytes(pid) - memory.before > memory.allowed) {
        this.stop(`took more than ${memory.allowed} MiB of memory`);
      }
    }, WATCH_INTERVAL);

    return new Promise((resolve) => {
      this.listener = (reply) => {
        if (reply.is !== 'evaluating') {
          clearInterval(watch);
          resolve(reply);
          return;
        }
        this.lastEvaluation = reply.key ?? this.lastEvaluation;
        evaluationDeadline = reply.key === null ? Infinity : performance.now() + 1000 * compileTimeSeconds;
        if (!hasEvaluated) memory = { before: residentMebibytes(pid), allowed: compileTimeMebibytes };
        hasEvaluated = true;
      };
      this.link?.write(`${JSON.stringify(inquiry)}\n`);
    });
  }

  stop(reason = 'was stopped'): void {
    if (!this.isAlive) return;
    this.isAlive = false;
    const { pid, exitCode, signalCode } = this.child;
    if (pid !== undefined && exitCode === null && signalCode === null) {
      try {
        process.kill(-pid, 'SIGKILL');
      } catch {
        // Not every system has process groups.
        this.child.kill('SIGKILL');
      }
    }
    this.link?.destroy();
    this.listener({ is: 'stopped', reason, evaluation: this.lastEvaluation });
  }
}

/** With that of its descendants. Zero where the system does not say; compile-time code runs only where it does. */
function residentMebibytes(pid: number | string | undefined): number {
  const read = (name: string) => {
    try {
      return readFileSync(`/proc/${pid}/${name}`, 'latin1');
    } catch {
      return '';
    }
  };
  const own = Number(/^VmRSS:\s*(\d+)/m.exec(read('status'))?.[1] ?? 0) / 1024;
  const children = read(`task/${pid}/children`).match(/\d+/g) ?? [];
  return children.reduce((sum: number, child) => sum + residentMebibytes(child), own);
}

function environment(): NodeJS.ProcessEnv {
  return {
    ...process.env,
    // The analyst works in the user's folders, whose files must not pass for the C compiler.
    PATH: process.env.PATH?.split(delimiter).filter(isAbsolute).join(delimiter),
    // A ring that is open already would do file operations behind the filter's back.
    UV_USE_IO_URING: '0',
    // They only slow Node's start.
    NODE_EXTRA_CA_CERTS: undefined,
  };
}
