// Each kind of output, for each target and from each back end, as a C program sees it.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { emitC } from '../../src/back/c/emit.ts';
import { CodeGenerator } from '../../src/back/x64/code-generator.ts';
import { findTarget, launcherFor, requireSupportedTarget, triplesFor } from '../../src/driver/targets.ts';
import { binary, globalPlace, int, Op } from '../../src/ir/expressions.ts';
import { Linkage } from '../../src/ir/program.ts';
import { S32 } from '../../src/ir/types.ts';
import { collectImage, linkImage } from '../../src/link/native.ts';
import { outputPath } from '../../src/link/target.ts';
import { compileC } from '../../src/link/toolchain.ts';
import { findOwnDlls } from '../../src/link/windows.ts';
import { SourceMap } from '../../src/source/source-map.ts';
import { call, define, imported, variable } from '../back/c-ir.js';
import { run, scratch } from '../support.js';
import { AARCH64, HOST, startWine, WINDOWS } from './support.js';

const NOTHING_ELSE = { libraries: [], libraryPaths: [], runPaths: [], linkerOptions: [], debugInfo: true };
const CALLER = `int printf(const char *, ...), left(void), right(void);
int main(void) { left(); printf("%d", left()); printf(" %d\\n", right()); return 0; }`;

afterEach(() => vi.unstubAllEnvs());

/** Every such library has a `count` and a `helper` of its own. */
function counter(name, step = () => int(S32, 1)) {
  const count = globalPlace(variable('count', S32, 10, { isThreadLocal: true }));
  const helper = define('helper', S32, [], (code) => {
    const amount = step(code);
    code.assign(count, binary(Op.Add, count, amount));
    code.return(count);
  });
  const exported = define(name, S32, [], (code) => code.return(call(code, helper)), Linkage.Export);
  return { sources: new SourceMap(), entry: null, exports: [exported] };
}

const throughC = (program, request) =>
  compileC(emitC(program, { lineDirectives: false }), request, { optimize: 'none' });
const natively = (program, request) =>
  linkImage(collectImage(program, new CodeGenerator({ releaseBodies: false, sharedLibrary: true })), request);

beforeAll(startWine, 120_000);

describe.for([
  ['the host, x86-64 back end', HOST, natively],
  ['the host, C back end', HOST, throughC],
  ['Windows', WINDOWS, throughC],
  ['aarch64', AARCH64, throughC],
])('%s', ([, { target, tool, test, launch }, generate]) => {
  function make(cwd, kind, name, program, request = {}) {
    const output = outputPath(target, kind, join(cwd, name));
    generate(program, { ...NOTHING_ELSE, target, kind, output, ...request });
    return output;
  }

  function linkWithGcc(cwd, inputs) {
    expect(run(tool('gcc'), ['main.c', ...inputs, '-o', 'main.exe'], { cwd })).toMatchObject({ status: 0, stderr: '' });
    return launch(join(cwd, 'main.exe'), [], { cwd }).stdout.trimEnd();
  }

  for (const kind of ['static-library', 'object', 'shared-library']) {
    test()(`plain gcc links two of the kind ${kind} into one program`, () => {
      const cwd = scratch({ 'main.c': CALLER });
      const inputs = ['left', 'right'].map((name) => make(cwd, kind, name, counter(name)));
      expect(linkWithGcc(cwd, [...inputs, `-Wl,-rpath,${cwd}`])).toBe('12 11');
      if (kind === 'shared-library') return;
      const globals = run(tool('nm'), ['-g', '--defined-only', inputs[0]]).stdout.match(/(?<= [A-Z] ).+/g);
      expect(globals).toEqual(['left']);
    });
  }

  test()('static libraries carry the static library that they share', () => {
    const cwd = scratch({ 'main.c': CALLER });
    make(cwd, 'static-library', 'base', counter('base'));
    const request = { libraries: ['base', 'm'], libraryPaths: [cwd] };
    const step = (code) => call(code, imported('base', S32, []));
    const inputs = ['left', 'right'].map((name) => make(cwd, 'static-library', name, counter(name, step), request));
    expect(linkWithGcc(cwd, inputs)).toBe('33 23');
  });

  for (const toolchain of generate === throughC ? ['gcc', 'clang'] : []) {
    test(...(toolchain === 'clang' ? ['clang'] : []))(`${toolchain} links a shared and a static library`, () => {
      const cwd = scratch();
      const left = make(cwd, 'shared-library', 'left', counter('left'), { toolchain });
      const right = make(cwd, 'static-library', 'right', counter('right'), { toolchain });
      const output = outputPath(target, 'executable', join(cwd, 'main'));
      const request = { target, toolchain, kind: 'executable', output, libraries: [left, right], runPaths: [cwd] };
      compileC(CALLER, { ...NOTHING_ELSE, ...request }, { optimize: 'speed' });
      rmSync(right);
      expect(launch(output)).toMatchObject({ status: 0, stdout: '12 11\n' });
    });
  }
});

