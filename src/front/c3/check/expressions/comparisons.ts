import * as ir from '../../../../ir/expressions.ts';
import { type CompareOp, type Expr, Op } from '../../../../ir/expressions.ts';
import { S32, U64 } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { holds, wrap } from '../../../shared/arithmetic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { Token } from '../../syntax/tokens.ts';
import type { Checker } from '../checker.ts';
import { callLibc } from '../checks.ts';
import { boolValue, constantKey, elementsOf, textOf } from '../constants.ts';
import type { Context } from '../context.ts';
import { attributesOf } from '../declarations/attributes.ts';
import { piecesOf } from '../declarations/bitstructs.ts';
import { isFlexible } from '../declarations/records.ts';
import {
  addressOfPlace,
  asScalar,
  elementAt,
  repeat,
  sliceLength,
  slicePointer,
  typeOfAny,
  variable,
} from '../memory.ts';
import { commonType, widerNumber } from '../types/common-type.ts';
import { convert, describe } from '../types/conversions.ts';
import { toBool } from '../types/truth.ts';
import { constantType } from '../types/typeids.ts';
import { isNumber, Kind, type Type, VOID_POINTER } from '../types/types.ts';
import { Value } from '../value.ts';
import { decay } from './arithmetic.ts';
import { applyBinary } from './binary.ts';
import { hasOverload } from './overloads.ts';

// biome-ignore format: a table
export const COMPARISONS = new Map<Token, CompareOp>([
  ['==', Op.Equal], ['!=', Op.NotEqual], ['<', Op.Less], ['<=', Op.LessOrEqual], ['>', Op.Greater],
  ['>=', Op.GreaterOrEqual],
]);
const ORDERED = [Kind.Bool, Kind.Int, Kind.Float, Kind.Pointer, Kind.Enum];
const WORDS = [...ORDERED, Kind.Function, Kind.Typeid, Kind.Fault];

export function isOrdered({ flat }: Type): boolean {
  return ORDERED.includes(flat.kind);
}

export function hasEquality(checker: Checker, type: Type): boolean {
  const { flat } = type;
  if (isFlexible(flat)) return false;
  if (type.declaration !== null && (hasOverload(checker, type, '==') || hasOverload(checker, type, '!='))) return true;
  if (flat.kind === Kind.Array || flat.kind === Kind.Vector || flat.kind === Kind.Slice)
    return hasEquality(checker, flat.element);
  if (flat.kind === Kind.Struct || flat.kind === Kind.Union) return isCompact(checker, flat);
  return (
    WORDS.includes(flat.kind) || flat.kind === Kind.Any || flat.kind === Kind.Interface || flat.kind === Kind.Bitstruct
  );
}

function isCompact(checker: Checker, { declaration }: Type): boolean {
  return declaration !== null && attributesOf(checker, declaration).has('@compact');
}

export function applyComparison(cx: Context, operator: Token, left: Value, right: Value, span: Span): Value {
  const op = COMPARISONS.get(operator) as CompareOp;
  const { bool } = cx.types;
  if (left.type.kind === Kind.Int && right.type.kind === Kind.Int)
    return new Value(bool, compareIntegers(cx, op, left, right, span));
  const isEquality = op === Op.Equal || op === Op.NotEqual;
  const known = isEquality ? areEqualStatically(cx, left, right) : null;
  if (known !== null) return boolValue(cx, known === (op === Op.Equal));

  const type = commonType(cx, left, right, span);
  if (type === null || type.kind === Kind.CompileTime)
    fail(span, `${describe(left)} and ${describe(right)} cannot be compared`);
  if (type.kind === Kind.Int && isNumber(decay(cx, left, span).type) && isNumber(decay(cx, right, span).type)) {
    return new Value(bool, compareIntegers(cx, op, decay(cx, left, span), decay(cx, right, span), span));
  }
  const [one, other] = [convert(cx, left, type, span), convert(cx, right, type, span)];
  if (isOrdered(type) || (isEquality && WORDS.includes(type.flat.kind)))
    return new Value(bool, fold.compare(op, one.expr, other.expr));
  if (!isEquality) fail(span, `'${type.name}' has no order`);
  if (!hasEquality(cx.checker, type.flat)) {
    if (type.parent === null) fail(span, `'${type.name}' cannot be compared`, "give it an '@operator(==)'");
    return applyBinary(cx, operator, convert(cx, one, type.parent, span), convert(cx, other, type.parent, span), span);
  }
  const areEqual = compareParts(cx, one, other, span);
  return new Value(bool, op === Op.Equal ? areEqual : fold.not(areEqual));
}

function areEqualStatically(cx: Context, left: Value, right: Value): boolean | null {
  const { checker } = cx;
  if (left.meta?.is === 'member' && right.meta?.is === 'member')
    return constantKey(checker, left) === constantKey(checker, right);
  const [oneType, otherType] = [constantType(checker, left), constantType(checker, right)];
  if (oneType !== null && otherType !== null) return oneType.canonical === otherType.canonical;
  const text = left.type.flat.kind === Kind.Slice && right.type.flat.kind === Kind.Slice ? textOf(right) : null;
  const other = text === null ? null : textOf(left);
  return other === null ? null : text === other;
}

