import { closeSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BuildError, describeSystemError } from '../source/diagnostic.ts';

/** Afterwards `path` holds all of `bytes`, or what it held before. The umask applies to `mode`. */
export function writeWhole(path: string, bytes: Uint8Array, mode: number): void {
  try {
    // A rename would replace a device such as /dev/null.
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing !== undefined && !existing.isFile()) writeFileSync(path, bytes);
    else replace(path, bytes, mode);
  } catch (error) {
    throw new BuildError(`cannot write '${path}': ${describeSystemError(error)}`);
  }
}

function replace(path: string, bytes: Uint8Array, mode: number): void {
  const temporary = join(dirname(path), `.braid-${process.pid}-${Math.random().toString(36).slice(2)}`);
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
