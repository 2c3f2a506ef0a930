/** Files that only save time. One that is damaged reads as missing, and one that cannot be written is done without. */
import { mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { writeWhole } from './output-file.ts';

/** A file holds its contents twice: comparing the halves is far quicker than loading or running a checksum. */
export function readCache(name: string): Buffer | null {
  try {
    const file = readFileSync(cachePath(name));
    const contents = file.subarray(0, file.length >> 1);
    return contents.equals(file.subarray(contents.length)) ? contents : null;
  } catch {
    return null;
  }
}

export function writeCache(name: string, contents: Buffer): void {
  try {
    const path = cachePath(name);
    mkdirSync(dirname(path), { recursive: true });
    writeWhole(path, Buffer.concat([contents, contents]), 0o666);
  } catch {
    // Builds are only slower.
  }
}

/** Throws for a user who has no home. */
function cachePath(name: string): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'braid', name);
}
