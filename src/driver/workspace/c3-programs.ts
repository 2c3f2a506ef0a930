/** Which C3 files are compiled together: a project says; without one, their modules tell. */
import { basename, dirname, join, resolve } from 'node:path';
import { isWithin } from '../../front/c3/modules/declaration.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { EditedProgram } from '../analysis/questions.ts';
import { silentHost } from '../analysis/silent-host.ts';
import { realSourcePath } from '../compilation.ts';
import { projectFileIn } from '../projects/c3/project.ts';
import { SettingsFile } from '../projects/c3/settings-file.ts';
import { C3_EXTENSIONS, expandSources } from '../projects/c3/sources.ts';
import { isBelow, type Summary } from './source-index.ts';

/** The targets of the nearest project that compile the file, with their tests. Throws `BuildError`. */
export function projectPrograms(path: string, open: readonly string[]): EditedProgram[] {
  let folder = dirname(path);
  for (; projectFileIn(folder) === undefined; folder = dirname(folder)) if (folder === dirname(folder)) return [];
  const project = new SettingsFile(join(folder, projectFileIn(folder) as string), silentHost(''));
  return project.targetNames.flatMap((target) => {
    const { sources = [], 'test-sources': tests = [] } = project.properties(target);
    const files = [...sources, ...tests].flatMap((pattern) => matching(pattern, folder, open));
    return files.includes(path) ? { language: 'c3', files: [...new Set(files)], folder, target } : [];
  });
}

/** The open files need not be on the disk yet. A pattern that finds nothing is for the build to complain of. */
function matching(pattern: string, folder: string, open: readonly string[]): string[] {
  const fixed = resolve(folder, pattern.replace(/\*+$/, '') || '.');
  const isShallow = /(?<!\*)\*$/.test(pattern);
  const fitting = open.filter((path) => (isShallow ? dirname(path) === fixed : path === fixed || isBelow(path, fixed)));
  try {
    return [...expandSources([pattern], C3_EXTENSIONS, folder).map(realSourcePath), ...fitting];
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    return fitting;
  }
}

/** The file, and among `others` the rest of its module and the modules that these import. */
export function filesCompiledWith(root: Summary, others: readonly Summary[]): string[] {
  const found = new Set([root]);
  const sought = new Set(['std']);
  for (const file of found) {
    // Modules that share their first name see one another without an import.
    const own = modulesOf(file).map((module) => module.split('::')[0]);
    for (const module of [...own, ...file.imports]) {
      if ([...sought].some((each) => isWithin(module, each))) continue;
      sought.add(module);
      const declaring = others.filter((other) => modulesOf(other).some((each) => isWithin(each, module)));
      for (const other of nearest(declaring, dirname(file.path), !own.includes(module))) found.add(other);
    }
  }
  return [...found].map(({ path }) => path);
}

function modulesOf({ modules, path }: Summary): readonly string[] {
  return modules.length > 0
    ? modules
    : [
        basename(path)
          .replace(/\.\w+$/, '')
          .toLowerCase(),
      ];
}

/** Unrelated programs in other folders may use the same module names. */
function nearest(files: readonly Summary[], folder: string, mayGoUp: boolean): Summary[] {
  const below = files.filter(({ path }) => isBelow(path, folder));
  const isLast = below.length > 0 || files.length === 0 || !mayGoUp || dirname(folder) === folder;
  return isLast ? below : nearest(files, dirname(folder), true);
}
