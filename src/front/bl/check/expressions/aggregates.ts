/** Making structs, arrays and slices out of values. */
import { type Constant, UnionConstant } from '../../../../ir/constants.ts';
import * as ir from '../../../../ir/expressions.ts';
import { type Expr, Op, type Place } from '../../../../ir/expressions.ts';
import { Global, Linkage } from '../../../../ir/program.ts';
import { type ArrayType, isAggregate, S64, type StructType, TypeKind } from '../../../../ir/types.ts';
import { NO_POSITION } from '../../../../source/source-file.ts';
import { constantExpr, constantOf, load } from '../../../shared/constant-data.ts';
import * as fold from '../../../shared/fold.ts';
import type { Context } from '../context.ts';
import { type Operand, value } from '../operand.ts';
import { isSequence, Kind, type SequenceType, type Type } from '../types/types.ts';

/** A struct, union or array from its parts, where a missing part is zero. It is a constant if they all are. */
export function aggregate(cx: Context, type: Type, parts: readonly (Expr | null)[]): Operand {
  const irType = type.ir as ArrayType | StructType;
  const isUnion = irType.kind === TypeKind.Struct && irType.details.isUnion;
  const constants = constantParts(parts);
  if (constants !== null) {
    const chosen = parts.findIndex((part) => part !== null);
    const whole = chosen < 0 ? null : isUnion ? new UnionConstant(chosen, constants[chosen]) : constants;
    return value(type, constantExpr(irType, whole));
  }
  const result = cx.builder.temporary(irType);
  if (isUnion || parts.includes(null)) cx.builder.assign(result, ir.zeroAggregate(irType));
  parts.forEach((part, index) => {
    if (part !== null) store(cx, partOf(result, index), part);
  });
  return value(type, result);
}

function constantParts(parts: readonly (Expr | null)[]): Constant[] | null {
  const constants: Constant[] = [];
  for (const part of parts) {
    const constant = part === null ? null : constantOf(part);
    if (constant === undefined) return null;
    constants.push(constant);
  }
  return constants;
}

/** A struct's field or an array's element, by index. */
export function partOf(whole: Place, index: number): Place {
  const { type } = whole;
  return type.kind === TypeKind.Struct
    ? ir.field(whole, type.details.fields[index])
    : ir.element(whole, ir.int(S64, index));
}

/** Assigns, without reading constant data that is all zeros. */
export function store(cx: Context, target: Place, source: Expr): void {
  const isZero = source.op === Op.Global && isAggregate(source.type) && constantOf(source) === null;
  cx.builder.assign(target, isZero ? ir.zeroAggregate(source.type) : source);
}

/**
 * Where an operand is, after giving it a home if it has none: one that lasts as long as the function, or the program.
 */
export function homeOf(cx: Context, operand: Operand): Place {
  if (operand.place !== null) return operand.place;
  const constant = cx.fn === null ? constantOf(operand.expr) : undefined;
  if (constant !== undefined) {
    return ir.globalPlace(new Global('', operand.type.ir, Linkage.Internal, NO_POSITION, () => constant));
  }
  const home = cx.builder.lastingTemporary(operand.type.ir);
  store(cx, home, operand.expr);
  return home;
}

/** A pointer that the program may write through. */
export function exposedAddress(cx: Context, place: Place, pointer: Type): Expr {
  if (place.op === Op.Deref) return fold.convert(pointer.ir, place.left);
  let root: Place = place;
  while (root.op === Op.Field || root.op === Op.Element) root = root.left;
  if (root.op === Op.Local && isAggregate(root.type)) {
    cx.exposedConstants ??= new Set();
    cx.exposedConstants.add(root.data);
  }
  return ir.addressOf(pointer.ir, place);
}

export function firstElementPointer(cx: Context, array: Operand, element: Type): Expr {
  return exposedAddress(cx, partOf(homeOf(cx, array), 0), cx.types.pointerTo(element));
}

export function sliceOf(cx: Context, source: Operand, slice: SequenceType): Operand {
  const { type, expr } = source;
  if (type.kind === Kind.Variadic) return value(slice, expr);
  if (isSequence(type)) return aggregate(cx, slice, [load(partOf(expr as Place, 0)), load(partOf(expr as Place, 1))]);
  const { length } = (type.ir as ArrayType).details;
  return aggregate(cx, slice, [ir.int(S64, length), firstElementPointer(cx, source, slice.element)]);
}
