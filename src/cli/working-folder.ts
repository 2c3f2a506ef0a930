import { BuildError, describeSystemError } from '../source/diagnostic.ts';

export function changeDirectory(folder: string): void {
  try {
    process.chdir(folder);
  } catch (error) {
    throw new BuildError(`cannot work in '${folder}': ${describeSystemError(error)}`);
  }
}
