/** From IR to files, through whichever back end the build uses. */

import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type COptions, emitC, emitDividedC } from '../../back/c/emit.ts';
import { reachableSymbols } from '../../back/c/references.ts';
import { CodeGenerator } from '../../back/x64/code-generator.ts';
import { enlargeCompilerStack } from '../../comptime/compiler-stack.ts';
import type { FrontEnd } from '../../front/shared/front-end.ts';
import { printProgram } from '../../ir/printer.ts';
import { Global, type IrSymbol, type Program } from '../../ir/program.ts';
import { rootsOf } from '../../ir/roots.ts';
import { findLibrary, placesForLibrary } from '../../link/libraries.ts';
import { collectImage, linkImage } from '../../link/native.ts';
import type { LinkRequest } from '../../link/request.ts';
import { outputPath } from '../../link/target.ts';
import { compileC, translateC } from '../../link/toolchain.ts';
import type { Optimization, Tuning } from '../../link/tuning.ts';
import { findOwnDlls, findWindowsLibrary } from '../../link/windows.ts';
import { BuildError, describeSystemError } from '../../source/diagnostic.ts';
import { MAX_OBJECT_SIZE } from '../../source/limits.ts';
import { writeWhole } from '../../system/output-file.ts';
import type { Compilation } from '../compilation.ts';
import type { Runnable } from '../host.ts';
import type { BuildRequest } from '../request.ts';
import { launcherFor } from '../targets.ts';
import { refuseToOverwrite } from './overwriting.ts';

/** In bytes. A smaller one cannot declare types deep enough to need a larger stack. */
const LARGE_PROGRAM_SIZE = 16 * 1024;

export interface GeneratedCode {
  readonly program: Program;
  readonly link: (request: LinkRequest) => void;
}

type Libraries = Pick<LinkRequest, 'libraries' | 'libraryPaths'>;

export function generateCode(compilation: Compilation, own: Program): GeneratedCode {
  const { request, mixture, host } = compilation;
  const program = mixture?.complete(own) ?? own;
  compilation.program = program;
  // C's types are written inside out, however deep they go. Beside the C compiler's time, this costs nothing.
  const writesText = !compilation.usesNativeBackEnd || request.emits.size > 0;
  if (writesText && compilation.sources.ownSize > LARGE_PROGRAM_SIZE) enlargeCompilerStack();
  const run = request.checksMemory ? runBackEndWithChecker : runBackEnd;
  const { link: linkAlone, symbols } = run(compilation, program);
  const link = (linkRequest: LinkRequest) => {
    const cSources = [...request.cSources, ...(compilation.cHeaders?.sourcesFor(symbols()) ?? [])];
    if (cSources.length === 0) return linkAlone(linkRequest);
    const { linkWithCSources } = require('../c/sources.ts') as typeof import('../c/sources.ts');
    // A library's header must not replace one that its C sources include.
    const needsHeaders = host.inputs !== undefined || request.declarations.length > 0;
    linkWithCSources(cSources, linkRequest, linkAlone, needsHeaders ? compilation.inputs : undefined);
  };
  return { program, link: (linkRequest) => explainingHugeGlobals(symbols, () => link(linkRequest)) };
}

/** Whether code can reach all of 2 GiB depends on the layout. So the linker decides, and this says where to look. */
function explainingHugeGlobals(symbols: () => Iterable<IrSymbol>, link: () => void): void {
  try {
    link();
  } catch (error) {
    const globals = [...symbols()].filter((symbol) => symbol instanceof Global);
    const size = globals.reduce((sum, { type }) => sum + type.size, 0);
    if (!(error instanceof BuildError) || size <= MAX_OBJECT_SIZE) throw error;
    const { name, position } = globals.reduce((largest, each) => (each.type.size > largest.type.size ? each : largest));
    const message = `the global variables take more than 2 GiB, and '${name}' is the largest`;
    throw new BuildError(message, 'allocate large arrays on the heap', position);
  }
}

interface BackEndOutput {
  readonly link: GeneratedCode['link'];
  /** Among them are all the imports and globals that the program reaches. */
  readonly symbols: () => Iterable<IrSymbol>;
}

