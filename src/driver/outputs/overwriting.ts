import { realpathSync, type Stats } from 'node:fs';
import { BuildError } from '../../source/diagnostic.ts';
import { statusOf } from '../../system/file-status.ts';
import type { Compilation } from '../compilation.ts';

/** Refuses an output that is one of the build's inputs, under whatever name or link. */
export function refuseToOverwrite({ sources, request, inputPaths, host }: Compilation, output: string): void {
  const existing = statusOf(output);
  if (!existing?.isFile()) return;
  // Every rebuild comes here, so Braid's own many files are looked at only if the output is among them.
  const isInLibrary = realpathSync.native(output).startsWith(host.libraryRoot);
  const isOutput = (path: string) => (isInLibrary || !path.startsWith(host.libraryRoot)) && leadsTo(existing, path);
  const sourcePaths = [...sources.files, ...request.cSources].map(({ path }) => path);
  if (sourcePaths.some(isOutput)) throw new BuildError(`the output '${output}' would overwrite a source file`);
  const input = [...inputPaths, ...request.settingsFiles].find(isOutput);
  if (input !== undefined) throw new BuildError(`the output '${output}' would overwrite the input '${input}'`);
}

/** Whether `output` exists, and one of the paths leads to it. */
export function isAmong(paths: Iterable<string>, output: string): boolean {
  const existing = statusOf(output);
  return existing?.isFile() === true && [...paths].some((path) => leadsTo(existing, path));
}

function leadsTo(file: Stats, path: string): boolean {
  const status = statusOf(path);
  return status?.ino === file.ino && status.dev === file.dev;
}
