/** Bits, saturation and overflow, and the arithmetic that does not promote. */
import * as ir from '../../../../ir/expressions.ts';
import { type BinaryOp, type BitsOp, type Expr, Op, type OverflowOp } from '../../../../ir/expressions.ts';
import { type Type as IrType, TypeKind, unsignedOfSize } from '../../../../ir/types.ts';
import { wrap } from '../../../shared/arithmetic.ts';
import * as fold from '../../../shared/fold.ts';
import { elementsOf } from '../constants.ts';
import { scalarOperation } from '../expressions/arithmetic.ts';
import { aggregate, asScalar, deref, snapshot, store } from '../memory.ts';
import { Kind, laneOf } from '../types/types.ts';
import { Value } from '../value.ts';
import type { Intrinsic, IntrinsicCall } from './call.ts';

const NUMBERS = [Kind.Int, Kind.Float];

function lanewise(
  count: number,
  kinds: Kind[],
  operate: (call: IntrinsicCall, ...operands: Expr[]) => Expr,
): Intrinsic {
  return [count, count, (call) => call.each(count, kinds, (...operands) => operate(call, ...operands))];
}

const literal = (type: IrType, value: bigint | number) => ir.int(type, wrap(value, type));
const isNegative = (value: Expr) => fold.compare(Op.Less, value, fold.zero(value.type));
const unsigned = (value: Expr) => asScalar(unsignedOfSize(value.type.size), value);
const bits = (op: BitsOp) =>
  lanewise(1, [Kind.Int], (_, value) => (op === Op.ByteSwap && value.type.size === 1 ? value : fold.bits(op, value)));
const exact = (op: BinaryOp) =>
  lanewise(2, NUMBERS, ({ cx, span }, left, right) => scalarOperation(cx, op, left, right, span));

/** As with C's `fmin` and `fmax`, a number wins over a NaN. */
export function extreme(call: IntrinsicCall, name: 'min' | 'max', left: Expr, right: Expr): Expr {
  const wins = fold.compare(name === 'min' ? Op.Less : Op.Greater, left, right);
  if (left.type.kind !== TypeKind.Float) return call.choose(wins, left, right);
  return call.choose(fold.logical(Op.Or, fold.compare(Op.NotEqual, right, right), wins), left, right);
}

/** The end of the type's range on the side that `isLow` picks. */
function limit(call: IntrinsicCall, type: IrType, isLow: Expr): Expr {
  const half = 1n << BigInt(type.size * 8 - 1);
  return call.choose(isLow, literal(type, type.signed ? -half : 0n), literal(type, type.signed ? half - 1n : -1n));
}

function saturating(op: BinaryOp, test: OverflowOp): Intrinsic {
  return lanewise(2, [Kind.Int], (call, left, right) => {
    const { type } = left;
    const sign = op === Op.Multiply ? fold.binary(Op.BitXor, left, right) : left;
    const isLow = type.signed ? isNegative(sign) : fold.bool(op === Op.Subtract);
    return call.choose(fold.overflows(test, left, right), limit(call, type, isLow), fold.binary(op, left, right));
  });
}

function overflowing(op: BinaryOp, test: OverflowOp): Intrinsic {
  return [
    3,
    3,
    (call) => {
      const { cx } = call;
      const pointer = call.of(2, Kind.Pointer);
      const type = pointer.type.flat.element;
      if (laneOf(type).flat.kind !== Kind.Int) call.fail('needs a pointer to an integer');
      const isVector = type.flat.kind === Kind.Vector;
      const [lefts, rights] = [0, 1].map((index) => {
        const operand = snapshot(cx, call.as(index, type));
        return (elementsOf(operand) ?? [operand]).map(({ expr }) => expr);
      });
      const results = lefts.map((left, lane) => fold.binary(op, left, rights[lane]));
      const tests = lefts.map((left, lane) => fold.overflows(test, left, rights[lane]));
      store(cx, deref(type.ir, pointer.expr), isVector ? aggregate(cx, type, results).expr : results[0]);
      return isVector ? call.vector(cx.types.bool, tests) : new Value(cx.types.bool, tests[0]);
    },
  ];
}

