// Where Braid and the compilers that it is compared with are.
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The start of a command line that runs Braid's `braid`, `blc`, `btb` or `c3c`. */
export const braidCommand = (name) => [process.execPath, fileURLToPath(new URL(`../bin/${name}.cjs`, import.meta.url))];

/** The path from the option of that name, or else from the PATH, less Braid's own commands. Undefined if it is absent. */
export function findCompiler(name, options) {
  if (options[name]) return resolve(options[name]);
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  return candidates.find((path) => existsSync(path) && !realpathSync(path).endsWith('.cjs'));
}
