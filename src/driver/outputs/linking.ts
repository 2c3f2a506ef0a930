/** Links generated code with its libraries, and says how to run the result. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { FrontEnd } from '../../front/shared/front-end.ts';
import { findLibrary, placesForLibrary } from '../../link/libraries.ts';
import type { LinkRequest } from '../../link/request.ts';
import { outputPath } from '../../link/target.ts';
import { findOwnDlls, findWindowsLibrary } from '../../link/windows.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { writeWhole } from '../../system/output-file.ts';
import type { Compilation } from '../compilation.ts';
import type { Runnable } from '../host.ts';
import { launcherFor } from '../targets.ts';
import type { GeneratedCode } from './code.ts';
import { outputFile, prepareOutput } from './files.ts';
import { hasDebugInfo } from './modes.ts';

type Libraries = Pick<LinkRequest, 'libraries' | 'libraryPaths'>;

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
