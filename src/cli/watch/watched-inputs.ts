import { type FSWatcher, watch } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BuildFiles } from '../../driver/host.ts';
import { languageOf } from '../../driver/languages.ts';
import { walkFolder } from '../../driver/projects/source-folders.ts';
import { statusOf } from '../../system/file-status.ts';

/** How long files must be at rest before a build. */
const REST_MILLISECONDS = 5;
/** The longest wait for a file that has gone or is empty, as in the middle of an editor's save. */
const HALF_SAVED_MILLISECONDS = 100;
/** Only where the system will not watch a folder. */
const POLL_MILLISECONDS = 250;
const ABSENT = 'absent';
const EMPTY = 'empty';

/**
 * One build's inputs, each with a stamp of how it was just before the build read it. Events only say when to compare
 * the stamps, so a change made during the build is not missed, and it does not matter how an editor saves.
 */
export class WatchedInputs implements BuildFiles {
  private readonly stamps = new Map<string, string>();

  constructor(
    /** Braid's own library is not watched. */
    private readonly libraryRoot: string,
  ) {}

  add(path: string): void {
    const absolute = resolve(path);
    if (this.stamps.has(absolute) || absolute.startsWith(this.libraryRoot + sep)) return;
    this.stamps.set(absolute, stampOf(absolute));
  }

  /** Or else each build would cause the next. */
  addOutput(path: string): void {
    this.stamps.delete(resolve(path));
  }

  /** Waits until an input has changed and come to rest, or for `signal`. */
  async changed(signal: AbortSignal): Promise<void> {
    const asRead = [...this.stamps.values()];
    let latest = asRead;
    while (!signal.aborted && areEqual(latest, asRead)) {
      const { event, close } = this.listen(signal);
      if (areEqual(this.restamp(), asRead)) await event;
      close();
      latest = this.restamp();
    }
    const patience = Date.now() + HALF_SAVED_MILLISECONDS;
    const isHalfSaved = (stamp: string, at: number) => stamp !== asRead[at] && (stamp === ABSENT || stamp === EMPTY);
    while (!signal.aborted) {
      await sleep(REST_MILLISECONDS);
      const earlier = latest;
      latest = this.restamp();
      if (areEqual(latest, earlier) && !(latest.some(isHalfSaved) && Date.now() < patience)) return;
    }
  }

  private restamp(): string[] {
    return Array.from(this.stamps.keys(), stampOf);
  }

  /** Folders are watched rather than files, which a save may replace. */
  private listen(signal: AbortSignal): { event: Promise<void>; close(): void } {
    let wake = () => {};
    const event = new Promise<void>((resolve) => {
      wake = () => resolve();
    });
    const watchers: FSWatcher[] = [];
    let poll: NodeJS.Timeout | undefined;
    for (const folder of new Set([...this.stamps.keys()].flatMap(foldersToWatch))) {
      const notice = (kind: string, name: string | null) => {
        if (kind === 'rename' || name === null || this.stamps.has(join(folder, name))) wake();
      };
      try {
        watchers.push(watch(folder, notice).on('error', wake));
      } catch {
        poll ??= setTimeout(wake, POLL_MILLISECONDS);
      }
    }
    signal.addEventListener('abort', wake);
    const close = () => {
      for (const watcher of watchers) watcher.close();
      clearTimeout(poll);
      signal.removeEventListener('abort', wake);
    };
    return { event, close };
  }
}

/** For what is missing, the nearest folder above it that is not. */
function foldersToWatch(path: string): string[] {
  if (statusOf(path)?.isDirectory()) return walkFolder(path, () => false).folders;
  let folder = dirname(path);
  while (!statusOf(folder)?.isDirectory() && folder !== dirname(folder)) folder = dirname(folder);
  return [folder];
}

function stampOf(path: string): string {
  const status = statusOf(path);
  if (status === undefined) return ABSENT;
  const isSource = (name: string) => languageOf(name) !== undefined || name.endsWith('.c');
  if (status.isDirectory()) return walkFolder(path, isSource).files.join('\0');
  return status.size === 0 ? EMPTY : `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}`;
}

function areEqual(left: readonly string[], right: readonly string[]): boolean {
  return left.every((stamp, index) => stamp === right[index]);
}
