import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, run } from '../support.js';

export const btb = (args, options) => run(process.execPath, [join(ROOT, 'bin/btb.cjs'), ...args], options);
export const c3c = (args, options) => run(process.execPath, [join(ROOT, 'bin/c3c.cjs'), ...args], options);

/** The standard output of a command that must succeed. */
export function outputOf({ status, stdout, stderr }) {
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}
