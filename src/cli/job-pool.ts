/**
 * Runs processes side by side for a caller that cannot yield: a build script's call to the driver comes from native
 * code. A worker thread's event loop watches the processes while this thread sleeps.
 */
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Job, JobEnd } from '../driver/host.ts';
import { BuildError } from '../source/diagnostic.ts';
import { cannotRun } from './terminal.ts';

interface Assignment {
  readonly jobs: readonly Job[];
  readonly width: number;
  readonly port: MessagePort;
  /** Its one element counts the messages sent. */
  readonly sent: Int32Array;
}

type Message = { readonly index: number; readonly end: JobEnd } | { readonly failure: Error | 'interrupted' };

export function runJobs<Result>(
  jobs: readonly Job[],
  width: number,
  consume: (waitFor: (job: Job) => JobEnd) => Result,
): Result {
  const { port1: inbox, port2: port } = new MessageChannel();
  const sent = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Assignment = { jobs, width, port, sent };
  if (jobs.length > 0) {
    // Streams of its own, or else Node would open this thread's, which makes a pipe non-blocking.
    new Worker(`(${supervise})()`, {
      eval: true,
      workerData,
      transferList: [port],
      stdout: true,
      stderr: true,
    }).unref();
  }
  const ends = new Map<Job, JobEnd>();
  return consume((job) => {
    for (;;) {
      const end = ends.get(job);
      if (end !== undefined) return end;
      Atomics.wait(sent, 0, ends.size);
      const message: Message | undefined = receiveMessageOnPort(inbox)?.message;
      // The notice of a message that has been taken already can arrive late, and wake this thread for nothing.
      if (message === undefined) continue;
      if ('end' in message) ends.set(jobs[message.index], message.end);
      else throw message.failure === 'interrupted' ? new BuildError('interrupted') : cannotRun(message.failure);
    }
  });
}

/** The worker's whole program. It is sent as text, so it may use nothing outside itself. */
function supervise(): void {
  const { spawn } = require('node:child_process') as typeof import('node:child_process');
  const { closeSync, fstatSync, openSync, statSync } = require('node:fs') as typeof import('node:fs');
  const { jobs, width, port, sent }: Assignment = require('node:worker_threads').workerData;
  const WATCH_MILLISECONDS = 100;
  const GRACE_MILLISECONDS = 1000;
  const MOST_OUTPUT = 256 << 20;
  const running = new Set<import('node:child_process').ChildProcess>();
  let next = 0;

  function send(message: Message): void {
    port.postMessage(message);
    Atomics.add(sent, 0, 1);
    Atomics.notify(sent, 0);
  }

  function giveUp(failure: Error | 'interrupted'): void {
    next = jobs.length;
    for (const child of running) child.kill('SIGKILL');
    send({ failure });
  }

  function startNext(): void {
    if (next === jobs.length) return;
    const index = next++;
    const { command, environment, folder, outputPath, timeLimitSeconds, progressPath } = jobs[index];
    // One file for both streams keeps their order, and a stray grandchild cannot hold it open as it would a pipe.
    const output = openSync(outputPath, 'a');
    const started = performance.now();
    const child = spawn(command[0], command.slice(1), {
      cwd: folder,
      env: { ...process.env, ...environment },
      stdio: ['ignore', output, output],
    });
    running.add(child);
    let exceeded: JobEnd['exceeded'] = null;
    let progress = { size: 0, time: started };
    let watch = setInterval(() => {
      const size = progressPath === undefined ? 0 : (statSync(progressPath, { throwIfNoEntry: false })?.size ?? 0);
      if (size > progress.size) progress = { size, time: performance.now() };
      if (performance.now() - progress.time > timeLimitSeconds * 1000) exceeded = 'time';
      else if (fstatSync(output).size > MOST_OUTPUT) exceeded = 'output';
      else return;
      // First politely, which lets the case say where it was.
      child.kill('SIGTERM');
      clearInterval(watch);
      watch = setInterval(() => child.kill('SIGKILL'), GRACE_MILLISECONDS);
    }, WATCH_MILLISECONDS);
    child.on('error', giveUp);
    child.on('close', (status, signal) => {
      clearInterval(watch);
      closeSync(output);
      running.delete(child);
      // A request to stop goes to the whole process group, and the sleeping thread cannot take its own.
      if (exceeded === null && /^SIG(INT|QUIT|HUP|TERM)$/.test(signal ?? '')) giveUp('interrupted');
      else send({ index, end: { status, signal, exceeded, milliseconds: performance.now() - started } });
      startNext();
    });
  }

  process.on('uncaughtException', giveUp);
  for (let slot = 0; slot < Math.min(width, jobs.length); slot++) startNext();
}
