/** Finds what an import of another language's file means. */
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isForeignPath } from '../../front/shared/front-end.ts';
import { BuildError, type Span } from '../../source/diagnostic.ts';
import { isFile } from '../../system/file-status.ts';
import type { Compilation } from '../compilation.ts';
import { type Language, languageOf } from '../languages.ts';

export interface Located {
  readonly language: Language | 'c';
  /** Absolute, but for a system header. A module of BL's library is its folder. */
  readonly path: string;
}

const EXTENSIONS = ['.bl', '.btb', '.c3', '.h'];

/** A file that is named in full must exist. For a name without an extension, null means that nothing has it. */
export function locate(compilation: Compilation, written: string, span: Span): Located | null {
  const importer = compilation.sources.fileOf(span.start)?.path ?? '';
  const language = languageOf(importer);
  const isAnchored = /^\.\.?\//.test(written) || isAbsolute(written);
  const existing = (path: string) => (finds(compilation, path) ? realpathSync.native(path) : null);
  const inFolders = (name: string): Located | null => {
    const searched = language === 'btb' && !isAnchored ? ['.', ...compilation.request.btb.importDirectories] : [];
    for (const folder of [dirname(importer), ...searched]) {
      const path = existing(resolve(folder, name));
      if (path !== null) return { language: languageOf(name) ?? 'c', path };
    }
    return null;
  };

  if (languageOf(written) === language) return null;
  if (isForeignPath(written, '')) {
    const found = inFolders(written);
    if (found !== null) return found;
    if (written.endsWith('.h') && !isAnchored) return { language: 'c', path: written };
    throw new BuildError(`cannot find the file '${written}'`, null, span.start);
  }
  for (const extension of EXTENSIONS) {
    const found = languageOf(extension) === language ? null : inFolders(written + extension);
    if (found !== null) return found;
  }
  if (isAnchored) return null;
  const manifest = existing(join(compilation.host.libraryRoot, 'bl', written, 'module.yaml'));
  if (manifest !== null) return { language: 'bl', path: dirname(manifest) };
  const header = language === 'c3' ? systemHeader(compilation, `${written}.h`, span) : null;
  return header === null ? null : { language: 'c', path: header };
}

/** C3's module names have no capitals, so `glfw/glfw3.h` also finds `GLFW/glfw3.h`. */
function systemHeader(compilation: Compilation, name: string, { start }: Span): string | null {
  const { hasCHeader } = require('../c/headers.ts') as typeof import('../c/headers.ts');
  const spellings = new Set([name, name.replace(/^.*\//, (folder) => folder.toUpperCase())]);
  return [...spellings].find((path) => hasCHeader(compilation, path, start)) ?? null;
}

function finds({ inputs }: Compilation, path: string): boolean {
  inputs.add(path);
  return isFile(path);
}
