import * as ir from '../../../../ir/expressions.ts';
import { type BinaryOp, type CompareOp, type Expr, Op } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { shortCircuit } from '../../../shared/control-flow.ts';
import * as fold from '../../../shared/fold.ts';
import type { Binary } from '../../syntax/ast.ts';
import { spelling, Token } from '../../syntax/tokens.ts';
import { callOperator, emitCall } from '../calls/calls.ts';
import type { Context } from '../context.ts';
import { type Operand, value } from '../operand.ts';
import { Cost, isUserType } from '../types/conversions.ts';
import { isInvalid, Kind, type Type } from '../types/types.ts';
import { checkCondition, checkValue } from './expressions.ts';

/** From `Token.Plus` on, and from `Token.GreaterOrEqual` on. */
const ARITHMETIC: readonly BinaryOp[] = [
  ...([Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.Remainder] as const),
  ...([Op.BitAnd, Op.BitOr, Op.BitXor, Op.ShiftLeft, Op.ShiftRight] as const),
];
const COMPARISONS: readonly CompareOp[] = [
  Op.GreaterOrEqual,
  Op.Greater,
  Op.Less,
  Op.LessOrEqual,
  Op.Equal,
  Op.NotEqual,
];

export function checkBinary(cx: Context, node: Binary): Operand {
  if (node.data >= Token.And) return checkLogical(cx, node);
  const { builder } = cx;
  let left = checkValue(cx, node.left, null);
  const mark = builder.mark();
  const right = checkValue(cx, node.right, left.type);
  if (mark !== builder.mark()) left = value(left.type, builder.preserve(left.expr, mark));
  return applyOperator(cx, node, node.data, left, right);
}

function checkLogical(cx: Context, node: Binary): Operand {
  const { builder } = cx;
  const op = node.data === Token.And ? Op.And : Op.Or;
  const left = checkCondition(cx, node.left);
  const outer = builder.enter();
  const right = checkCondition(cx, node.right);
  const block = builder.leave(outer);
  if (block.statements.length === 0) return cx.boolean(fold.logical(op, left, right));
  return cx.boolean(shortCircuit(builder, op, left, right, block));
}

export function applyOperator(cx: Context, span: Span, operator: Token, left: Operand, right: Operand): Operand {
  if (isInvalid(left.type) || isInvalid(right.type)) return cx.checker.invalid;
  const { scalarOperators } = cx.checker;
  const mayBeOverloaded = scalarOperators.size > 0 && scalarOperators.has(cx.checker.operatorName(operator));
  if (mayBeOverloaded || isUserType(left.type) || isUserType(right.type)) {
    // Where the built-in operator applies, an overload must fit without changing what kind an operand is.
    const maxCost = left.type.isScalar && right.type.isScalar ? Cost.Exact : Cost.Impossible;
    const result = callOperator(cx, span, operator, [left, right], maxCost);
    if (result !== null) return result;
  }
  const result =
    operator >= Token.GreaterOrEqual
      ? comparison(cx, COMPARISONS[operator - Token.GreaterOrEqual], left, right)
      : arithmetic(cx, span, ARITHMETIC[operator - Token.Plus], left, right);
  return (
    result ?? cx.error(span, `'${spelling(operator)}' does not apply to '${left.type.name}' and '${right.type.name}'`)
  );
}

function comparison(cx: Context, op: CompareOp, left: Operand, right: Operand): Operand | null {
  const type = comparedType(cx, left, right, op !== Op.Equal && op !== Op.NotEqual);
  if (type === null) return null;
  return cx.boolean(fold.compare(op, fold.convert(type.ir, left.expr), fold.convert(type.ir, right.expr)));
}

/** What two scalars are both converted to for a comparison. Null if they cannot be compared. */
export function comparedType(cx: Context, left: Operand, right: Operand, isOrdered: boolean): Type | null {
  if (!left.type.isScalar || !right.type.isScalar) return null;
  if (left.type === right.type) return left.type;
  if (left.type.isAddress || right.type.isAddress) {
    if (left.type.kind === Kind.Float || right.type.kind === Kind.Float) return null;
    return left.type.isAddress ? left.type : right.type;
  }
  const isSameSize = left.type.ir.size === right.type.ir.size;
  return isOrdered || !isSameSize ? exactType(cx, left, right) : commonType(cx, left.type, right.type);
}

/** The wider size, and signed unless both are unsigned. Any float wins over an integer. */
function commonType({ types }: Context, left: Type, right: Type): Type {
  if (left.kind === Kind.Float) return right === types.f64 ? right : left;
  if (right.kind === Kind.Float) return right;
  return types.integer(Math.max(left.ir.size, right.ir.size), left.ir.signed || right.ir.signed);
}

