/** Which files a site is made from. */
import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { MANIFEST_NAME } from '../../../front/bl/modules/manifest.ts';
import { BuildError, describeSystemError } from '../../../source/diagnostic.ts';
import { isFile, isFolder } from '../../../system/file-status.ts';
import type { Host } from '../../host.ts';
import { LANGUAGES, languageOf } from '../../languages.ts';
import { projectFileIn } from '../../projects/c3/project.ts';
import { SettingsFile } from '../../projects/c3/settings-file.ts';
import { expandSources } from '../../projects/c3/sources.ts';

export interface SourceTree {
  /** Modules of BL and BTB are named by their paths from here. */
  readonly root: string;
  /** Absolute paths of source files and of BL's manifests. */
  readonly paths: readonly string[];
  /** Names other than their paths would give, by path. */
  readonly names?: ReadonlyMap<string, string>;
}

const EXTENSIONS = Object.values(LANGUAGES).flatMap(({ extensions }) => extensions);
/** Below `lib`: what only the compiler and the libraries themselves use. */
const INTERNAL = /^(btb\/internal\/|c3\/braid\/|bl\/os\/windows\/support\/|bl\/std\/math\.bl$)/;

export function findSources(operands: readonly string[], host: Host): SourceTree {
  const paths = operands.flatMap((operand) => sourcesAt(operand, host)).map((path) => resolve(path));
  if (!paths.some((path) => languageOf(path) !== undefined)) {
    throw new BuildError(`there are no source files in '${operands.join("', '")}'`);
  }
  const folders = operands.map((operand) => resolve(isFolder(operand) ? operand : dirname(operand)));
  let root = folders[0];
  while (folders.some((folder) => /^\.\.(\/|$)/.test(relative(root, folder)))) root = dirname(root);
  return { root, paths };
}

export function standardLibraries({ libraryRoot }: Host): SourceTree[] {
  const preload = join(libraryRoot, 'btb/internal/preload.btb');
  return Object.keys(LANGUAGES).map((language) => ({
    root: join(libraryRoot, language),
    paths: below(join(libraryRoot, language)).filter(
      (path) => path === preload || !INTERNAL.test(relative(libraryRoot, path)),
    ),
    names: new Map([[preload, 'preload']]),
  }));
}

function sourcesAt(path: string, host: Host): string[] {
  if (!existsSync(path)) throw new BuildError(`cannot read '${path}': no such file or directory`);
  if (isFolder(path)) {
    const project = projectFileIn(path);
    return project === undefined ? below(path) : projectSources(join(path, project), host);
  }
  if (basename(path) === projectFileIn(dirname(path))) return projectSources(path, host);
  if (languageOf(path) !== undefined || basename(path) === MANIFEST_NAME) return [path];
  throw new BuildError(`'${path}' is not a source file`, `those end in ${EXTENSIONS.join(', ')}`);
}

/** Those of all its targets, with the BL and BTB files among them. Tests and dependencies are not its interface. */
function projectSources(path: string, host: Host): string[] {
  const project = new SettingsFile(path, host);
  const patterns = [null, ...project.targetNames].flatMap((target) => project.properties(target).sources ?? []);
  const extensions = EXTENSIONS.map((extension) => extension.slice(1));
  return expandSources([...new Set(patterns)], extensions, dirname(path));
}

/** It enters no hidden folder, and none through a link. */
function below(folder: string): string[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw new BuildError(`cannot read '${folder}': ${describeSystemError(error)}`);
  }
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    if (entry.isDirectory()) return below(path);
    return (entry.name === MANIFEST_NAME || languageOf(path) !== undefined) && isFile(path) ? path : [];
  });
}
