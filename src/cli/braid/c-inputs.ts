/** C sources, objects and libraries among a subcommand's operands, and the options for C. */
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type BuildRequest, cFlags } from '../../driver/request.ts';
import { isLibraryFileName } from '../../link/libraries.ts';
import { BuildError, describeSystemError } from '../../source/diagnostic.ts';
import type { CompileOptions } from './options.ts';

export function isCInput(operand: string): boolean {
  return operand.endsWith('.c') || isLibraryFileName(operand);
}

export function withCInputs(base: BuildRequest, operands: readonly string[], options: CompileOptions): BuildRequest {
  const request = { ...base, includePaths: options.includePath ?? [], cDefines: options.define ?? [] };
  const inputs = operands.filter(isCInput).map(requireFile);
  const flags = cFlags(request);
  const cSources = inputs.filter((path) => path.endsWith('.c')).map((path) => ({ path, compiler: null, flags }));
  return {
    ...request,
    cSources: [...request.cSources, ...cSources],
    libraries: [...inputs.filter((path) => !path.endsWith('.c')), ...request.libraries],
    runPaths: [...new Set(inputs.filter((path) => /\.so[.\d]*$/.test(path)).map((path) => dirname(path)))],
  };
}

function requireFile(path: string): string {
  try {
    statSync(path);
  } catch (error) {
    throw new BuildError(`cannot read '${path}': ${describeSystemError(error)}`);
  }
  return resolve(path);
}
