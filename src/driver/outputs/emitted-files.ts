/** The intermediate forms that a request asks to see: IR, C, assembly and LLVM. */
import { emitC } from '../../back/c/emit.ts';
import type { FrontEnd } from '../../front/shared/front-end.ts';
import { printProgram } from '../../ir/printer.ts';
import type { Program } from '../../ir/program.ts';
import { translateC } from '../../link/toolchain.ts';
import type { Compilation } from '../compilation.ts';
import { outputName, prepareOutput, writeText } from './files.ts';
import { cOptions, optimization } from './modes.ts';

export function writeEmittedFiles(compilation: Compilation, source: FrontEnd, program: Program): void {
  const { request, target } = compilation;
  const path = (extension: string) => prepareOutput(compilation, `${outputName(compilation, source)}.${extension}`);
  const cSource = () => emitC(program, cOptions(request));
  const options = {
    optimize: optimization(request),
    isNative: request.isNative,
    codeView: request.usesCodeView,
    target,
    toolchain: request.toolchain,
  };
  if (request.emits.has('ir')) writeText(path('blm'), printProgram(program));
  if (request.emits.has('c')) writeText(path('c'), cSource());
  if (request.emits.has('assembly')) translateC(cSource(), path('s'), 'assembly', options);
  if (request.emits.has('llvm')) translateC(cSource(), path('ll'), 'llvm', options);
}
