/** Temporary folders that outlive no build, however it ends. */
import type { ChildProcess } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { BuildError, describeSystemError } from '../source/diagnostic.ts';
import { withoutInterruption } from './signals.ts';

/** By folder. They belong to the process, not to a compilation. */
const janitors = new Map<string, ChildProcess>();

export function withScratchFolder<Result>(work: (folder: string) => Result, needsJanitor = true): Result {
  const folder = makeScratchFolder(needsJanitor);
  try {
    return work(folder);
  } finally {
    removeScratchFolder(folder);
  }
}

/** Without a janitor, whose start takes a few milliseconds, the caller must hold off or handle signals. */
export function makeScratchFolder(needsJanitor = true): string {
  if (!needsJanitor) return makeFolder();
  const { spawn } = require('node:child_process') as typeof import('node:child_process');
  return withoutInterruption(() => {
    const folder = makeFolder();
    // A build never returns to the event loop, so it can handle no signal, and simply dies of one. That closes the
    // pipe which xargs is waiting on. The janitor holds standard error, so whoever reads that waits for it too.
    const janitor = spawn('xargs', ['rm', '-rf', folder], {
      stdio: ['pipe', 'ignore', 'inherit'],
      env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}` },
      detached: true,
    });
    // Without one, only a build that is stopped leaves its folder.
    janitor.on('error', () => {}).unref();
    if (janitor.pid !== undefined) janitors.set(folder, janitor);
    return folder;
  });
}

export function removeScratchFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  const janitor = janitors.get(folder);
  janitor?.kill('SIGKILL');
  janitor?.stdin?.destroy();
  janitors.delete(folder);
}

function makeFolder(): string {
  try {
    return mkdtempSync(join(resolve(tmpdir()), 'braid-'));
  } catch (error) {
    const message = `cannot make a temporary folder in '${tmpdir()}': ${describeSystemError(error)}`;
    throw new BuildError(message, 'set TMPDIR to a folder you can write to');
  }
}
