import { dirname, resolve } from 'node:path';
import type { SourceMap } from '../../source/source-map.ts';
import { lineText } from './places.ts';
import type { Place, Point } from './questions.ts';

const IMPORT_LINE = /#\s*(?:import|load|include)\b|\$include\b|^\s*import\b/;
const WRITTEN = /"[^"]*"|\w+(?:::\w+)*/g;
const START = { line: 0, character: 0 };

/** The beginning of the file, among those that were loaded, whose path best fits the import at `point`. */
export function importedFileAt({ files }: SourceMap, path: string, { line, character }: Point): Place | null {
  const importer = files.find((file) => file.path === path);
  if (importer === undefined || importer.lineOf(importer.base + importer.bytes.length) <= line) return null;
  const text = lineText(importer, line + 1);
  const found = [...text.matchAll(WRITTEN)].find(
    (each) => character >= each.index && character < each.index + each[0].length,
  );
  if (found === undefined || !IMPORT_LINE.test(text.slice(0, found.index))) return null;

  const written = found[0].replaceAll('"', '').replaceAll('::', '/');
  const beside = resolve(dirname(path), written);
  const others = files.map((file) => file.path).filter((each) => each !== path && !each.endsWith('.yaml'));
  const stem = (each: string) => each.replace(/\.\w+$/, '');
  const best =
    others.find((each) => each === beside || stem(each) === beside) ??
    others.find((each) => each.endsWith(`/${written}`) || stem(each).endsWith(`/${written}`)) ??
    others.find((each) => each.startsWith(`${beside}/`) || each.includes(`/${written}/`));
  return best === undefined ? null : { path: best, range: { start: START, end: START } };
}
