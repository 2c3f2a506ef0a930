/** `+ - * / % & | ^ << >>` on numbers, pointers, enums, bitstructs and vectors. */

import * as ir from '../../../../ir/expressions.ts';
import { type BinaryOp, type Expr, Op } from '../../../../ir/expressions.ts';
import { unsignedOfSize } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { isDivision, isShift } from '../../../shared/arithmetic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { Token } from '../../syntax/tokens.ts';
import { callLibc, guard } from '../checks.ts';
import { elementsOf } from '../constants.ts';
import type { Context } from '../context.ts';
import { fromPieces, piecesOf } from '../declarations/bitstructs.ts';
import { needLibrary } from '../declarations/linkage.ts';
import { aggregate, asScalar, movePointer, snapshot } from '../memory.ts';
import { commonType, widerNumber } from '../types/common-type.ts';
import { cast, convert, describe, parentOf, placeholder, toInteger } from '../types/conversions.ts';
import { promoteHalf } from '../types/half-floats.ts';
import { isInteger, isNumber, isVoidPointer, Kind, laneOf, type Type } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { rvalue } from './expressions.ts';

// biome-ignore format: a table
export const OPERATIONS = new Map<Token, BinaryOp>([
  ['+', Op.Add], ['-', Op.Subtract], ['*', Op.Multiply], ['/', Op.Divide], ['%', Op.Remainder],
  ['&', Op.BitAnd], ['|', Op.BitOr], ['^', Op.BitXor], ['<<', Op.ShiftLeft], ['>>', Op.ShiftRight],
]);

export function applyArithmetic(cx: Context, operator: Token, left: Value, right: Value, span: Span): Value {
  const op = OPERATIONS.get(operator) as BinaryOp;
  const result = apply(cx, op, left, right, span);
  return result ?? fail(span, `'${operator}' does not apply to ${describe(left)} and ${describe(right)}`);
}

function isBitwise(op: BinaryOp): boolean {
  return op === Op.BitAnd || op === Op.BitOr || op === Op.BitXor;
}

function isPlainNumber({ kind }: Type): boolean {
  return kind === Kind.Int || kind === Kind.Float;
}

function apply(cx: Context, op: BinaryOp, left: Value, right: Value, span: Span): Value | null {
  if (isPlainNumber(left.type) && isPlainNumber(right.type)) return applyToNumbers(cx, op, left, right, span);
  const [one, other] = [left.type.flat, right.type.flat];
  if (one.kind === Kind.Never || other.kind === Kind.Never)
    return placeholder(cx, one.kind === Kind.Never ? right.type : left.type);
  const isSum = op === Op.Add || op === Op.Subtract;
  if (isSum && laneOf(one).flat.kind === Kind.Pointer) return applyToPointer(cx, op, left, right, span);
  if (op === Op.Add && (other.kind === Kind.Pointer || other.kind === Kind.Enum) && isInteger(one))
    return apply(cx, op, right, left, span);
  if (isSum && one.kind === Kind.Enum && (isInteger(other) || other.kind === Kind.Enum)) {
    return new Value(left.type, fold.binary(op, left.expr, asScalar(left.expr.type, right.expr)));
  }
  if (isShift(op) && one.kind !== Kind.Vector && isInteger(one)) {
    if (other.kind === Kind.Vector) return apply(cx, op, convert(cx, left, right.type, span), right, span);
    const count = isInteger(other) ? right.with(right.expr, other) : toInteger(cx, right, span);
    return left.type === one
      ? applyToNumbers(cx, op, left, count, span)
      : new Value(left.type, scalarOperation(cx, op, left.expr, count.expr, span));
  }
  if (isLiteralFor(left.type, right)) return applyWithin(cx, op, left, asLiteralOf(cx, left.type, right, span), span);
  if (isLiteralFor(right.type, left)) return applyWithin(cx, op, asLiteralOf(cx, right.type, left, span), right, span);
  const type = isShift(op) && one.kind === Kind.Vector ? left.type : commonType(cx, left, right, span);
  if (type === null) return null;
  const operand = (value: Value) => (isShift(op) && value.meta === null ? cast : convert)(cx, value, type, span);
  if (isPlainNumber(type)) return applyToNumbers(cx, op, decay(cx, left, span), decay(cx, right, span), span);
  const result = applyWithin(cx, op, operand(left), operand(right), span);
  if (result !== null) return result;
  const [leftParent, rightParent] = [parentOf(cx, left), parentOf(cx, right)];
  return leftParent || rightParent
    ? apply(cx, op, rvalue(leftParent ?? left, span), rvalue(rightParent ?? right, span), span)
    : null;
}

