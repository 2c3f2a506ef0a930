import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { braid, run, scratch, testWith } from '../support.js';
import { c3c, outputOf } from './support.js';

const returning = (expression, rest = '') => `module games::dice;\n${rest}\nfn int main() => ${expression};`;
const project = (properties, targets = { app: { type: 'executable' } }) =>
  JSON.stringify({ sources: ['src/**'], ...properties, targets }, null, 2);

test('a program is named after its module, and gets its arguments and features', () => {
  const source = 'module games::dice; fn int main(String[] args) => (int)args.len + ($feature(BIG) ? 10 : 0);';
  const cwd = scratch({ 'a.c3': source });
  expect(c3c(['compile-run', '--run-once', 'a.c3', '-DBIG', '--', 'x', '-y'], { cwd }).status).toBe(13);
  expect(readdirSync(cwd)).toEqual(['a.c3']);
  outputOf(c3c(['compile', 'a.c3', '-D', 'BIG', '-U', 'BIG', '--output-dir', 'bin'], { cwd }));
  expect(run(join(cwd, 'bin/dice'), []).status).toBe(1);
});

testWith('cc')('the level of optimization decides on safety, unless --safe does', () => {
  const cwd = scratch({ 'a.c3': returning('(int)env::COMPILER_SAFE_MODE') });
  const levels = [[], ['--safe=no'], ['-O1'], ['-O2'], ['-Oz'], ['--safe=yes', '-O5']];
  expect(levels.map((flags) => c3c(['compile-run', 'a.c3', ...flags], { cwd }).status)).toEqual([1, 0, 1, 0, 0, 1]);
});

test.for([
  [['compil'], "did you mean 'compile'"],
  [['compile'], 'no source file'],
  [['compile', 'absent/**'], "no folder 'absent/'"],
  [['compile', 'a.c3', '--safe=maybe'], 'one of yes, no'],
  [['compile', 'a.c3', '--target', 'wasm32'], "cannot build for 'wasm32'"],
  [['compile', 'a.c3', '--lib', 'absent'], "cannot find the C3 library 'absent'"],
  [['benchmark'], "does not support the command 'benchmark'"],
  [['build'], 'no project.json'],
  [['init', 'a.c3'], 'cannot name a project'],
])('c3c %j is refused', ([args, message]) => {
  const cwd = scratch({ 'a.c3': returning('0') });
  expect(c3c(args, { cwd })).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd)).toEqual(['a.c3']);
});

test('a flag without effect warns, unless it only tunes c3c', () => {
  const cwd = scratch({ 'a.c3': returning('0') });
  const { status, stderr } = c3c(['compile', 'a.c3', '--single-module=yes', '--link-libc=yes', '--sanitize=address'], {
    cwd,
  });
  expect([status, stderr.match(/'.*' has no effect/g)]).toEqual([0, ["'--sanitize' has no effect"]]);
});

test('tests are sorted and filtered, and show their output when they fail', () => {
  const source = `module sums @test; import std::io;
    fn void wrong() { io::printn("about to fail"); test::eq(1 + 1, 3); }
    fn void right() { io::printn("all is well"); }`;
  const cwd = scratch({ 'a.c3': source });
  const { status, stdout } = c3c(['compile-test', 'a.c3'], { cwd });
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^PASS sums::right\nFAIL sums::wrong\n +about to fail\n[\s\S]*a\.c3:2[\s\S]*1 passed, 1 failed\n$/,
  );
  expect(c3c(['compile-test', 'a.c3', '--suppress-run'], { cwd })).toMatchObject({ status: 0, stdout: '' });
  const filtered = c3c(['compile-test', 'a.c3', '--test-filter', 'right', '--test-show-output'], { cwd });
  expect(outputOf(filtered)).toBe('PASS sums::right\n    all is well\n\n1 passed, 0 failed\n');
});

testWith('gcc')("a library's header has c3c's types for slices", () => {
  const cwd = scratch({
    'a.c3': 'module sizes; fn usz total(String text, int[] numbers) @export => text.len + numbers.len;',
    'use.c': '#include "sizes.h"\nint main(void) { return sizes__total((String){"abc", 3}, (c3slice_t){0, 0}); }',
  });
  outputOf(c3c(['static-lib', 'a.c3', '--header-output', '.'], { cwd }));
  outputOf(run('gcc', ['-Wall', '-Werror', 'use.c', 'sizes.a', '-lm'], { cwd }));
  expect(run(join(cwd, 'a.out'), []).status).toBe(3);
});

