import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { braid, ROOT, run, scratch, testWith } from '../support.js';
import { EXCESSES } from './excesses.js';

const MOST_CHARACTERS = 4_000;

function expectRefusal({ language: { extension }, source, message }, flags) {
  const file = `main.${extension}`;
  const folder = scratch({ [file]: source() });
  const { status, stderr } = braid(['build', file, ...flags], { cwd: folder });
  expect(stderr).toMatch(new RegExp(`^${file}:\\d+:\\d+: error: `));
  expect(stderr.split('\n')[0]).toMatch(message);
  expect(stderr.length).toBeLessThan(MOST_CHARACTERS);
  expect(status).toBe(1);
  expect(readdirSync(folder)).toEqual([file]);
}

test.each(EXCESSES.filter(({ isSlow }) => !isSlow))('$name, in $language.extension', (excess) =>
  expectRefusal(excess, []),
);

testWith('cc')('huge globals, through C', () => {
  const source = () => `char[1500000000] a @export; char[1500000000] b @export; char[1500000000] c @export;
    fn int main(String[] args) => a[args.len]++ + b[args.len]++ + c[args.len]++;`;
  expectRefusal({ language: { extension: 'c3' }, source, message: '2 GiB' }, ['--release']);
});

test("c3c's flag allows a larger local", () => {
  const folder = scratch({ 'main.c3': 'fn int main() { char[2000000] big; big[5] = 3; return big[5]; }' });
  const c3c = (...flags) =>
    run(process.execPath, [join(ROOT, 'bin/c3c.cjs'), 'compile-run', 'main.c3', ...flags], { cwd: folder });
  expect(c3c().stderr).toContain('too much for the stack');
  expect(c3c('--max-stack-object-size', '2048').status).toBe(3);
});
