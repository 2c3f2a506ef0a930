/** Makes outputs with the system's tools, from C or from an object of the x86-64 back end. */

import { join } from 'node:path';
import { REQUIRED_C_FLAGS } from '../back/c/prelude.ts';
import { BuildError } from '../source/diagnostic.ts';
import { writeWhole } from '../system/output-file.ts';
import { withScratchFolder } from '../system/scratch-folder.ts';
import { writeArchive } from './archive.ts';
import { findClang, findCompiler, isClang } from './compilers.ts';
import { type LinkRequest, sanitizerFlags, type ToolChoice } from './request.ts';
import { runLinker } from './system-linker.ts';
import { type Command, quote, readProduct, runForEach } from './tools.ts';
import { type Tuning, tuningFlags } from './tuning.ts';
import { useStandardFormatting, windowsCompilerFlags } from './windows.ts';
import { WINDOWS_START_UP } from './windows-start-up.ts';

const OBJECT_NAME = 'program.o';

/** Several sources can make only an executable or a shared library, and not for Windows. */
export function compileC(source: string | readonly string[], request: LinkRequest, tuning: Tuning): void {
  const compiler = findCompiler(request);
  const isForWindows = request.target?.system === 'windows';
  const startUp = isForWindows && request.kind === 'executable' ? WINDOWS_START_UP : '';
  withScratchFolder((folder) => {
    const names = writeSources(typeof source === 'string' ? [source + startUp] : source, folder);
    const objects = names.map((name) => join(folder, name.replace(/c$/, 'o')));
    // Compiling apart from linking is what lets ccache and distcc take part.
    const flags = [...tuningFlags(compiler, request, tuning), ...sanitizerFlags(request), '-c'];
    if (isForWindows) flags.push(...windowsCompilerFlags(request));
    else if (request.kind !== 'executable') flags.push('-fPIC', '-fno-semantic-interposition');
    if (request.debugInfo) flags.push('-g');

    if (tuning.train !== undefined) {
      const { profilerFor } = require('./profile.ts') as typeof import('./profile.ts');
      const { recordingFlags, environment, guidingFlags } = profilerFor(compiler, folder);
      const linkerOptions = [...request.linkerOptions, ...recordingFlags];
      const trainee = { ...request, linkerOptions, output: join(folder, 'trainee') };
      compile(compiler, names, [...flags, ...recordingFlags], folder);
      runLinker(objects, trainee, folder);
      tuning.train(trainee, environment);
      flags.push(...guidingFlags());
    }

    compile(compiler, names, flags, folder);
    if (isForWindows) useStandardFormatting(OBJECT_NAME, request, folder);
    if (request.kind === 'object') writeWhole(request.output, readProduct(compiler, objects[0]), 0o666);
    else combine(objects, request, folder);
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
    const flags = [...tuningFlags(compiler, options, options), '-S', '-o', 'program.out'];
    if (form === 'llvm') flags.push('-emit-llvm');
    if (options.codeView) flags.push('-g', '-gcodeview');
    // Only COFF can hold CodeView: for any other format clang leaves it out in silence.
    if (options.codeView && form === 'assembly') flags.push('--target=x86_64-w64-windows-gnu');
    compile(compiler, writeSources([source], folder), flags, folder);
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
    combine([join(folder, OBJECT_NAME)], request, folder);
  });
}

function combine(objects: readonly string[], request: LinkRequest, folder: string): void {
  if (request.kind === 'static-library') writeArchive(objects[0], request, folder);
  else runLinker(objects, request, folder);
}

function writeSources(sources: readonly string[], folder: string): string[] {
  return sources.map((source, index) => {
    const name = index === 0 ? 'program.c' : `program-${index + 1}.c`;
    writeWhole(join(folder, name), Buffer.from(source), 0o666);
    return name;
  });
}

/** Runs inside `folder`, whose random name must reach neither the output nor a compiler cache's key. */
function compile(compiler: Command, names: readonly string[], flags: readonly string[], folder: string): void {
  const args = [...REQUIRED_C_FLAGS, '-w', '-pipe', ...flags];
  if (flags.includes('-g')) args.push(`-fdebug-prefix-map=${folder}=.`);
  if (isClang(compiler)) args.push('-fbracket-depth=100000');
  const complaint = runForEach(compiler, args, names, folder);
  if (complaint !== null) throw new BuildError(`the C compiler '${compiler.join(' ')}' failed${quote(complaint)}`);
}
