// Builds hand-made IR with each back end.
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { emitC } from '../../src/back/c/emit.ts';
import { CodeGenerator } from '../../src/back/x64/code-generator.ts';
import { collectImage, linkImage } from '../../src/link/native.ts';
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
  compileC(emitC(program, { lineDirectives: false }), request, { optimize: 'speed' });
};

function backEnd(name, link, tools) {
  /** Returns the output's path. */
  const build = (parts, request = {}) => {
    const nothingElse = { libraries: [], libraryPaths: [], runPaths: [], linkerOptions: [], debugInfo: true };
    const whole = { kind: 'executable', output: join(scratch(), 'program'), ...nothingElse, ...request };
    link({ sources: new SourceMap(), entry: null, exports: [], ...parts }, whole);
    return whole.output;
  };
  const outputOf = (main, parts = {}, request = {}) => succeed(build({ entry: defineMain(main), ...parts }, request));
  const testNeeding = (...more) => (tools.length + more.length === 0 ? test : testWith(...tools, ...more));
  return { name, build, outputOf, test: testNeeding(), testNeeding };
}

export const IR_BUILDS = [
  backEnd('x86-64', linkNatively, []),
  backEnd('gcc', linkWith('gcc'), ['gcc']),
  backEnd('clang', linkWith('clang'), ['clang']),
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
