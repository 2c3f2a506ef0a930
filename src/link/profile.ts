/** Profile-guided optimization: how gcc and clang record what a program does, and use the record. */
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { BuildError } from '../source/diagnostic.ts';
import { isClang } from './compilers.ts';
import { type Command, findProgram, installHelp, runOrFail } from './tools.ts';

export interface Profiler {
  /** For compiling and linking the program that records. */
  readonly recordingFlags: readonly string[];
  /** Makes that program write its record into the scratch folder, whatever the user's environment says. */
  readonly environment: Readonly<Record<string, string>>;
  /** After the training run: the flags for compiling the same files in the same folder again. */
  guidingFlags(): string[];
}

export function profilerFor(compiler: Command, folder: string): Profiler {
  return isClang(compiler) ? clangProfiler(realpathSync(compiler[0]), folder) : gccProfiler(folder);
}

function gccProfiler(folder: string): Profiler {
  return {
    recordingFlags: ['-fprofile-generate'],
    environment: { GCOV_PREFIX: '', GCOV_PREFIX_STRIP: '0' },
    guidingFlags() {
      requireRecords(folder, '.gcda');
      // Threads lose a few counts to one another, which the correction smooths over.
      return ['-fprofile-use', '-fprofile-correction'];
    },
  };
}

function clangProfiler(clang: string, folder: string): Profiler {
  const merger = findMerger(clang);
  return {
    recordingFlags: ['-fprofile-generate'],
    environment: { LLVM_PROFILE_FILE: join(folder, '%m.profraw') },
    guidingFlags() {
      runOrFail([merger], ['merge', '-o', 'merged.profdata', ...requireRecords(folder, '.profraw')], folder);
      return ['-fprofile-use=merged.profdata'];
    },
  };
}

/** The format changes between versions, so the one beside clang comes first. */
function findMerger(clang: string): string {
  const beside = join(dirname(clang), 'llvm-profdata');
  const version = /-\d+$/.exec(basename(clang))?.[0] ?? '';
  const path = existsSync(beside) ? beside : (findProgram(`llvm-profdata${version}`) ?? findProgram('llvm-profdata'));
  if (path !== null) return path;
  throw new BuildError('a profile-guided build with clang needs llvm-profdata', installHelp('llvm'));
}

function requireRecords(folder: string, extension: string): string[] {
  const records = readdirSync(folder).filter(
    (name) => name.endsWith(extension) && statSync(join(folder, name)).size > 0,
  );
  if (records.length > 0) return records;
  throw new BuildError('the training run left no profile', "the program must return from 'main' or call C's 'exit'");
}
