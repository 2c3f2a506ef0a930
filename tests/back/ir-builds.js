// Builds hand-made IR with each back end.
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { emitC } from '../../src/back/c/emit.ts';
import { CodeGenerator } from '../../src/back/x64/code-generator.ts';
import { launcherFor } from '../../src/driver/targets.ts';
import { collectImage, linkImage } from '../../src/link/native.ts';
import { HOST_TARGET, LINUX_AARCH64, outputPath, WINDOWS_X64 } from '../../src/link/target.ts';
import { compileC } from '../../src/link/toolchain.ts';
import { SourceMap } from '../../src/source/source-map.ts';
import { run, scratch, testWith } from '../support.js';
import { defineMain } from './c-ir.js';

function linkNatively(program, request) {
  const generator = new CodeGenerator({ releaseBodies: false, sharedLibrary: request.kind === 'shared-library' });
  linkImage(collectImage(program, generator), request);
}

const linkWith = (compiler) => (program, request) => {
  vi.stubEnv('CC', compiler);
  onTestFinished(() => vi.unstubAllEnvs());
  compileC(emitC(program, { lineDirectives: false, favoursSpeed: true }), request, { optimize: 'speed' });
};

function backEnd(name, link, tools, target = HOST_TARGET) {
  /** Returns the output's path. */
  const build = (parts, request = {}) => {
    const nothingElse = { libraries: [], libraryPaths: [], runPaths: [], linkerOptions: [], debugInfo: true };
    const output = outputPath(target, 'executable', join(scratch(), 'program'));
    const whole = { kind: 'executable', output, target, ...nothingElse, ...request };
    link({ sources: new SourceMap(), entry: null, exports: [], ...parts }, whole);
    return whole.output;
  };
  const outputOf = (main, parts = {}, request = {}) => {
    const { command, environment } = launcherFor(target);
    const [program, ...args] = [...command, build({ entry: defineMain(main), ...parts }, request)];
    return succeed(program, args, { env: environment });
  };
  const testNeeding = (...more) => (tools.length + more.length === 0 ? test : testWith(...tools, ...more));
  /** For tests that use the host's libraries or tools. */
  const hostTest = (...more) => (target === HOST_TARGET ? testNeeding(...more) : () => {});
  return { name, build, outputOf, test: testNeeding(), testNeeding, hostTest };
}

export const IR_BUILDS = [
  backEnd('x86-64', linkNatively, []),
  backEnd('gcc', linkWith('gcc'), ['gcc']),
  backEnd('clang', linkWith('clang'), ['clang']),
  backEnd('Windows', linkWith(''), ['x86_64-w64-mingw32-gcc', 'wine'], WINDOWS_X64),
  backEnd('aarch64', linkWith(''), ['aarch64-linux-gnu-gcc', 'qemu-aarch64'], LINUX_AARCH64),
];

export function succeed(command, args = [], options = {}) {
  const result = run(command, args, options);
  expect([result.signal, result.status], result.stderr).toEqual([null, 0]);
  return result.stdout;
}

/** Returns the path of a shared library that gcc makes of `source`. */
export function libraryOfC(source) {
  const folder = scratch({ 'peer.c': source });
  succeed('gcc', ['-O2', '-w', '-shared', '-fPIC', 'peer.c', '-o', 'libpeer.so'], { cwd: folder });
  return join(folder, 'libpeer.so');
}