/** The high or low half of two values that are joined and shifted. */
function funnel(isLeft: boolean): Intrinsic {
  return lanewise(3, [Kind.Int], (_, high, low, distance) => {
    const type = unsignedOfSize(high.type.size);
    const top = literal(type, type.size * 8 - 1);
    const count = fold.binary(Op.BitAnd, unsigned(distance), top);
    const [near, far] = isLeft ? ([Op.ShiftLeft, Op.ShiftRight] as const) : ([Op.ShiftRight, Op.ShiftLeft] as const);
    const kept = fold.binary(near, unsigned(isLeft ? high : low), count);
    // In two steps, since a shift by the whole width does nothing.
    const entering = fold.binary(
      far,
      fold.binary(far, unsigned(isLeft ? low : high), literal(type, 1)),
      fold.binary(Op.Subtract, top, count),
    );
    return asScalar(high.type, fold.binary(Op.BitOr, kept, entering));
  });
}

function reverseBits({ cx }: IntrinsicCall, value: Expr): Expr {
  const type = unsignedOfSize(value.type.size);
  let result = type.size === 1 ? unsigned(value) : fold.bits(Op.ByteSwap, unsigned(value));
  for (const [distance, pattern] of [
    [4, '0f'],
    [2, '33'],
    [1, '55'],
  ] as const) {
    const source = cx.builder.snapshot(result);
    const mask = literal(type, BigInt(`0x${pattern.repeat(type.size)}`));
    const down = fold.binary(Op.BitAnd, fold.binary(Op.ShiftRight, source, literal(type, distance)), mask);
    result = fold.binary(
      Op.BitOr,
      down,
      fold.binary(Op.ShiftLeft, fold.binary(Op.BitAnd, source, mask), literal(type, distance)),
    );
  }
  return asScalar(value.type, result);
}

export const INTEGER_INTRINSICS: Record<string, Intrinsic> = {
  clz: bits(Op.CountLeadingZeros),
  ctz: bits(Op.CountTrailingZeros),
  popcount: bits(Op.CountOnes),
  bswap: bits(Op.ByteSwap),
  bitreverse: lanewise(1, [Kind.Int], reverseBits),
  fshl: funnel(true),
  fshr: funnel(false),
  add: exact(Op.Add),
  sub: exact(Op.Subtract),
  mul: exact(Op.Multiply),
  div: exact(Op.Divide),
  mod: exact(Op.Remainder),
  neg: lanewise(1, NUMBERS, (_, value) => fold.negate(value)),
  min: lanewise(2, NUMBERS, (call, left, right) => extreme(call, 'min', left, right)),
  max: lanewise(2, NUMBERS, (call, left, right) => extreme(call, 'max', left, right)),
  abs: lanewise(1, NUMBERS, (call, value) => {
    if (value.type.kind !== TypeKind.Float) return call.choose(isNegative(value), fold.negate(value), value);
    const raw = fold.bitCast(unsignedOfSize(value.type.size), value);
    return fold.bitCast(
      value.type,
      fold.binary(Op.BitAnd, raw, literal(raw.type, (1n << BigInt(raw.type.size * 8 - 1)) - 1n)),
    );
  }),
  sat_add: saturating(Op.Add, Op.AddOverflows),
  sat_sub: saturating(Op.Subtract, Op.SubtractOverflows),
  sat_mul: saturating(Op.Multiply, Op.MultiplyOverflows),
  sat_shl: lanewise(2, [Kind.Int], (call, value, count) => {
    const shifted = fold.binary(Op.ShiftLeft, value, count);
    const isLost = fold.compare(Op.NotEqual, fold.binary(Op.ShiftRight, shifted, count), value);
    return call.choose(isLost, limit(call, value.type, value.type.signed ? isNegative(value) : fold.FALSE), shifted);
  }),
  overflow_add: overflowing(Op.Add, Op.AddOverflows),
  overflow_sub: overflowing(Op.Subtract, Op.SubtractOverflows),
  overflow_mul: overflowing(Op.Multiply, Op.MultiplyOverflows),
};
