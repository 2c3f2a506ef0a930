/** From IR to files, through whichever back end the build uses. */
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { emitC } from '../back/c/emit.ts';
import type { FrontEnd } from '../front/shared/front-end.ts';
import { printProgram } from '../ir/printer.ts';
import type { Program } from '../ir/program.ts';
import { findLibrary } from '../link/libraries.ts';
import { collectImage, linkImage } from '../link/native.ts';
import { writeWhole } from '../link/output-file.ts';
import type { LinkRequest } from '../link/request.ts';
import { compileC, type Optimization, translateC } from '../link/toolchain.ts';
import { BuildError, describeSystemError } from '../source/diagnostic.ts';
import type { Compilation } from './compilation.ts';
import type { BuildRequest } from './request.ts';

export interface GeneratedCode {
  readonly program: Program;
  readonly link: (request: LinkRequest) => void;
}

export function generateCode(compilation: Compilation, program: Program): GeneratedCode {
  const { request, host } = compilation;
  if (compilation.usesNativeBackEnd) {
    const image = collectImage(program, compilation.generator);
    return { program, link: (linkRequest) => host.shielded(() => linkImage(image, linkRequest)) };
  }
  const source = emitC(program, { lineDirectives: hasDebugInfo(request) });
  const optimize = optimization(request);
  return { program, link: (linkRequest) => host.shielded(() => compileC(source, linkRequest, { optimize })) };
}

function hasDebugInfo({ mode }: BuildRequest): boolean {
  return mode === 'debug' || mode === 'release-with-debug-info';
}

function optimization({ mode }: BuildRequest): Optimization {
  return mode === 'debug' ? 'none' : mode === 'release-small' ? 'size' : 'speed';
}

export function linkOutput(compilation: Compilation, source: FrontEnd, code: GeneratedCode): void {
  const { request, host } = compilation;
  const name = basename(request.output);
  const fileName = request.kind === 'shared-library' && !name.endsWith('.so') ? `lib${name}.so` : name;
  const output = prepareOutput(compilation, join(dirname(request.output), fileName));
  const runPaths = [...(request.copiesDependencies ? ['$ORIGIN'] : []), ...source.linkNeeds.libraryPaths];
  const linkRequest = { ...commonLinkRequest(compilation, source), kind: request.kind, output, runPaths };
  if (request.usesCodeView) host.warn('CodeView goes only into emitted LLVM and assembly; a Linux program gets DWARF');
  code.link(linkRequest);
  if (request.copiesDependencies) copyDependencies(linkRequest);
}

/** A program that is run once, from a scratch folder, and must find its libraries where they are. */
export function linkTemporary(compilation: Compilation, source: FrontEnd, code: GeneratedCode, output: string): void {
  const common = commonLinkRequest(compilation, source);
  code.link({
    ...common,
    kind: 'executable',
    output,
    runPaths: common.libraries.length > 0 ? common.libraryPaths : [],
  });
}

function commonLinkRequest(compilation: Compilation, source: FrontEnd) {
  const { request } = compilation;
  const libraries = [...request.libraries, ...source.linkNeeds.runtimeLibraries];
  const libraryPaths = compilation.libraryPaths(source);
  let linkerOptions = [...request.linkerOptions, ...source.linkNeeds.linkerOptions];
  // Options that only name libraries need no system linker.
  if (linkerOptions.every((option) => /^-l[^:]|^-L./.test(option))) {
    for (const option of linkerOptions) {
      if (option[1] === 'l') libraries.push(option.slice(2));
      else libraryPaths.push(resolve(option.slice(2)));
    }
    linkerOptions = [];
  }
  return { libraries: [...new Set(libraries)], libraryPaths, linkerOptions, debugInfo: hasDebugInfo(request) };
}

/** With `libNAME.so` go its versioned neighbours, one of which the loader will ask for. */
function copyDependencies({ libraries, libraryPaths, output }: LinkRequest): void {
  for (const { kind, path } of libraries.flatMap((name) => findLibrary(name, libraryPaths))) {
    const folder = dirname(path);
    if (kind !== 'shared' || !libraryPaths.includes(folder) || folder === dirname(output)) continue;
    for (const name of readdirSync(folder).filter((each) => each.startsWith(basename(path)))) {
      writeWhole(join(dirname(output), name), readFileSync(join(folder, name)), 0o755);
    }
  }
}

export function writeEmittedFiles(compilation: Compilation, program: Program): void {
  const { request, host } = compilation;
  const path = (extension: string) => prepareOutput(compilation, `${request.output}.${extension}`);
  const cSource = () => emitC(program, { lineDirectives: hasDebugInfo(request) });
  const options = { optimize: optimization(request), codeView: request.usesCodeView };
  if (request.emits.has('ir')) writeText(path('blm'), printProgram(program));
  if (request.emits.has('c')) writeText(path('c'), cSource());
  if (request.emits.has('assembly')) host.shielded(() => translateC(cSource(), path('s'), 'assembly', options));
  if (request.emits.has('llvm')) host.shielded(() => translateC(cSource(), path('ll'), 'llvm', options));
}

export function writeText(path: string, text: string): void {
  writeWhole(path, Buffer.from(text), 0o666);
}

/** Makes the path absolute and its folder exist, and refuses one that would replace a source file. */
export function prepareOutput({ sources }: Compilation, path: string): string {
  const absolute = resolve(path);
  const existing = existsSync(absolute) ? realpathSync.native(absolute) : null;
  if (sources.files.some((file) => file.path === existing)) {
    throw new BuildError(`the output '${path}' would overwrite a source file`);
  }
  try {
    mkdirSync(dirname(absolute), { recursive: true });
  } catch (error) {
    throw new BuildError(`cannot create the folder '${dirname(path)}': ${describeSystemError(error)}`);
  }
  return absolute;
}
