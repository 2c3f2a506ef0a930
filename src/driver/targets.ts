/** What targets are called on command lines and in build scripts, and how their programs run on this machine. */
import { existsSync } from 'node:fs';
import { HOST_TARGET, LINUX_AARCH64, LINUX_X64, type Target, WINDOWS_X64 } from '../link/target.ts';
import { findProgram, installHelp } from '../link/tools.ts';
import { BuildError } from '../source/diagnostic.ts';

export const HOST_TRIPLE = HOST_TARGET.triples[0];

/** Whether the x86-64 back end can make this host's programs. Otherwise everything goes through C. */
export const HOST_HAS_NATIVE_BACK_END = process.platform === 'linux' && process.arch === 'x64';

/** The host first. */
export const TARGETS: readonly Target[] = [...new Set([HOST_TARGET, LINUX_X64, WINDOWS_X64, LINUX_AARCH64])];

/** Besides each target's name and triples: what btb, c3c and the GNU tools call it. */
const OTHER_NAMES = new Map<Target, readonly string[]>([
  [LINUX_X64, ['x86_64-linux-gnu']],
  [WINDOWS_X64, ['win-x64', 'mingw-x64', 'x86_64-w64-mingw32', 'x86_64-w64-windows-gnu']],
  [LINUX_AARCH64, ['linux-arm64', 'aarch64', 'aarch64-linux-gnu', 'arm64-unknown-linux-gnu', 'arm64-pc-linux-gnu']],
]);

export function findTarget(name: string): Target | null {
  return TARGETS.find((each) => [each.name, ...each.triples, ...(OTHER_NAMES.get(each) ?? [])].includes(name)) ?? null;
}

export function requireSupportedTarget(name: string): Target {
  if (process.platform !== 'linux') {
    throw new BuildError(`Braid builds programs on Linux only, not on ${process.platform}`);
  }
  const target = findTarget(name);
  if (target !== null) return target;
  const names = TARGETS.map((each) => `${each.name} (${each.triples[0]})`);
  throw new BuildError(`cannot build for '${name}'`, `the supported targets are ${names.join(', ')}`);
}

/** For `FrontEndOptions.triples`. A triple that was asked for comes first, since a program can see it. */
export function triplesFor(name: string): string[] {
  const { triples } = requireSupportedTarget(name);
  return [...new Set(triples.includes(name) ? [name, ...triples] : triples)];
}

/** What goes before a program's path to run it here, and what to add to the environment. */
export interface Launcher {
  readonly command: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
}

/** Empty for the host. `libraryFolders` hold the program's DLLs, which it cannot record as a Linux program does. */
export function launcherFor(target: Target, libraryFolders: readonly string[] = []): Launcher {
  if (target.cross === null) return { command: [], environment: {} };
  if (target.system === 'windows') {
    const folders = libraryFolders.map((folder) => `Z:${folder.replaceAll('/', '\\')}`);
    const environment = {
      WINEDEBUG: process.env.WINEDEBUG ?? '-all',
      WINEPATH: [...folders, process.env.WINEPATH ?? ''].filter((folder) => folder !== '').join(';'),
    };
    return { command: [requireEmulator(target, ['wine', 'wine64'], 'wine')], environment };
  }
  const qemu = `qemu-${target.architecture}`;
  const root = `/usr/${target.cross.prefix}`;
  const rootOption = process.env.QEMU_LD_PREFIX === undefined && existsSync(root) ? ['-L', root] : [];
  return { command: [requireEmulator(target, [qemu, `${qemu}-static`], 'qemu-user'), ...rootOption], environment: {} };
}

function requireEmulator(target: Target, names: readonly string[], debianPackage: string): string {
  const path = names.map(findProgram).find((each) => each !== null);
  if (path !== undefined) return path;
  const message = `running a ${target.name} program here needs ${names[0]}, which is not on the PATH`;
  throw new BuildError(message, installHelp(debianPackage));
}