/** A `@structlike` number takes a literal in arithmetic, though in nothing else. */
export function isLiteralFor(type: Type, value: Value): boolean {
  const isStructlike =
    type.kind === Kind.Distinct && !type.takesLiterals && !type.isInline && type.enumerators === null;
  const fits = value.type.kind === Kind.Int || (value.type.kind === Kind.Float && !isInteger(type));
  return isStructlike && isNumber(type) && fits && value.isConstant;
}

function asLiteralOf(cx: Context, type: Type, literal: Value, span: Span): Value {
  return new Value(type, convert(cx, literal, type.flat, span).expr);
}

/** Follows `inline` as far as it goes. */
export function decay(cx: Context, value: Value, span: Span): Value {
  const parent = value.meta === null ? parentOf(cx, value) : null;
  return parent === null ? value : decay(cx, rvalue(parent, span), span);
}

/** Both operands, and the result, have one type, which is not promoted. */
export function applyWithin(cx: Context, op: BinaryOp, left: Value, right: Value, span: Span): Value | null {
  const { type } = left;
  const { flat } = type;
  if (flat.kind === Kind.Bitstruct) {
    const others = piecesOf(right.expr);
    return isBitwise(op)
      ? fromPieces(
          cx,
          type,
          piecesOf(left.expr).map((piece, at) => fold.binary(op, piece, others[at])),
        )
      : null;
  }
  if (!accepts(op, laneOf(flat).flat)) return null;
  if (flat.kind !== Kind.Vector) return new Value(type, scalarOperation(cx, op, left.expr, right.expr, span));
  const others = elementsOf(right) ?? [];
  const lanes = (elementsOf(left) ?? []).map((lane, at) => scalarOperation(cx, op, lane.expr, others[at].expr, span));
  return aggregate(cx, type, lanes);
}

function accepts(op: BinaryOp, { kind }: Type): boolean {
  return isBitwise(op)
    ? kind === Kind.Int || kind === Kind.Bool
    : kind === Kind.Int || (kind === Kind.Float && !isShift(op));
}

/** Integers smaller than `int` grow to its size, and keep their sign. Smaller floats become `float`. */
export function promote(cx: Context, value: Value): Value {
  const { type } = value;
  if (type.kind !== Kind.Int || type.size >= 4) return promoteHalf(cx, value);
  const promoted = cx.types.integer(4, type.ir.signed);
  const result = new Value(promoted, fold.convert(promoted.ir, value.expr), value.traits & Trait.BitPattern);
  result.width = type.size;
  return result;
}

/** The least size that this operand lets a result of `type` narrow to. */
export function operandWidth({ expr, type: own, width }: Value, type: Type): number {
  if (type.flat.kind === Kind.Float && (expr.op === Op.Float || !isNumber(own) || own.flat.kind === Kind.Int)) return 1;
  if (expr.op !== Op.Int) return width || own.size;
  let size = 1;
  while (size < own.size && (expr.data >= 2 ** (size * 8) || expr.data < -(2 ** (size * 8 - 1)))) size *= 2;
  return size;
}

function applyToNumbers(cx: Context, op: BinaryOp, first: Value, second: Value, span: Span): Value | null {
  if (!isPlainNumber(first.type) || !isPlainNumber(second.type)) return null;
  const left = promote(cx, first);
  let result: Value;
  if (isShift(op)) {
    if (left.type.kind !== Kind.Int || second.type.kind !== Kind.Int) return null;
    result = new Value(left.type, scalarOperation(cx, op, left.expr, second.expr, span));
    result.width = operandWidth(left, left.type);
  } else {
    const right = promote(cx, second);
    const type = left.type === right.type ? left.type : operationType(cx, op, left, right, span);
    if (!accepts(op, type)) return null;
    const unify = (value: Value) =>
      value.type === type
        ? value.expr
        : (value.traits & Trait.BitPattern || (isBitwise(op) && value.integer !== null) ? cast : convert)(
            cx,
            value,
            type,
            span,
          ).expr;
    result = new Value(type, scalarOperation(cx, op, unify(left), unify(right), span));
    result.width = Math.max(operandWidth(left, type), operandWidth(right, type));
  }
  if (result.expr.op === Op.Int || result.expr.op === Op.Float) return result;
  const inherited = (first.traits | second.traits) & Trait.Compound;
  result.traits = !isDivision(op)
    ? Trait.Compound
    : op === Op.Divide && isInteger(result.type)
      ? inherited | Trait.Quotient
      : inherited;
  return result;
}

