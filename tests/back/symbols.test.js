// Start-up and exit functions, shared variables and weak symbols.
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import * as fold from '../../src/front/shared/fold.ts';
import { Address } from '../../src/ir/constants.ts';
import { binary, convert, deref, functionAddress, globalPlace, int, Op } from '../../src/ir/expressions.ts';
import { Global, Linkage } from '../../src/ir/program.ts';
import { pointerType, S32, VOID } from '../../src/ir/types.ts';
import { scratch } from '../support.js';
import { call, define, imported, pointerTo, printf, variable } from './c-ir.js';
import { IR_BUILDS, succeed } from './ir-builds.js';

const weak = (symbol) => Object.assign(symbol, { isWeak: true });

function hook(label, priority) {
  const run = define('hook', VOID, [], (code) => {
    printf(code, label);
    code.return(null);
  });
  return { run, priority };
}

const HOOKS = {
  initializers: [hook('c', 70000), hook('a', 1), hook('b', 1)],
  finalizers: [hook('z', 1), hook('x', 9), hook('y', 5)],
};

describe.each(IR_BUILDS)('$name', (build) => {
  build.test('hooks run by priority around main, and when it calls exit', () => {
    expect(build.outputOf((code) => printf(code, '-'), HOOKS)).toBe('abc-xyz');
    expect(build.outputOf((code) => call(code, imported('exit', VOID, [S32]), int(S32, 0)), HOOKS)).toBe('abcxyz');
  });

  build.hostTest()('a weak import is null if no library has it', () => {
    const output = build.outputOf((code) => {
      const pointers = [
        functionAddress(weak(imported('no_such_function', VOID, []))),
        pointerTo(globalPlace(weak(new Global('no_such_variable', S32, Linkage.Import, 0, null)))),
        functionAddress(weak(imported('getpid', S32, []))),
      ];
      printf(code, '%d %d %d', ...pointers.map((pointer) => convert(S32, fold.isNonZero(pointer))));
    });
    expect(output).toBe('0 0 1');
  });

  for (const [kind, name] of [
    ['shared-library', 'libcounter.so'],
    ['static-library', 'libcounter.a'],
  ]) {
    build.hostTest('gcc')(`a ${kind} runs its hooks, shares its variable and yields a weak function`, () => {
      const counter = new Global('counter', S32, Linkage.Export, 0, () => 5);
      const pointer = globalPlace(variable('pointer', pointerType(S32), new Address(counter, 0)));
      const step = weak(define('step', S32, [], (code) => code.return(int(S32, 1)), Linkage.Export));
      const addStep = (code) => {
        code.assign(globalPlace(counter), binary(Op.Add, deref(pointer), call(code, step)));
        code.return(null);
      };
      const folder = scratch({
        'main.c': `#include <stdio.h>
          extern int counter;
          void advance(void);
          int step(void) { return 100; }
          int main(void) { counter += 10; advance(); printf(" %d ", counter); }`,
      });
      const exports = [counter, step, define('advance', VOID, [], addStep, Linkage.Export)];
      const library = build.build({ exports, ...HOOKS }, { kind, output: join(folder, name) });
      succeed('gcc', ['main.c', library, `-Wl,-rpath,${folder}`, '-o', 'main'], { cwd: folder });
      expect(succeed(join(folder, 'main'))).toBe('abc 115 xyz');
    });
  }
});
