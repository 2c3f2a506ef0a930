// C3 and its library on the cross targets, under wine and qemu.
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { braid, ROOT, scratch } from '../support.js';
import { AARCH64, startWine, WINDOWS } from './support.js';

beforeAll(startWine, 120_000);

describe.for([
  ['Windows', WINDOWS, 4],
  ['aarch64', AARCH64, 8],
])('%s', ([, platform, sizeOfLong]) => {
  const forTarget = ['--target', platform.target.name];

  platform.test()('arguments, wide integers, files, threads and time', () => {
    const args = ['run', ...forTarget, join(ROOT, 'tests/targets/programs/system.c3'), '--', 'два 🐎'];
    const lines = [
      `два 🐎 ${sizeOfLong}`,
      `${2n ** 80n / 3n} 1.414`,
      '3 true',
      'first',
      'io::FILE_NOT_FOUND',
      '2000 2010 5 true',
    ];
    const result = braid(args, { cwd: scratch(), env: { LC_ALL: 'C.UTF-8' } });
    expect(result).toMatchObject({ status: 7, stdout: `${lines.join('\n')}\n` });
  });

  test('every function of the library is well typed', () => {
    const cwd = scratch({ 'main.c3': 'fn void main() {}' });
    const result = braid(['check', ...forTarget, 'main.c3'], { cwd, env: { BRAID_CHECK_LIBRARY: '1' } });
    expect(result).toMatchObject({ status: 0, stderr: '' });
  });
});