/** Dividing an unsigned number by a positive constant keeps it unsigned. */
function operationType(cx: Context, op: BinaryOp, left: Value, right: Value, span: Span): Type {
  const type = widerNumber(cx, left.type, right.type);
  if (!isDivision(op) || type.kind !== Kind.Int || left.type.ir.signed || !right.type.ir.signed) return type;
  if (right.integer !== null && right.integer >= 0) return cx.types.integer(type.size, false);
  if (left.integer === null && (left.width || left.type.size) >= type.size && cx.section.isOwn) {
    fail(span, 'an unsigned number is divided by a signed one', 'cast one of them');
  }
  return type;
}

export function scalarOperation(cx: Context, op: BinaryOp, left: Expr, right: Expr, span: Span): Expr {
  const { type } = left;
  if (isShift(op)) {
    const bits = type.size * 8;
    if (right.op === Op.Int && (right.data < 0 || right.data >= bits))
      fail(span, `a shift of ${bits} bits cannot be by ${right.data}`);
    if (right.op !== Op.Int) {
      const count = asScalar(unsignedOfSize(right.type.size), right);
      const isOutside = fold.compare(Op.GreaterOrEqual, count, ir.int(count.type, bits));
      guard(cx, isOutside, span, 'Shift amount out of range (was %ld)', [right]);
    }
    return fold.binary(op, left, asScalar(type, right));
  }
  if (!isDivision(op)) return fold.binary(op, left, right);
  if (type.kind === cx.types.double.ir.kind)
    return op === Op.Divide ? fold.binary(op, left, right) : floatRemainder(cx, left, right);
  if (right.op === Op.Int && right.data === 0) fail(span, 'division by zero');
  if (right.op !== Op.Int) guard(cx, fold.compare(Op.Equal, right, fold.zero(type)), span, 'Division by zero');
  return fold.binary(op, left, right);
}

function floatRemainder(cx: Context, left: Expr, right: Expr): Expr {
  if (left.op === Op.Float && right.op === Op.Float) return ir.float(left.type, left.data % right.data);
  needLibrary(cx.checker, 'm');
  return callLibc(cx, left.type.size === 4 ? 'fmodf' : 'fmod', left.type, [left, right]) as Expr;
}

function applyToPointer(cx: Context, op: BinaryOp, pointer: Value, other: Value, span: Span): Value | null {
  const { flat } = pointer.type;
  const { isz } = cx.types;
  if (flat.kind === Kind.Vector) {
    const others = elementsOf(other) ?? Array(flat.length).fill(snapshot(cx, other));
    if (others.length !== flat.length) return null;
    const lanes = (elementsOf(pointer) ?? []).flatMap(
      (lane, at) => applyToPointer(cx, op, lane, others[at], span) ?? [],
    );
    if (lanes.length < flat.length) return null;
    return aggregate(
      cx,
      cx.types.vectorOf(lanes[0].type, flat.length),
      lanes.map(({ expr }) => expr),
    );
  }
  const { element } = flat;
  if (other.type.flat.kind === Kind.Pointer) {
    if (op !== Op.Subtract) return null;
    const typed = isVoidPointer(flat) ? other.type.flat : flat;
    if (!isVoidPointer(other.type) && other.type.flat !== typed) return null;
    const bytes = fold.binary(Op.Subtract, fold.convert(isz.ir, pointer.expr), fold.convert(isz.ir, other.expr));
    const { size } = typed.element;
    return new Value(isz, size > 1 ? fold.binary(Op.Divide, bytes, ir.int(isz.ir, size)) : bytes);
  }
  const offset = decay(cx, other, span);
  if (!isInteger(offset.type)) return null;
  if (offset.type.size > 8) fail(span, `'${offset.type.name}' is too large to move a pointer by`);
  const count = (op === Op.Subtract && offset.type.kind === Kind.Int ? convert : cast)(
    cx,
    offset,
    offset.type.ir.signed ? isz : cx.types.usz,
    span,
  ).expr;
  const moved = movePointer(element, pointer.expr, op === Op.Add ? count : fold.negate(count));
  return new Value(pointer.type, moved, pointer.pointerTraits);
}
