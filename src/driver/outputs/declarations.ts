import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, normalize } from 'node:path';
import { respell } from '../../front/c3/foreign/spelling.ts';
import type { FrontEnd } from '../../front/shared/front-end.ts';
import type { ModuleInterface } from '../../interface/model.ts';
import { writeBlDeclarations } from '../../interface/writers/bl.ts';
import { writeBtbDeclarations } from '../../interface/writers/btb.ts';
import { writeCHeader } from '../../interface/writers/c-header.ts';
import { writeC3Declarations } from '../../interface/writers/c3.ts';
import type { Library } from '../../interface/writers/text.ts';
import { NOTICE } from '../../interface/writers/text.ts';
import type { Compilation } from '../compilation.ts';
import { outputFile, outputName, prepareOutput, writeText } from './files.ts';

const C3_SORTS = { type: '<Type>', function: '<name>', variable: '<name>', member: '<CONST>' } as const;
const WRITERS = {
  bl: writeBlDeclarations,
  btb: writeBtbDeclarations,
  c3: (module: ModuleInterface, library: Library) =>
    writeC3Declarations(module, library, (name, role) => respell(name, C3_SORTS[role])),
};

/** Writes the files through which other programs use a library. */
export function writeDeclarations(compilation: Compilation, source: FrontEnd): void {
  const module = source.exportedInterface?.();
  if (module === undefined) return;
  const name = outputName(compilation, source);
  const library = normalize(outputFile(compilation, source));
  // Without a slash, `#load` would take it for a system library.
  const loaded = { path: isAbsolute(library) ? library : `./${library}`, name: basename(name).replace(/\..*/, '') };
  for (const { form, folder, suffix } of compilation.request.declarations) {
    const path = join(folder ?? dirname(name), basename(name) + suffix);
    const text = form === 'c' ? writeCHeader(module, basename(path)) : WRITERS[form](module, loaded);
    // The library's own C sources may include the header of its last build.
    writeText(isGenerated(path) ? path : prepareOutput(compilation, path), text);
  }
}

function isGenerated(path: string): boolean {
  try {
    return statSync(path).isFile() && readFileSync(path, 'latin1').startsWith(NOTICE);
  } catch {
    return false;
  }
}
