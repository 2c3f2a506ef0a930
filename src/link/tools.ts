/** Finding and running the system's programs. */
import { accessSync, constants } from 'node:fs';
import { delimiter, resolve } from 'node:path';

export function installHelp(debianPackage: string): string {
  return `install it (on Debian and Ubuntu: 'apt install ${debianPackage}')`;
}

/** Absolute, so that it can be run from any folder. */
export function findProgram(name: string): string | null {
  const candidates = name.includes('/') ? [resolve(name)] : searchPath().map((folder) => resolve(folder, name));
  return candidates.find((path) => permits(path, constants.X_OK)) ?? null;
}

export function searchPath(): string[] {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => folder !== '' && permits(`${folder}/.`, constants.R_OK));
}

function permits(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}