function runBackEndWithChecker(compilation: Compilation, program: Program): BackEndOutput {
  const { request, host } = compilation;
  if (request.kind !== 'executable') {
    host.warn(`'${request.output}' is no executable, so it is built without the memory checker`);
    return runBackEnd(compilation, program);
  }
  const checker = require('../memory-check/checked-program.ts') as typeof import('../memory-check/checked-program.ts');
  // This has the front end check all that is reached. The bodies are changed only once no more compile-time code runs.
  const symbols = reachableSymbols(rootsOf(program).symbols);
  const link = (linkRequest: LinkRequest) => {
    // The compilation's own generator remembers what it made for that code, from the unchanged bodies.
    const generator = new CodeGenerator({ releaseBodies: false, sharedLibrary: false });
    runBackEnd(compilation, checker.addMemoryChecker(compilation, program, [...symbols]), generator).link(linkRequest);
  };
  return { link, symbols: () => symbols };
}

function runBackEnd(compilation: Compilation, program: Program, generator = compilation.generator): BackEndOutput {
  const { request, target, usesNativeBackEnd } = compilation;
  if (usesNativeBackEnd) {
    const image = collectImage(program, generator);
    return {
      link: (linkRequest) => linkImage(image, linkRequest),
      symbols: () => [...image.imports, ...image.globals],
    };
  }
  const tuning = tuningOf(compilation);
  // The symbols that the files share would clash if two such libraries were linked into one program.
  const mayDivide = target.system === 'linux' && (request.kind === 'executable' || request.kind === 'shared-library');
  const source = (mayDivide ? emitDividedC : emitC)(program, cOptions(request));
  return {
    link: (linkRequest) => compileC(source, linkRequest, tuning),
    symbols: () => reachableSymbols(rootsOf(program).symbols),
  };
}

function tuningOf(compilation: Compilation): Tuning {
  const { request } = compilation;
  if (!request.isNative && request.trainingArguments === null) return { optimize: optimization(request) };
  const { tuningForHost } = require('./host-tuning.ts') as typeof import('./host-tuning.ts');
  return tuningForHost(compilation, optimization(request));
}

function cOptions(request: BuildRequest): COptions {
  return { lineDirectives: hasDebugInfo(request), favoursSpeed: optimization(request) === 'speed' };
}

function hasDebugInfo({ mode }: BuildRequest): boolean {
  return mode === 'debug' || mode === 'release-with-debug-info';
}

function optimization({ mode }: BuildRequest): Optimization {
  return mode === 'debug' ? 'none' : mode === 'release-small' ? 'size' : 'speed';
}

/** The output's path without its extension. */
export function outputName({ request }: Compilation, { programName }: FrontEnd): string {
  const { output, isNamedByProgram } = request;
  return isNamedByProgram && programName !== undefined ? join(dirname(output), programName) : output;
}

export function outputFile(compilation: Compilation, source: FrontEnd): string {
  const { outputExtension, kind } = compilation.request;
  const name = outputName(compilation, source);
  return outputExtension === null ? outputPath(compilation.target, kind, name) : name + outputExtension;
}

export function linkOutput(compilation: Compilation, source: FrontEnd, code: GeneratedCode): LinkRequest {
  const { request, host } = compilation;
  const common = commonLinkRequest(compilation, source);
  if (request.kind !== 'object') recordLibraries(compilation, common);
  const output = prepareOutput(compilation, outputFile(compilation, source));
  const runPaths = [
    ...(request.copiesDependencies ? ['$ORIGIN'] : []),
    ...request.runPaths,
    ...source.linkNeeds.libraryPaths,
  ];
  const linkRequest = { ...common, kind: request.kind, output, runPaths };
  if (request.usesCodeView) host.warn('CodeView goes only into emitted LLVM and assembly; a program gets DWARF');
  requirePackages(source, linkRequest);
  code.link(linkRequest);
  host.inputs?.addOutput(outputFile(compilation, source));
  if (request.copiesDependencies) copyDependencies(linkRequest);
  return linkRequest;
}

/** A program that is run once, from a scratch folder, and must find its libraries where they are. */
export function linkTemporary(compilation: Compilation, source: FrontEnd, code: GeneratedCode, path: string): Runnable {
  const common = commonLinkRequest(compilation, source);
  const output = outputPath(compilation.target, 'executable', path);
  const linkRequest: LinkRequest = { ...common, kind: 'executable', output, runPaths: libraryFolders(common) };
  requirePackages(source, linkRequest);
  code.link(linkRequest);
  return runnable(compilation, linkRequest);
}