/** A type that holds both values where there is one, for the operations in which the sign matters. */
function exactType(cx: Context, left: Operand, right: Operand): Type {
  const common = commonType(cx, left.type, right.type);
  if (common.kind === Kind.Float || left.type.ir.signed === right.type.ir.signed) return common;
  const [signed, unsigned] = left.type.ir.signed ? [left, right] : [right, left];
  const { size } = unsigned.type.ir;
  if (size < signed.type.ir.size) return common;
  const isNeverNegative = signed.expr.op === Op.Int && signed.expr.data >= 0;
  return isNeverNegative ? cx.types.integer(size, false) : cx.types.i64;
}

function arithmetic(cx: Context, span: Span, op: BinaryOp, left: Operand, right: Operand): Operand | null {
  if (!left.type.isScalar || !right.type.isScalar) return null;
  if (left.type.isAddress || right.type.isAddress) return pointerArithmetic(cx, op, left, right);
  const type = operationType(cx, op, left, right);
  if (type.kind === Kind.Float && op > Op.Remainder) return null;
  if (op >= Op.ShiftLeft && right.type.kind === Kind.Float) return null;
  const first = fold.convert(type.ir, left.expr);
  const second = fold.convert(type.ir, right.expr);
  const result = op === Op.Remainder ? modulo(cx, span, first, second, type) : fold.binary(op, first, second);
  // A character stays one when it is moved, and an enum when it is moved or combined.
  const moves = op <= Op.Subtract && type.kind === Kind.Int;
  const isCharacter = moves && (left.type.kind === Kind.Char || right.type.kind === Kind.Char);
  const isEnum = left.type.kind === Kind.Enum && (moves ? right.type.kind === Kind.Int : op >= Op.BitAnd);
  const resultType = isCharacter ? cx.types.char : isEnum ? left.type : type;
  return value(resultType, fold.convert(resultType.ir, result));
}

function operationType(cx: Context, op: BinaryOp, left: Operand, right: Operand): Type {
  const { type } = left;
  if (type === right.type && (type.kind === Kind.Int || op >= Op.BitAnd)) return type;
  if (op >= Op.ShiftLeft) return type;
  if (op >= Op.Multiply && op <= Op.Remainder) return exactType(cx, left, right);
  const common = commonType(cx, type, right.type);
  if (op < Op.BitAnd || common.kind === Kind.Float) return common;
  return cx.types.integer(common.ir.size, (type.ir.size === common.ir.size ? type : right.type).ir.signed);
}

/** The result is never negative. */
function modulo(cx: Context, span: Span, dividend: Expr, written: Expr, type: Type): Expr {
  if (type.kind === Kind.Float) {
    return emitCall(cx, span, cx.checker.preloadedFunction(`__modulo_${type.name}`), [dividend, written]).expr;
  }
  if (!type.ir.signed) return fold.binary(Op.Remainder, dividend, written);
  const divisor = cx.builder.snapshot(written);
  const remainder = cx.builder.snapshot(fold.binary(Op.Remainder, dividend, divisor));
  const signOf = (number: Expr) => fold.binary(Op.ShiftRight, number, ir.int(type.ir, type.ir.size * 8 - 1));
  const magnitude = fold.binary(Op.Subtract, fold.binary(Op.BitXor, divisor, signOf(divisor)), signOf(divisor));
  return fold.binary(Op.Add, remainder, fold.binary(Op.BitAnd, signOf(remainder), magnitude));
}

/** It counts bytes, not elements. */
function pointerArithmetic({ types }: Context, op: BinaryOp, left: Operand, right: Operand): Operand | null {
  const { i64, voidPointer } = types;
  if (left.type.kind === Kind.Pointer && right.type.kind === Kind.Pointer && op === Op.Subtract) {
    return value(i64, fold.binary(op, fold.convert(i64.ir, left.expr), fold.convert(i64.ir, right.expr)));
  }
  const [pointer, offset] = left.type.isAddress || op !== Op.Add ? [left, right] : [right, left];
  if (op > Op.Subtract || pointer.type.kind !== Kind.Pointer || !offset.type.isIntegral) return null;
  const bytes = fold.convert(i64.ir, offset.expr);
  const moved = ir.elementPointer(
    fold.convert(voidPointer.ir, pointer.expr),
    op === Op.Add ? bytes : fold.negate(bytes),
  );
  return value(pointer.type, fold.convert(pointer.type.ir, moved));
}
