/** Has the system's linker make an executable or a shared library of one object. */
import { existsSync, mkdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { BuildError } from '../source/diagnostic.ts';
import { writeWhole } from '../system/output-file.ts';
import { findLinker } from './compilers.ts';
import { findLibrary, isLibraryFileName } from './libraries.ts';
import { type LinkRequest, sanitizerFlags } from './request.ts';
import { importLibraryPath } from './target.ts';
import { quote, readProduct, run } from './tools.ts';
import { windowsArguments, withoutMicrosoftOptions } from './windows.ts';

/** `folder` is for scratch files. */
export function runLinker(object: string, given: LinkRequest, folder: string): void {
  const isForWindows = given.target?.system === 'windows';
  const request = isForWindows ? withoutMicrosoftOptions(given) : given;
  const linker = findLinker(request);
  const isShared = request.kind === 'shared-library';
  // A DLL records the name under which it was written, and mingw-w64 insists on an executable's extension.
  const product = join(folder, 'linked', isShared ? basename(request.output) : 'program.exe');
  const importLibrary = isShared && isForWindows ? join(folder, 'imports.lib') : null;
  mkdirSync(dirname(product), { recursive: true });
  const args = [
    ...[object, '-o', product, ...(isShared ? ['-shared'] : [])],
    ...(importLibrary === null ? [] : forLinker('--out-implib', importLibrary)),
    ...sanitizerFlags(request),
    ...request.libraryPaths.map((path) => `-L${path}`),
    ...(isForWindows ? windowsArguments(request) : linuxArguments(request)),
    ...request.linkerOptions.flatMap((option) => (isForCompilerDriver(option) ? [option] : forLinker(option))),
    ...(isForWindows ? [] : ['-lm', '-ldl', '-pthread']),
  ];
  const complaint = run(linker, args, process.cwd());
  if (complaint !== null) throw explainLinkFailure(complaint);
  if (importLibrary !== null) writeWhole(importLibraryPath(request.output), readProduct(linker, importLibrary), 0o666);
  writeWhole(request.output, readProduct(linker, product), 0o777);
}

/** Every library asked for is linked, in any order, as by Braid's own linker. */
function linuxArguments(request: LinkRequest): string[] {
  const libraries = request.libraries.flatMap((name) => libraryArguments(name, request));
  return [
    ...(request.kind === 'shared-library' ? forLinker(`-soname=${basename(request.output)}`) : ['-rdynamic']),
    ...request.runPaths.flatMap((path) => forLinker('-rpath', path)),
    ...(libraries.length === 0 ? [] : ['-Wl,--no-as-needed,-(', ...libraries, '-Wl,-),--as-needed']),
  ];
}

function libraryArguments(name: string, { libraryPaths, target }: LinkRequest): string[] {
  if (name.includes('/')) {
    const path = resolve(name);
    // Given by its path, a shared library without a name of its own would be looked for at that path for ever.
    return findLibrary(path, [])[0]?.kind === 'shared' ? [`-L${dirname(path)}`, `-l:${basename(path)}`] : [path];
  }
  if (isLibraryFileName(name)) return [`-l:${name}`];
  const path = target?.cross ? '' : (findLibrary(name, libraryPaths)[0]?.path ?? '');
  const isOnlyVersioned =
    basename(path).startsWith(`lib${name}.so.`) &&
    !['so', 'a'].some((extension) => existsSync(join(dirname(path), `lib${name}.${extension}`)));
  return isOnlyVersioned ? [`-L${dirname(path)}`, `-l:${basename(path)}`] : [`-l${name}`];
}

/** Unlike `-Wl,`, this leaves commas alone. */
function forLinker(...args: string[]): string[] {
  return args.flatMap((argument) => ['-Xlinker', argument]);
}

/** Options that people give for linking, though the linker itself would refuse or misread them. */
function isForCompilerDriver(option: string): boolean {
  const whole = /^-(pthread|rdynamic|static(-\w+)?|no-pie|nostdlib|nostartfiles|mwindows|mconsole|municode)$/;
  return /^-(Wl,|fuse-ld=|fsanitize=|fprofile-)/.test(option) || whole.test(option);
}

/** Knows the wording of GNU ld, gold and lld. */
function explainLinkFailure(complaint: string): BuildError {
  const libraries = namesIn(complaint, /(?:cannot find|unable to find library) -l:?(.+?)(?::|$)/gm);
  if (libraries.length > 0) {
    return new BuildError(
      `cannot find ${libraries.length === 1 ? 'library' : 'libraries'} ${list(libraries)}`,
      'install it, or add its folder to the library paths',
    );
  }
  const symbols = namesIn(complaint, /undefined (?:reference to [`']|symbol: )([^'\n]+)/g);
  if (symbols.length > 0) {
    return new BuildError(
      `undefined ${symbols.length === 1 ? 'symbol' : 'symbols'} ${list(symbols)}`,
      'check the spelling, and link the library that defines it',
    );
  }
  return new BuildError(`linking failed${quote(complaint)}`);
}

function namesIn(text: string, pattern: RegExp): string[] {
  return [...new Set(Array.from(text.matchAll(pattern), (match) => match[1]))];
}

function list(names: readonly string[]): string {
  const shown = names.slice(0, 5).map((name) => `'${name}'`);
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
}
