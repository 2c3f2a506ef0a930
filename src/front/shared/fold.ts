/** Expression constructors that give a constant when their operands are constants. */
import { Address, type Constant } from '../../ir/constants.ts';
import * as ir from '../../ir/expressions.ts';
import { type Expr, Op } from '../../ir/expressions.ts';
import { BOOL, type Type, TypeKind } from '../../ir/types.ts';
import {
  bitsResult,
  floatResult,
  floatToInteger,
  holds,
  integerResult,
  integerToFloat,
  isDivision,
  isOverflow,
  roundTo,
  wrap,
} from './arithmetic.ts';
import { constantOf, reinterpret } from './constant-data.ts';

export const TRUE = ir.int(BOOL, 1);
export const FALSE = ir.int(BOOL, 0);

export function bool(value: boolean): ir.IntExpr {
  return value ? TRUE : FALSE;
}

export function binary(op: ir.BinaryOp, left: Expr, right: Expr): Expr {
  if (left.op === Op.Int && right.op === Op.Int && !(right.data === 0 && isDivision(op))) {
    return ir.int(left.type, integerResult(op, left.data, right.data, left.type));
  }
  if (left.op === Op.Float && right.op === Op.Float) {
    return ir.float(left.type, floatResult(op, left.data, right.data, left.type));
  }
  return ir.binary(op, left, right);
}

export function compare(op: ir.CompareOp, left: Expr, right: Expr): Expr {
  if ((left.op === Op.Int || left.op === Op.Float) && (right.op === Op.Int || right.op === Op.Float)) {
    return bool(holds(op, left.data, right.data));
  }
  if (left.type.kind === TypeKind.Pointer && (op === Op.Equal || op === Op.NotEqual)) {
    const isEqual = areEqualPointers(left, right);
    if (isEqual !== undefined) return bool(isEqual === (op === Op.Equal));
  }
  return ir.compare(op, left, right);
}

function areEqualPointers(leftPointer: Expr, rightPointer: Expr): boolean | undefined {
  const left = constantOf(leftPointer);
  const right = left === undefined ? undefined : constantOf(rightPointer);
  if (right === undefined || mayBeMissing(left) || mayBeMissing(right)) return undefined;
  if (!(left instanceof Address && right instanceof Address)) return left === 0 || right === 0 ? false : undefined;
  if (left.symbol === right.symbol) return left.offset === right.offset;
  return left.offset === 0 && right.offset === 0 ? false : undefined;
}

function mayBeMissing(pointer: Constant | undefined): boolean {
  return pointer instanceof Address && pointer.symbol.isWeak;
}

export function logical(op: ir.LogicalOp, left: Expr, right: Expr): Expr {
  if (left.op !== Op.Int) return ir.logical(op, left, right);
  return (left.data === 1) === (op === Op.And) ? right : left;
}

export function negate(operand: Expr): Expr {
  if (operand.op === Op.Int) return ir.int(operand.type, integerResult(Op.Subtract, 0, operand.data, operand.type));
  return operand.op === Op.Float ? ir.float(operand.type, -operand.data) : ir.unary(Op.Negate, operand);
}

export function bitNot(operand: Expr): Expr {
  if (operand.op !== Op.Int) return ir.unary(Op.BitNot, operand);
  return ir.int(operand.type, integerResult(Op.Subtract, -1, operand.data, operand.type));
}

export function not(operand: Expr): Expr {
  return operand.op === Op.Int ? bool(operand.data === 0) : ir.unary(Op.Not, operand);
}

export function isNonZero(operand: Expr): Expr {
  return compare(Op.NotEqual, operand, zero(operand.type));
}

export function zero(type: Type): Expr {
  if (type.kind === TypeKind.Array || type.kind === TypeKind.Struct) return ir.zeroAggregate(type);
  return type.kind === TypeKind.Float ? ir.float(type, 0) : ir.int(type, 0);
}

export function convert(type: Type, operand: Expr): Expr {
  if (type === operand.type) return operand;
  const isToFloat = type.kind === TypeKind.Float;
  if (operand.op === Op.Int) {
    return isToFloat ? ir.float(type, integerToFloat(operand.data, type)) : ir.int(type, wrap(operand.data, type));
  }
  if (operand.op === Op.Float) {
    return isToFloat ? ir.float(type, roundTo(operand.data, type)) : ir.int(type, floatToInteger(operand.data, type));
  }
  return ir.convert(type, operand);
}

export function bits(op: ir.BitsOp, operand: Expr): Expr {
  if (operand.op !== Op.Int) return ir.bits(op, operand);
  return ir.int(operand.type, bitsResult(op, operand.data, operand.type));
}

export function bitCast(type: Type, operand: Expr): Expr {
  if (operand.op === Op.Float) return ir.int(type, reinterpret(operand.data, operand.type, type));
  if (operand.op !== Op.Int) return ir.bitCast(type, operand);
  const value = Number(reinterpret(operand.data, operand.type, type));
  // A JavaScript number cannot be trusted with the bits of a NaN, so only the usual one folds.
  const keepsBits = !Number.isNaN(value) || reinterpret(Number.NaN, type, operand.type) === operand.data;
  return keepsBits ? ir.float(type, value) : ir.bitCast(type, operand);
}

export function overflows(op: ir.OverflowOp, left: Expr, right: Expr): Expr {
  if (left.op !== Op.Int || right.op !== Op.Int) return ir.overflows(op, left, right);
  return bool(isOverflow(op, left.data, right.data, left.type));
}
