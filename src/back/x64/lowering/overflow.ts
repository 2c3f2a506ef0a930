import { toInteger } from '../../../ir/constants.ts';
import { binary, compare, convert, type Expr, int, logical, Op, type OverflowOp } from '../../../ir/expressions.ts';
import { isWide, S64, S128, U64, U128 } from '../../../ir/types.ts';

/** The test in terms of wrapping arithmetic. It mentions each operand several times. */
export function overflowTest(op: OverflowOp, left: Expr, right: Expr): Expr {
  if (op === Op.MultiplyOverflows) return isWide(left.type) ? byDividing(left, right) : byWidening(left, right);
  const isAdd = op === Op.AddOverflows;
  const result = binary(isAdd ? Op.Add : Op.Subtract, left, right);
  if (!left.type.signed) return compare(isAdd ? Op.Less : Op.Greater, result, left);
  // The result has moved away from `left` in the wrong direction.
  const isNegative = compare(Op.Less, right, int(right.type, 0));
  return compare(Op.NotEqual, compare(isAdd ? Op.Less : Op.Greater, result, left), isNegative);
}

function byWidening(left: Expr, right: Expr): Expr {
  const { type } = left;
  const wider = type.size < 8 ? (type.signed ? S64 : U64) : type.signed ? S128 : U128;
  const exact = binary(Op.Multiply, convert(wider, left), convert(wider, right));
  return compare(Op.NotEqual, exact, convert(wider, binary(Op.Multiply, left, right)));
}

function byDividing(left: Expr, right: Expr): Expr {
  const { type } = left;
  const differs = compare(Op.NotEqual, binary(Op.Divide, binary(Op.Multiply, left, right), left), right);
  const test = logical(Op.And, compare(Op.NotEqual, left, int(type, 0)), differs);
  if (!type.signed) return test;
  // Here the division wraps too, and hides it.
  const isMinimum = compare(Op.Equal, right, int(type, toInteger(-(2n ** 127n))));
  return logical(Op.Or, logical(Op.And, compare(Op.Equal, left, int(type, -1)), isMinimum), test);
}
