import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writeWhole } from '../system/output-file.ts';
import { findBinutil } from './compilers.ts';
import { findLibrary, isArchive } from './libraries.ts';
import type { LinkRequest } from './request.ts';
import { readProduct, runOrFail } from './tools.ts';
import { findWindowsLibrary } from './windows.ts';

const ARCHIVE_NAME = 'library.a';

/**
 * A static library of `object`, which lies in the scratch `folder`. The project's own objects and static libraries
 * that it needs go in too, member by member, so that a program which links two such libraries gets them only once.
 */
export function writeArchive(object: string, request: LinkRequest, folder: string): void {
  const ar = findBinutil('ar', request);
  const steps = [`CREATE ${ARCHIVE_NAME}`, `ADDMOD ${basename(object)}`];
  for (const [index, path] of ownStaticInputs(request).entries()) {
    // The script cannot quote a name.
    const [verb, name] = isArchive(path) ? ['ADDLIB', `input${index}.a`] : ['ADDMOD', `input${index}.o`];
    writeWhole(join(folder, name), readFileSync(path), 0o666);
    steps.push(`${verb} ${name}`);
  }
  runOrFail(ar, ['-M'], folder, [...steps, 'SAVE', 'END', ''].join('\n'));
  writeWhole(request.output, readProduct(ar, join(folder, ARCHIVE_NAME)), 0o666);
}

function ownStaticInputs({ libraries, libraryPaths, target }: LinkRequest): string[] {
  const find = target?.system === 'windows' ? findWindowsLibrary : findLibrary;
  return libraries.flatMap((name) =>
    find(name, libraryPaths)
      .filter(({ kind, path }) => kind === 'static' && (name.includes('/') || libraryPaths.includes(dirname(path))))
      .map(({ path }) => path),
  );
}
