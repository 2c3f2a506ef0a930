/** `.c3l` libraries: folders, or zip archives of them, with a manifest.json. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { didYouMean } from '../../../front/shared/wording.ts';
import { BuildError, describeSystemError } from '../../../source/diagnostic.ts';
import { isFolder } from '../../../system/file-status.ts';
import { TEMPORARY_PREFIX, writeWhole } from '../../../system/output-file.ts';
import type { Host } from '../../host.ts';
import type { Properties } from './properties.ts';
import { SettingsFile } from './settings-file.ts';

const MANIFEST = 'manifest.json';
export const UNPACKED_FOLDER = 'unpacked_c3l';

export interface Library {
  readonly name: string;
  readonly folder: string;
  /** Its manifest, or its archive. */
  readonly origin: string;
  /** For the target. */
  readonly properties: Properties;
}

/** The dependencies and theirs, each before those that it depends on. Archives are unpacked into `buildFolder`. */
export function resolveLibraries(
  properties: Properties,
  targetName: string,
  buildFolder: string,
  host: Host,
): Library[] {
  const searchPaths = properties['dependency-search-paths'] ?? [];
  const paths = searchPaths.filter(isFolder).flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.c3l'))
      .map((name) => join(folder, name)),
  );
  const manifests = new Map<string, SettingsFile>();
  const manifestOf = (path: string) => {
    host.inputs?.add(path);
    const manifest =
      manifests.get(path) ?? new SettingsFile(join(isFolder(path) ? path : unpack(path, buildFolder), MANIFEST), host);
    manifests.set(path, manifest);
    return manifest;
  };

  const seen = new Set<string>();
  const libraries: Library[] = [];
  const visit = (name: string): void => {
    if (seen.has(name)) return;
    seen.add(name);
    // A library is usually named after what it provides, which spares opening the others.
    const namesakes = paths.filter((path) => basename(path, '.c3l') === name);
    const path = [...namesakes, ...paths].find((each) => manifestOf(each).provides === name);
    if (path === undefined) {
      const provided = paths.map((each) => String(manifestOf(each).provides));
      const places =
        searchPaths.length > 0 ? `it is not in ${searchPaths.join(', ')}` : "name its folder with '--libdir'";
      throw new BuildError(`cannot find the C3 library '${name}'`, didYouMean(name, provided) ?? places);
    }
    const manifest = manifestOf(path);
    if (manifest.targetNames.length > 0 && !manifest.targetNames.includes(targetName)) {
      const help = `${manifest.path} lists ${manifest.targetNames.join(', ')}`;
      throw new BuildError(`the library '${name}' does not support ${targetName}`, help);
    }
    const origin = isFolder(path) ? manifest.path : path;
    const library = { name, folder: dirname(manifest.path), origin, properties: manifest.properties(targetName) };
    library.properties.dependencies?.forEach(visit);
    libraries.unshift(library);
  };
  properties.dependencies?.forEach(visit);
  return libraries;
}

/** Other builds may be reading the folder or filling it too, so only what differs from the archive is touched. */
function unpack(archive: string, buildFolder: string): string {
  const { unzipSync } = require('fflate') as typeof import('fflate');
  const folder = join(buildFolder, UNPACKED_FOLDER, basename(archive));
  try {
    const entries = Object.entries(unzipSync(readFileSync(archive))).filter(([name]) => !name.endsWith('/'));
    const outsider = entries.find(([name]) => name.split('/').includes('..'));
    if (outsider !== undefined) throw new Error(`'${outsider[0]}' would land outside the library`);
    const files = new Map(entries.map(([name, bytes]) => [join(folder, name), bytes]));
    mkdirSync(folder, { recursive: true });
    removeAllBut(files, folder);
    for (const [path, bytes] of files) {
      if (existsSync(path) && readFileSync(path).equals(bytes)) continue;
      mkdirSync(dirname(path), { recursive: true });
      writeWhole(path, bytes, 0o666);
    }
  } catch (error) {
    throw new BuildError(`cannot unpack '${archive}': ${describeSystemError(error)}`);
  }
  return folder;
}

function removeAllBut(files: ReadonlyMap<string, unknown>, folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && !files.has(path)) removeAllBut(files, path);
    else if (!(entry.isFile() && (files.has(path) || entry.name.startsWith(TEMPORARY_PREFIX)))) {
      rmSync(path, { recursive: true, force: true });
    }
  }
}
