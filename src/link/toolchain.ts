import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { REQUIRED_C_FLAGS } from '../back/c/prelude.ts';
import { BuildError, describeSystemError } from '../source/diagnostic.ts';
import { findLibrary } from './libraries.ts';
import { writeWhole } from './output-file.ts';
import type { LinkRequest } from './request.ts';
import { findProgram, searchPath } from './tools.ts';

export type Optimization = 'none' | 'speed' | 'size';

/** A program and its first arguments. */
type Command = readonly string[];

const OPTIMIZATION_FLAGS = { none: '-O0', speed: '-O2', size: '-Os' };
const SOURCE_NAME = 'program.c';
const OBJECT_NAME = 'program.o';
const MAX_QUOTED_LINES = 12;

export function compileC(source: string, request: LinkRequest, options: { optimize: Optimization }): void {
  const compiler = findCompiler();
  withScratchFolder((folder) => {
    const flags = [OPTIMIZATION_FLAGS[options.optimize], '-c'];
    if (request.kind === 'shared-library') flags.push('-fPIC', '-fno-semantic-interposition');
    if (request.debugInfo) flags.push('-g');
    // Compiling apart from linking is what lets ccache and distcc take part.
    compile(compiler, source, flags, folder, OBJECT_NAME);
    link(compiler, request, folder);
  });
}

export function translateC(
  source: string,
  output: string,
  form: 'assembly' | 'llvm',
  options: { optimize: Optimization; codeView: boolean },
): void {
  const compiler = form === 'llvm' ? findClang('LLVM IR') : options.codeView ? findClang('CodeView') : findCompiler();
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
  const compiler = findCompiler();
  withScratchFolder((folder) => {
    writeWhole(join(folder, OBJECT_NAME), object, 0o666);
    link(compiler, request, folder);
  });
}

/** The caller removes it. */
export function makeScratchFolder(): string {
  try {
    return mkdtempSync(join(resolve(tmpdir()), 'braid-'));
  } catch (error) {
    const message = `cannot make a temporary folder in '${tmpdir()}': ${describeSystemError(error)}`;
    throw new BuildError(message, 'set TMPDIR to a folder you can write to');
  }
}

