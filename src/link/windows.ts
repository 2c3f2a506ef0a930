/** What building for Windows with mingw-w64 takes. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findBinutil } from './compilers.ts';
import { isLibraryFileName, type LibraryFile } from './libraries.ts';
import type { LinkRequest } from './request.ts';
import { runOrFail } from './tools.ts';

/** As much as a Linux program has. */
const STACK_SIZE = 8 << 20;

/** In the linker's own order. */
const FILE_NAMES = ['lib%.dll.a', '%.dll.a', 'lib%.a', '%.lib', 'lib%.dll', '%.dll'];

/** What other toolchains call the C library, which is always linked. */
const C_LIBRARY_NAMES = new Set([
  'c',
  'm',
  'dl',
  'rt',
  'msvcrt',
  'ucrt',
  'vcruntime',
  'libcmt',
  'legacy_stdio_definitions',
]);

const FORMATTING_FUNCTIONS = ['printf', 'fprintf', 'sprintf', 'snprintf', 'scanf', 'fscanf', 'sscanf'];

export function windowsCompilerFlags({ kind }: LinkRequest): string[] {
  // A program would export whatever the static libraries and objects in it have marked in this way.
  return kind === 'static-library' || kind === 'object' ? ['-Ddllexport='] : [];
}

/** Those of msvcrt.dll predate C99. mingw-w64's headers, which Braid's C does not include, make the same switch. */
export function useStandardFormatting(object: string, request: LinkRequest, folder: string): void {
  const names = [...FORMATTING_FUNCTIONS.flatMap((name) => [name, `v${name}`]), 'strtod', 'strtof'];
  const renamings = names.map((name) => `--redefine-sym=${name}=__mingw_${name}`);
  runOrFail(findBinutil('objcopy', request), [...renamings, object], folder);
}

/** Module manifests and BTB programs name libraries among the options for Microsoft's linker. */
export function withoutMicrosoftOptions(request: LinkRequest): LinkRequest {
  const isLibrary = (option: string) => /^[^-].*\.lib$/i.test(option);
  return {
    ...request,
    libraries: [...request.libraries, ...request.linkerOptions.filter(isLibrary)],
    linkerOptions: request.linkerOptions
      .filter((option) => !isLibrary(option))
      .map((option) => (/^\/subsystem:/i.test(option) ? option.toLowerCase().replace(/.*:/, '--subsystem=') : option)),
  };
}

/** The output needs no DLL of the toolchain's, exports only what is marked, and is the same from build to build. */
export function windowsArguments({ kind, libraries, libraryPaths }: LinkRequest): string[] {
  return [
    '-static',
    '-Wl,--no-insert-timestamp,--disable-auto-image-base,--exclude-all-symbols',
    ...(kind === 'executable' ? [`-Wl,--stack,${STACK_SIZE}`] : []),
    ...['-Wl,-(', ...libraries.flatMap((name) => libraryArguments(name, libraryPaths)), '-Wl,-)'],
  ];
}

/** Like `findLibrary`, but without the system's folders. An import library counts as static. */
export function findWindowsLibrary(name: string, folders: readonly string[]): LibraryFile[] {
  const fileNames = isLibraryFileName(name) ? [name] : FILE_NAMES.map((pattern) => pattern.replace('%', () => name));
  const candidates = name.includes('/')
    ? [resolve(name)]
    : folders.flatMap((folder) => fileNames.map((fileName) => join(folder, fileName)));
  const path = candidates.find((each) => existsSync(each));
  return path === undefined ? [] : [{ kind: /\.dll$/i.test(path) ? 'shared' : 'static', path }];
}

/** The project's own DLLs that a program needs beside it, whether it names them or their import libraries. */
export function findOwnDlls({ libraries, libraryPaths }: LinkRequest): string[] {
  return libraries
    .flatMap((name) => findWindowsLibrary(name, libraryPaths))
    .map(({ path }) => path.replace(/(\.dll\.a|(dll)?\.lib)$/i, '.dll'))
    .filter((path) => /\.dll$/i.test(path) && existsSync(path));
}

/** Windows ignores the case of `Kernel32.lib`; mingw-w64 has it as `libkernel32.a`. */
function libraryArguments(name: string, folders: readonly string[]): string[] {
  if (name.includes('/')) return [resolve(name)];
  const [own] = findWindowsLibrary(name, folders);
  if (own !== undefined) return [own.path];
  const systemName = name.toLowerCase().replace(/\.(lib|dll)$/, '');
  return C_LIBRARY_NAMES.has(systemName) ? [] : [`-l${systemName}`];
}
