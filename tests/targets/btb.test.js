// BTB and its modules on the cross targets, under wine and qemu.
import { join } from 'node:path';
import { beforeAll, describe, expect } from 'vitest';
import { braid, ROOT, run, scratch } from '../support.js';
import { AARCH64, startWine, WINDOWS } from './support.js';

const btb = (args, cwd) => run(process.execPath, [join(ROOT, 'bin/btb.cjs'), '--silent', ...args], { cwd });

const part = (name) => `#import "Logger"\nfn @export ${name}(n: i32) { log("${name} ", n) }\n`;
const USER = '#import "left_decl.btb"\n#import "right_decl.btb"\nleft(1)\nright(2)\nleft(3)\n';

beforeAll(startWine, 120_000);

describe.for([
  ['Windows', WINDOWS, 'left.dll', 'right.lib'],
  ['aarch64', AARCH64, 'left.so', 'right.a'],
])('%s', ([, { target, test, launch }, shared, archive]) => {
  test()('files, threads and time', () => {
    const cwd = scratch({ 'input.txt': 'AB' });
    const result = braid(['run', '--target', target.name, join(ROOT, 'tests/targets/programs/system.btb')], {
      cwd,
      env: { LC_ALL: 'C.UTF-8' },
    });
    expect(result).toMatchObject({ status: 0, stdout: '131\nfalse 2 107\ndruhý\n2000 true\n' });
  });

  test()('a shared and a static library print in turn', () => {
    const cwd = scratch({ 'left.btb': part('left'), 'right.btb': part('right'), 'main.btb': USER });
    for (const output of [shared, archive, 'main.exe']) {
      const source = output.replace(/\w+$/, 'btb');
      expect(btb([source, '--target', target.name, '-o', output], cwd)).toMatchObject({ status: 0, stderr: '' });
    }
    const result = launch(join(cwd, 'main.exe'), [], { env: { LD_LIBRARY_PATH: cwd } });
    expect(result).toMatchObject({ status: 0, stdout: 'left 1\nright 2\nleft 3\n' });
  });
});
