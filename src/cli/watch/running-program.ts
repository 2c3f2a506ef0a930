import { type ChildProcess, spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import type { Runnable } from '../../driver/host.ts';
import { cannotRun, spawnArguments } from '../terminal.ts';

const GRACE_MILLISECONDS = 1000;

/** A program that a watching command has started. It stays in our process group, where the terminal reaches it. */
export class RunningProgram {
  private readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private isRunning = true;

  /** `args` begin with its name. `tell` hears how it ended, unless it was stopped. */
  constructor(program: Runnable, args: readonly string[], tell: (ending: string) => void) {
    this.child = spawn(...spawnArguments(program, args));
    this.ended = new Promise((resolve) => {
      const end = (ending: string) => {
        if (this.isRunning) tell(ending);
        this.isRunning = false;
        resolve();
      };
      this.child.on('error', (error) => end(cannotRun(error).message));
      this.child.on('exit', (status, signal) =>
        end(signal === null ? `exited with status ${status}` : `ended by ${signal}`),
      );
    });
  }

  /** With the processes that it started. Politely at first. */
  async stop(): Promise<void> {
    const { pid } = this.child;
    if (!this.isRunning || pid === undefined) return;
    this.isRunning = false;
    const family = withDescendants(pid);
    const deadline = Date.now() + GRACE_MILLISECONDS;
    send('SIGTERM', family);
    while (family.some(isAlive) && Date.now() < deadline) await new Promise((resolve) => setTimeout(resolve, 1));
    send('SIGKILL', family.filter(isAlive));
    await this.ended;
  }
}

function withDescendants(root: number): number[] {
  const all = listProcesses().map((pid) => ({ pid, parent: statusOf(pid)?.parent }));
  const family = [root];
  for (const member of family) family.push(...all.filter(({ parent }) => parent === member).map(({ pid }) => pid));
  return family;
}

function listProcesses(): number[] {
  try {
    return readdirSync('/proc').map(Number).filter(Number.isInteger);
  } catch {
    return [];
  }
}

function statusOf(pid: number): { isZombie: boolean; parent: number } | null {
  try {
    // PID (NAME) STATE PARENT ...
    const text = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const [state, parent] = text.slice(text.lastIndexOf(')') + 2).split(' ');
    return { isZombie: state === 'Z', parent: Number(parent) };
  } catch {
    return null;
  }
}

function isAlive(pid: number): boolean {
  return send(0, [pid]) && !statusOf(pid)?.isZombie;
}

/** Whether all were there to get it. */
function send(signal: NodeJS.Signals | 0, pids: readonly number[]): boolean {
  let reachedAll = true;
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch {
      reachedAll = false;
    }
  }
  return reachedAll;
}
