import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { MANIFEST_NAME, readManifest } from '../../../front/bl/modules/manifest.ts';
import { Diagnostics } from '../../../source/diagnostic.ts';
import { SourceMap } from '../../../source/source-map.ts';
import { BUILD_SCRIPT } from '../../projects/bl/build-script.ts';
import { HOST_TRIPLE, triplesFor } from '../../targets.ts';
import type { Texts } from './texts.ts';

/**
 * The root files of each program to compile for the tests in `files` and in what they load. A loaded file may use the
 * names of the one that loads it, so it is compiled by way of the outermost.
 */
export function findBlRoots(files: readonly string[], texts: Texts): string[][] {
  const loads = new Map<string, string[]>();
  const loadedBy = (file: string): string[] => {
    if (!loads.has(file)) loads.set(file, findLoads(file, texts));
    return loads.get(file) ?? [];
  };
  const candidates = files.filter((file) => basename(file) !== BUILD_SCRIPT || texts.mayHaveTests(file));
  const loaded = new Set(candidates.flatMap(loadedBy));
  // Loaded files come last, and are roots only where they load one another in a circle.
  const rank = (file: string) => (loaded.has(file) ? 2 : texts.mayHaveTests(file) ? 0 : 1);
  const ranks = new Map(candidates.map((file) => [file, rank(file)]));
  const covered = new Set<string>();
  const programs: string[][] = [];
  for (const root of candidates.toSorted((left, right) => (ranks.get(left) ?? 0) - (ranks.get(right) ?? 0))) {
    const roots = withRestOfModule(root, texts);
    const reached = new Set(roots);
    for (const file of reached) for (const next of loadedBy(file)) reached.add(next);
    if ([...reached].some((file) => !covered.has(file) && texts.mayHaveTests(file))) programs.push(roots);
    for (const file of reached) covered.add(file);
  }
  return programs;
}

/** The files that one `module.yaml` lists share their names. */
function withRestOfModule(file: string, texts: Texts): string[] {
  const path = join(dirname(file), MANIFEST_NAME);
  const bytes = texts.bytes(path);
  const manifest =
    bytes && readManifest(new SourceMap().add(path, bytes, false), triplesFor(HOST_TRIPLE), new Diagnostics());
  const sources = manifest?.sources.map((source) => resolve(dirname(file), source)) ?? [];
  return sources.includes(file) ? sources : [file];
}

function findLoads(file: string, texts: Texts): string[] {
  if (!texts.bytes(file)?.includes('#load')) return [];
  const written = Array.from(texts.withoutComments(file).matchAll(/#load\s*"([^"\n]+)"/g), ([, path]) => path);
  return written.flatMap((path) => [resolve(dirname(file), path), resolve(path)].find(existsSync) ?? []);
}
