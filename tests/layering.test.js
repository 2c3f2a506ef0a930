import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support.js';

/** A folder may import only from itself and from the rows below its own. */
const LAYERS = [
  ['cli'],
  ['api', 'lsp'],
  ['driver'],
  ['front/bl', 'front/btb', 'front/c3'],
  ['front/shared', 'site'],
  ['interface', 'comptime'],
  ['link'],
  ['back/x64', 'back/c'],
  ['back'],
  ['ir'],
  ['system'],
  ['source'],
];

const folderOf = (path) => LAYERS.flat().find((folder) => path.startsWith(`${folder}/`));
const rowOf = (folder) => LAYERS.findIndex((row) => row.includes(folder));
const sources = readdirSync(join(ROOT, 'src'), { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => ({ path, text: readFileSync(join(ROOT, 'src', path), 'utf8') }));

test('imports point one way', () => {
  const wrongWay = sources.flatMap(({ path, text }) =>
    [...text.matchAll(/(?:from |require\()'(\.[^']+\.ts)'/g)]
      .map(([, written]) => join(dirname(path), written))
      .filter((target) => folderOf(target) !== folderOf(path) && rowOf(folderOf(target)) <= rowOf(folderOf(path)))
      .map((target) => `${path} imports ${target}`),
  );
  expect(sources.filter(({ path }) => folderOf(path) === undefined).map(({ path }) => path)).toEqual([]);
  expect(wrongWay).toEqual([]);
});

test('only the command line prints or exits', () => {
  const offenders = sources.filter(
    ({ path, text }) => !path.startsWith('cli/') && /(?<![\w.])console\.|process\.(exit|stdout|stderr)\b/.test(text),
  );
  expect(offenders.map(({ path }) => path)).toEqual([]);
});
