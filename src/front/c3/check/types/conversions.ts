/** Implicit conversions and casts. */

import * as ir from '../../../../ir/expressions.ts';
import { Op } from '../../../../ir/expressions.ts';
import { U64 } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { wrap } from '../../../shared/arithmetic.ts';
import { constantExpr } from '../../../shared/constant-data.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import { guard } from '../checks.ts';
import { dataValue, textAddress, textOf, voidValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { associatedValue } from '../declarations/enums.ts';
import { implementsInterface } from '../declarations/interfaces.ts';
import { check, rvalue } from '../expressions/expressions.ts';
import { fromList } from '../expressions/initializers.ts';
import { aggregate, asScalar, fieldOf, reinterpret, slicePointer } from '../memory.ts';
import { NOTHING, Trait, Value } from '../value.ts';
import { isHalf, promoteHalf, toHalf } from './half-floats.ts';
import { convertSequence, hasSameShape, settleLengths, textAs } from './sequence-conversions.ts';
import { truthOf } from './truth.ts';
import { typeidValue } from './typeids.ts';
import { isAnyOrInterface, isInferred, isSubtype, isVoidPointer, Kind, type Type } from './types.ts';

export function convert(cx: Context, value: Value, to: Type, span: Span): Value {
  if (value.type === to && value.meta === null) return value;
  const converted = tryConvert(cx, value, to, span, false);
  if (converted !== null) return converted;
  const help =
    cx.body.speculation === 0 && cx.succeeds(() => cast(cx, value, to, span)) ? `cast it: (${to.name})` : null;
  return fail(span, `expected '${to.name}', found ${describe(value)}`, help);
}

export function cast(cx: Context, value: Value, to: Type, span: Span): Value {
  return tryConvert(cx, value, to, span, true) ?? fail(span, `cannot cast ${describe(value)} to '${to.name}'`);
}

export function canConvert(cx: Context, value: Value, to: Type, span: Span): boolean {
  return (value.type === to && value.meta === null) || cx.succeeds(() => convert(cx, value, to, span));
}

export function describe({ meta, type }: Value): string {
  if (meta === null) return `'${type.name}'`;
  if (meta.is === 'type') return `the type '${meta.type.name}'`;
  if (meta.is === 'function') return `the ${meta.declaration.item.is} '${meta.declaration.item.name}'`;
  if (meta.is === 'intrinsic') return `the built-in '${meta.name}'`;
  return meta.is === 'member' ? 'a member' : type.name === 'macro' ? 'a lambda without types' : 'an untyped list';
}

/** Null where the types are unrelated. Fails where only this value will not do. */
export function tryConvert(cx: Context, value: Value, wanted: Type, span: Span, isCast: boolean): Value | null {
  const from = value.type;
  if (wanted.kind === Kind.Void && (isCast || from.kind === Kind.Never)) return voidValue(cx);
  const to = isInferred(wanted) ? settleLengths(cx, wanted, value, span) : wanted;
  if (to === null) return null;
  const foreign = isCast ? null : cx.checker.foreign?.convert(cx, value, to, span);
  if (foreign) return foreign;
  if (value.meta !== null) return convertMeta(cx, value, to, span, isCast);
  if (from.canonical === to.canonical) return from === to ? value : value.with(value.expr, to);
  if (from.kind === Kind.Never) return placeholder(cx, to);
  if (from.kind === Kind.Void) return null;
  const text = from === cx.types.string || value.text !== null ? textOf(value) : null;
  const literal = text === null ? null : textAs(cx, text, from, to, span);
  if (literal !== null) return literal;
  if (from.kind === Kind.Distinct || to.kind === Kind.Distinct) return convertDistinct(cx, value, to, span, isCast);
  if (to.kind === Kind.Bool) return isCast ? truthOf(cx, value) : null;
  return convertByKind(cx, value, to, span, isCast) ?? convertToParent(cx, value, to, span, isCast);
}

/** For code that is never reached, but must still be well formed. */
export function placeholder(cx: Context, type: Type): Value {
  if (type.flat.kind === Kind.Void || type.kind === Kind.Never) return new Value(type, NOTHING);
  return new Value(type, cx.builder.temporary(type.ir));
}

function convertMeta(cx: Context, value: Value, to: Type, span: Span, isCast: boolean): Value | null {
  const { meta } = value;
  if (meta?.is === 'type' && meta.type.kind !== Kind.CompileTime)
    return tryConvert(cx, typeidValue(cx, meta.type), to, span, isCast);
  if (value.type === to) return meta?.is === 'type' ? null : value;
  if (meta?.is === 'list') return fromList(cx, meta.items, to, span);
  if (meta?.is !== 'untyped') return null;
  const typed = rvalue(check(meta.cx.fork(cx.body), meta.node, to), span);
  return typed.meta === null ? tryConvert(cx, typed, to, span, isCast) : null;
}

function convertDistinct(cx: Context, value: Value, to: Type, span: Span, isCast: boolean): Value | null {
  const from = value.type;
  if (from.kind === Kind.Distinct && to.kind === Kind.Interface && from.flat.kind === Kind.Pointer && !from.isInline)
    return null;
  if (from.kind === Kind.Distinct && (from.isInline || isCast)) {
    const inner = tryConvert(cx, value.with(value.expr, from.element), to, span, isCast);
    if (inner !== null) return inner;
  }
  if (to.kind !== Kind.Distinct) return null;
  const isNull = isVoidPointer(from) && from.kind === Kind.Pointer;
  const isLiteral = from.kind !== Kind.Distinct && to.takesLiterals && value.isConstant;
  const isText = from === cx.types.string && to.takesLiterals && value.isConstant;
  const isSpread = to.flat.kind === Kind.Vector && value.isConstant;
  if (!isCast && !isLiteral && !isNull && !isText && !isSpread) return convertToParent(cx, value, to, span, false);
  const inner = tryConvert(cx, value, to.element, span, isCast);
  return inner?.with(inner.expr, to) ?? null;
}

/** The value that an `inline` member or declaration lets this one stand for. */
export function parentOf(cx: Context, value: Value): Value | null {
  const { type } = value;
  if (type.kind === Kind.Distinct) return type.isInline ? reinterpret(cx, value, type.element) : null;
  if (type.kind === Kind.Enum) {
    const field = type.fields.find((each) => each.isInline);
    if (field !== undefined) return associatedValue(cx, value, field);
    return type.isInline ? value.with(value.expr, type.element) : null;
  }
  const { parent } = type;
  return parent === null ? null : new Value(parent, fieldOf(value.place, 0), value.traits);
}

function convertToParent(cx: Context, value: Value, to: Type, span: Span, isCast: boolean): Value | null {
  const parent = value.type.kind === Kind.Distinct ? null : parentOf(cx, value);
  return parent && tryConvert(cx, rvalue(parent, span), to, span, isCast);
}

function convertByKind(cx: Context, value: Value, to: Type, span: Span, isCast: boolean): Value | null {
  const from = value.type;
  if (from.kind === Kind.OpaqueFloat || to.kind === Kind.OpaqueFloat) return convertOpaque(cx, value, to, span, isCast);
  switch (from.kind) {
    case Kind.Bool:
    case Kind.Int:
    case Kind.Float:
      if (to.kind === Kind.Int || to.kind === Kind.Float) return convertNumber(cx, value, to, span, isCast);
      if (to.kind === Kind.Vector) return convertSequence(cx, value, to, span, isCast);
      return isCast && from.kind === Kind.Int ? castInteger(cx, value, to, span) : null;
    case Kind.Enum:
      return isCast && to.kind === Kind.Int ? new Value(to, asScalar(to.ir, value.expr)) : null;
    case Kind.Pointer:
    case Kind.Function:
      return convertPointer(cx, value, to, span, isCast);
    case Kind.Typeid:
    case Kind.Fault:
      if (!isCast) return null;
      return to.kind === Kind.Pointer || (to.kind === Kind.Int && to.size >= 8)
        ? new Value(to, asScalar(to.ir, value.expr))
        : null;
    case Kind.Any:
    case Kind.Interface:
      if (to.kind === Kind.Pointer)
        return isCast || isVoidPointer(to) ? new Value(to, asScalar(to.ir, slicePointer(value))) : null;
      if (!isAnyOrInterface(to)) return null;
      return isCast || to.kind === Kind.Any || implementsInterface(cx.checker, from, to)
        ? value.with(value.expr, to)
        : null;
    case Kind.Bitstruct:
      return isCast && to.kind !== Kind.Bitstruct
        ? tryConvert(cx, value.with(value.expr, from.element), to, span, true)
        : null;
    case Kind.Struct:
    case Kind.Union:
      return isCast && hasSameShape(from, to) ? reinterpret(cx, value.with(value.expr), to) : null;
    case Kind.Array:
    case Kind.Vector:
    case Kind.Slice:
      if (to.kind === Kind.Bitstruct) return isCast && to.element.flat === from ? value.with(value.expr, to) : null;
      return convertSequence(cx, value, to, span, isCast);
    default:
      return null;
  }
}

function convertOpaque(cx: Context, value: Value, to: Type, span: Span, isCast: boolean): Value | null {
  const from = value.type;
  if (to.kind === Kind.Vector) return convertSequence(cx, value, to, span, isCast);
  const unsupported = [from, to].find((type) => type.kind === Kind.OpaqueFloat && !isHalf(type));
  if (unsupported !== undefined) fail(span, `computing with '${unsupported.name}' is not supported`);
  const { type, expr, width, isConstant } = promoteHalf(cx, value);
  if (!isHalf(to)) return tryConvert(cx, value.with(expr, type), to, span, isCast);
  const isImplicit = type.kind === Kind.Int || (type.kind === Kind.Float && (isConstant || (width || type.size) <= 2));
  const isAllowed = isImplicit || (isCast && (type.kind === Kind.Float || type.kind === Kind.Bool));
  return isAllowed ? toHalf(cx, expr, to) : null;
}

function convertNumber(cx: Context, value: Value, to: Type, span: Span, isCast: boolean): Value | null {
  const { type: from, expr } = value;
  const isSameKind = from.kind === to.kind;
  if (!isCast) {
    if (from.kind === Kind.Bool || (from.kind === Kind.Float && to.kind === Kind.Int)) return null;
    const widens = !isSameKind || to.size > from.size;
    if (expr.op === Op.Int || expr.op === Op.Float) {
      if (!widens && !fits(value, to)) fail(span, `${expr.data} does not fit '${to.name}'`);
    } else if (widens) {
      if (value.traits & (isSameKind ? Trait.Compound : Trait.Compound | Trait.Quotient) && cx.section.isOwn) {
        fail(span, `it is unclear at which step this should become '${to.name}'`, 'cast the operands, or the result');
      }
    } else if ((value.width || from.size) > to.size) {
      return null;
    }
  }
  const exact = isSameKind && to.size > from.size ? value.unrounded : null;
  const converted = new Value(to, exact === null ? fold.convert(to.ir, expr) : ir.float(to.ir, exact));
  if (isSameKind && to.size >= from.size) converted.width = value.width || from.size;
  else if (from.kind === Kind.Bool || (to.kind === Kind.Float && !isCast)) converted.width = 1;
  return converted;
}

function fits({ expr }: Value, to: Type): boolean {
  if (expr.op === Op.Float)
    return Number.isFinite(Math.fround(expr.data)) || !Number.isFinite(expr.data) || to.size === 8;
  return expr.op === Op.Int && wrap(expr.data, to.ir) === expr.data;
}

function castInteger(cx: Context, value: Value, to: Type, span: Span): Value | null {
  const { integer, type: from } = value;
  switch (to.kind) {
    case Kind.Enum:
      return enumFromOrdinal(cx, value, to, span);
    case Kind.Pointer:
    case Kind.Function:
      if (integer === null && from.size < 8)
        fail(span, `'${from.name}' is smaller than a pointer`, "cast it to 'uptr' first");
      return new Value(to, fold.convert(to.ir, value.expr));
    case Kind.Typeid:
    case Kind.Fault:
      return from.size === 8 ? new Value(to, fold.convert(to.ir, value.expr)) : null;
    case Kind.Bitstruct: {
      const container = to.element.flat;
      if (container.kind !== Kind.Int || (integer === null && container.size !== from.size)) return null;
      const isTooWide =
        integer !== null &&
        container.size < from.size &&
        (integer >= 2 ** (container.size * 8) || integer < -(2 ** (container.size * 8 - 1)));
      if (isTooWide) fail(span, `${integer} does not fit '${to.name}'`);
      return new Value(to, asScalar(to.ir, value.expr));
    }
    default:
      return null;
  }
}

export function enumFromOrdinal(cx: Context, ordinal: Value, to: Type, span: Span): Value {
  const { integer } = ordinal;
  const { length } = to.flat;
  if (integer !== null && (integer < 0 || integer >= length))
    fail(span, `'${to.name}' has no value with the ordinal ${integer}`);
  const wide = fold.convert(U64, ordinal.expr);
  const isOutside = fold.compare(Op.GreaterOrEqual, wide, ir.int(U64, length));
  guard(cx, isOutside, span, `'${to.name}' has no value with the ordinal %ld`, [wide]);
  return new Value(to, asScalar(to.ir, ordinal.expr));
}

function convertPointer(cx: Context, value: Value, to: Type, span: Span, isCast: boolean): Value | null {
  const from = value.type;
  switch (to.kind) {
    case Kind.Pointer:
    case Kind.Function:
      return isCast || isCompatiblePointer(from, to) ? value.with(asScalar(to.ir, value.expr), to) : null;
    case Kind.Int:
      if (isCast && to.size < 8) fail(span, `'${to.name}' is smaller than a pointer`, "cast to 'uptr' first");
      return isCast ? new Value(to, fold.convert(to.ir, value.expr)) : null;
    case Kind.Typeid:
    case Kind.Fault:
      return isCast && isVoidPointer(from) && value.integer === null ? new Value(to, value.expr) : null;
    case Kind.Any:
    case Kind.Interface: {
      if (isVoidPointer(from) && value.integer === 0) return dataValue(to, null);
      if (from.kind === Kind.Function || (isVoidPointer(from) && !isCast)) return null;
      if (!isCast && to.kind === Kind.Interface && !implementsInterface(cx.checker, from.element, to)) return null;
      return aggregate(cx, to, [value.expr, typeidValue(cx, from.element).expr]);
    }
    default:
      return from.kind === Kind.Pointer ? convertSequence(cx, value, to, span, isCast) : null;
  }
}

export function isCompatiblePointer(from: Type, to: Type): boolean {
  if (from.canonical === to.canonical || isVoidPointer(from) || isVoidPointer(to)) return true;
  if (from.kind !== Kind.Pointer || to.kind !== Kind.Pointer) return false;
  const [source, target] = [from.element, to.element];
  if (isSubtype(source, target) || isAlikeElement(source, target)) return true;
  if (source.kind !== Kind.Array && source.kind !== Kind.Vector) return false;
  const isTwin = (target.kind === Kind.Array || target.kind === Kind.Vector) && target.length === source.length;
  let inner = source.element;
  while (inner.kind === Kind.Array && !isAlikeElement(inner, target)) inner = inner.element;
  return isAlikeElement(inner, target) || (isTwin && isAlikeElement(source.element, target.element));
}

/** Whether memory that holds one type may be seen as holding the other. */
export function isAlikeElement(from: Type, to: Type): boolean {
  if (from.canonical === to.canonical) return true;
  if (from.kind === Kind.Distinct) return from.isInline && isAlikeElement(from.element, to);
  const isPointer = (type: Type) => type.kind === Kind.Pointer || type.kind === Kind.Function;
  if (isPointer(from) && isPointer(to) && (isVoidPointer(from) || isVoidPointer(to))) return true;
  const wraps = from.kind === Kind.Pointer || from.kind === Kind.Slice || from.kind === Kind.Array;
  return wraps && from.kind === to.kind && from.length === to.length && isAlikeElement(from.element, to.element);
}

/** An integer, or what converts to one by `inline`. */
export function toInteger(cx: Context, value: Value, span: Span): Value {
  if (value.type.kind === Kind.Int) return value;
  if (value.type.kind === Kind.Never) return placeholder(cx, cx.types.isz);
  const parent = value.meta === null ? parentOf(cx, value) : null;
  if (parent !== null) return toInteger(cx, rvalue(parent, span), span);
  // A typedef of an integer does as well where it is constant, as in the length of an array.
  const isLiteral = value.type.flat.kind === Kind.Int && value.integer !== null;
  return isLiteral
    ? value.with(value.expr, value.type.flat)
    : fail(span, `expected an integer, found ${describe(value)}`);
}

export function textPointer(cx: Context, text: string, type: Type): Value {
  const value = new Value(type, constantExpr(type.ir, textAddress(cx.checker, text)));
  value.text = text;
  return value;
}
