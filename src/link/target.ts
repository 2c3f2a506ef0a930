import { basename, dirname, join } from 'node:path';

export type OutputKind = 'executable' | 'shared-library' | 'static-library' | 'object';

/** A kind of machine that programs are built for. */
export interface Target {
  /** As Braid shows it. */
  readonly name: string;
  readonly system: 'linux' | 'windows';
  /** As in a triple. */
  readonly architecture: string;
  /** The usual one first. */
  readonly triples: readonly string[];
  /** Null for the host. */
  readonly cross: CrossTools | null;
}

export interface CrossTools {
  /** Begins the names of gcc and binutils for the target; clang takes it as `--target`. */
  readonly prefix: string;
  /** The Debian package that has them. */
  readonly debianPackage: string;
}

const FILE_NAMING = {
  linux: { executable: '%', 'shared-library': 'lib%.so', 'static-library': 'lib%.a', object: '%.o' },
  windows: { executable: '%.exe', 'shared-library': '%.dll', 'static-library': '%.lib', object: '%.obj' },
};

const HOST_ARCHITECTURE = process.arch === 'x64' ? 'x86_64' : process.arch === 'arm64' ? 'aarch64' : process.arch;

function linuxTarget(architecture: string, debianPackage: string): Target {
  const isX64 = architecture === 'x86_64';
  const prefix = `${architecture}-linux-gnu`;
  return {
    name: `linux-${isX64 ? 'x64' : architecture}`,
    system: 'linux',
    architecture,
    triples: (isX64 ? ['pc', 'unknown'] : ['unknown', 'pc']).map((vendor) => `${architecture}-${vendor}-linux-gnu`),
    cross: architecture === HOST_ARCHITECTURE ? null : { prefix, debianPackage },
  };
}

export const LINUX_X64 = linuxTarget('x86_64', 'gcc-x86-64-linux-gnu');
export const LINUX_AARCH64 = linuxTarget('aarch64', 'gcc-aarch64-linux-gnu');
export const WINDOWS_X64: Target = {
  name: 'windows-x64',
  system: 'windows',
  architecture: 'x86_64',
  triples: ['x86_64-pc-windows-gnu', 'x86_64-pc-windows-msvc'],
  cross: { prefix: 'x86_64-w64-mingw32', debianPackage: 'gcc-mingw-w64-x86-64' },
};

export const HOST_TARGET: Target =
  [LINUX_X64, LINUX_AARCH64].find((target) => target.cross === null) ?? linuxTarget(HOST_ARCHITECTURE, 'gcc');

/** `out/game` becomes `out/game.exe` or `out/libgame.so`. A path that already ends in that way stays as it is. */
export function outputPath(target: Target, kind: OutputKind, path: string): string {
  const [prefix, extension] = FILE_NAMING[target.system][kind].split('%');
  return path.endsWith(extension) ? path : join(dirname(path), prefix + basename(path) + extension);
}

/** Written beside a DLL, for linkers that cannot take the DLL itself. `NAME.lib` is left for a static library. */
export function importLibraryPath(dll: string): string {
  return `${dll.replace(/\.dll$/i, '')}dll.lib`;
}
