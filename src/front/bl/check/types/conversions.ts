import { type Expr, int } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { wrap } from '../../../shared/arithmetic.ts';
import * as fold from '../../../shared/fold.ts';
import type { Context } from '../context.ts';
import { baseOf } from '../declarations/structs.ts';
import { dereference } from '../expressions/access.ts';
import { sliceOf } from '../expressions/aggregates.ts';
import { checkCompound } from '../expressions/compounds.ts';
import { rejectValueless } from '../expressions/expressions.ts';
import { type Operand, value } from '../operand.ts';
import { describe, typeName } from './type-names.ts';
import { isFlags, isResults, isSequence, Kind, type SequenceType, sameType, type Type } from './types.ts';

export enum Conversion {
  Impossible,
  Identity,
  /** Between scalars, losing nothing. */
  Widening,
  PointerToBool,
  ToSlice,
  /** A literal takes the wanted type. */
  Literal,
  /** A compound without a type takes the wanted one. */
  Compound,
  /** A cast that `auto` asked for. */
  Auto,
}

/** How an operand becomes a value of the target type without a written cast. */
export function implicitConversion(cx: Context, operand: Operand, target: Type): Conversion {
  const source = operand.type;
  if (sameType(source, target)) return Conversion.Identity;
  if (widens(cx, source, target)) return Conversion.Widening;
  if (operand.literal !== null && target.kind === Kind.Int) return Conversion.Literal;
  if (target.kind === Kind.Bool && (source.kind === Kind.Pointer || source.kind === Kind.Null)) {
    return Conversion.PointerToBool;
  }
  if (target.kind === Kind.Slice && viewsAs(source, target.element)) return Conversion.ToSlice;
  if (source === cx.types.untyped) return Conversion.Compound;
  return operand.isAuto && canCast(source, target) ? Conversion.Auto : Conversion.Impossible;
}

function widens(cx: Context, source: Type, target: Type): boolean {
  if (target.kind === Kind.Int) {
    const integer = isFlags(source) ? source.element : source;
    return integer.kind === Kind.Int && integer.ir.signed === target.ir.signed && integer.ir.size <= target.ir.size;
  }
  if (target.kind !== Kind.Pointer) return false;
  if (source.kind !== Kind.Pointer) return source.kind === Kind.Null;
  for (let base = baseOf(cx.checker, source.element); base !== null; base = baseOf(cx.checker, base)) {
    if (sameType(base, target.element)) return true;
  }
  return false;
}

/**
 * The element type of whatever converts to a slice: an array, a sequence, or a pointer to one that owns its elements.
 */
export function sliceableElement(source: Type): Type | null {
  const viewed = source.kind === Kind.Pointer && source.element.kind !== Kind.Slice ? source.element : source;
  return viewed.kind === Kind.Array || isSequence(viewed) ? viewed.element : null;
}

function viewsAs(source: Type, element: Type): boolean {
  const held = sliceableElement(source);
  return held !== null && sameType(held, element);
}

export function convert(cx: Context, operand: Operand, target: Type, span: Span): Operand {
  if (operand.type === target && operand.literal === null && !operand.isAuto) return operand;
  if (operand.type.kind === Kind.Invalid || target.kind === Kind.Invalid) return cx.checker.invalid;
  switch (implicitConversion(cx, operand, target)) {
    case Conversion.Identity:
      return operand.referent === null ? value(target, operand.expr) : operand;
    case Conversion.ToSlice:
      return sliceOf(
        cx,
        operand.type.kind === Kind.Pointer ? dereference(cx, operand, operand.type) : operand,
        target as SequenceType,
      );
    case Conversion.Compound:
      return operand.referent?.is === 'compound' ? checkCompound(cx, operand.referent.node, target) : operand;
    case Conversion.Impossible:
      return cx.checker.foreign?.convert(cx, operand, target, span) ?? reportMismatch(cx, operand, target, span);
    case Conversion.Literal:
      if (!operand.isAuto) warnIfTruncated(cx, operand, target, span);
      return value(target, castScalar(operand, target));
    default:
      return value(target, castScalar(operand, target));
  }
}

export function cast(cx: Context, operand: Operand, target: Type, span: Span): Operand {
  const source = operand.type;
  if (canCast(source, target)) return value(target, castScalar(operand, target));
  const isInvalid = source.kind === Kind.Invalid || target.kind === Kind.Invalid;
  if (!isInvalid && implicitConversion(cx, operand, target) === Conversion.Impossible) {
    return cx.error(span, `cannot cast ${describe(source)} to ${describe(target)}`);
  }
  return convert(cx, operand, target, span);
}

function canCast(source: Type, target: Type): boolean {
  if (source.kind === Kind.Float || target.kind === Kind.Float) return isNumeric(source) && isNumeric(target);
  return isWord(source) && isWord(target) && target.kind !== Kind.Null;
}

function isNumeric({ kind }: Type): boolean {
  return kind === Kind.Int || kind === Kind.Float || kind === Kind.Enum;
}

function isWord({ kind }: Type): boolean {
  return kind === Kind.Int || kind === Kind.Enum || kind === Kind.Bool || kind === Kind.Pointer || kind === Kind.Null;
}

function castScalar(operand: Operand, target: Type): Expr {
  if (target.kind === Kind.Bool) return operand.type.kind === Kind.Bool ? operand.expr : fold.isNonZero(operand.expr);
  if (operand.literal !== null && target.kind !== Kind.Float) return int(target.ir, wrap(operand.literal, target.ir));
  return fold.convert(target.ir, operand.expr);
}

/** A negative value for an unsigned type and the reverse are common ways to write bit patterns, and pass in silence. */
function warnIfTruncated(cx: Context, { literal }: Operand, target: Type, span: Span): void {
  const limit = 2 ** (target.ir.size * 8);
  if (literal !== null && (literal >= limit || literal < -limit)) {
    cx.warning(span, `${literal} does not fit in ${describe(target)} and becomes ${wrap(literal, target.ir)}`);
  }
}

function reportMismatch(cx: Context, operand: Operand, target: Type, span: Span): Operand {
  if (operand.type.kind === Kind.Void) return rejectValueless(cx, operand, span);
  return cx.error(span, `expected ${describe(target)}, found ${describe(operand.type)}`, mismatchHelp(operand, target));
}

function mismatchHelp({ type: source, literal }: Operand, target: Type): string | null {
  if (literal !== null && target.kind === Kind.Float) return `write '${literal}.0${target.ir.size === 4 ? 'f' : ''}'`;
  if (target.kind === Kind.Pointer && sameType(target.element, source)) return "take its address with '&'";
  if (source.kind === Kind.Pointer && sameType(source.element, target)) return "dereference it with '@'";
  if (source.kind === Kind.Pointer && isByte(source.element) && isSequence(target) && isByte(target.element))
    return "'ctostr(auto pointer)' makes a view of a C string";
  if (isResults(source)) return "declare a name for each result, as in 'a, b :: f();'";
  if (target.kind === Kind.Bool && source.kind === Kind.Int) return "compare it: '!= 0'";
  return canCast(source, target) ? `convert it with 'cast(${typeName(target)})' or 'auto'` : null;
}

function isByte(type: Type): boolean {
  return type.kind === Kind.Int && type.ir.size === 1;
}
