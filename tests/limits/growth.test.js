// Large programs build and run. `bench/growth.js` times them at full size; here they are only deep enough to need a
// larger stack than Node's own, and more brackets than clang allows.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { braid, run, scratch, testWith } from '../support.js';
import { LANGUAGES, program } from './languages.js';
import { isWrittenIn, SHAPES } from './shapes.js';

const SIZE = 2_000;
/** The others are wide, and reach the C compiler as they are. */
const DEEP_IN_C = [
  'sum',
  'sum of calls',
  'conjunction',
  'disjunction of calls',
  'else if with calls',
  'choices',
  'members',
  'right-nested sum',
  'nested blocks',
  'nested loops',
  'guarded accesses',
];

function expectToRun(language, source, flags = [], env = {}) {
  const folder = scratch({ [`main.${language.extension}`]: source });
  const built = braid(['build', `main.${language.extension}`, '-o', 'main', ...flags], { cwd: folder, env });
  expect(built.stderr).not.toContain('error');
  expect(built.status).toBe(0);
  expect(run(join(folder, 'main'), []).status).toBe(0);
}

const shaped = (language, name, size) => program(language, SHAPES[name].make(language, size));

describe.each(Object.values(LANGUAGES))('$extension', (language) => {
  const names = Object.keys(SHAPES).filter((name) => isWrittenIn(SHAPES[name], language));
  test.each(names)('%s', (name) => expectToRun(language, shaped(language, name, Math.min(SIZE, SHAPES[name].size))));
  test('a sum of 10,000 terms', () => expectToRun(language, shaped(language, 'sum', 10_000)));
});

describe('through C', () => {
  for (const name of DEEP_IN_C) {
    for (const [tool, language] of [
      ['gcc', LANGUAGES.bl],
      ['clang', LANGUAGES.c3],
    ]) {
      testWith(tool)(`${name}, with ${tool}`, () => {
        expectToRun(language, shaped(language, name, 300), ['--release', '--linker', tool]);
      });
    }
  }

  test('types that go deep only when they are written', () => {
    expectToRun(LANGUAGES.btb, shaped(LANGUAGES.btb, 'pile of structs', 5_000), ['--emit', 'c']);
  });

  testWith('gcc')('an enormous function is optimized less', () => {
    expectToRun(LANGUAGES.btb, shaped(LANGUAGES.btb, 'locals', 5_000), ['--release']);
  });
});

test('a program that is started after the stack has grown gets the usual limit', () => {
  const { c3 } = LANGUAGES;
  const { body, expected } = SHAPES.sum.make(c3, 10_000);
  const declarations = 'extern fn int system(ZString command);';
  const folder = scratch({ 'main.c3': program(c3, { declarations, body: `${body} system("ulimit -s");`, expected }) });
  expect(braid(['run', 'main.c3'], { cwd: folder })).toMatchObject({
    status: 0,
    stdout: run('sh', ['-c', 'ulimit -s']).stdout,
  });
});

test('comments nest to any depth', () => {
  const comment = `${'/* '.repeat(200_000)}${'*/ '.repeat(200_000)}`;
  for (const language of [LANGUAGES.btb, LANGUAGES.c3]) {
    expectToRun(language, program(language, { declarations: comment, body: '', expected: 0 }));
  }
});

test.each([
  [LANGUAGES.bl, (next) => `#load "${next}"`],
  [LANGUAGES.btb, (next) => `#import "./${next}"`],
])('a chain of 3,000 files, language %#', (language, load) => {
  const name = (index) => `part${index}.${language.extension}`;
  const files = Object.fromEntries(Array.from({ length: 3_000 }, (_, index) => [name(index), load(name(index + 1))]));
  const main = `${load(name(0))}\n${program(language, { body: '', expected: 0 })}`;
  const folder = scratch({ ...files, [name(3_000)]: '', [name('')]: main });
  expect(braid(['run', name('')], { cwd: folder })).toMatchObject({ status: 0, stderr: '' });
});
