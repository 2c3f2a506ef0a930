// 128-bit integers, bit counts and overflow tests: each back end must give what constant folding gives.
import { describe, expect } from 'vitest';
import { wrap } from '../../src/front/shared/arithmetic.ts';
import * as fold from '../../src/front/shared/fold.ts';
import { toInteger } from '../../src/ir/constants.ts';
import * as ir from '../../src/ir/expressions.ts';
import * as types from '../../src/ir/types.ts';
import { Random } from '../generators/random.js';
import { run } from '../support.js';
import { call, define, defineMain, printf, variable } from './c-ir.js';
import { IR_BUILDS } from './ir-builds.js';

const { Op, binary, compare, convert, element, float, globalPlace, int } = ir;
const { arrayType, F32, F64, S8, S16, S32, S64, S128, U8, U16, U32, U64, U128, VOID } = types;
const WIDE = [S128, U128];
const INTEGERS = [S8, S16, S32, S64, U8, U16, U32, U64, ...WIDE];
const ARITHMETIC = [Op.Add, Op.Subtract, Op.Multiply, Op.BitAnd, Op.BitOr, Op.BitXor, Op.ShiftLeft, Op.ShiftRight];
const COMPARISONS = [Op.Equal, Op.NotEqual, Op.Less, Op.LessOrEqual, Op.Greater, Op.GreaterOrEqual];
const BITS = [Op.CountLeadingZeros, Op.CountTrailingZeros, Op.CountOnes, Op.ByteSwap];
const OVERFLOWS = [Op.AddOverflows, Op.SubtractOverflows, Op.MultiplyOverflows];

function samples(type, random) {
  const width = BigInt(type.size * 8);
  const [half, root] = [1n << (width - 1n), 1n << (width / 2n)];
  const any = () => [0, 1, 2, 3].reduce((bits) => (bits << 32n) | BigInt(random.below(2 ** 32)), 0n);
  const edges = [0n, 1n, -1n, 2n, 63n, 64n, 65n, half, half - 1n, root, root - 1n, -root, root / 2n];
  const scattered = Array.from({ length: 12 }, () => any() >> BigInt(random.below(128)));
  return [...edges, ...scattered, ...scattered.slice(0, 4).map((value) => -value)].map((value) =>
    int(type, wrap(toInteger(value), type)),
  );
}

function asBits(value) {
  if (value.type.kind !== types.TypeKind.Float) return fold.convert(U128, value);
  return fold.convert(U128, fold.bitCast(types.unsignedOfSize(value.type.size), value));
}

const line = (value) => `${BigInt(asBits(value).data).toString(16).padStart(32, '0')}\n`;

const show = define('show', VOID, [U128], (code, value) => {
  printf(code, '%016llx%016llx\n', convert(U64, binary(Op.ShiftRight, value, int(U128, 64))), convert(U64, value));
  code.return(null);
});
show.inlining = 'never';

/** Each check is `[rows of constant operands, (...operands) => expressions]`. The program loops over the rows. */
function expectFoldedValues({ outputOf }, checks) {
  const output = outputOf((code) => {
    for (const [rows, compute] of checks) {
      const columns = rows[0].map(({ type }, index) => {
        const values = rows.map((row) => row[index].data);
        return globalPlace(variable('operands', arrayType(type, rows.length), values));
      });
      const index = code.copy(int(S64, 0));
      const body = code.nested(() => {
        const operands = columns.map((column) => element(column, index));
        for (const value of compute(...operands)) call(code, show, asBits(value));
        code.assign(index, binary(Op.Add, index, int(S64, 1)));
      });
      code.loop(compare(Op.Less, index, int(S64, rows.length)), body);
    }
  });
  const expected = checks.flatMap(([rows, compute]) => rows.flatMap((row) => compute(...row).map(line)));
  const lines = output.split(/(?<=\n)/);
  const wrong = expected.findIndex((each, index) => each !== lines[index]);
  expect(lines[wrong], `value ${wrong}`).toBe(expected[wrong]);
  expect(lines.length).toBe(expected.length);
}

const singles = (type) => samples(type, new Random(1)).map((value) => [value]);
const pairs = (type) => singles(type).flatMap(([left]) => samples(type, new Random(2)).map((right) => [left, right]));

