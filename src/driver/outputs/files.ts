/** Naming output files, and writing them without harm to the inputs. */
import { mkdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { FrontEnd } from '../../front/shared/front-end.ts';
import { outputPath } from '../../link/target.ts';
import { BuildError, describeSystemError } from '../../source/diagnostic.ts';
import { writeWhole } from '../../system/output-file.ts';
import type { Compilation } from '../compilation.ts';
import { refuseToOverwrite } from './overwriting.ts';

/** The output's path without its extension. */
export function outputName({ request }: Compilation, { programName }: FrontEnd): string {
  const { output, isNamedByProgram } = request;
  return isNamedByProgram && programName !== undefined ? join(dirname(output), programName) : output;
}

export function outputFile(compilation: Compilation, source: FrontEnd): string {
  const { outputExtension, kind } = compilation.request;
  const name = outputName(compilation, source);
  return outputExtension === null ? outputPath(compilation.target, kind, name) : name + outputExtension;
}

export function writeText(path: string, text: string): void {
  writeWhole(path, Buffer.from(text), 0o666);
}

/** For a file that no compilation makes. */
export function writeTextInFolder(path: string, text: string): void {
  makeFolderFor(path);
  writeText(path, text);
}

/** Makes the path absolute and its folder exist, and refuses one that would replace an input. */
export function prepareOutput(compilation: Compilation, path: string): string {
  refuseToOverwrite(compilation, path);
  makeFolderFor(path);
  return resolve(path);
}

function makeFolderFor(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw new BuildError(`cannot create the folder '${dirname(path)}': ${describeSystemError(error)}`);
  }
}
