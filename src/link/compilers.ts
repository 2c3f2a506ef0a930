/** Which C compiler and binutils a build uses. */
import { readdirSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { BuildError } from '../source/diagnostic.ts';
import type { ToolChoice } from './request.ts';
import type { CrossTools } from './target.ts';
import { type Command, findProgram, installHelp, searchPath } from './tools.ts';

/** `$CC` is the host's compiler, and counts only where no toolchain was chosen. */
export function findCompiler(choice: ToolChoice): Command {
  const cross = choice.target?.cross ?? null;
  if (choice.toolchain === 'msvc') {
    throw new BuildError(
      "the msvc toolchain needs Microsoft's cl and link, which run only on Windows",
      "choose gcc or clang; with Debian's package 'gcc-mingw-w64-x86-64', both build for Windows",
    );
  }
  if (choice.toolchain === 'clang') return findClang('the clang toolchain', choice);
  if (cross !== null) return findCrossTool('gcc', cross);
  if (choice.toolchain === 'gcc') return requireProgram('gcc', 'gcc');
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

/** Only a target's own gcc knows where its start-up files and libraries are, so it links what clang compiled too. */
export function findLinker(choice: ToolChoice): Command {
  const cross = choice.target?.cross ?? null;
  return cross === null ? findCompiler(choice) : findCrossTool('gcc', cross);
}

export function findBinutil(name: 'ar' | 'objcopy', { target }: ToolChoice): Command {
  return target?.cross ? findCrossTool(name, target.cross) : requireProgram(name, 'binutils');
}

/** `purpose` is what needs it. */
export function findClang(purpose: string, { target }: ToolChoice): Command {
  const forTarget = target?.cross ? [`--target=${target.cross.prefix}`] : [];
  const chosen = chosenCompiler();
  if (chosen !== null && isClang(chosen)) return [...chosen, ...forTarget];
  const versioned = searchPath()
    .flatMap((folder) => readdirSync(folder))
    .filter((name) => /^clang-\d+$/.test(name))
    .sort((left, right) => right.localeCompare(left, 'en', { numeric: true }));
  const path = findProgram('clang') ?? (versioned.length > 0 ? findProgram(versioned[0]) : null);
  if (path !== null) return [path, ...forTarget];
  throw new BuildError(`${purpose} needs clang, which is not on the PATH`, installHelp('clang'));
}

export function isClang(compiler: Command): boolean {
  return isNamed(compiler, 'clang');
}

/** False for a wrapper whose name does not tell, so use it only for what a build can do without. */
export function isGcc(compiler: Command): boolean {
  return isNamed(compiler, 'gcc') && !isClang(compiler) && process.platform !== 'darwin';
}

/** `cc` is usually a link to one or the other. */
function isNamed(compiler: Command, name: string): boolean {
  return [...compiler, realpathSync(compiler[0])].some(
    (word) => !word.startsWith('-') && basename(word).includes(name),
  );
}

function findCrossTool(name: string, { prefix, debianPackage }: CrossTools): Command {
  return requireProgram(`${prefix}-${name}`, debianPackage);
}

export function requireProgram(name: string, debianPackage: string): Command {
  const path = findProgram(name);
  if (path !== null) return [path];
  throw new BuildError(`this build needs ${name}, which is not on the PATH`, installHelp(debianPackage));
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
