/** Makes outputs with the system's tools, from C or from an object of the x86-64 back end. */

import { join } from 'node:path';
import { REQUIRED_C_FLAGS } from '../back/c/prelude.ts';
import { BuildError } from '../source/diagnostic.ts';
import { writeWhole } from '../system/output-file.ts';
import { withScratchFolder } from '../system/scratch-folder.ts';
import { writeArchive } from './archive.ts';
import { findClang, findCompiler, isClang } from './compilers.ts';
import type { LinkRequest, ToolChoice } from './request.ts';
import { runLinker } from './system-linker.ts';
import { type Command, quote, readProduct, run } from './tools.ts';
import { useStandardFormatting, windowsCompilerFlags } from './windows.ts';
import { WINDOWS_START_UP } from './windows-start-up.ts';

export type Optimization = 'none' | 'speed' | 'size';

const OPTIMIZATION_FLAGS = { none: '-O0', speed: '-O2', size: '-Os' };
const SOURCE_NAME = 'program.c';
const OBJECT_NAME = 'program.o';

export function compileC(source: string, request: LinkRequest, options: { optimize: Optimization }): void {
  const compiler = findCompiler(request);
  const isForWindows = request.target?.system === 'windows';
  const startUp = isForWindows && request.kind === 'executable' ? WINDOWS_START_UP : '';
  withScratchFolder((folder) => {
    const flags = [OPTIMIZATION_FLAGS[options.optimize], '-c'];
    if (isForWindows) flags.push(...windowsCompilerFlags(request));
    else if (request.kind !== 'executable') flags.push('-fPIC', '-fno-semantic-interposition');
    if (request.debugInfo) flags.push('-g');
    // Compiling apart from linking is what lets ccache and distcc take part.
    compile(compiler, source + startUp, flags, folder, OBJECT_NAME);
    if (isForWindows) useStandardFormatting(OBJECT_NAME, request, folder);
    const object = join(folder, OBJECT_NAME);
    if (request.kind === 'object') writeWhole(request.output, readProduct(compiler, object), 0o666);
    else combine(object, request, folder);
  });
}

export function translateC(
  source: string,
  output: string,
  form: 'assembly' | 'llvm',
  options: ToolChoice & { optimize: Optimization; codeView: boolean },
): void {
  const needsClang = form === 'llvm' ? 'LLVM IR output' : options.codeView ? 'CodeView output' : null;
  const compiler = needsClang === null ? findCompiler(options) : findClang(needsClang, options);
  withScratchFolder((folder) => {
    const flags = [OPTIMIZATION_FLAGS[options.optimize], '-S'];
    if (form === 'llvm') flags.push('-emit-llvm');
    if (options.codeView) flags.push('-g', '-gcodeview');
    // Only COFF can hold CodeView: for any other format clang leaves it out in silence.
    if (options.codeView && form === 'assembly') flags.push('--target=x86_64-w64-windows-gnu');
    compile(compiler, source, flags, folder, 'program.out');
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

/** Runs inside `folder`, whose random name must reach neither the output nor a compiler cache's key. */
function compile(compiler: Command, source: string, flags: readonly string[], folder: string, output: string): void {
  writeWhole(join(folder, SOURCE_NAME), Buffer.from(source), 0o666);
  const args = [...REQUIRED_C_FLAGS, '-w', '-pipe', ...flags, SOURCE_NAME, '-o', output];
  if (flags.includes('-g')) args.push(`-fdebug-prefix-map=${folder}=.`);
  if (isClang(compiler)) args.push('-fbracket-depth=100000');
  const complaint = run(compiler, args, folder);
  if (complaint !== null) throw new BuildError(`the C compiler '${compiler.join(' ')}' failed${quote(complaint)}`);
}
