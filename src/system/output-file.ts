import { closeSync, lstatSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BuildError, describeSystemError } from '../source/diagnostic.ts';
import { withoutInterruption } from './signals.ts';

/** Begins the name of a file that is still being written. */
export const TEMPORARY_PREFIX = '.braid-';

/** Afterwards `path` holds all of `bytes`, or what it held before. The umask applies to `mode`. */
export function writeWhole(path: string, bytes: Uint8Array, mode: number): void {
  try {
    if (isReplaceable(path)) withoutInterruption(() => replace(path, bytes, mode));
    else writeFileSync(path, bytes);
  } catch (error) {
    throw new BuildError(`cannot write '${path}': ${describeSystemError(error)}`);
  }
}

/** A rename would replace a device such as /dev/null, or the link /dev/stdout when that leads to a file. */
function isReplaceable(path: string): boolean {
  const status = /^\/(dev|proc)\//.test(path) ? lstatSync : statSync;
  return status(path, { throwIfNoEntry: false })?.isFile() ?? true;
}

function replace(path: string, bytes: Uint8Array, mode: number): void {
  const temporary = join(dirname(path), `${TEMPORARY_PREFIX}${process.pid}-${Math.random().toString(36).slice(2)}`);
  const descriptor = openSync(temporary, 'wx', mode);
  try {
    try {
      writeFileSync(descriptor, bytes);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
