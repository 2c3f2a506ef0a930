import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, linkSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { BLC, BRAID, braid, run, scratch, TEST_ENVIRONMENT, testWith } from '../support.js';
import { command, LIBRARIES, PRINTING } from './support.js';

const PROGRAM = PRINTING.bl('new');

/** Every file below `folder`, by name. */
function contentsOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath ?? entry.path, entry.name));
  return Object.fromEntries(paths.map((path) => [path.slice(folder.length + 1), readFileSync(path, 'latin1')]));
}

function start(script, args, cwd, env = {}) {
  return spawn(process.execPath, [script, ...args], { cwd, env: { ...TEST_ENVIRONMENT, ...env }, detached: true });
}

async function outcomeOf(child) {
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const [status, signal] = await once(child, 'close');
  return { status, signal, output };
}

describe('the old files stay, and no temporary ones', () => {
  const OLD = { main: 'old', 'main.c': 'old', 'main.blm': 'old', 'libmain.so': 'old', 'libmain.a': 'old' };
  const prepare = (source) => [scratch({ ...OLD, 'main.bl': source }), scratch()];
  const expectUntouched = (cwd, TMPDIR, source) => {
    expect(contentsOf(cwd)).toEqual({ ...OLD, 'main.bl': source });
    expect(readdirSync(TMPDIR)).toEqual([]);
  };

  testWith('cc')('after an error in the program, or from the linker', () => {
    const unlinkable = 'absent :: fn () s32 #extern;\nmain :: fn () s32 { return absent(); }';
    for (const [source, ...flags] of [['main :: absent;', '--emit', 'c'], [unlinkable], [unlinkable, '--release']]) {
      const [cwd, TMPDIR] = prepare(source);
      const result = braid(['build', 'main.bl', ...flags], { cwd, env: { TMPDIR } });
      expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("'absent'") });
      expectUntouched(cwd, TMPDIR, source);
    }
  });

  // A limit on the size of files makes writes fail part of the way, as a full disk does.
  for (const flags of [[], ['--emit', 'c'], ['--emit', 'ir'], ['--release'], ['--shared'], ['--static']]) {
    testWith('cc', 'prlimit')(`when there is no room: build ${flags.join(' ')}`, () => {
      const source = PROGRAM + LIBRARIES.bl;
      const [cwd, TMPDIR] = prepare(source);
      const limited = ['--fsize=200', process.execPath, BRAID, 'build', 'main.bl', ...flags];
      const result = run('prlimit', limited, { cwd, env: { TMPDIR } });
      expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/^error: cannot write .*too large/) });
      expectUntouched(cwd, TMPDIR, source);
    });
  }

  test.for([
    ['SIGINT', 'its group', 'build'],
    ['SIGTERM', 'it alone', 'build'],
    ['SIGKILL', 'it alone', 'build'],
    ['SIGTERM', 'it alone', 'run'],
  ])('after %s to %s while the C compiler runs for braid %s', async ([signal, receiver, subcommand]) => {
    const [cwd, TMPDIR] = prepare(PROGRAM);
    const tools = scratch({ cc: '#!/bin/sh\necho part > program.o\n: > "$0.started"\nexec sleep 600\n' });
    const CC = join(tools, 'cc');
    chmodSync(CC, 0o755);
    const child = start(BRAID, [subcommand, 'main.bl', '--release'], cwd, { TMPDIR, CC });
    if (receiver === 'it alone') onTestFinished(() => process.kill(-child.pid, 'SIGKILL'));
    await vi.waitUntil(() => existsSync(`${CC}.started`), { timeout: 60_000 });
    process.kill(receiver === 'it alone' ? child.pid : -child.pid, signal);
    expect(await outcomeOf(child)).toEqual({ status: null, signal, output: '' });
    expectUntouched(cwd, TMPDIR, PROGRAM);
  });
});

test('a device is written to, not replaced', () => {
  const cwd = scratch({ 'main.bl': PROGRAM });
  symlinkSync('/dev/full', join(cwd, 'full'));
  expect(braid(['build', 'main.bl', '-o', 'full'], { cwd }).stderr).toContain('no space left on device');
});

