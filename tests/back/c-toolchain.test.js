import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { emitC } from '../../src/back/c/emit.ts';
import { int } from '../../src/ir/expressions.ts';
import { Linkage } from '../../src/ir/program.ts';
import { S32 } from '../../src/ir/types.ts';
import { compileC, translateC } from '../../src/link/toolchain.ts';
import { SourceMap } from '../../src/source/source-map.ts';
import { writeWhole } from '../../src/system/output-file.ts';
import { call, define, isMissing } from './c-ir.js';

const CALLER = 'int answer(void); int main(void) { return answer(); }';
let folder;
let scratch;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'braid, "test" $(x) '));
  scratch = join(folder, 'scratch');
  mkdirSync(scratch);
  vi.stubEnv('TMPDIR', scratch);
});

afterEach(() => {
  vi.unstubAllEnvs();
  const leftovers = readdirSync(scratch);
  rmSync(folder, { recursive: true });
  expect(leftovers).toEqual([]);
});

function compile(source, name, request = {}) {
  const output = join(folder, name);
  const defaults = { kind: 'executable', libraries: [], libraryPaths: [], runPaths: [], linkerOptions: [] };
  compileC(source, { ...defaults, output, debugInfo: false, ...request }, { optimize: 'speed' });
  return output;
}

test('a write that fails says why, and leaves nothing', () => {
  expect(() => writeWhole(join(folder, 'none', 'file'), Buffer.of(1), 0o666)).toThrow('no such file or directory');
  expect(() => writeWhole(scratch, Buffer.of(1), 0o666)).toThrow('on a directory');
  expect(readdirSync(folder)).toEqual(['scratch']);
});

test('a missing tool is named', () => {
  vi.stubEnv('PATH', folder);
  vi.stubEnv('CC', '');
  expect(() => compile(CALLER, 'program')).toThrow('no cc, gcc or clang');
  const toLlvm = () => translateC(CALLER, join(folder, 'out'), 'llvm', { optimize: 'none', codeView: false });
  expect(toLlvm).toThrow('needs clang');
  vi.stubEnv('CC', 'ccache gcc');
  expect(() => compile(CALLER, 'program')).toThrow("'ccache' that CC names");
});

describe.skipIf(isMissing('gcc'))('with gcc', { timeout: 60_000 }, () => {
  test('CC may hold arguments', () => {
    vi.stubEnv('CC', "env gcc '-DVALUE=(40 + 2)'");
    expect(spawnSync(compile('int main(void) { return VALUE; }', 'program')).status).toBe(42);
  });

  test('a failed link names the cause, and keeps the old output', () => {
    writeFileSync(join(folder, 'program'), 'old');
    expect(() => compile(CALLER, 'program')).toThrow(/^undefined symbol 'answer'$/);
    expect(() => compile(CALLER, 'program', { libraries: ['absent'] })).toThrow(/^cannot find library 'absent'$/);
    expect(readFileSync(join(folder, 'program'), 'utf8')).toBe('old');
  });

  test('a library shows only its exports, and links by its versioned name', () => {
    const hidden = Object.assign(
      define('hidden', S32, [], (code) => code.return(int(S32, 42))),
      { inlining: 'never' },
    );
    const answer = define('answer', S32, [], (code) => code.return(call(code, hidden)), Linkage.Export);
    const source = emitC({ sources: new SourceMap(), entry: null, exports: [answer] }, { lineDirectives: false });
    const library = compile(source, 'libanswer.so.3', { kind: 'shared-library' });
    expect(execFileSync('nm', ['-D', '--defined-only', library], { encoding: 'utf8' })).toMatch(/^\w+ T answer\n$/);
    const program = compile(CALLER, 'program', { libraries: ['answer'], libraryPaths: [folder], runPaths: [folder] });
    expect(spawnSync(program).status).toBe(42);
  });

  test('the same input gives the same bytes', () => {
    const build = (name) => readFileSync(compile('int main(void) { return 0; }', name, { debugInfo: true }));
    expect(build('first').equals(build('second'))).toBe(true);
  });
});

test.skipIf(isMissing('clang')).each([
  ['llvm', false, /^define .*@main/m],
  ['llvm', true, /"CodeView"/],
  ['assembly', false, /^main:/m],
  ['assembly', true, /\.cv_loc/],
])('C translates to %s (CodeView: %s)', (form, codeView, pattern) => {
  translateC(CALLER, join(folder, 'out'), form, { optimize: 'none', codeView });
  expect(readFileSync(join(folder, 'out'), 'utf8')).toMatch(pattern);
});
