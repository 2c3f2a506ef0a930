import { closeSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BuildError } from '../source/diagnostic.ts';

const CAUSES = new Map([
  ['ENOENT', 'its folder does not exist'],
  ['ENOTDIR', 'a part of its path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file is too large'],
  ['ENAMETOOLONG', 'the name is too long'],
]);

/** Afterwards `path` holds all of `bytes`, or what it held before. The umask applies to `mode`. */
export function writeWhole(path: string, bytes: Uint8Array, mode: number): void {
  try {
    // A rename would replace a device such as /dev/null.
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing !== undefined && !existing.isFile()) writeFileSync(path, bytes);
    else replace(path, bytes, mode);
  } catch (error) {
    throw new BuildError(`cannot write '${path}': ${describeFileError(error)}`);
  }
}

export function describeFileError(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES.get(code ?? '') ?? message;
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
