/** Makes outputs with the system's tools, from C or from an object of the x86-64 back end. */

import { join } from 'node:path';
import { REQUIRED_C_FLAGS } from '../back/c/prelude.ts';
import { BuildError } from '../source/diagnostic.ts';
import { writeWhole } from '../system/output-file.ts';
import { withScratchFolder } from '../system/scratch-folder.ts';
import { writeArchive } from './archive.ts';
import { findClang, findCompiler, isClang, isGcc } from './compilers.ts';
import { type LinkRequest, sanitizerFlags, type ToolChoice } from './request.ts';
import { runLinker } from './system-linker.ts';
import { type Command, findProgram, quote, readProduct, run } from './tools.ts';
import { type Tuning, tuningFlags } from './tuning.ts';
import { useStandardFormatting, windowsCompilerFlags } from './windows.ts';
import { WINDOWS_START_UP } from './windows-start-up.ts';

const SOURCE_NAME = 'program.c';
const OBJECT_NAME = 'program.o';
/** In bytes of C: some thousands of lines of a program, which gcc takes a few seconds over. */
const SMALLEST_DIVIDED_SOURCE = 400_000;

export function compileC(source: string, request: LinkRequest, tuning: Tuning): void {
  const compiler = findCompiler(request);
  const isForWindows = request.target?.system === 'windows';
  const startUp = isForWindows && request.kind === 'executable' ? WINDOWS_START_UP : '';
  const isDivided = isWorthDividing(source, compiler, request, tuning);
  withScratchFolder((folder) => {
    writeSource(source + startUp, folder);
    const object = join(folder, OBJECT_NAME);
    const flags = [...tuningFlags(compiler, request, tuning), ...sanitizerFlags(request)];
    if (isForWindows) flags.push(...windowsCompilerFlags(request));
    else if (request.kind !== 'executable') flags.push('-fPIC', '-fno-semantic-interposition');
    if (request.debugInfo) flags.push('-g');

    if (tuning.train !== undefined) {
      const { profilerFor } = require('./profile.ts') as typeof import('./profile.ts');
      const { recordingFlags, environment, guidingFlags } = profilerFor(compiler, folder);
      const linkerOptions = [...request.linkerOptions, ...recordingFlags];
      const trainee = { ...request, linkerOptions, output: join(folder, 'trainee') };
      compileObject(compiler, [...flags, ...recordingFlags], isDivided, folder);
      runLinker(object, trainee, folder);
      tuning.train(trainee, environment);
      flags.push(...guidingFlags());
    }

    compileObject(compiler, flags, isDivided, folder);
    if (isForWindows) useStandardFormatting(OBJECT_NAME, request, folder);
    if (request.kind === 'object') writeWhole(request.output, readProduct(compiler, object), 0o666);
    else combine(object, request, folder);
  });
}

export function translateC(
  source: string,
  output: string,
  form: 'assembly' | 'llvm',
  options: ToolChoice & Tuning & { codeView: boolean },
): void {
  const needsClang = form === 'llvm' ? 'LLVM IR output' : options.codeView ? 'CodeView output' : null;
  const compiler = needsClang === null ? findCompiler(options) : findClang(needsClang, options);
  withScratchFolder((folder) => {
    const flags = [...tuningFlags(compiler, options, options), '-S', SOURCE_NAME, '-o', 'program.out'];
    if (form === 'llvm') flags.push('-emit-llvm');
    if (options.codeView) flags.push('-g', '-gcodeview');
    // Only COFF can hold CodeView: for any other format clang leaves it out in silence.
    if (options.codeView && form === 'assembly') flags.push('--target=x86_64-w64-windows-gnu');
    writeSource(source, folder);
    runCompiler(compiler, flags, folder);
    writeWhole(output, readProduct(compiler, join(folder, 'program.out')), 0o666);
  });
}

export function linkObject(object: Uint8Array, request: LinkRequest): void {
  if (request.kind === 'object') {
    writeWhole(request.output, object, 0o666);
    return;
  }
  withScratchFolder((folder) => {
    writeWhole(join(folder, OBJECT_NAME), object, 0o666);
    combine(join(folder, OBJECT_NAME), request, folder);
  });
}

function combine(object: string, request: LinkRequest, folder: string): void {
  if (request.kind === 'static-library') writeArchive(object, request, folder);
  else runLinker(object, request, folder);
}

/**
 * A large program is optimized as a whole and then turned into code on all the cores, by gcc's link-time optimizer.
 * Dividing the C itself is slower: gcc then no longer sees which functions run only once, and works hard on them all.
 */
function compileObject(compiler: Command, flags: readonly string[], isDivided: boolean, folder: string): void {
  // Compiling apart from linking is what lets ccache and distcc take part.
  if (!isDivided) {
    runCompiler(compiler, [...flags, '-c', SOURCE_NAME, '-o', OBJECT_NAME], folder);
    return;
  }
  // The parts do not depend on the number of jobs, so every machine builds the same bytes. gcc starts them through make.
  const jobs =
    findProgram('make') === null ? 1 : (require('node:os') as typeof import('node:os')).availableParallelism();
  runCompiler(compiler, [...flags, '-flto', '-frandom-seed=0', '-c', SOURCE_NAME, '-o', 'whole.o'], folder);
  const partialLink = [`-flto=${jobs}`, '-frandom-seed=0', '-r', '-nostdlib', '-flinker-output=nolto-rel'];
  runCompiler(compiler, [...flags, ...partialLink, 'whole.o', '-o', OBJECT_NAME], folder);
}

/** The parts share symbols, which would clash if two such objects or static libraries met in one program. */
function isWorthDividing(source: string, compiler: Command, { kind, target }: LinkRequest, tuning: Tuning): boolean {
  const isFinal = (kind === 'executable' || kind === 'shared-library') && target?.system !== 'windows';
  const isLarge = source.length >= SMALLEST_DIVIDED_SOURCE && tuning.optimize !== 'none';
  return isLarge && isFinal && isGcc(compiler) && tuning.mayDivide?.() === true;
}

function writeSource(source: string, folder: string): void {
  writeWhole(join(folder, SOURCE_NAME), Buffer.from(source), 0o666);
}

/** Runs inside `folder`, whose random name must reach neither the output nor a compiler cache's key. */
function runCompiler(compiler: Command, flags: readonly string[], folder: string): void {
  const args = [...REQUIRED_C_FLAGS, '-w', '-pipe', ...flags];
  if (flags.includes('-g')) args.push(`-fdebug-prefix-map=${folder}=.`);
  if (isClang(compiler)) args.push('-fbracket-depth=100000');
  const complaint = run(compiler, args, folder);
  if (complaint !== null) throw new BuildError(`the C compiler '${compiler.join(' ')}' failed${quote(complaint)}`);
}
