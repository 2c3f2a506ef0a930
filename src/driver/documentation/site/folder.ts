/**
 * Puts a site into a folder that may hold other things. Each file ends in a mark with its own path, so that a later run
 * can tell what it may replace or remove: not the user's files, nor even a renamed copy of a page.
 */
import { existsSync, lstatSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { SiteFiles } from '../../../site/model.ts';
import { BuildError, describeSystemError } from '../../../source/diagnostic.ts';
import { isFolder } from '../../../system/file-status.ts';
import type { Compilation } from '../../compilation.ts';
import { LANGUAGES } from '../../languages.ts';
import { prepareOutput, writeText } from '../../outputs/files.ts';

export function writeSiteFolder(files: SiteFiles, folder: string, compilation: Compilation): void {
  const pageFolders = Object.keys(LANGUAGES);
  for (const name of [
    '',
    ...pageFolders.filter((each) => [...files.keys()].some((path) => path.startsWith(`${each}/`))),
  ]) {
    const path = join(folder, name);
    if (existsSync(path) && !isFolder(path)) throw new BuildError(`'${path}' is not a folder`);
  }
  const foreign = [...files.keys()].find((path) => existsSync(join(folder, path)) && !isOurs(folder, path));
  if (foreign !== undefined) {
    const message = `'${join(folder, foreign)}' is in the way, and 'braid doc' did not write it`;
    throw new BuildError(message, "move it, or choose another folder with '-o'");
  }
  for (const [path, text] of files) writeText(prepareOutput(compilation, join(folder, path)), text + markOf(path));
  for (const name of pageFolders.filter((each) => isFolder(join(folder, each)))) removeStalePages(files, folder, name);
}

function removeStalePages(files: SiteFiles, folder: string, name: string): void {
  try {
    const present = readdirSync(join(folder, name)).map((file) => `${name}/${file}`);
    const stale = present.filter((path) => path.endsWith('.html') && !files.has(path) && isOurs(folder, path));
    for (const path of stale) rmSync(join(folder, path));
    if (stale.length > 0 && stale.length === present.length) rmdirSync(join(folder, name));
  } catch (error) {
    throw new BuildError(`cannot remove old pages from '${join(folder, name)}': ${describeSystemError(error)}`);
  }
}

/** Sites that are already written depend on this wording. */
function markOf(path: string): string {
  const mark = `braid doc wrote ${path}`;
  return path.endsWith('.html') ? `<!-- ${mark} -->\n` : `/* ${mark} */\n`;
}

function isOurs(folder: string, path: string): boolean {
  try {
    const file = join(folder, path);
    return lstatSync(file).isFile() && readFileSync(file, 'latin1').trimEnd().endsWith(markOf(path).trimEnd());
  } catch {
    return false;
  }
}
