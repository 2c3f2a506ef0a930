import { BuildError } from '../source/diagnostic.ts';

const ARCHITECTURE = process.arch === 'x64' ? 'x86_64' : process.arch === 'arm64' ? 'aarch64' : process.arch;

export const HOST_TRIPLE = `${ARCHITECTURE}-${ARCHITECTURE === 'x86_64' ? 'pc' : 'unknown'}-${process.platform}-gnu`;

/** Whether the x86-64 back end can make this host's programs. Otherwise everything goes through C. */
export const HOST_HAS_NATIVE_BACK_END = process.platform === 'linux' && process.arch === 'x64';

/** The names that the host goes by, its own first. */
export const SUPPORTED_TRIPLES = [
  ...new Set([HOST_TRIPLE, ...['pc', 'unknown'].map((vendor) => `${ARCHITECTURE}-${vendor}-linux-gnu`)]),
];

export function requireSupportedTarget(triple: string): void {
  if (process.platform !== 'linux')
    throw new BuildError(`Braid builds programs on Linux only, not on ${process.platform}`);
  if (!SUPPORTED_TRIPLES.includes(triple)) {
    throw new BuildError(
      `cannot build for '${triple}'`,
      `the supported targets are ${SUPPORTED_TRIPLES.join(' and ')}`,
    );
  }
}
