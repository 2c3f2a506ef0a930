/** Conversions among arrays, vectors, slices, pointers to them, and string literals. */
import * as ir from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { wrap } from '../../../shared/arithmetic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import { Syntax } from '../../syntax/ast.ts';
import { dataValue, elementsOf } from '../constants.ts';
import type { Context } from '../context.ts';
import { inferredLength } from '../expressions/initializers.ts';
import { addressOf, aggregate, asScalar, reinterpret, slicePointer, snapshot } from '../memory.ts';
import { NOTHING, Value } from '../value.ts';
import { isAlikeElement, isCompatiblePointer, parentOf, textPointer, tryConvert } from './conversions.ts';
import { type Field, INFERRED, isInferred, isInteger, isSequence, isVoidPointer, Kind, type Type } from './types.ts';

/** `wanted` with each `[*]` replaced by the length that the value has there. */
export function settleLengths(cx: Context, wanted: Type, value: Value, span: Span): Type | null {
  const { types } = cx;
  if (!isInferred(wanted)) return wanted;
  const { meta } = value;
  const { flat } = value.type;
  if (meta?.is === 'untyped' && meta.node.kind === Syntax.List && !isInferred(wanted.element)) {
    return types.sequenceOf(wanted.kind, wanted.element, inferredLength(meta.cx.fork(cx.body), meta.node));
  }
  if (meta === null && flat.kind === Kind.Pointer && wanted.kind !== Kind.Pointer) {
    return wanted.kind === Kind.Slice ? settleLengths(cx, wanted, new Value(flat.element, NOTHING), span) : null;
  }
  const isFixed = meta === null && (isSequence(flat) || wanted.length !== INFERRED);
  // An element that is known only by its type has no length but its type's.
  if (!isFixed && meta === null && value.expr === NOTHING) return null;
  const items = isFixed ? null : elementsOf(value);
  if (!isFixed && items === null) {
    const parent = meta === null ? parentOf(cx, value) : null;
    return parent && settleLengths(cx, wanted, parent, span);
  }
  if (items?.length === 0) fail(span, 'an array cannot have a length of zero');
  const element = settleLengths(cx, wanted.element, items?.[0] ?? new Value(flat.element, NOTHING), span);
  if (element === null) return null;
  if (wanted.kind === Kind.Pointer) return types.pointerTo(element);
  if (wanted.kind === Kind.Slice) return types.sliceOf(element);
  return types.sequenceOf(
    wanted.kind,
    element,
    wanted.length === INFERRED ? (items?.length ?? flat.length) : wanted.length,
  );
}

/** A constant string is also a pointer to its bytes, and an array of them. */
export function textAs(cx: Context, text: string, from: Type, to: Type, span: Span): Value | null {
  const { kind, element, length } = to.flat;
  const holdsBytes = element.kind === Kind.Int && element.size === 1;
  if (from.flat.kind !== Kind.Slice || (from.enumerators !== null && !from.isInline)) return null;
  if (kind === Kind.Pointer && (holdsBytes || isVoidPointer(to))) return textPointer(cx, text, to);
  if (kind === Kind.Vector && element.kind === Kind.Int && text.length === length) {
    return dataValue(
      to,
      [...Buffer.from(text, 'latin1')].map((byte) => wrap(byte, element.ir)),
    );
  }
  if (kind !== Kind.Array || !holdsBytes) return null;
  if (text.length > length) fail(span, `this has ${text.length} bytes, too many for '${to.name}'`);
  const bytes = Buffer.alloc(length);
  bytes.write(text, 'latin1');
  return dataValue(to, element.ir.signed ? [...new Int8Array(bytes)] : bytes);
}

