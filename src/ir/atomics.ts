/**
 * Volatile and atomic accesses, made of `AtomicStatement`s. Each takes a pointer; an atomic one points to an aligned
 * scalar of at most 8 bytes, and the values have that type.
 */
import type { FunctionBuilder } from './builder.ts';
import { bitCast, compare, convert, deref, type Expr, int, Op } from './expressions.ts';
import { AtomicOperation, atomicStatement, Ordering } from './statements.ts';
import {
  isAggregate,
  POINTER_SIZE,
  type PointerType,
  pointerType,
  type Type,
  TypeKind,
  unsignedOfSize,
} from './types.ts';

/** Of any type. One that is wider than a register is read in pieces. */
export function volatileLoad(builder: FunctionBuilder, pointer: Expr): Expr {
  if (fitsRegister(pointeeOf(pointer))) return atomicLoad(builder, pointer, Ordering.Volatile);
  fence(builder, Ordering.Volatile);
  const value = builder.copy(deref(pointer));
  fence(builder, Ordering.Volatile);
  return value;
}

export function volatileStore(builder: FunctionBuilder, pointer: Expr, value: Expr): void {
  if (fitsRegister(value.type)) {
    atomicStore(builder, pointer, value, Ordering.Volatile);
    return;
  }
  fence(builder, Ordering.Volatile);
  builder.assign(deref(pointer), value);
  fence(builder, Ordering.Volatile);
}

export function atomicLoad(builder: FunctionBuilder, pointer: Expr, ordering: Ordering): Expr {
  return fromBits(pointeeOf(pointer), access(builder, AtomicOperation.Load, ordering, pointer, []));
}

export function atomicStore(builder: FunctionBuilder, pointer: Expr, value: Expr, ordering: Ordering): void {
  const operands = [pointerToBits(pointer), toBits(value)];
  builder.emit(atomicStatement(builder.position, null, { operation: AtomicOperation.Store, ordering }, operands));
}

/** Gives the old value, as do all that follow. */
export function atomicExchange(builder: FunctionBuilder, pointer: Expr, value: Expr, ordering: Ordering): Expr {
  return fromBits(value.type, access(builder, AtomicOperation.Exchange, ordering, pointer, [value]));
}

/** Of integers; a pointer moves by bytes. To subtract, add the negation. */
export function atomicAdd(builder: FunctionBuilder, pointer: Expr, value: Expr, ordering: Ordering): Expr {
  return fromBits(pointeeOf(pointer), access(builder, AtomicOperation.Add, ordering, pointer, [value]));
}

/** It succeeded if the old value has the bits of `expected`, and never fails spuriously. */
export function compareExchange(
  builder: FunctionBuilder,
  pointer: Expr,
  expected: Expr,
  desired: Expr,
  ordering: Ordering,
): Expr {
  const found = access(builder, AtomicOperation.CompareExchange, ordering, pointer, [expected, desired]);
  return fromBits(desired.type, found);
}

/** Any other read-modify-write. `update` may emit statements, which run again whenever another thread came between. */
export function atomicUpdate(
  builder: FunctionBuilder,
  pointer: Expr,
  update: (old: Expr) => Expr,
  ordering: Ordering,
): Expr {
  const type = pointeeOf(pointer);
  const location = builder.snapshot(pointer);
  const old = builder.copy(access(builder, AtomicOperation.Load, Ordering.Relaxed, location, []));
  const done = builder.label('updated');
  const outer = builder.enter();
  const desired = update(fromBits(type, old));
  const found = access(builder, AtomicOperation.CompareExchange, ordering, location, [old, desired]);
  builder.when(compare(Op.Equal, found, old), () => builder.jump(done));
  builder.assign(old, found);
  builder.loop(null, builder.leave(outer));
  builder.place(done);
  return fromBits(type, old);
}

export function fence(builder: FunctionBuilder, ordering: Ordering): void {
  builder.emit(atomicStatement(builder.position, null, { operation: AtomicOperation.Fence, ordering }, []));
}

function access(
  builder: FunctionBuilder,
  operation: AtomicOperation,
  ordering: Ordering,
  pointer: Expr,
  values: readonly Expr[],
): Expr {
  const result = builder.temporary(unsignedOfSize(pointeeOf(pointer).size));
  const operands = [pointerToBits(pointer), ...values.map(toBits)];
  builder.emit(atomicStatement(builder.position, result.data, { operation, ordering }, operands));
  return result;
}

function pointeeOf(pointer: Expr): Type {
  return (pointer.type as PointerType).element;
}

function fitsRegister(type: Type): boolean {
  return !isAggregate(type) && type.size <= POINTER_SIZE;
}

function pointerToBits(pointer: Expr): Expr {
  return convert(pointerType(unsignedOfSize(pointeeOf(pointer).size)), pointer);
}

function toBits(value: Expr): Expr {
  const bits = unsignedOfSize(value.type.size);
  if (value.type === bits) return value;
  return value.type.kind === TypeKind.Float ? bitCast(bits, value) : convert(bits, value);
}

function fromBits(type: Type, bits: Expr): Expr {
  if (type === bits.type) return bits;
  if (type.kind === TypeKind.Bool) return compare(Op.NotEqual, bits, int(bits.type, 0));
  return type.kind === TypeKind.Float ? bitCast(type, bits) : convert(type, bits);
}
