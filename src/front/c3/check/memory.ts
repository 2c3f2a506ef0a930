/** Places, addresses and aggregates in the IR. Nothing here checks anything. */
import type { Constant } from '../../../ir/constants.ts';
import * as ir from '../../../ir/expressions.ts';
import { type Expr, Op, type Place } from '../../../ir/expressions.ts';
import { Global, Linkage } from '../../../ir/program.ts';
import type { Type as IrType, StructType } from '../../../ir/types.ts';
import { isAggregate, pointerType, S64, sameType, U8 } from '../../../ir/types.ts';
import { NO_POSITION } from '../../../source/source-file.ts';
import { anonymousData, constantExpr, constantOf, load } from '../../shared/constant-data.ts';
import * as fold from '../../shared/fold.ts';
import type { Context } from './context.ts';
import { Kind, type Type } from './types/types.ts';
import { NOTHING, Trait, Value } from './value.ts';

/** A scalar as another scalar type, with no conversion where the IR sees no difference. */
export function asScalar(type: IrType, expr: Expr): Expr {
  if (type === expr.type || sameType(type, expr.type)) return expr;
  const isPointerCast = expr.op === Op.Convert && expr.type.element !== null && expr.left.type.element !== null;
  return isPointerCast ? asScalar(type, expr.left) : fold.convert(type, expr);
}

/** A pointer whose IR type does point to `element`. */
export function pointingTo(element: IrType, pointer: Expr): Expr {
  return pointer.type.element === element ? pointer : asScalar(pointerType(element), pointer);
}

export function deref(element: IrType, pointer: Expr): Place {
  const typed = pointingTo(element, pointer);
  return typed.op === Op.AddressOf ? typed.left : ir.deref(typed);
}

export function addressOfPlace(type: IrType, place: Place): Expr {
  if (place.op === Op.Deref) return asScalar(type, place.left);
  if (type.element === place.type) return ir.addressOf(type, place);
  return asScalar(type, ir.addressOf(pointerType(place.type), place));
}

/** A pointer moved by a 64-bit count of elements. Those of `void` are bytes. */
export function movePointer(element: Type, pointer: Expr, count: Expr): Expr {
  if (count.op === Op.Int && count.data === 0) return pointer;
  const step = element.size === 0 ? U8 : element.ir;
  if (pointer.op === Op.Int && count.op === Op.Int) {
    const distance = fold.binary(Op.Multiply, fold.convert(S64, count), ir.int(S64, step.size));
    return fold.convert(pointer.type, fold.binary(Op.Add, fold.convert(S64, pointer), distance));
  }
  return asScalar(pointer.type, ir.elementPointer(pointingTo(step, pointer), count));
}

/** The value's own address if it has one; otherwise that of a copy which lasts as long as the function. */
export function addressOf(cx: Context, value: Value): Value {
  const type = cx.types.pointerTo(value.type);
  const place = value.traits & Trait.Addressable && ir.isPlace(value.expr) ? value.expr : lastingCopy(cx, value);
  const traits =
    value.traits & Trait.Input ? Trait.PointsToInput : value.traits & Trait.Output ? Trait.PointsToOutput : 0;
  return new Value(type, addressOfPlace(type.ir, place), traits);
}

function lastingCopy(cx: Context, value: Value): Place {
  const constant = cx.body.mode === 'run' ? undefined : value.constant;
  if (constant === undefined) {
    const copy = cx.builder.lastingTemporary(value.type.ir);
    store(cx, copy, value.expr);
    return copy;
  }
  const global = new Global('', value.type.ir, Linkage.Internal, NO_POSITION, () => constant);
  global.isReadOnly = cx.body.mode === 'constant';
  return ir.globalPlace(global);
}

/** Somewhere that holds the value for the rest of the statement, to be read only. */
export function placeOf(cx: Context, expr: Expr): Place {
  if (ir.isPlace(expr)) return expr;
  const constant = constantOf(expr);
  return constant === undefined ? cx.builder.copy(expr) : ir.globalPlace(anonymousData(expr.type, () => constant));
}