export function convertSequence(cx: Context, value: Value, to: Type, span: Span, isCast: boolean): Value | null {
  const from = value.type;
  const isAlike = (source: Type) =>
    isAlikeElement(source, to.element) ||
    (areIntegersOfOneSize(source, to.element) && from.kind === Kind.Slice) ||
    (isCast && hasSameShape(source, to.element));
  if (from.kind === Kind.Pointer && to.kind === Kind.Slice) {
    const array = from.element.flat;
    if (!isSequence(array) || !isAlike(array.element)) return null;
    const slice = aggregate(cx, to, [value.expr, ir.int(cx.types.usz.ir, Math.max(array.length, 0))]);
    slice.traits = value.pointerTraits;
    slice.knownLength = array.length;
    return slice;
  }
  if (from.kind === Kind.Slice) {
    if (to.kind === Kind.Slice) return isAlike(from.element) ? reinterpret(cx, value.with(value.expr), to) : null;
    if (to.kind === Kind.Pointer) {
      const isAllowed = isCast || isCompatiblePointer(cx.types.pointerTo(from.element), to);
      return isAllowed ? new Value(to, asScalar(to.ir, slicePointer(value)), value.pointerTraits) : null;
    }
    return isSequence(to) && isAlike(from.element) ? convertElements(cx, value, to, span, isCast) : null;
  }
  if (!isSequence(from)) {
    const lane = to.kind === Kind.Vector ? tryConvert(cx, value, to.element, span, isCast) : null;
    return lane && aggregate(cx, to, Array(to.length).fill(snapshot(cx, lane).expr));
  }
  if (to.kind === Kind.Slice || to.kind === Kind.Pointer) {
    if (!value.isConstant || (to.kind === Kind.Pointer && from.element.size > 1 && !isAlike(from.element))) return null;
    return tryConvert(cx, addressOf(cx, value), to, span, isCast);
  }
  if (!isSequence(to)) return null;
  if (from.length !== to.length) return null;
  if (
    isAlikeElement(from.element, to.element) ||
    (from.kind === Kind.Array &&
      to.kind === Kind.Array &&
      (isAlike(from.element) || areIntegersOfOneSize(from.element, to.element)))
  ) {
    return value.isConstant && from.element.ir !== to.element.ir
      ? convertElements(cx, value, to, span, true)
      : reinterpret(cx, value.with(value.expr), to);
  }

  return from.kind === Kind.Vector || to.kind === Kind.Vector ? convertElements(cx, value, to, span, isCast) : null;
}

/** A true lane becomes an integer with every bit set. */
function convertElements(cx: Context, value: Value, to: Type, span: Span, isCast: boolean): Value | null {
  const elements = elementsOf(value);
  if (elements?.length !== to.length) return null;
  const isMask = value.type.element.kind === Kind.Bool && isInteger(to.element);
  const parts: ir.Expr[] = [];
  for (const element of elements) {
    const converted = tryConvert(cx, element, to.element, span, isCast || isMask);
    if (converted === null) return null;
    parts.push(isMask ? fold.negate(converted.expr) : converted.expr);
  }
  return aggregate(cx, to, parts);
}

function areIntegersOfOneSize(one: Type, other: Type): boolean {
  return one.kind === Kind.Int && other.kind === Kind.Int && one.size === other.size;
}

export function hasSameShape({ flat: from }: Type, { flat: to }: Type): boolean {
  if (from.canonical === to.canonical) return true;
  const bare = (type: Type) => (type.kind === Kind.Enum || type.kind === Kind.Bitstruct ? type.element.flat : type);
  const [source, target] = [bare(from), bare(to)];
  if (isSequence(source) && isSequence(target)) {
    return source.length === target.length && hasSameShape(source.element, target.element);
  }
  if (source.kind === Kind.Interface || source.kind === Kind.Any)
    return target.kind === Kind.Interface || target.kind === Kind.Any;
  if (source.kind !== target.kind) return false;
  if (source.kind === Kind.Struct || source.kind === Kind.Union) {
    const isTwin = ({ type, index }: Field) => hasSameShape(type, target.fields[index].type);
    return source.size === target.size && source.fields.length === target.fields.length && source.fields.every(isTwin);
  }
  if (source.kind === Kind.Slice) return hasSameShape(source.element, target.element);
  return source.kind === Kind.Pointer || (source.kind === Kind.Int && source.size === target.size);
}