describe('Windows', () => {
  function build(source, output, request = {}) {
    const whole = { ...NOTHING_ELSE, target: WINDOWS.target, kind: 'executable', output, ...request };
    compileC(source, whole, { optimize: 'none' });
    return output;
  }

  WINDOWS.test()('a DLL comes with an import library, and a program exports nothing', () => {
    const cwd = scratch();
    const source = (name) => emitC(counter(name), { lineDirectives: false });
    build(source('left'), join(cwd, 'left.dll'), { kind: 'shared-library' });
    build(source('right'), join(cwd, 'right.lib'), { kind: 'static-library' });
    const libraries = ['leftdll.lib', 'right', 'Kernel32', 'User32.lib'];
    const program = build(CALLER, join(cwd, 'main.exe'), { libraries, libraryPaths: [cwd] });
    expect(WINDOWS.launch(program).stdout).toBe('12 11\n');
    const headers = run(WINDOWS.tool('objdump'), ['-p', program]).stdout;
    expect(headers.match(/(?<=DLL Name: ).+/g).sort()).toEqual(['KERNEL32.dll', 'left.dll', 'msvcrt.dll']);
    expect(headers).not.toContain('right');
    expect(findOwnDlls({ libraries, libraryPaths: [cwd] })).toEqual([join(cwd, 'left.dll')]);
  });

  WINDOWS.test()('printf is that of C99, and the same input gives the same bytes', () => {
    const source =
      'int printf(const char *, ...); int main(void) { printf("%zu %g\\n", sizeof(long), 1e20); return 0; }';
    const [first, second] = [scratch(), scratch()].map((cwd) => build(source, join(cwd, 'main.exe')));
    expect(WINDOWS.launch(first).stdout).toBe('4 1e+20\n');
    expect(readFileSync(first).equals(readFileSync(second))).toBe(true);
  });

  test.for([
    [{}, 'x86_64-w64-mingw32-gcc', 'gcc-mingw-w64-x86-64'],
    [{ target: AARCH64.target }, 'aarch64-linux-gnu-gcc', 'gcc-aarch64-linux-gnu'],
    [{ toolchain: 'clang' }, 'clang', 'install clang'],
    [{ toolchain: 'msvc' }, 'msvc', 'gcc-mingw-w64-x86-64'],
    [{ target: HOST.target, toolchain: 'gcc' }, 'gcc', 'install gcc'],
  ])('a missing tool is named with its package (%#)', ([request, tool, help]) => {
    const cwd = scratch();
    vi.stubEnv('PATH', cwd);
    const expected = { message: expect.stringContaining(tool), help: expect.stringContaining(help) };
    expect(() => build(CALLER, join(cwd, 'main'), request)).toThrow(expect.objectContaining(expected));
    expect(() => launcherFor(WINDOWS.target)).toThrow('needs wine');
  });
});

test('a target goes by the names that the three compilers use', () => {
  for (const name of ['win-x64', 'windows-x64', 'mingw-x64', 'x86_64-pc-windows-gnu', 'x86_64-pc-windows-msvc']) {
    expect(findTarget(name)).toBe(WINDOWS.target);
  }
  expect(triplesFor('x86_64-pc-windows-msvc')).toEqual(['x86_64-pc-windows-msvc', 'x86_64-pc-windows-gnu']);
  expect(triplesFor('linux-aarch64')[0]).toBe('aarch64-unknown-linux-gnu');
  expect(() => requireSupportedTarget('macos-x64')).toThrow("cannot build for 'macos-x64'");
});
