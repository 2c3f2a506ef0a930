import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { braid, run, scratch } from '../support.js';
import { outputOf } from './support.js';

test.for(['bl', 'btb', 'c3'])('a new %s project runs, builds and passes its test', (language) => {
  const parent = scratch();
  outputOf(braid(['init', '--lang', language, 'my-app'], { cwd: parent }));
  const cwd = join(parent, 'my-app');
  const greeting = { status: 0, stdout: 'Hello, World! 6 squared is 36.\n', stderr: '' };
  expect(braid(['run'], { cwd })).toMatchObject(greeting);
  expect(braid(['build'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect(run('build/my-app', [], { cwd })).toMatchObject(greeting);
  expect(outputOf(braid(['test'], { cwd }))).toMatch(/\n1 passed, 0 failed\n$/);
});

test('nothing is replaced', () => {
  const taken = scratch({ 'src/maths.btb': 'mine' });
  expect(braid(['init', '--lang', 'btb'], { cwd: taken })).toMatchObject({ status: 1, stdout: '' });
  expect(readdirSync(taken, { recursive: true })).toEqual(['src', 'src/maths.btb']);

  const cwd = scratch({ '.gitignore': 'mine' });
  outputOf(braid(['init', '--lang', 'btb'], { cwd }));
  expect(readFileSync(join(cwd, '.gitignore'), 'utf8')).toBe('mine');
  expect(braid(['init', '--lang', 'c3'], { cwd }).stderr).toContain('a project here already');
});
