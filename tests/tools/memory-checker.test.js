// In the programs of memory/, `// allocated: TEXT` marks a line that a report containing TEXT must name as its block's,
// and `// freed: TEXT` one that it names for want of a block. Any other report fails the test.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BACK_ENDS, braid, ROOT, run, scratch } from '../support.js';

const PROGRAMS = join(ROOT, 'tests/tools/memory');

function reportsIn(stderr) {
  const reports = stderr.matchAll(/^error: (.*)\n {2}(?:allocated|the invalid free is) at .*:(\d+)$/gm);
  return Array.from(reports, ([, message, line]) => ({ line: Number(line), message })).sort((a, b) => a.line - b.line);
}

for (const name of readdirSync(PROGRAMS)) {
  const expected = readFileSync(join(PROGRAMS, name), 'utf8')
    .split('\n')
    .flatMap((text, index) => {
      const [, part] = /\/\/ (?:allocated|freed): (.+)$/.exec(text) ?? [];
      return part === undefined ? [] : { line: index + 1, message: expect.stringContaining(part) };
    });
  for (const backEnd of BACK_ENDS) {
    backEnd.test(`${name} (${backEnd.name})`, () => {
      const { status, stderr } = braid(['run', '--check-memory', ...backEnd.braidFlags, name], { cwd: PROGRAMS });
      expect(reportsIn(stderr), stderr).toEqual(expected);
      expect(stderr.match(/error: /g) ?? []).toHaveLength(expected.length);
      expect(status, stderr).toBe(expected.length > 0 ? 23 : 0);
    });
  }
}

test('a built program checks itself, keeps a failing status of its own, and is quiet without the flag', () => {
  const cwd = scratch({
    'a.c3': 'import std::io;\nfn int main() { io::print("out"); void* p = malloc(1); return 4; }',
  });
  expect(braid(['build', '--check-memory', 'a.c3'], { cwd }).status).toBe(0);
  expect(run('./a', [], { cwd })).toMatchObject({
    status: 4,
    stdout: 'out',
    stderr: expect.stringContaining('a.c3:2'),
  });
  expect(braid(['run', 'a.c3'], { cwd })).toMatchObject({ status: 4, stderr: '' });
});

test('a write that ends in a crash is still reported', () => {
  const source = 'fn void main() {\n  char* p = malloc(8);\n  for (usz i = 0; ; i++) p[i] = 1;\n}';
  const { status, stderr } = braid(['run', '--check-memory', 'a.c3'], { cwd: scratch({ 'a.c3': source }) });
  expect(reportsIn(stderr)).toContainEqual({ line: 2, message: expect.stringContaining('past the end') });
  expect(status).toBeGreaterThan(128);
});

test('code that also runs at compile time is checked when the program runs', () => {
  const source = `lose :: fn () s32 { alloc(3); return 0; }
    early :: fn () s32 #comptime { return lose(); }
    main :: fn () s32 { return early() + lose(); }`;
  const { stderr } = braid(['run', '--check-memory', 'a.bl'], { cwd: scratch({ 'a.bl': source }) });
  expect(reportsIn(stderr)).toEqual([{ line: 1, message: 'memory leak: 3 bytes in 1 block never freed' }]);
});

test('a block may cross between languages', () => {
  const cwd = scratch({
    'main.bl': '#import "./maker.c3"\nmain :: fn () s32 { free(auto make()); make(); return 0; }',
    'maker.c3': 'module maker;\n\nfn int* make() => mem::new(int);',
  });
  const { stderr } = braid(['run', '--check-memory', 'main.bl'], { cwd });
  expect(reportsIn(stderr), stderr).toEqual([{ line: 3, message: 'memory leak: 4 bytes in 1 block never freed' }]);
});

test('in tests, only the case that misuses memory fails', () => {
  const cwd = scratch({
    'a.bl': 'leaks :: fn () #test { alloc(1); }\nfrees :: fn () #test { p :: alloc(1); free(p); }',
    'b.btb': '#import "Memory"\n@TEST_CASE(leaks)\nAllocate(1)\n@TEST_CASE(frees)\nFree(Allocate(1))',
    'c.c3': 'fn void leaks() @test { void* p = malloc(1); }\nfn void frees() @test { free(malloc(1)); }',
  });
  const { status, stdout } = braid(['test', '--check-memory'], { cwd });
  expect(stdout.match(/(?<=allocated at .*\/)[^/\n]*$/gm)).toEqual(['a.bl:1', 'b.btb:3', 'c.c3:1']);
  expect(stdout).toContain('a.bl:1: misused memory');
  expect(stdout).toMatch(/\n3 passed, 3 failed\n$/);
  expect(status).toBe(1);
});

test('it is refused for Windows', () => {
  const cwd = scratch({ 'a.c3': 'fn void main() {}' });
  const { status, stderr } = braid(['build', '--check-memory', '--target', 'windows-x64', 'a.c3'], { cwd });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('only on Linux') });
});