describe('an output never overwrites', () => {
  const expectRefusal = (cwd, name, args) => {
    const before = contentsOf(cwd);
    const result = command(name, args, { cwd });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('would overwrite') });
    expect(contentsOf(cwd)).toEqual(before);
  };

  test.for(['main.bl', 'part.bl', 'soft', 'hard', 'here/part.bl', 'mod/module.yaml'])('a source, as %s', (output) => {
    const cwd = scratch({
      'main.bl': `#load "part.bl"\n#import "mod"\n${PROGRAM}`,
      'part.bl': '// Nothing',
      'mod/module.yaml': 'version: 1\n',
    });
    symlinkSync('part.bl', join(cwd, 'soft'));
    symlinkSync('.', join(cwd, 'here'));
    linkSync(join(cwd, 'part.bl'), join(cwd, 'hard'));
    expectRefusal(cwd, 'braid', ['build', 'main.bl', '-o', output]);
  });

  test('a source, as the depfile through a linked folder', () => {
    const cwd = scratch({ 'main.bl': PROGRAM });
    symlinkSync('.', join(cwd, 'here'));
    expect(braid(['build', 'main.bl', '--depfile', 'here/main.bl'], { cwd }).stderr).toContain('would overwrite');
    expect(readFileSync(join(cwd, 'main.bl'), 'utf8')).toBe(PROGRAM);
  });

  testWith('cc')('a header that its C source includes, unless Braid wrote that', () => {
    const cwd = scratch({ 'part.c3': LIBRARIES.c3, 'more.c': '#include "part.h"', 'part.h': 'int mine;' });
    const build = (...files) => braid(['build', 'part.c3', ...files, '--shared'], { cwd });
    expect(build('more.c').stderr).toContain("the output 'part.h' would overwrite");
    expect(readFileSync(join(cwd, 'part.h'), 'utf8')).toBe('int mine;');
    expect([build().status, build('more.c').status]).toEqual([0, 0]);
  });

  test('an embedded file', () => {
    const cwd = scratch({ 'main.c3': 'fn int main() { char[] d = $embed("data"); return d[0]; }', data: 'x' });
    expectRefusal(cwd, 'braid', ['build', 'main.c3', '-o', 'data']);
  });

  testWith('cc')('an object that it links', () => {
    const cwd = scratch({ 'main.bl': PROGRAM, 'part.c': 'int part;' });
    run('cc', ['-c', 'part.c'], { cwd });
    expectRefusal(cwd, 'braid', ['build', 'main.bl', '-l', './part.o', '-o', 'part.o']);
  });

  test("a project's file, or its C source", () => {
    const cwd = scratch({
      'project.json': '{ "sources": ["main.c3"], "c-sources": ["app.c"], "targets": { "app": {} } }',
      'main.c3': 'fn void main() {}',
      'app.c': 'int part;',
    });
    expectRefusal(cwd, 'braid', ['build', '-o', 'project.json']);
    expectRefusal(cwd, 'braid', ['build', '-o', 'app', '--emit', 'c']);
  });
});

describe('builds at the same time', () => {
  const together = (script, args, cwd, env) =>
    Promise.all(Array.from({ length: 4 }, () => outcomeOf(start(script, args, cwd, env))));
  const SUCCESSES = new Array(4).fill({ status: 0, signal: null, output: '' });

  test('share an output, an unpacked library and an empty cache', async () => {
    const parts = Array.from({ length: 40 }, (_, index) => [`p${index}.c3`, `module parts; const P${index} = 1;`]);
    const entries = [['manifest.json', '{ "provides": "parts" }'], ...parts];
    const cwd = scratch({
      'project.json': `{ "sources": ["main.c3"], "dependency-search-paths": ["."], "dependencies": ["parts"],
        "targets": { "app": {} } }`,
      'main.c3': `import parts; fn int main() { return ${parts.map((_, index) => `parts::P${index}`).join(' + ')}; }`,
      'parts.c3l': zipSync(Object.fromEntries(entries.map(([name, text]) => [name, Buffer.from(text)]))),
      'build/unpacked_c3l/parts.c3l/stale.c3': 'not C3',
      'build/unpacked_c3l/parts.c3l/p0.c3': 'damaged',
    });
    expect(await together(BRAID, ['build'], cwd, { XDG_CACHE_HOME: scratch() })).toEqual(SUCCESSES);
    expect(readdirSync(join(cwd, 'out'))).toEqual(['app']);
    expect(run(join(cwd, 'out/app'), []).status).toBe(40);
  });

  test('bundle a module once', async () => {
    const cwd = scratch({
      'build.bl': `build :: fn () #build_entry {
        exe :: add_executable("app");
        set_module_dir(exe, "modules", ModuleImportPolicy.BUNDLE);
        add_unit(exe, "main.bl");
        compile(exe);
      }`,
      'main.bl': `#import "std/print"\n${PROGRAM}`,
    });
    expect(await together(BLC, ['-build', '--silent'], cwd)).toEqual(SUCCESSES);
    expect(readdirSync(join(cwd, 'modules/std')).filter((name) => name.startsWith('print'))).toEqual(['print']);
  });
});

test('a damaged cache is rebuilt silently', () => {
  const [cwd, XDG_CACHE_HOME] = [scratch({ 'main.c3': PRINTING.c3('hi') }), scratch()];
  const expectSuccess = () =>
    expect(braid(['run', 'main.c3'], { cwd, env: { XDG_CACHE_HOME } })).toMatchObject({ stdout: 'hi\n', stderr: '' });
  expectSuccess();
  const whole = contentsOf(XDG_CACHE_HOME);
  const [[name, text]] = Object.entries(whole);
  for (const damaged of [text.slice(0, text.length >> 1), text.replace('\nprintn ', '\nprintm ')]) {
    writeFileSync(join(XDG_CACHE_HOME, name), damaged);
    expectSuccess();
    expect(contentsOf(XDG_CACHE_HOME)).toEqual(whole);
  }
});
