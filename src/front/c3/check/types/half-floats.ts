/** `float16` and `bfloat` are their bits in the IR. Arithmetic promotes them to `float`, so they need only convert. */
import * as ir from '../../../../ir/expressions.ts';
import { type Expr, Op } from '../../../../ir/expressions.ts';
import { F32, F64, S64, U16, U32 } from '../../../../ir/types.ts';
import * as fold from '../../../shared/fold.ts';
import type { Context } from '../context.ts';
import { Value } from '../value.ts';
import { isRecord, isSequence, Kind, type Type } from './types.ts';

const LARGEST_IN_REGISTERS = 16;

export function isHalf(type: Type): boolean {
  return type.kind === Kind.OpaqueFloat && type.size === 2;
}

/** Any other value stays as it is. */
export function promoteHalf(cx: Context, value: Value): Value {
  if (!isHalf(value.type)) return value;
  const { fractionBits, bias, infinity } = formatOf(value.type);
  const word = (number: number) => ir.int(U32, number);
  const bits = cx.builder.snapshot(fold.convert(U32, value.expr));
  const magnitude = fold.binary(Op.BitAnd, bits, word(0x7fff));
  // Scaling mends the bias, and normalizes what was too small for it.
  const moved = fold.bitCast(F32, fold.binary(Op.ShiftLeft, magnitude, word(23 - fractionBits)));
  const scaled = fold.bitCast(U32, fold.binary(Op.Multiply, moved, ir.float(F32, 2 ** (127 - bias))));
  const special = where(fold.compare(Op.GreaterOrEqual, magnitude, word(infinity)), word(0x7f800000));
  const sign = fold.binary(Op.ShiftLeft, fold.binary(Op.BitAnd, bits, word(0x8000)), word(16));
  const float = fold.bitCast(F32, fold.binary(Op.BitOr, fold.binary(Op.BitOr, scaled, special), sign));
  const promoted = new Value(cx.types.float, float);
  promoted.width = 2;
  return promoted;
}

/** Rounds an integer or a float to the nearest, and ties to even. */
export function toHalf(cx: Context, number: Expr, type: Type): Value {
  const { fractionBits, bias, infinity } = formatOf(type);
  const keep = (expr: Expr) => cx.builder.snapshot(expr);
  const word = (value: number | bigint) => ir.int(S64, value);
  const atLeast = (value: Expr, least: number) =>
    keep(fold.binary(Op.Add, word(least), positivePart(keep(fold.binary(Op.Subtract, value, word(least))))));
  const atMost = (value: Expr, most: number) => fold.negate(atLeast(fold.negate(value), -most));

  const double = keep(fold.convert(F64, number));
  const bits = keep(fold.bitCast(S64, double));
  const magnitude = fold.binary(Op.BitAnd, bits, word(2n ** 63n - 1n));
  const lowest = 1024 - bias;
  const exponent = keep(atMost(atLeast(fold.binary(Op.ShiftRight, magnitude, word(52)), lowest), 1024 + bias));
  // Adding a number whose last place is that of the result makes the processor do the rounding.
  const anchor = fold.binary(Op.ShiftLeft, fold.binary(Op.Add, exponent, word(52 - fractionBits)), word(52));
  const sum = fold.binary(Op.Add, fold.bitCast(F64, magnitude), fold.bitCast(F64, anchor));
  const units = fold.binary(Op.Subtract, fold.bitCast(S64, sum), anchor);
  const base = fold.binary(Op.ShiftLeft, fold.binary(Op.Subtract, exponent, word(lowest)), word(fractionBits));
  const rounded = atMost(fold.binary(Op.Add, base, units), infinity);
  const quiet = where(fold.compare(Op.NotEqual, double, double), word(1 << (fractionBits - 1)));
  const sign = where(fold.compare(Op.Less, bits, word(0)), word(0x8000));
  return new Value(type, fold.convert(U16, fold.binary(Op.BitOr, fold.binary(Op.BitOr, rounded, quiet), sign)));
}

export function largestHalf(type: Type): number {
  const { fractionBits, bias } = formatOf(type);
  return (2 - 2 ** -fractionBits) * 2 ** bias;
}

function formatOf({ name }: Type): { fractionBits: number; bias: number; infinity: number } {
  const [fractionBits, bias] = name === 'float16' ? [10, 15] : [7, 127];
  return { fractionBits, bias, infinity: (2 * bias + 1) << fractionBits };
}

/** `value` if the condition holds, and otherwise zero. */
function where(condition: Expr, value: Expr): Expr {
  return fold.binary(Op.Multiply, fold.convert(value.type, condition), value);
}

function positivePart(value: Expr): Expr {
  return where(fold.compare(Op.Greater, value, fold.zero(value.type)), value);
}

/** Whether C would pass it, or a part of it, in a float register, where these types are integers to the back ends. */
export function travelsAsFloat({ flat }: Type): boolean {
  if (flat.kind === Kind.OpaqueFloat) return true;
  if (flat.size > LARGEST_IN_REGISTERS) return false;
  return isSequence(flat)
    ? travelsAsFloat(flat.element)
    : isRecord(flat) && flat.fields.some(({ type }) => travelsAsFloat(type));
}
