import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, run, scratch } from '../support.js';

/** A copy of the package whose code cache claims to come from another version of V8. */
function packageOfAnotherNode() {
  const folder = scratch({ 'main.bl': 'main :: fn () s32 { print("hi\\n"); return 0; }' });
  for (const part of ['bin', 'dist', 'lib']) cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  const cache = readFileSync(join(folder, 'dist/bl.cache'));
  cache.write('0', cache.indexOf(process.versions.v8));
  writeFileSync(join(folder, 'dist/bl.cache'), cache);
  return folder;
}

test('another Node makes its own code cache once, and again if it is damaged', () => {
  const [cwd, XDG_CACHE_HOME] = [packageOfAnotherNode(), scratch()];
  const braid = (...args) => run(process.execPath, ['bin/braid.cjs', ...args], { cwd, env: { XDG_CACHE_HOME } });
  const runsHello = () => expect(braid('run', 'main.bl')).toMatchObject({ status: 0, stdout: 'hi\n', stderr: '' });
  const path = join(XDG_CACHE_HOME, 'braid', `bl-code-${process.versions.v8}`);

  braid('--version');
  expect(readdirSync(XDG_CACHE_HOME)).toEqual([]);
  runsHello();
  const first = statSync(path).ino;
  runsHello();
  expect(statSync(path).ino).toBe(first);

  writeFileSync(path, readFileSync(path).fill(0xff, 4000, 8000));
  runsHello();
  expect(statSync(path).ino).not.toBe(first);
});
