import { isAbsolute, join } from 'node:path';
import { BuildError } from '../../../source/diagnostic.ts';
import { isFolder } from '../../../system/file-status.ts';
import type { CSource } from '../../request.ts';
import { splitWords } from '../words.ts';
import type { Properties } from './properties.ts';

export const C3_EXTENSIONS = ['c3', 'c3i'];

/** A pattern is a file, `FOLDER/*` for the sources in a folder, or `FOLDER/**` or `FOLDER` for all below it. */
export function expandSources(patterns: readonly string[], extensions: readonly string[], base = '.'): string[] {
  return patterns.flatMap((pattern) => {
    const [, fixed, stars] = /^(.*?)((?<=^|\/)\*\*?)?$/s.exec(pattern) ?? [];
    const path = within(base, fixed);
    if (stars === undefined && !isFolder(path)) return path;
    if (!isFolder(path)) throw new BuildError(`there is no folder '${path}' for the sources '${pattern}'`);
    const { globSync } = require('tinyglobby') as typeof import('tinyglobby');
    const globs = extensions.map((extension) => `${stars === '*' ? '' : '**/'}*.${extension}`);
    const found = globSync(globs, { cwd: path, expandDirectories: false });
    return found.sort().map((name) => join(path, name));
  });
}

/** Paths start at `base`. */
export function cSourcesOf(properties: Properties, base: string): CSource[] {
  const includes = (properties['c-include-dirs'] ?? []).map((folder) => `-I${within(base, folder)}`);
  const flags = [...includes, ...splitWords(properties.cflags ?? '')];
  // `cc` is the default, and would be the wrong compiler for another target.
  const compiler = properties.cc === 'cc' ? null : (properties.cc ?? null);
  return expandSources(properties['c-sources'] ?? [], ['c'], base).map((path) => ({ path, compiler, flags }));
}

export function within(base: string, path: string): string {
  return isAbsolute(path) ? path : join(base, path);
}
