// BL and its library on the cross targets, under wine and qemu.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { outputPath } from '../../src/link/target.ts';
import { blc, braid, ROOT, scratch } from '../support.js';
import { AARCH64, startWine, WINDOWS } from './support.js';

const LIBRARY = join(ROOT, 'lib/bl');
const PROGRAMS = join(ROOT, 'tests/targets/programs');
/** The modules with code of their own for a system. */
const PORTED = ['dlib', 'fs', 'memory', 'os', 'print', 'sync', 'thread', 'utils'];

beforeAll(startWine, 120_000);

describe.for([
  ['Windows', WINDOWS, PORTED],
  ['Linux', AARCH64, [...PORTED, 'linux', 'pthread', 'syscall']],
])('%s', ([system, platform, modules]) => {
  const { target, launch } = platform;

  function build(name, cwd, env = {}) {
    const args = ['build', '--target', target.name, join(PROGRAMS, name), '-o', 'program'];
    const { status, stdout, stderr } = braid(args, { cwd, env });
    expect(status, stderr).toBe(0);
    return { program: outputPath(target, 'executable', join(cwd, 'program')), stdout };
  }

  for (const name of modules) {
    platform.test()(`${name}.test.bl`, () => {
      const cwd = scratch();
      const args = [`--target=${target.name}`, '--run-tests', '--no-bin', '--bounds-check'];
      const file = join(ROOT, `tests/library/bl/${name}.test.bl`);
      const { status, stdout, stderr } = blc([...args, file], { cwd, env: { TMPDIR: cwd, LC_ALL: 'C.UTF-8' } });
      expect(status, stdout + stderr).toBe(0);
      expect(stdout).toContain('passed 100%');
    });
  }

  test('every function of the library is well typed', () => {
    const foreign = target.system === 'windows' ? /^os\/(linux|posix)|^extra\/(draw|gl|glfw3)\// : /^os\/windows/;
    const imports = readdirSync(LIBRARY, { recursive: true })
      .filter((path) => path.endsWith('module.yaml') && !foreign.test(path))
      .map((path, index) => `module${index} :: #import "${dirname(path)}";\n`);
    const cwd = scratch({ 'all.bl': imports.join('') });
    const result = braid(['check', '--target', target.name, 'all.bl'], { cwd, env: { BRAID_CHECK_LIBRARY: '1' } });
    expect(result).toMatchObject({ status: 0, stderr: '' });
  });

  platform.test()('compile-time code prints and uses files', () => {
    const cwd = scratch({ 'data/číslo.txt': 'four', 'data/more/file': '' });
    const { program, stdout } = build('comptime.bl', cwd, { GREETING: 'hello' });
    expect(stdout).toBe('four true hello 1.500000\n');
    expect(readFileSync(join(cwd, 'generated.txt'), 'utf8')).toBe('3 entries');
    const result = launch(program, ['два 🐎'], { env: { LC_ALL: 'C.UTF-8' } });
    expect(result).toMatchObject({ status: 7, stdout: `403 ${system} два 🐎\n` });
  });

  test('compile-time code cannot call what only the target has', () => {
    const name = target.system === 'windows' ? 'GetTickCount' : 'syscall';
    const source = `${name} :: fn () s32 #extern;\nX :: ask();\nask :: fn () s32 #comptime { return ${name}(); }\n`;
    const { status, stderr } = braid(['check', '--target', target.name, 'a.bl'], { cwd: scratch({ 'a.bl': source }) });
    expect(stderr).toMatch(new RegExp(`a\\.bl:.*'${name}'.*runs on this machine, not on ${target.name}`));
    expect(status).toBe(1);
  });

  platform.test()('a fault says what it was', () => {
    const cwd = scratch();
    const { program } = build('faults.bl', cwd);
    for (const cause of ['null pointer dereference', 'division by zero', 'stack overflow', 'gave up']) {
      const { status, stderr } = launch(program, [cause], { cwd });
      expect(stderr).toContain(cause);
      expect(status).not.toBe(0);
    }
  });

  if (target.system !== 'windows') return;

  platform.test()('output keeps its order and its line ends, and a failed test ends alone', () => {
    const { status, stdout } = launch(build('windows.bl', scratch()).program);
    expect(stdout).toMatch(/^1\n2\n3\n48 104 80\n1\n.*PASS.*passes.*\n.*FAIL.*fails.*\n$/);
    expect(status).toBe(1);
  });

  platform.test()('every function of os/windows links', () => {
    const folder = join(LIBRARY, 'os/windows');
    const names = readdirSync(folder)
      .filter((name) => name.endsWith('.bl'))
      .flatMap((name) => readFileSync(join(folder, name), 'utf8').match(/^[A-Z]\w+(?= :: fn)/gm));
    const uses = names.map((name) => `sink = auto &${name};`).join('\n');
    const cwd = scratch({ 'a.bl': `#import "os/windows"\nsink: *u8;\nmain :: fn () s32 {\n${uses}\nreturn 0;\n}` });
    expect(braid(['build', '--target', target.name, 'a.bl'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  });
});

WINDOWS.test()("copy_dependencies puts a project's DLL beside the program", () => {
  const cwd = scratch({
    'seven.bl': 'seven :: fn () s32 #export { return 7; }',
    'main.bl': 'seven :: fn () s32 #extern;\nmain :: fn () s32 { return seven(); }',
    'build.bl': `build :: fn () #build_entry {
    library :: add_library("seven");
    add_unit(library, "seven.bl");
    set_output_dir(library, "lib");
    app :: add_executable("app");
    add_unit(app, "main.bl");
    add_lib_path(app, "lib");
    link_library(app, "seven");
    set_output_dir(app, "bin");
    app.copy_dependencies = true;
    compile_all();
}`,
  });
  expect(blc(['--target=win-x64', '-build'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect(WINDOWS.launch('bin/app.exe', [], { cwd }).status).toBe(7);
});
