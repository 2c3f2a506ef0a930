import type { Integer } from '../../../../ir/constants.ts';
import { type BinaryOp, type CompareOp, Op } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { exactResult, holds, isDivision, isShift, wrap } from '../../../shared/arithmetic.ts';
import * as fold from '../../../shared/fold.ts';
import type { Binary, Expression } from '../../syntax/ast.ts';
import { spelling, Token } from '../../syntax/tokens.ts';
import type { Context } from '../context.ts';
import { literal, type Operand, value } from '../operand.ts';
import { checkLogical } from '../statements/conditionals.ts';
import { Conversion, cast, convert, implicitConversion } from '../types/conversions.ts';
import { describe } from '../types/type-names.ts';
import { isFlags, isSequence, Kind, sameType, type Type } from '../types/types.ts';
import { checkExpression, literalType, preserved } from './expressions.ts';

/** The operation of each token from `Token.Plus` on. */
const OPERATIONS: readonly (BinaryOp | CompareOp)[] = [
  Op.Add,
  Op.Subtract,
  Op.Multiply,
  Op.Divide,
  Op.Remainder,
  Op.BitAnd,
  Op.BitOr,
  Op.BitXor,
  Op.ShiftLeft,
  Op.ShiftRight,
  Op.Equal,
  Op.NotEqual,
  Op.Less,
  Op.LessOrEqual,
  Op.Greater,
  Op.GreaterOrEqual,
];

function isComparison(op: BinaryOp | CompareOp): op is CompareOp {
  return op >= Op.Equal;
}

export function checkBinary(cx: Context, node: Binary): Operand {
  if (node.operator === Token.And || node.operator === Token.Or) return checkLogical(cx, node);
  const early = checkExpression(cx, node.right);
  const mark = cx.builder.mark();
  const left = checkExpression(cx, node.left);
  const right = preserved(cx, early, mark);
  if (left.type.kind === Kind.Invalid || right.type.kind === Kind.Invalid) return cx.checker.invalid;
  const op = OPERATIONS[node.operator - Token.Plus];
  if (left.literal !== null && right.literal !== null) return foldLiterals(cx, node, op, left, right);

  const type = commonType(cx, left, right);
  if (type !== null) {
    return applyOperator(
      cx,
      node.operator,
      convert(cx, left, type, node.left),
      convert(cx, right, type, node.right),
      node,
      node.right,
    );
  }
  if (!isComparison(op) && isShift(op) && left.type.kind === Kind.Int && right.type.kind === Kind.Int) {
    return applyOperator(cx, node.operator, left, cast(cx, right, left.type, node.right), node, node.right);
  }
  const message = `'${spelling(node.operator)}' cannot be applied to ${describe(left.type)} and ${describe(right.type)}`;
  const areNumbers = [left, right].every(({ type: { kind } }) => kind === Kind.Int || kind === Kind.Float);
  return cx.error(node, message, areNumbers ? "give both sides one type, with 'cast' or 'auto'" : null);
}

/** The type that both operands convert to. A literal, or a value marked `auto`, gives way to the other side. */
export function commonType(cx: Context, left: Operand, right: Operand): Type | null {
  if (left.type === right.type) return left.type;
  const leftGivesWay = !right.isAuto && (left.isAuto || (left.literal !== null && right.literal === null));
  const [first, second] = leftGivesWay ? [right, left] : [left, right];
  if (implicitConversion(cx, second, first.type) !== Conversion.Impossible) return first.type;
  return implicitConversion(cx, first, second.type) === Conversion.Impossible ? null : second.type;
}

/** The operands have one type. */
export function applyOperator(
  cx: Context,
  operator: Token,
  left: Operand,
  right: Operand,
  span: Span,
  rightSpan: Expression,
) {
  const op = OPERATIONS[operator - Token.Plus];
  const { type } = left;
  if (type.kind === Kind.Invalid || right.type.kind === Kind.Invalid) return cx.checker.invalid;
  if (!supports(type, op)) {
    const isText = isSequence(type) && type.element === cx.types.u8 && isComparison(op);
    const help = isText ? "compare strings with 'str_match'" : null;
    return cx.error(span, `'${spelling(operator)}' cannot be applied to ${describe(type)}`, help);
  }
  if (isComparison(op)) {
    if (type.kind !== Kind.Type || left.expr.op !== Op.Int || right.expr.op !== Op.Int) {
      return value(cx.types.bool, fold.compare(op, left.expr, right.expr));
    }
    const isSame = sameType(cx.checker.denotedType(left), cx.checker.denotedType(right));
    return value(cx.types.bool, fold.bool(isSame === (op === Op.Equal)));
  }
  if (right.expr.op === Op.Int && right.expr.data === 0 && isDivision(op))
    return cx.error(rightSpan, 'division by zero');
  return value(type, fold.binary(op, left.expr, right.expr));
}

function supports(type: Type, op: BinaryOp | CompareOp): boolean {
  const isEquality = op === Op.Equal || op === Op.NotEqual;
  switch (type.kind) {
    case Kind.Int:
      return true;
    case Kind.Float:
      return op <= Op.Divide || isComparison(op);
    case Kind.Pointer:
    case Kind.Null:
      return isComparison(op);
    case Kind.Enum:
      return isEquality || (isFlags(type) && (op === Op.BitAnd || op === Op.BitOr || op === Op.BitXor));
    default:
      return isEquality && (type.kind === Kind.Bool || type.kind === Kind.Type);
  }
}

/** Literals are combined in 64 bits, so that `x: u64 = 1 << 40` means what it says. On its own the result wraps. */
function foldLiterals(cx: Context, node: Binary, op: BinaryOp | CompareOp, left: Operand, right: Operand): Operand {
  const { types } = cx;
  const [first, second] = [left.literal as Integer, right.literal as Integer];
  if (isComparison(op)) return value(types.bool, fold.bool(holds(op, first, second)));
  if (isDivision(op) && second === 0) return cx.error(node.right, 'division by zero');
  if (isShift(op) && (second < 0 || second > 63)) return cx.error(node.right, 'a shift count must be from 0 to 63');
  const unbounded = exactResult(op, first, second);
  const exact = wrap(unbounded, unbounded < 0 ? types.s64.ir : types.u64.ir);
  const widest = [types.u64, types.s64].find((type) => type === left.type || type === right.type) ?? types.s32;
  return literal(op === Op.ShiftLeft && second >= 32 ? literalType(cx, exact) : widest, exact);
}
