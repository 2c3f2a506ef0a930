/**
 * Carries values from one language's IR types to another's. Each front end lays out an imported struct itself, to the
 * same bytes, so only slices need work: BL's have the length first, and the others' the pointer.
 */
import { FunctionBuilder } from '../../../ir/builder.ts';
import type { Constant } from '../../../ir/constants.ts';
import * as ir from '../../../ir/expressions.ts';
import { type Expr, fieldAt, Op, type Place } from '../../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../../ir/program.ts';
import {
  type FunctionType,
  isAggregate,
  pointerType,
  S64,
  type StructType,
  sameType,
  type Type,
  TypeKind,
} from '../../../ir/types.ts';
import { NO_POSITION } from '../../../source/source-file.ts';
import { constantExpr, constantOf, load } from '../constant-data.ts';
import * as fold from '../fold.ts';
import { allocate, release } from './heap.ts';

type View = StructType & { readonly details: { readonly view: { readonly pointer: number; readonly length: number } } };

function isView(type: Type): type is View {
  return type.kind === TypeKind.Struct && type.details.view !== null;
}

export function partsOfSlice(slice: Expr): { pointer: Expr; length: Expr } {
  const { pointer, length } = (slice.type as View).details.view;
  return { pointer: load(fieldAt(slice, pointer)), length: fold.convert(S64, load(fieldAt(slice, length))) };
}

/** The same memory, as another type. */
export function reinterpreted(place: Place, type: Type): Place {
  if (sameType(place.type, type)) return place;
  return ir.deref(ir.convert(pointerType(type), ir.addressOf(pointerType(place.type), place)));
}

/** A constant stays one, and needs no statements. */
export function adapt(builder: FunctionBuilder, value: Expr, to: Type): Expr {
  if (sameType(value.type, to)) return value;
  if (!isAggregate(to)) return to.kind === TypeKind.Bool ? fold.isNonZero(value) : fold.convert(to, value);
  if (value.op === Op.Zero) return constantExpr(to, null);
  if (!isView(value.type) || !isView(to)) return reinterpreted(value as Place, to);
  const { pointer, length } = partsOfSlice(value);
  return sliceOf(builder, to, pointer, length);
}

export function sliceOf(builder: FunctionBuilder, type: Type, pointer: Expr, length: Expr): Expr {
  const { fields, view } = (type as View).details;
  const parts = fields.map((field, index) => {
    const given = index === view.pointer ? pointer : index === view.length ? length : null;
    return given === null ? fold.zero(field.type) : fold.convert(field.type, given);
  });
  const constants = parts.map(constantOf);
  if (!constants.includes(undefined)) return constantExpr(type, constants as Constant[]);
  const slice = builder.temporary(type);
  for (const [index, part] of parts.entries()) builder.assign(fieldAt(slice, index), part);
  return slice;
}

/** A struct of several results, from their values. */
export function packResults(builder: FunctionBuilder, type: Type, values: readonly Expr[]): Expr {
  const packed = builder.temporary(type);
  for (const [index, value] of values.entries()) {
    const part = fieldAt(packed, index);
    builder.assign(part, adapt(builder, value, part.type));
  }
  return packed;
}

export function unpackResults(result: Expr | null, count: number): Expr[] {
  if (result === null) return [];
  return count === 1 ? [result] : Array.from({ length: count }, (_, index) => fieldAt(result, index));
}

/** A function that the compiler writes. It has no position, which keeps it out of stack traces. */
export function generated(
  name: string,
  type: FunctionType,
  emit: (builder: FunctionBuilder, parameters: Expr[]) => Expr | null,
): IrFunction {
  return new IrFunction(name, type, Linkage.Internal, NO_POSITION, () => {
    const builder = new FunctionBuilder();
    const parameters = type.details.parameters.map((each) => builder.parameter('', each, NO_POSITION).place);
    builder.return(emit(builder, parameters));
    return builder.finish();
  });
}

