/** Finding and running the system's programs. */
import { accessSync, constants, existsSync, readFileSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { BuildError } from '../source/diagnostic.ts';

/** A program and its first arguments. */
export type Command = readonly string[];

const MAX_QUOTED_LINES = 12;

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

/** A path that no tool takes for an option, or for a file of options. */
export function asOperand(path: string): string {
  return /^[-@]/.test(path) ? `./${path}` : path;
}

export function quote(complaint: string): string {
  const lines = complaint.split('\n').filter((line) => line.trim() !== '');
  return `:\n  ${lines.slice(0, MAX_QUOTED_LINES).join('\n  ')}`;
}

/** Null on success, and otherwise what the tool had to say. */
export function run(
  [program, ...leading]: Command,
  args: readonly string[],
  folder: string,
  input = '',
): string | null {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const result = spawnSync(program, [...leading, ...args], {
    cwd: folder,
    env: { ...process.env, LC_ALL: 'C' },
    input: input || undefined,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (result.error !== undefined) throw new BuildError(`cannot run '${program}': ${result.error.message}`);
  if (result.signal !== null) throw new BuildError(`'${program}' was stopped by ${result.signal}`);
  return result.status === 0 ? null : (result.stderr + result.stdout).trim() || `exit status ${result.status}`;
}

export function readProduct(tool: Command, path: string): Buffer {
  if (!existsSync(path)) throw new BuildError(`'${tool.join(' ')}' reported success but wrote no output`);
  return readFileSync(path);
}

export function runOrFail(tool: Command, args: readonly string[], folder: string, input = ''): void {
  const complaint = run(tool, args, folder, input);
  if (complaint !== null) throw new BuildError(`'${tool.join(' ')}' failed${quote(complaint)}`);
}
