import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { check, compile } from '../../dist/api.js';
import { LANGUAGES, LIBRARIES, PRINTING } from '../files/support.js';
import { ROOT, run, scratch, testWith } from '../support.js';

/** A project that has Braid among its packages. */
function client(files) {
  const cwd = scratch(files);
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/braid-compiler'));
  return cwd;
}

const atCompileTime = (declarations, statement) =>
  `${declarations}\nearly :: fn () s32 #comptime { ${statement}; return 0; }\nmain :: fn () s32 { return early(); }`;

test.for(LANGUAGES)('compile builds a program in %s', async (language) => {
  const cwd = scratch({ [`main.${language}`]: PRINTING[language]('hi') });
  const result = await compile({ files: [`main.${language}`], cwd, output: 'out/app' });
  expect(result).toEqual({ ok: true, output: join(cwd, 'out/app'), diagnostics: [], log: '' });
  expect(run(result.output, []).stdout).toBe('hi\n');
});

testWith('cc')('compile builds a library, and a program that links it', async () => {
  const cwd = scratch({
    'answer.btb': LIBRARIES.btb,
    'main.c3': 'extern fn int answer(); fn int main() => answer();',
  });
  const library = await compile({ files: ['answer.btb'], cwd, kind: 'static-library', output: 'lib/answer' });
  expect(library.output).toBe(join(cwd, 'lib/libanswer.a'));
  const options = { files: ['main.c3'], cwd, release: true, libraries: ['answer'], libraryPaths: ['lib'] };
  expect(run((await compile(options)).output, []).status).toBe(42);
});

test('diagnostics are data, and check writes nothing', async () => {
  const cwd = scratch({ 'bad.bl': 'count :: 1;\n/*日本*/ total :: cuont;\n', 'good.bl': PRINTING.bl('hi') });
  const location = { file: join(cwd, 'bad.bl'), line: 2, column: 17, endLine: 2, endColumn: 22 };
  const error = { severity: 'error', message: "unknown name 'cuont'", location, notes: [] };
  const diagnostics = [{ ...error, help: expect.stringContaining("'count'") }];
  expect(await check({ files: ['bad.bl'], cwd })).toEqual({ ok: false, diagnostics, log: '' });
  expect(await compile({ files: ['bad.bl'], cwd })).toMatchObject({ ok: false, output: null });
  expect(await check({ files: ['good.bl'], cwd })).toEqual({ ok: true, diagnostics: [], log: '' });
  expect(readdirSync(cwd).sort()).toEqual(['bad.bl', 'good.bl']);
});

test.for([
  [{ files: ['absent.bl'] }, "cannot read 'absent.bl'"],
  [{ files: ['a.bl'], target: 'toaster' }, "cannot build for 'toaster'"],
  [{ files: ['a.bl'], cwd: '/absent' }, "cannot work in '/absent'"],
])('a request that cannot be met is a diagnostic: %o', async ([options, message]) => {
  const diagnostics = [{ severity: 'error', location: null, message: expect.stringContaining(message) }];
  expect(await compile(options)).toMatchObject({ ok: false, diagnostics });
});

test('options of the wrong type reject', async () => {
  await expect(check({ files: 'a.bl' })).rejects.toThrow(TypeError);
  await expect(compile({ files: [], kind: 'dll' })).rejects.toThrow(TypeError);
});

test('a signal stops compile-time code that never ends', async () => {
  const creat = 'creat :: fn (path: *u8, mode: s32) s32 #extern;';
  const cwd = scratch({ 'main.bl': atCompileTime(creat, 'creat("started".ptr, 384); loop {}') });
  const controller = new AbortController();
  const result = check({ files: ['main.bl'], cwd, signal: controller.signal });
  await vi.waitUntil(() => existsSync(join(cwd, 'started')), { timeout: 60_000 });
  controller.abort();
  await expect(result).rejects.toMatchObject({ name: 'AbortError' });
});

test.for([
  ['client.mjs', "import { check } from 'braid-compiler';"],
  ['client.cjs', "const { check } = require('braid-compiler');"],
])('compile-time code neither prints on nor ends %s', ([name, header]) => {
  const kill = 'kill :: fn (pid: s32, signal: s32) s32 #extern;\ngetpid :: fn () s32 #extern;';
  const cwd = client({
    [name]: `${header}\ncheck({ files: ['main.bl'] }).then((result) => console.log(JSON.stringify(result)));`,
    'main.bl': atCompileTime(kill, 'print("early\\n"); kill(getpid(), 9)'),
  });
  const { status, stdout, stderr } = run(process.execPath, [name], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const diagnostics = [{ message: 'the compiler ended early, with SIGKILL' }];
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, log: 'early\n', diagnostics });
});

test('a strict client compiles against the types, as either kind of module', () => {
  const source = `import { check, compile, type Diagnostic } from 'braid-compiler';
    const lineOf = ({ location }: Diagnostic): number => location?.line ?? 0;
    export const lines: Promise<number[]> = check({ files: ['a.bl'] }).then((result) => result.diagnostics.map(lineOf));
    export const path: Promise<string | null> = compile({ files: [], kind: 'shared-library' }).then((r) => r.output);
    // @ts-expect-error
    compile({ files: [], kind: 'dll' });`;
  const cwd = client({ 'client.mts': source, 'client.cts': source });
  const flags = ['--strict', '--exactOptionalPropertyTypes', '--noEmit', '--module', 'node16'];
  const result = run(join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'client.mts', 'client.cts'], { cwd });
  expect(result).toMatchObject({ status: 0, stdout: '' });
});