/** `target` as a function of another language's `type`. */
export function adaptFunction(target: IrFunction, type: FunctionType, resultCount: number): IrFunction {
  if (sameType(target.type, type)) return target;
  if (type.details.isVariadic) return new IrFunction(target.name, type, Linkage.Import, target.position, null);
  return generated(`call ${target.name}`, type, (builder, parameters) => {
    const results = unpackResults(callAdapted(builder, target, parameters), resultCount);
    if (results.length > 1) return packResults(builder, type.element, results);
    return results.length === 0 ? null : adapt(builder, results[0], type.element);
  });
}

/** Gives the result in the target's own type. */
export function callAdapted(builder: FunctionBuilder, target: IrFunction, args: readonly Expr[]): Expr | null {
  const loans: Loan[] = [];
  const values = target.type.details.parameters.map((type, index) => pass(builder, args[index], type, loans));
  const result = builder.call(ir.functionAddress(target), values);
  for (const loan of loans) repay(builder, loan);
  return result;
}

/** Slices that the callee gets a converted copy of. */
interface Loan {
  readonly original: Expr;
  readonly copy: Expr;
  readonly count: Expr;
}

function pass(builder: FunctionBuilder, value: Expr, to: Type, loans: Loan[]): Expr {
  const from = value.type;
  // BTB calls every method through a pointer.
  if (from.kind === TypeKind.Pointer && isAggregate(to)) return adapt(builder, ir.deref(value), to);
  if (needsLoan(from, to)) return lend(builder, value, ir.int(S64, 1), to, loans);
  if (!isView(from) || !isView(to)) return adapt(builder, value, to);
  const { pointer, length } = partsOfSlice(value);
  const wanted = to.details.fields[to.details.view.pointer].type;
  if (!needsLoan(pointer.type, wanted)) return adapt(builder, value, to);
  return sliceOf(builder, to, lend(builder, pointer, length, wanted, loans), length);
}

function needsLoan(from: Type, to: Type): boolean {
  if (from.kind !== TypeKind.Pointer || to.kind !== TypeKind.Pointer) return false;
  const [given, wanted] = [from.element, to.element];
  return isView(given) && isView(wanted) && given.details.view.pointer !== wanted.details.view.pointer;
}

function lend(builder: FunctionBuilder, original: Expr, count: Expr, type: Type, loans: Loan[]): Expr {
  const element = type.element as Type;
  const copy = builder.local('copy', type, NO_POSITION).place;
  const loan = { original, copy, count };
  builder.assign(copy, fold.zero(type));
  builder.when(fold.isNonZero(original), () => {
    builder.assign(copy, allocate(builder, type, count, ir.int(S64, element.size)));
    forEachPair(builder, loan, (own, lent) => builder.assign(lent, adapt(builder, own, element)));
  });
  loans.push(loan);
  return copy;
}

/** Writes back only what changed, since the original may be read-only. */
function repay(builder: FunctionBuilder, loan: Loan): void {
  builder.when(fold.isNonZero(loan.copy), () => {
    forEachPair(builder, loan, (own, lent) => {
      const [before, after] = [partsOfSlice(own), partsOfSlice(lent)];
      const moved = ir.compare(Op.NotEqual, before.pointer, fold.convert(before.pointer.type, after.pointer));
      const resized = ir.compare(Op.NotEqual, before.length, after.length);
      builder.when(ir.logical(Op.Or, moved, resized), () => builder.assign(own, adapt(builder, lent, own.type)));
    });
    release(builder, loan.copy);
  });
}

function forEachPair(builder: FunctionBuilder, loan: Loan, emit: (own: Place, lent: Place) => void): void {
  const index = builder.local('index', S64, NO_POSITION).place;
  const at = (pointer: Expr) => ir.deref(ir.elementPointer(pointer, index));
  builder.assign(index, ir.int(S64, 0));
  const body = builder.nested(() => {
    emit(at(loan.original), at(loan.copy));
    builder.assign(index, ir.binary(Op.Add, index, ir.int(S64, 1)));
  });
  builder.loop(ir.compare(Op.Less, index, loan.count), body);
}
