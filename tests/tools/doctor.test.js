import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { braid, scratch } from '../support.js';

test('doctor tells what it found from what is missing, with what each enables', () => {
  const PATH = scratch({ 'my-cc': '', wine64: '' });
  for (const name of ['my-cc', 'wine64']) chmodSync(join(PATH, name), 0o755);
  const { status, stdout } = braid(['doctor'], { env: { PATH, CC: 'my-cc -m64' } });
  expect(status).toBe(0);
  expect(stdout.match(/^found +[^,]+/gm)).toEqual(['found    C compiler', 'found    wine']);
  expect(stdout).toContain(`${PATH}/my-cc -m64\n`);
  expect(stdout).toMatch(/missing +ar, for static libraries\n +install it .*'apt install binutils'/);
  expect(stdout).toMatch(/missing +gcc for windows-x64, for --target windows-x64\n.*gcc-mingw-w64-x86-64/);
});
