/** The one type that two operands or branches come to. */
import type { Span } from '../../../../source/diagnostic.ts';
import { fail } from '../../failure.ts';
import type { Context } from '../context.ts';
import type { Value } from '../value.ts';
import { canConvert, describe, parentOf } from './conversions.ts';
import { isNumber, isSubtype, isVoidPointer, Kind, type Type } from './types.ts';

export function requireCommonType(cx: Context, left: Value, right: Value, span: Span): Type {
  return (
    commonType(cx, left, right, span) ?? fail(span, `${describe(left)} and ${describe(right)} have no type in common`)
  );
}

export function commonType(cx: Context, left: Value, right: Value, span: Span): Type | null {
  const [one, other] = [left.type, right.type];
  if (one.canonical === other.canonical || other.kind === Kind.Never) return one;
  if (one.kind === Kind.Never || one.kind === Kind.CompileTime) return other;
  if (other.kind === Kind.CompileTime) return one;
  if (one.flat === one && other.flat === other && isNumber(one) && isNumber(other)) return widerNumber(cx, one, other);

  const takesLiteral = (typed: Type, literal: Value) =>
    typed.kind === Kind.Distinct &&
    literal.isConstant &&
    (literal.type.kind !== Kind.Distinct || (literal.text !== null && !isSubtype(typed, literal.type))) &&
    canConvert(cx, literal, typed, span);
  if (takesLiteral(one, right)) return one;
  if (takesLiteral(other, left)) return other;
  for (let ancestor: Type | null = one; ancestor !== null; ancestor = ancestor.parent) {
    if (isSubtype(other, ancestor)) return ancestor;
  }
  // `null` takes the other side's type, and a pointer to an array that of a slice.
  const prefersOther = isVoidPointer(one)
    ? left.integer === 0
    : isVoidPointer(other)
      ? right.integer !== 0
      : rank(other) > rank(one);
  const [first, second] = prefersOther ? [right, left] : [left, right];
  if (!isNumber(one) || !isNumber(other)) {
    if (canConvert(cx, second, first.type, span)) return first.type;
    if (canConvert(cx, first, second.type, span)) return second.type;
  }
  const [leftParent, rightParent] = cx.speculate(() => [parentOf(cx, left), parentOf(cx, right)]);
  return leftParent || rightParent ? commonType(cx, leftParent ?? left, rightParent ?? right, span) : null;
}

function rank({ flat }: Type): number {
  if (flat.kind === Kind.Vector) return 2 + (flat.element.kind === Kind.Float ? 16 : 0) + flat.element.size;
  return flat.kind === Kind.Slice || flat.kind === Kind.Any || flat.kind === Kind.Interface ? 1 : 0;
}

/** A float wins over an integer, and a signed integer over an unsigned one. */
export function widerNumber({ types }: Context, one: Type, other: Type): Type {
  if (one.kind !== other.kind) return one.kind === Kind.Float ? one : other;
  if (one.kind === Kind.Float) return one.size >= other.size ? one : other;
  return types.integer(Math.max(one.size, other.size), one.ir.signed || other.ir.signed);
}
