// Runs the `#test` functions of tests/library/bl, one file for each module of BL's library.
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { BACK_ENDS, blc, braid, ROOT, scratch } from '../support.js';

const TESTS = join(ROOT, 'tests/library/bl');
const DIALECTS = ['0.11', '0.13'];

function expectPasses(name, flags) {
  const folder = scratch();
  const args = ['--run-tests', '--no-bin', '--bounds-check', ...flags, join(TESTS, name)];
  const { status, stdout, stderr } = blc(args, { cwd: folder, env: { TMPDIR: folder } });
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toMatch(/pass/i);
}

for (const name of readdirSync(TESTS).filter((file) => file.endsWith('.test.bl'))) {
  for (const backEnd of BACK_ENDS)
    backEnd.test(`${name} (${backEnd.name})`, () => expectPasses(name, backEnd.blcFlags));
  test(`${name} (0.11)`, () => expectPasses(name, ['--bl-version=0.11']));
}

// A library function is checked only when a program reaches it, so an error in a rare one would go unseen.
test.for(DIALECTS)('every function of the library is well typed for %s', (dialect) => {
  const manifests = readdirSync(join(ROOT, 'lib/bl'), { recursive: true }).filter(
    (path) => path.endsWith('module.yaml') && !path.startsWith('os/windows'),
  );
  const imports = manifests.map((path, index) => `module${index} :: #import "${dirname(path)}";\n`);
  const cwd = scratch({ 'all.bl': imports.join('') });
  const result = braid(['check', '--bl-version', dialect, 'all.bl'], { cwd, env: { BRAID_CHECK_LIBRARY: '1' } });
  expect(result).toMatchObject({ status: 0, stderr: '' });
});