function withScratchFolder(work: (folder: string) => void): void {
  const folder = makeScratchFolder();
  try {
    work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs inside `folder`, whose random name must reach neither the output nor a compiler cache's key. */
function compile(compiler: Command, source: string, flags: readonly string[], folder: string, output: string): void {
  writeWhole(join(folder, SOURCE_NAME), Buffer.from(source), 0o666);
  const args = [...REQUIRED_C_FLAGS, '-w', ...flags, SOURCE_NAME, '-o', output];
  if (flags.includes('-g')) args.push(`-fdebug-prefix-map=${folder}=.`);
  if (isClang(compiler)) args.push('-fbracket-depth=100000');
  const complaint = run(compiler, args, folder);
  if (complaint !== null) throw new BuildError(`the C compiler '${compiler.join(' ')}' failed${quote(complaint)}`);
}

function link(compiler: Command, request: LinkRequest, folder: string): void {
  if (request.target?.cross || request.kind === 'static-library' || request.kind === 'object') {
    throw new BuildError('this kind of output is not supported yet');
  }
  const product = join(folder, 'linked');
  const args = [join(folder, OBJECT_NAME), '-o', product];
  if (request.kind === 'shared-library') args.push('-shared', ...forLinker('-soname', basename(request.output)));
  else args.push('-rdynamic');
  args.push(
    ...request.libraryPaths.map((path) => `-L${path}`),
    ...request.runPaths.flatMap((path) => forLinker('-rpath', path)),
    ...request.libraries.flatMap((name) => libraryArguments(name, request.libraryPaths)),
    ...request.linkerOptions.flatMap((option) => (isForCompilerDriver(option) ? [option] : forLinker(option))),
    ...['-lm', '-ldl', '-pthread'],
  );
  const complaint = run(compiler, args, process.cwd());
  if (complaint !== null) throw explainLinkFailure(complaint);
  writeWhole(request.output, readProduct(compiler, product), 0o777);
}

/** Unlike `-Wl,`, this leaves commas alone. */
function forLinker(...args: string[]): string[] {
  return args.flatMap((argument) => ['-Xlinker', argument]);
}

/** Options that people give for linking, though the linker itself would refuse or misread them. */
function isForCompilerDriver(option: string): boolean {
  return /^-(Wl,|fuse-ld=|fsanitize=|(pthread|rdynamic|static|static-libgcc|no-pie)$)/.test(option);
}

function libraryArguments(name: string, folders: readonly string[]): string[] {
  if (name.includes('/')) return [resolve(name)];
  if (/^[^:].*\.(so(\.\d+)*|a|o)$/.test(name)) return [`-l:${name}`];
  const path = findLibrary(name, folders)[0]?.path ?? '';
  const isOnlyVersioned =
    basename(path).startsWith(`lib${name}.so.`) &&
    !['so', 'a'].some((extension) => existsSync(join(dirname(path), `lib${name}.${extension}`)));
  return isOnlyVersioned ? [`-L${dirname(path)}`, `-l:${basename(path)}`] : [`-l${name}`];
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

function quote(complaint: string): string {
  const lines = complaint.split('\n').filter((line) => line.trim() !== '');
  return `:\n  ${lines.slice(0, MAX_QUOTED_LINES).join('\n  ')}`;
}

/** Null on success, and otherwise what the tool had to say. */
function run([program, ...leading]: Command, args: readonly string[], folder: string): string | null {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const result = spawnSync(program, [...leading, ...args], {
    cwd: folder,
    env: { ...process.env, LC_ALL: 'C' },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (result.error !== undefined) throw new BuildError(`cannot run '${program}': ${result.error.message}`);
  if (result.signal !== null) throw new BuildError(`'${program}' was stopped by ${result.signal}`);
  return result.status === 0 ? null : (result.stderr + result.stdout).trim() || `exit status ${result.status}`;
}

function readProduct(compiler: Command, path: string): Buffer {
  if (!existsSync(path)) throw new BuildError(`'${compiler.join(' ')}' reported success but wrote no output`);
  return readFileSync(path);
}

function findCompiler(): Command {
  const chosen = chosenCompiler();
  if (chosen !== null) return chosen;
  for (const name of ['cc', 'gcc', 'clang']) {
    const path = findProgram(name);
    if (path !== null) return [path];
  }
  throw new BuildError(
    'this build needs a C compiler, and there is no cc, gcc or clang on the PATH',
    "install gcc or clang (on Debian and Ubuntu: 'apt install gcc'), or name one in CC",
  );
}

/** `$CC` is a path, or else words that quotes may group. */
function chosenCompiler(): Command | null {
  const setting = process.env.CC?.trim() ?? '';
  if (setting === '') return null;
  const whole = findProgram(setting);
  if (whole !== null) return [whole];
  const words = setting.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  const [name, ...args] = words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
  const path = findProgram(name);
  if (path !== null) return [path, ...args];
  throw new BuildError(
    `cannot find the C compiler '${name}' that CC names`,
    'install it, or unset CC to use gcc or clang',
  );
}

function findClang(product: string): Command {
  const chosen = chosenCompiler();
  if (chosen !== null && isClang(chosen)) return chosen;
  const versioned = searchPath()
    .flatMap((folder) => readdirSync(folder))
    .filter((name) => /^clang-\d+$/.test(name))
    .sort((left, right) => right.localeCompare(left, 'en', { numeric: true }));
  const path = findProgram('clang') ?? (versioned.length > 0 ? findProgram(versioned[0]) : null);
  if (path !== null) return [path];
  throw new BuildError(
    `${product} output needs clang, which is not on the PATH`,
    "install clang (on Debian and Ubuntu: 'apt install clang')",
  );
}

function isClang(compiler: Command): boolean {
  return compiler.some((word) => !word.startsWith('-') && basename(word).includes('clang'));
}
