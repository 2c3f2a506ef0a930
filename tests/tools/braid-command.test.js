import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BRAID, braid, ROOT, run, scratch, TEST_ENVIRONMENT } from '../support.js';

const ECHO = `getchar :: fn () s32 #extern;
main :: fn () s32 {
    print("% %", command_line_arguments, getchar());
    return 3;
}`;

test('run passes on arguments, standard input and the status, and leaves no files', () => {
  const cwd = scratch({ 'echo.bl': ECHO });
  const temporary = scratch();
  const result = braid(['run', 'echo.bl', '--', '--release', 'two words'], {
    cwd,
    input: 'A',
    env: { TMPDIR: temporary },
  });
  expect(result).toMatchObject({ status: 3, stdout: '[echo.bl, --release, two words] 65', stderr: '' });
  expect([...readdirSync(cwd), ...readdirSync(temporary)]).toEqual(['echo.bl']);
});

test('run needs nothing on the PATH but node', () => {
  const bin = scratch();
  symlinkSync(process.execPath, join(bin, 'node'));
  const source = 'cube :: fn (n: s32) s32 #comptime { return n * n * n; }\nmain :: fn () s32 { return cube(3); }';
  expect(run(BRAID, ['run', 'main.bl'], { cwd: scratch({ 'main.bl': source }), env: { PATH: bin } }).status).toBe(27);
});

test('run passes on a signal, and ends as its program does', async () => {
  const cwd = scratch({ 'wait.bl': 'main :: fn () s32 { print("ready\\n"); os_sleep_ms(60000); return 0; }' });
  const temporary = scratch();
  const env = { ...TEST_ENVIRONMENT, TMPDIR: temporary };
  const child = spawn(process.execPath, [BRAID, 'run', 'wait.bl'], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  await once(child.stdout, 'data');
  child.kill('SIGTERM');
  // 'close' waits for the program too, which holds the pipe open.
  expect(await once(child, 'close')).toEqual([null, 'SIGTERM']);
  expect(readdirSync(temporary)).toEqual([]);
});

test('build names the output after the file, or as -o says', () => {
  const cwd = scratch({ 'src/tool.bl': 'main :: fn () s32 { return 5; }' });
  expect(braid(['build', 'src/tool.bl'], { cwd })).toMatchObject({ status: 0, stdout: '', stderr: '' });
  braid(['build', 'src/tool.bl', '-o', 'deep/other'], { cwd });
  expect(run('./tool', [], { cwd }).status).toBe(5);
  expect(readFileSync(join(cwd, 'deep/other')).equals(readFileSync(join(cwd, 'tool')))).toBe(true);
});

test('a failed build keeps the old output, and no build overwrites a source', () => {
  const source = 'main :: fn () s32 { return 0; }';
  const cwd = scratch({ 'good.bl': source, 'bad.bl': 'main :: fn () s32 { return; }', program: 'old' });
  expect(braid(['build', 'bad.bl', '-o', 'program'], { cwd }).status).toBe(1);
  expect(braid(['build', 'good.bl', '-o', 'good.bl'], { cwd }).stderr).toContain('would overwrite a source file');
  expect(['program', 'good.bl'].map((name) => readFileSync(join(cwd, name), 'utf8'))).toEqual(['old', source]);
});

test('check writes nothing and needs no main, but build does', () => {
  const cwd = scratch({ 'part.bl': 'twice :: fn (n: s32) s32 { return n * 2; }' });
  expect(braid(['check', 'part.bl'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect(braid(['build', 'part.bl'], { cwd }).stderr).toContain("part.bl:1:1: error: the program has no 'main'");
  expect(readdirSync(cwd)).toEqual(['part.bl']);
});

test('the dialect can be forced', () => {
  const cwd = scratch({ 'main.bl': 'main :: fn () s32 { return 010; }' });
  expect(['0.11', '0.13'].map((dialect) => braid(['run', '--bl-version', dialect, 'main.bl'], { cwd }).status)).toEqual(
    [10, 8],
  );
});

test.for([
  [['run', 'absent.bl'], "cannot read 'absent.bl': no such file or directory"],
  [['run', 'notes.txt'], "'notes.txt' is not a source file"],
  [['build', '--fast'], "unknown option '--fast'"],
  [['biuld'], 'Did you mean build?'],
])('%j is refused', ([args, message]) => {
  expect(braid(args, { cwd: scratch() })).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

test('--version and --help', () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(braid(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(braid(['--help']).stdout).toMatch(/run .*build .*check /s);
});

test.for(readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.bl')))('examples/%s runs', (name) => {
  const result = braid(['run', join('examples', name)], { cwd: ROOT });
  expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/\S/), stderr: '' });
});
