/** A C3 project. Its paths start at its folder, which the shell makes the working directory. */
import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { didYouMean } from '../../../front/shared/wording.ts';
import { BuildError } from '../../../source/diagnostic.ts';
import type { Host } from '../../host.ts';
import { combine, type Properties } from './properties.ts';
import { DEFAULT_BUILD_FOLDER, PROJECT_FILES } from './request.ts';
import { within } from './sources.ts';

const PATH_LISTS = ['sources', 'test-sources', 'c-sources', 'c-include-dirs', 'dependency-search-paths'] as const;

export function projectFileIn(folder: string): string | undefined {
  return PROJECT_FILES.find((name) => existsSync(join(folder, name)));
}

/** The nearest one at or above `folder`, which is absolute. */
export function projectFolderAbove(folder: string): string | undefined {
  if (projectFileIn(folder) !== undefined) return folder;
  return dirname(folder) === folder ? undefined : projectFolderAbove(dirname(folder));
}

export function findProjectFolder(folder: string): string {
  const found = projectFolderAbove(folder);
  if (found !== undefined) return found;
  throw new BuildError('there is no project.json in this folder or above it', "'c3c init NAME' starts a project");
}

/** The first target's, if none is named. */
export function targetProperties(wanted: string | undefined, host: Host, folder = '.'): Properties {
  const project = readProject(host, folder);
  const { targetNames } = project;
  const name = wanted ?? targetNames[0];
  if (targetNames.length === 0) throw new BuildError(`${project.path} has no targets`);
  if (!targetNames.includes(name)) {
    const help = didYouMean(name, targetNames) ?? `it has ${targetNames.join(', ')}`;
    throw new BuildError(`${project.path} has no target '${name}'`, help);
  }
  const properties = combine({ name, output: 'out' }, project.properties(name));
  return folder === '.' ? properties : seenFromOutside(properties, folder);
}

/** With the paths of its inputs starting at the working directory instead. */
function seenFromOutside(properties: Properties, folder: string): Properties {
  const move = (path: string) => within(folder, path);
  const moved = { ...properties, 'build-dir': move(properties['build-dir'] ?? DEFAULT_BUILD_FOLDER) };
  for (const key of PATH_LISTS) moved[key] = properties[key]?.map(move);
  moved['linked-libraries'] = properties['linked-libraries']?.map((name) => (name.includes('/') ? move(name) : name));
  moved['linker-search-paths'] = [...(properties['linker-search-paths'] ?? []), '.'].map(move);
  return moved;
}

/** As with c3c, the outputs stay. Unpacked libraries are all else that a build leaves. */
export function cleanProject(overrides: Properties, host: Host): void {
  const { UNPACKED_FOLDER } = require('./libraries.ts') as typeof import('./libraries.ts');
  const project = readProject(host);
  for (const name of project.targetNames) {
    const folder = combine(project.properties(name), overrides)['build-dir'] ?? DEFAULT_BUILD_FOLDER;
    rmSync(join(folder, UNPACKED_FOLDER), { recursive: true, force: true });
  }
}

function readProject(host: Host, folder = '.') {
  const { SettingsFile } = require('./settings-file.ts') as typeof import('./settings-file.ts');
  return new SettingsFile(join(folder, projectFileIn(folder) ?? PROJECT_FILES[0]), host);
}