/** By their true values, even where one is signed and the other is not. */
function compareIntegers(cx: Context, op: CompareOp, left: Value, right: Value, span: Span): Expr {
  const [one, other] = [left.integer, right.integer];
  if (one !== null && other !== null) return fold.bool(holds(op, one, other));
  if (one !== null || other !== null) refusePointless(cx, op, left, right, span);
  const fitting = other !== null ? left.type : right.type;
  const constant = one ?? other;
  const type =
    constant !== null && wrap(constant, fitting.ir) === constant ? fitting : widerNumber(cx, left.type, right.type);
  const unsigned = [left, right].find(
    (each) =>
      (!each.type.ir.signed && each.type.size === type.size && type.ir.signed && each.integer === null) ||
      (each.integer !== null && wrap(each.integer, type.ir) !== each.integer),
  );
  if (unsigned === undefined) return fold.compare(op, asScalar(type.ir, left.expr), asScalar(type.ir, right.expr));
  const signed = unsigned === left ? right : left;
  const plain = fold.compare(op, asScalar(unsigned.type.ir, left.expr), asScalar(unsigned.type.ir, right.expr));
  const holdsIfNegative = signed === left ? holds(op, -1, 0) : holds(op, 0, -1);
  const sign = fold.compare(holdsIfNegative ? Op.Less : Op.GreaterOrEqual, signed.expr, fold.zero(signed.type.ir));
  return fold.logical(holdsIfNegative ? Op.Or : Op.And, sign, plain);
}

/** Macros and generic code may well compare an unsigned value with zero, since it need not always be unsigned. */
function refusePointless(cx: Context, op: CompareOp, left: Value, right: Value, span: Span): void {
  if (!cx.section.isOwn || cx.instance !== null || cx.body.depth > 0 || cx.barrier === 'a contract') return;
  const isConstantLast = right.integer !== null;
  const [variable, constant] = isConstantLast ? [left, right] : [right, left];
  if (variable.type.ir.signed || constant.integer === null || constant.integer > 0) return;
  if (constant.integer < 0) fail(span, 'an unsigned value is never negative');
  if (
    !constant.type.ir.signed ||
    op === Op.Equal ||
    op === Op.NotEqual ||
    op === (isConstantLast ? Op.Greater : Op.Less)
  )
    return;
  fail(span, 'an unsigned value is never below zero, so this comparison is misleading');
}

function all(tests: readonly Expr[]): Expr {
  return tests.reduce((sum, test) => fold.logical(Op.And, sum, test), fold.TRUE);
}

function compareParts(cx: Context, left: Value, right: Value, span: Span): Expr {
  const { builder } = cx;
  const { flat } = left.type;
  const equal = (one: Expr, other: Expr) => fold.compare(Op.Equal, one, other);
  if (flat.kind === Kind.Any || flat.kind === Kind.Interface) {
    return all([equal(slicePointer(left), slicePointer(right)), equal(typeOfAny(left), typeOfAny(right))]);
  }
  if (flat.kind === Kind.Bitstruct) {
    const others = piecesOf(right.expr);
    return all(piecesOf(left.expr).map((piece, at) => equal(piece, others[at])));
  }
  const { element } = flat;
  const isRecord = element === flat;
  const equalElements = (one: Value, other: Value) => toBool(cx, applyBinary(cx, '==', one, other, span), span).expr;
  const isUnrolled =
    !isRecord && ((left.isConstant && right.isConstant) || (flat.kind === Kind.Vector && flat.length <= 8));
  const [ones, others] = isUnrolled ? [elementsOf(left), elementsOf(right)] : [null, null];
  if (ones !== null && others !== null) {
    return ones.length === others.length ? all(ones.map((one, at) => equalElements(one, others[at]))) : fold.FALSE;
  }

  const isSlice = flat.kind === Kind.Slice;
  const count = isSlice ? sliceLength(left) : ir.int(U64, isRecord ? 1 : flat.length);
  const result = variable(cx, 'equal', isSlice ? equal(count, sliceLength(right)) : fold.TRUE);
  const isBitwise =
    isRecord || (element.kind !== Kind.Float && element.declaration === null && WORDS.includes(element.kind));
  const done = builder.label('compared');
  const comparison = cx.builder.nested(() => {
    if (isBitwise) {
      const start = (value: Value) => (isSlice ? slicePointer(value) : addressOfPlace(VOID_POINTER, value.place));
      const size = fold.binary(Op.Multiply, count, ir.int(U64, element.size));
      builder.assign(
        result,
        equal(callLibc(cx, 'memcmp', S32, [start(left), start(right), size]) as Expr, fold.zero(S32)),
      );
      return;
    }
    repeat(cx, count, (index) => {
      builder.assign(
        result,
        equalElements(new Value(element, elementAt(left, index)), new Value(element, elementAt(right, index))),
      );
      builder.if(
        fold.not(result),
        cx.builder.nested(() => builder.jump(done)),
        null,
      );
    });
  });
  builder.if(fold.logical(Op.And, result, fold.isNonZero(count)), comparison, null);
  builder.place(done);
  return result;
}