describe('a project', () => {
  test('starts with init, and builds from any of its folders and with braid', () => {
    const parent = scratch();
    outputOf(c3c(['init', 'game'], { cwd: parent }));
    const cwd = join(parent, 'game');
    expect(outputOf(c3c(['run'], { cwd: join(cwd, 'src') }))).toBe('Hello, World!\n');
    expect(outputOf(c3c(['test'], { cwd }))).toContain('0 passed, 0 failed');
    outputOf(braid(['build', '-o', 'copy'], { cwd }));
    expect(run(join(cwd, 'copy'), []).stdout).toBe(run(join(cwd, 'build/game'), []).stdout);
    expect(c3c(['init', 'game'], { cwd: parent }).stderr).toContain('exists already');
  });

  test("lets a target add to the project's lists or replace them", () => {
    const targets = { adds: { sources: ['more'], features: ['B'] }, replaces: { 'sources-override': ['other/*'] } };
    const cwd = scratch({
      'project.json': project({ features: ['A'] }, targets),
      'src/main.c3': returning('MORE + (int)$feature(A) + (int)$feature(B)'),
      'more/deep/more.c3': 'module games::dice; const MORE = 10;',
      'other/main.c3': returning('(int)$feature(B) + 20'),
      'other/deep/broken.c3': 'never compiled',
    });
    expect([c3c(['run'], { cwd }).status, braid(['run', 'replaces'], { cwd }).status]).toEqual([12, 20]);
    expect(readdirSync(join(cwd, 'out'))).toEqual(['adds']);
  });

  test.for([
    ['{\n"sources": [,\n}', 'project.json:2: value expected'],
    ['', 'project.json:1: value expected'],
    ['[]', 'project.json:1: expected an object'],
    ['{}', 'has no targets'],
    [project({ opt: 'O9' }), "project.json:5: 'opt' must be one of"],
    [project({ features: 'A' }), "'features' must be a list of strings"],
    [project({ exec: ['make'] }), "'exec' scripts"],
    [project({ sorces: [], sources: [] }), "did you mean 'sources'"],
  ])('is refused for %j', ([text, message]) => {
    const cwd = scratch({ 'project.json': text, 'src/main.c3': returning('0') });
    expect(c3c(['build'], { cwd })).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });
});

describe('a .c3l library', () => {
  const manifest = (provides, forHost = {}, more = {}) =>
    JSON.stringify({ provides, ...more, targets: { 'linux-x64': forHost, 'linux-aarch64': forHost } });
  const using = (...dependencies) => project({ dependencies, 'dependency-search-paths': ['lib'] });
  const zip = (files) =>
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

  test('may be packed, and depend on another', () => {
    const cwd = scratch({
      'project.json': using('cube'),
      'src/main.c3': returning('cube::faces()', 'import cube;'),
      'lib/any name.c3l': zip({
        'manifest.json': manifest('cube', { dependencies: ['three'] }, { sources: ['src/**'] }),
        'src/cube.c3': 'module cube; import three; fn int faces() => 2 * three::THREE;',
      }),
      'lib/three.c3l/manifest.json': manifest('three', { dependencies: ['cube'] }),
      'lib/three.c3l/three.c3i': 'module three; const THREE = 3;',
    });
    expect(c3c(['run'], { cwd })).toMatchObject({ status: 6, stderr: '' });
    expect(c3c(['build', '--target', 'windows-x64'], { cwd }).stderr).toContain("'cube' does not support windows-x64");
    outputOf(c3c(['clean'], { cwd }));
    expect(readdirSync(join(cwd, 'build'))).toEqual([]);
  });

  test('is not unpacked outside its folder', () => {
    const cwd = scratch({ 'project.json': using('bad'), 'src/a.c3': '', 'lib/bad.c3l': zip({ '../../../stray': '' }) });
    expect(c3c(['build'], { cwd }).stderr).toContain('outside the library');
    expect(existsSync(join(cwd, 'stray'))).toBe(false);
  });

  testWith('gcc')('brings its C sources, also into a static library', () => {
    const cwd = scratch({
      'project.json': using('native'),
      'src/main.c3': returning('roll()', 'import native; fn int roll() @export("roll") => native::sides();'),
      'lib/native.c3l/manifest.json': manifest(
        'native',
        { cflags: '-DEXTRA=2' },
        { 'c-sources': ['c/**'], 'c-include-dirs': ['h'] },
      ),
      'lib/native.c3l/native.c3i': 'module native; extern fn int sides();',
      'lib/native.c3l/c/sides.c': '#include "sides.h"\nint sides(void) { return SIDES + EXTRA; }',
      'lib/native.c3l/h/sides.h': '#define SIDES 6',
      'plain.c3': 'module plain; import native; fn int roll() @export("roll") => native::sides() + 1;',
      'use.c': '#include "plain.h"\nint main(void) { return roll(); }',
    });
    expect(c3c(['run'], { cwd })).toMatchObject({ status: 8, stderr: '' });
    outputOf(c3c(['static-lib', 'plain.c3', '--libdir', 'lib', '--lib', 'native', '--header-output', '.'], { cwd }));
    outputOf(run('gcc', ['use.c', 'plain.a', '-lm'], { cwd }));
    expect(run(join(cwd, 'a.out'), []).status).toBe(9);
  });
});
