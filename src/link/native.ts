import { basename } from 'node:path';
import { BuildError } from '../source/diagnostic.ts';
import { writeWhole } from '../system/output-file.ts';
import { assemble } from './assemble.ts';
import { writeExecutable } from './elf/executable.ts';
import { writeObject } from './elf/object.ts';
import type { Image } from './image.ts';
import { findLibrary, type LibraryFile } from './libraries.ts';
import type { LinkRequest } from './request.ts';
import { linkObject } from './toolchain.ts';

export { collectImage, type Image } from './image.ts';

const EXECUTABLE_MODE = 0o755;

/** Needs no tool for an executable over shared libraries. Anything else goes to the system's linker as an object. */
export function linkImage(image: Image, request: LinkRequest): void {
  const isPlain = request.kind === 'executable' && request.linkerOptions.length === 0 && !request.toolchain;
  const libraries = isPlain ? request.libraries.flatMap((name) => requireLibrary(name, request)) : [];
  const unit = assemble(image, request.debugInfo);
  if (isPlain && libraries.every((library) => library.kind === 'shared')) {
    const paths = libraries.map((library) => library.path);
    writeWhole(request.output, writeExecutable(unit, paths, request.runPaths), EXECUTABLE_MODE);
  } else {
    linkObject(writeObject(unit), request);
  }
}

function requireLibrary(name: string, request: LinkRequest): LibraryFile[] {
  const files = findLibrary(name, request.libraryPaths);
  if (files.length > 0) return files;
  const help =
    basename(name) === name
      ? `install it, or add the folder that has lib${name}.so or lib${name}.a to the library paths`
      : null;
  throw new BuildError(`cannot find the library '${name}'`, help);
}
