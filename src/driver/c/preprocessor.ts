import { spawnSync } from 'node:child_process';
import { isAbsolute } from 'node:path';
import { findCompiler } from '../../link/compilers.ts';
import { type Command, quote } from '../../link/tools.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { NO_POSITION, type Position } from '../../source/source-file.ts';
import type { Compilation } from '../compilation.ts';
import { preprocessorFlags } from '../request.ts';

const MAX_OUTPUT = 2 ** 28;

export interface Preprocessed {
  /** With line markers and macro definitions, and one character for each byte. It stops short at a failure. */
  readonly text: string;
  readonly failure: BuildError | null;
}

/** `header` is an absolute path, or else a name to look for in the include folders. */
export function includeLine(header: string): string {
  return isAbsolute(header) && !header.includes('"') ? `#include "${header}"\n` : `#include <${header}>\n`;
}

/** Null if there is no such header. */
export function preprocess(compilation: Compilation, header: string, position: Position): Preprocessed | null {
  const [program, ...leading] = findPreprocessor(compilation, header, position);
  const flags = ['-E', '-dD', '-w', ...preprocessorFlags(compilation.request), '-x', 'c', '-'];
  const { error, status, stdout, stderr } = spawnSync(program, [...leading, ...flags], {
    input: includeLine(header),
    env: { ...process.env, LC_ALL: 'C' },
    maxBuffer: MAX_OUTPUT,
  });
  if (error !== undefined) throw new BuildError(`cannot run '${program}': ${error.message}`, null, position);
  const text = stdout.toString('latin1');
  if (status === 0) return { text, failure: null };

  const complaint = stderr.toString();
  if (/^<stdin>:1:\d+: fatal error: .*(No such file|file not found)/m.test(complaint)) return null;
  const lines = complaint.split('\n').filter((line) => !/from <stdin>|^compilation terminated/.test(line));
  const help = /No such file|file not found/.test(complaint) ? "name the folder that has it with 'braid -I'" : null;
  const message = `the C preprocessor failed on '${header}'${quote(lines.join('\n') || `exit status ${status}`)}`;
  return { text, failure: new BuildError(message, help, position) };
}

export function hasPreprocessor(compilation: Compilation): boolean {
  try {
    findPreprocessor(compilation, '', NO_POSITION);
    return true;
  } catch (error) {
    if (error instanceof BuildError) return false;
    throw error;
  }
}

function findPreprocessor({ target, request }: Compilation, header: string, position: Position): Command {
  try {
    return findCompiler({ target, toolchain: request.toolchain });
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    throw new BuildError(`cannot read the C header '${header}': ${error.message}`, error.help, position);
  }
}