export function store(cx: Context, place: Place, value: Expr): void {
  const isZero = value.op === Op.Global && value.data.name === '' && constantOf(value) === null;
  cx.builder.assign(place, isZero ? fold.zero(place.type) : value);
}

/** A named local that holds `value`. Unlike a temporary it may be assigned again. */
export function variable(cx: Context, name: string, value: Expr): Place {
  const { place } = cx.builder.local(name, value.type, NO_POSITION);
  store(cx, place, value);
  return place;
}

/** Evaluates the value here, once. */
export function snapshot(cx: Context, value: Value): Value {
  return value.expr === NOTHING || value.isConstant ? value : value.with(cx.builder.snapshot(value.expr));
}

/** The value as it was at `mark`, whatever has been emitted since. */
export function preserve(cx: Context, value: Value, mark: number): Value {
  if (mark === cx.builder.mark() || value.expr === NOTHING) return value;
  const expr = cx.builder.preserve(value.expr, mark);
  return expr === value.expr ? value : value.with(expr);
}

/** The same bytes as another type. A variable stays one. */
export function reinterpret(cx: Context, value: Value, type: Type): Value {
  const { expr } = value;
  if (sameType(expr.type, type.ir)) {
    const same = value.with(expr, type);
    same.traits = value.traits;
    return same;
  }
  if (!isAggregate(type.ir) && !isAggregate(expr.type)) return value.with(asScalar(type.ir, expr), type);
  const isSliceToSlice = type.flat.kind === Kind.Slice && value.type.flat.kind === Kind.Slice;
  const constant = isSliceToSlice ? value.constant : undefined;
  if (constant !== undefined) return value.with(constantExpr(type.ir, constant), type);
  const place = deref(type.ir, addressOfPlace(pointerType(type.ir), placeOf(cx, expr)));
  return new Value(type, load(place), value.traits);
}

export function fieldOf(place: Place, index: number): Place {
  return ir.field(place, (place.type as StructType).details.fields[index]);
}

/** Also the pointer of an `any` or interface. */
export function slicePointer(slice: Value): Expr {
  return load(fieldOf(slice.place, 0));
}

export function sliceLength(slice: Value): Expr {
  return load(fieldOf(slice.place, 1));
}

export function typeOfAny(any: Value): Expr {
  return load(fieldOf(any.place, 1));
}

/** Of an array, vector or slice. */
export function elementAt(sequence: Value, index: Expr | number): Place {
  const at = typeof index === 'number' ? ir.int(S64, index) : index;
  const { kind, element } = sequence.type.flat;
  if (kind !== Kind.Slice) return ir.element(sequence.place, at);
  return deref(element.ir, movePointer(element, slicePointer(sequence), at));
}

/** A struct, array, slice or `any` from all of its parts; a constant if they are. */
export function aggregate(cx: Context, type: Type, parts: readonly Expr[]): Value {
  const constants: Constant[] = [];
  for (const part of parts) {
    const constant = constantOf(part);
    if (constant === undefined) break;
    constants.push(constant);
  }
  if (constants.length === parts.length) return new Value(type, constantExpr(type.ir, constants));
  const result = cx.builder.temporary(type.ir);
  const isArray = type.ir.element !== null;
  parts.forEach((part, index) => {
    const place = isArray ? ir.element(result, ir.int(S64, index)) : fieldOf(result, index);
    store(cx, place, isAggregate(place.type) ? part : asScalar(place.type, part));
  });
  return new Value(type, result);
}

/** Runs `emit` with each index from 0 up to `count`, at run time. */
export function repeat(cx: Context, count: Expr, emit: (index: Expr) => void): void {
  const { builder } = cx;
  const limit = builder.snapshot(count);
  const index = variable(cx, 'index', fold.zero(count.type));
  const body = cx.builder.nested(() => {
    emit(index);
    builder.assign(index, ir.binary(Op.Add, index, ir.int(count.type, 1)));
  });
  builder.loop(ir.compare(Op.Less, index, limit), body);
}
