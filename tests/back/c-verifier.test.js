import { expect, test } from 'vitest';
import * as ir from '../../src/ir/expressions.ts';
import { printProgram } from '../../src/ir/printer.ts';
import * as types from '../../src/ir/types.ts';
import { verifyFunction } from '../../src/ir/verifier/verifier.ts';
import { SourceMap } from '../../src/source/source-map.ts';
import { BYTES, block, call, define, defineUnverified, imported, printf, struct, variable } from './c-ir.js';

const { Op, binary, compare, convert, field, float, globalPlace, int } = ir;
const { arrayType, BOOL, F32, F64, S32, S64, U8, VOID } = types;
const POINT = struct('Point', { x: S32, y: S32 });
const ONE = int(S32, 1);

function verify(build) {
  const fn = defineUnverified('sample', VOID, [S32], build);
  verifyFunction(fn, fn.body());
}

test.each([
  ['the assigned value is s64, not s32', (code, n) => code.assign(n, int(S64, 1))],
  ['the right operand of Add is u8, not s32', (code, n) => code.copy(binary(Op.Add, n, int(U8, 1)))],
  ['Remainder cannot be f64', (code) => code.copy(binary(Op.Remainder, float(F64, 1), float(F64, 1)))],
  ['256 is out of the range of u8', (code) => code.copy(int(U8, 256))],
  ['exactly the safe integers are numbers', (code) => code.copy(int(S64, 1n))],
  ['0.1 is not rounded to f32', (code) => code.copy(float(F32, 0.1))],
  ['Convert from s32 cannot be bool', (code, n) => code.copy(convert(BOOL, n))],
  ['Convert to *u8 cannot be f64', (code) => code.copy(convert(BYTES, float(F64, 1)))],
  ['not a 64-bit integer', (code, n) => code.copy(ir.element(code.temporary(arrayType(U8, 2)), n))],
  ["'x' is not a field of s32", (code, n) => code.copy(field(n, POINT.details.fields[0]))],
  ['has no size', (code) => code.temporary(types.incompleteStruct('Opaque'))],
  ['Zero is used outside', (code) => call(code, imported('draw', VOID, [POINT]), ir.zeroAggregate(POINT))],
  ['read-only', (code) => code.assign(globalPlace(variable('limit', S32, 1, { isReadOnly: true })), ONE)],
  ['the condition is s32, not bool', (code, n) => code.loop(n, block(code, Object))],
  ['0 arguments are passed to fn(s32) void', (code) => call(code, imported('exit', VOID, [S32]))],
  ['variadic argument 1 is not promoted', (code) => printf(code, '%f', float(F32, 1))],
  ['the returned value is s32, not void', (code, n) => code.return(n)],
  ['control runs off the end', () => {}],
  [
    "local 'inner' is used outside its scope",
    (code) => {
      const outer = code.enter();
      const { place } = code.local('inner', S32, 0);
      code.nest(code.leave(outer));
      code.assign(place, ONE);
    },
  ],
  [
    'neither this block nor an enclosing one',
    (code) => {
      const label = code.label('inside');
      code.jump(label);
      code.nest(block(code, () => code.place(label)));
    },
  ],
  [
    'case 1 comes twice',
    (code, n) => {
      const label = code.label('case');
      code.switch(n, new Array(2).fill({ value: 1, label }), label);
      code.place(label);
    },
  ],
  [
    "mentions the call's target",
    (code) => {
      const args = [];
      args.push(code.call(ir.functionAddress(imported('abs', S32, [S32])), args));
    },
  ],
  [
    'control runs off the end',
    (code) => {
      const label = code.label('break');
      const body = block(code, () => code.jump(label));
      code.loop(null, body);
      code.place(label);
    },
  ],
])('the verifier refuses: %s', (message, build) => {
  expect(() => verify(build)).toThrow(message);
});

test('the verifier knows the ways in which control ends', () => {
  const abort = Object.assign(imported('abort', VOID, []), { neverReturns: true });
  const build = (code, n) => {
    const endless = block(code, () => code.loop(null, block(code, Object)));
    const aborting = block(code, () => call(code, abort));
    code.if(compare(Op.Less, n, ONE), endless, aborting);
  };
  expect(() => verify(build)).not.toThrow();
});

test('the printer shows all that is reachable', () => {
  const origin = variable('origin', POINT, [3, null]);
  const root = define('walk right', S32, [S32], (code, steps) => {
    const x = field(globalPlace(origin), POINT.details.fields[0]);
    const body = block(code, () => {
      code.assign(x, binary(Op.Multiply, binary(Op.Add, x, ONE), steps));
      printf(code, '%d\n', x);
    });
    code.loop(compare(Op.Less, x, steps), body);
    code.return(x);
  });
  expect(printProgram({ sources: new SourceMap(), entry: null, exports: [root] })).toMatchInlineSnapshot(`
    "fn @"walk right"(%argument.0: s32) s32 {
      while @origin.x < %argument.0 {
        local %1: s32
        @origin.x = (@origin.x + 1:s32) * %argument.0
        %1 = call @printf(convert(*u8, address(@data)), @origin.x)
      }
      return @origin.x
    }

    var @origin: Point = { 3, zero }

    import fn @printf(*u8, ...) s32

    const @data: [4]u8 = "%d\\0a\\00"

    struct Point size 8 align 4 {
      x: s32 at 0
      y: s32 at 4
    }

    "
  `);
});