/** A program for another machine runs under an emulator. */
export function runnable({ target }: Compilation, linked: LinkRequest): Runnable {
  const folders = libraryFolders(linked);
  const launcher = launcherFor(target, folders);
  const environment = { ...launcher.environment };
  if (target.system === 'linux' && folders.some((folder) => !linked.runPaths.includes(folder))) {
    environment.LD_LIBRARY_PATH = [process.env.LD_LIBRARY_PATH, ...folders].filter(Boolean).join(':');
  }
  return { command: [...launcher.command, linked.output], environment };
}

function recordLibraries({ inputs, target }: Compilation, { libraries, libraryPaths }: Libraries): void {
  const find = target.system === 'windows' ? findWindowsLibrary : findLibrary;
  for (const name of libraries) {
    const found = find(name, libraryPaths).map(({ path }) => path);
    for (const path of found.length > 0 ? found : placesForLibrary(name, libraryPaths)) inputs.add(path);
  }
}

function libraryFolders({ libraries, libraryPaths }: Libraries): string[] {
  if (libraries.length === 0) return [];
  const named = libraries.filter((library) => library.includes('/')).map((path) => dirname(resolve(path)));
  return [...new Set([...named, ...libraryPaths])];
}

function commonLinkRequest(compilation: Compilation, source: FrontEnd) {
  const { request, target } = compilation;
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
  const tools = { target, toolchain: request.toolchain };
  return {
    ...tools,
    libraries: [...new Set(libraries)],
    libraryPaths,
    linkerOptions,
    debugInfo: hasDebugInfo(request),
    sanitizesAddresses: request.sanitizesAddresses,
  };
}

/** A linker would name only the first missing library, and not where to get it. */
function requirePackages({ linkNeeds }: FrontEnd, { kind, target, libraryPaths }: LinkRequest): void {
  if (kind === 'object' || kind === 'static-library' || target?.cross) return;
  const missing = [...linkNeeds.debianPackages].filter(([name]) => findLibrary(name, libraryPaths).length === 0);
  if (missing.length === 0) return;
  const names = missing.map(([name]) => `'${name}'`).join(', ');
  const packages = new Set(missing.map(([, debianPackage]) => debianPackage));
  throw new BuildError(
    `cannot find the ${missing.length === 1 ? 'library' : 'libraries'} ${names}`,
    `on Debian and Ubuntu: apt install ${[...packages].join(' ')}`,
  );
}

function copyDependencies(request: LinkRequest): void {
  const destination = dirname(request.output);
  for (const path of request.target?.system === 'windows' ? findOwnDlls(request) : findOwnSharedObjects(request)) {
    if (dirname(path) !== destination) writeWhole(join(destination, basename(path)), readFileSync(path), 0o755);
  }
}

/** With `libNAME.so` go its versioned neighbours, one of which the loader will ask for. */
function findOwnSharedObjects({ libraries, libraryPaths }: LinkRequest): string[] {
  return libraries
    .flatMap((name) => findLibrary(name, libraryPaths))
    .filter(({ kind, path }) => kind === 'shared' && libraryPaths.includes(dirname(path)))
    .flatMap(({ path }) => {
      const neighbours = readdirSync(dirname(path)).map((name) => join(dirname(path), name));
      return neighbours.filter((neighbour) => neighbour.startsWith(path));
    });
}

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

export function writeText(path: string, text: string): void {
  writeWhole(path, Buffer.from(text), 0o666);
}

/** For a file that no compilation makes. */
export function writeTextInFolder(path: string, text: string): void {
  makeFolderFor(path);
  writeText(path, text);
}

/** Makes the path absolute and its folder exist, and refuses one that would replace an input. */
export function prepareOutput(compilation: Compilation, path: string): string {
  refuseToOverwrite(compilation, path);
  makeFolderFor(path);
  return resolve(path);
}

function makeFolderFor(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw new BuildError(`cannot create the folder '${dirname(path)}': ${describeSystemError(error)}`);
  }
}