describe.each(IR_BUILDS)('$name', { timeout: 120_000 }, (build) => {
  build.test('128-bit operators', () => {
    const checks = WIDE.flatMap((type) => [
      [pairs(type), (a, b) => ARITHMETIC.map((op) => fold.binary(op, a, b))],
      [pairs(type), (a, b) => COMPARISONS.map((op) => fold.compare(op, a, b))],
      [
        pairs(type).filter(([, b]) => b.data !== 0),
        (a, b) => [Op.Divide, Op.Remainder].map((op) => fold.binary(op, a, b)),
      ],
      [singles(type), (a) => [fold.negate(a), fold.bitNot(a), fold.binary(Op.ShiftRight, a, int(type, 70))]],
    ]);
    expectFoldedValues(build, checks);
  });

  build.test('conversions to and from 128 bits', () => {
    const floats = [0, -0.5, 1.5, -3e9, 2 ** 64, 2 ** 64 + 4096, -1e30, 2 ** 127, -(2 ** 127), 3e38, 2 ** 128, NaN];
    // Each lies just beside the middle between two floats.
    const ties = [24n, 53n].flatMap((bits) => [-1n, 0n, 1n].map((by) => 2n ** 120n + 2n ** (120n - bits) + by));
    expectFoldedValues(build, [
      ...INTEGERS.map((type) => [singles(type), (a) => [...INTEGERS, F32, F64].map((to) => fold.convert(to, a))]),
      [ties.map((value) => [int(U128, value)]), (a) => [fold.convert(F32, a), fold.convert(F64, a)]],
      ...[F32, F64].map((type) => [
        floats.map((value) => [fold.convert(type, float(F64, value))]),
        (a) => WIDE.map((to) => fold.convert(to, a)),
      ]),
    ]);
  });

  build.test('bit counts, bit casts and overflow tests', () => {
    expectFoldedValues(build, [
      ...INTEGERS.map((type) => [singles(type), (a) => BITS.map((op) => fold.bits(op, a))]),
      ...INTEGERS.map((type) => [pairs(type), (a, b) => OVERFLOWS.map((op) => fold.overflows(op, a, b))]),
      [[[int(U32, 0x3fc00000)]], (a) => [fold.convert(F64, fold.bitCast(F32, a))]],
      [[[int(S64, -(2n ** 62n))]], (a) => [fold.convert(S32, fold.bitCast(F64, a))]],
    ]);
  });

  build.test('nested expressions mix widths', () => {
    const random = new Random(3);
    const generate = (type, depth) => {
      if (depth === 0) {
        const index = random.below(2);
        return (operands) => fold.convert(type, operands[index]);
      }
      const inner = random.oneIn(3) ? random.pick(INTEGERS) : type;
      const [left, right] = [generate(inner, depth - 1), generate(inner, random.below(depth))];
      const [op, test, bits] = [random.pick(ARITHMETIC), random.pick(OVERFLOWS), random.pick(BITS)];
      const combine = random.pick([
        (a, b) => fold.binary(op, a, b),
        (a, b) => fold.binary(Op.Remainder, a, fold.binary(Op.BitOr, b, int(inner, 1))),
        (a, b) => fold.binary(Op.Add, a, fold.bits(bits, b)),
        (a, b) => fold.binary(Op.Subtract, a, fold.convert(inner, fold.overflows(test, a, b))),
      ]);
      return (operands) => fold.convert(type, combine(left(operands), right(operands)));
    };
    const trees = Array.from({ length: 60 }, () => generate(random.pick(INTEGERS), 4));
    const rows = pairs(S128).filter(() => random.oneIn(20));
    expectFoldedValues(build, [[rows, (...operands) => trees.map((tree) => tree(operands))]]);
  });

  build.test('wide values steer loops, switches and short circuits', () => {
    const output = build.outputOf((code) => {
      const value = code.local('value', U128, 0).place;
      code.assign(value, int(U128, 2n ** 100n));
      const divides = compare(Op.NotEqual, binary(Op.Divide, int(U128, 2n ** 101n), value), int(U128, 0));
      const body = code.nested(() => {
        const [found, next] = [code.label('found'), code.label('next')];
        code.switch(
          value,
          [2n ** 80n, 1].map((each) => ({ value: each, label: found })),
          next,
        );
        code.place(found);
        call(code, show, value);
        code.place(next);
        code.assign(value, binary(Op.ShiftRight, value, int(U128, 20)));
      });
      code.loop(ir.logical(Op.And, fold.isNonZero(value), divides), body);
    });
    expect(output).toBe(line(int(U128, 2n ** 80n)) + line(int(U128, 1)));
  });

  build.hostTest()('a wide division by zero raises SIGFPE', () => {
    const zero = globalPlace(variable('zero', U128, null));
    const entry = defineMain((code) => call(code, show, binary(Op.Divide, int(U128, 2n ** 90n), zero)));
    expect(run(build.build({ entry }), []).signal).toBe('SIGFPE');
  });
});
