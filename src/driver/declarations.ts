import { basename, dirname, isAbsolute, join, normalize, parse } from 'node:path';
import type { FrontEnd } from '../front/shared/front-end.ts';
import { writeBtbDeclarations } from '../interface/btb-declarations.ts';
import { writeCHeader } from '../interface/c-header.ts';
import type { Compilation } from './compilation.ts';
import { outputFile, outputName, prepareOutput, writeText } from './outputs.ts';

/** Writes the files through which other programs use a library. */
export function writeDeclarations(compilation: Compilation, source: FrontEnd): void {
  const module = source.exportedInterface?.();
  if (module === undefined) return;
  const name = outputName(compilation, source);
  const library = normalize(outputFile(compilation, source));
  // Without a slash, `#load` would take it for a system library.
  const loaded = { path: isAbsolute(library) ? library : `./${library}`, name: parse(library).name };
  for (const { form, folder, suffix } of compilation.request.declarations) {
    const path = join(folder ?? dirname(name), basename(name) + suffix);
    const text = form === 'c' ? writeCHeader(module, basename(path)) : writeBtbDeclarations(module, loaded);
    writeText(prepareOutput(compilation, path), text);
  }
}
