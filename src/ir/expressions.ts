import type { Integer } from './constants.ts';
import type { Global, IrFunction, Local } from './program.ts';
import { type ArrayType, BOOL, type Field, type PointerType, type StructType, type Type } from './types.ts';

/**
 * Expressions have no side effects: calls and stores are statements. So the order of statements is the whole order of
 * evaluation, and a node may be shared. An expression can only fault: by a bad address, or by integer division by zero.
 * An aggregate's value is always a place or `Zero`.
 */
export type Expr =
  | Place
  | IntExpr
  | FloatExpr
  | ZeroExpr
  | AddressOfExpr
  | FunctionAddressExpr
  | TraceTableExpr
  | ElementPointerExpr
  | UnaryExpr
  | BinaryExpr
  | CompareExpr
  | LogicalExpr
  | BitsExpr
  | OverflowExpr;

/** Memory or a variable. As an operand it means the value there. */
export type Place = LocalExpr | GlobalExpr | DerefExpr | FieldExpr | ElementExpr;

export enum Op {
  Local,
  Global,
  Deref,
  Field,
  Element,

  Int,
  Float,
  Zero,
  AddressOf,
  FunctionAddress,
  TraceTable,
  ElementPointer,

  /** Integers wrap. */
  Negate,
  BitNot,
  /** Of a bool. */
  Not,
  /**
   * Between scalars. Integers, bools and pointers are truncated, or extended by the sign of the *source*. Nothing
   * converts to bool: compare instead. Floats do not convert to or from pointers.
   *
   * A float becomes an integer by truncation to s64, and then as from s64; NaN and values outside s64 give its minimum.
   * The one exception: to u64, values from 2^63 up to 2^64 convert exactly. For s128 and u128 the same holds
   * with 128 bits in place of 64.
   */
  Convert,

  /** Integers wrap. Floats follow IEEE 754, without contraction. */
  Add,
  Subtract,
  Multiply,
  /** Integers truncate toward zero, the minimum divided by -1 wraps, and a zero divisor raises SIGFPE. */
  Divide,
  /** Integers only. Has the sign of the dividend. */
  Remainder,
  BitAnd,
  BitOr,
  BitXor,
  /** The count is taken modulo the width for 64-bit and 128-bit types, and modulo 32 for all others. */
  ShiftLeft,
  /** Arithmetic for a signed type. The count is taken as for `ShiftLeft`. */
  ShiftRight,

  /** Of two scalars of one type. Pointers and bools order as unsigned. With a NaN only `NotEqual` holds. */
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,

  /** Of bools. The right side is evaluated only if it decides. */
  And,
  Or,

  /** Of an integer, and of its type. Both counts of zeros give the width for 0. */
  CountLeadingZeros,
  CountTrailingZeros,
  CountOnes,
  ByteSwap,
  /** Between a float and an integer of its size. */
  BitCast,

  /** Of two integers of one type: whether the exact result is outside that type. */
  AddOverflows,
  SubtractOverflows,
  MultiplyOverflows,
}

export type UnaryOp = Op.Negate | Op.BitNot | Op.Not | Op.Convert;
export type BinaryOp =
  | Op.Add
  | Op.Subtract
  | Op.Multiply
  | Op.Divide
  | Op.Remainder
  | Op.BitAnd
  | Op.BitOr
  | Op.BitXor
  | Op.ShiftLeft
  | Op.ShiftRight;
export type CompareOp = Op.Equal | Op.NotEqual | Op.Less | Op.LessOrEqual | Op.Greater | Op.GreaterOrEqual;
export type LogicalOp = Op.And | Op.Or;
export type BitsOp = Op.CountLeadingZeros | Op.CountTrailingZeros | Op.CountOnes | Op.ByteSwap;
export type OverflowOp = Op.AddOverflows | Op.SubtractOverflows | Op.MultiplyOverflows;

/** Every expression is one object of this shape, so that the passes over them stay monomorphic. */
interface Shape<O extends Op, Left = null, Right = null, Data = null> {
  readonly op: O;
  readonly type: Type;
  readonly left: Left;
  readonly right: Right;
  readonly data: Data;
}

export interface LocalExpr extends Shape<Op.Local, null, null, Local> {}
export interface GlobalExpr extends Shape<Op.Global, null, null, Global> {}
/** Memory has no declared type: any place may be read through a pointer to any other type, at any alignment. */
export interface DerefExpr extends Shape<Op.Deref, Expr> {}
export interface FieldExpr extends Shape<Op.Field, Place, null, Field> {}
/** `left[right]`, unchecked, for an array and an index of a 64-bit integer type. */
export interface ElementExpr extends Shape<Op.Element, Place, Expr> {}
/** A constant integer, bool or pointer. */
export interface IntExpr extends Shape<Op.Int, null, null, Integer> {}
export interface FloatExpr extends Shape<Op.Float, null, null, number> {}
/** An aggregate of zero bytes. Only ever the value of an assignment. */
export interface ZeroExpr extends Shape<Op.Zero> {}
export interface AddressOfExpr extends Shape<Op.AddressOf, Place> {}
export interface FunctionAddressExpr extends Shape<Op.FunctionAddress, null, null, IrFunction> {}
/** Points to the table that `lib/runtime` names stack frames from. Null where the output has none. */
export interface TraceTableExpr extends Shape<Op.TraceTable> {}
/** The pointer `left`, moved by `right` (a 64-bit integer) elements. */
export interface ElementPointerExpr extends Shape<Op.ElementPointer, Expr, Expr> {}
export interface UnaryExpr extends Shape<UnaryOp, Expr> {}
/** Both operands have the result's type. The three bit operations take bools too. */
export interface BinaryExpr extends Shape<BinaryOp, Expr, Expr> {}
export interface CompareExpr extends Shape<CompareOp, Expr, Expr> {}
export interface LogicalExpr extends Shape<LogicalOp, Expr, Expr> {}
export interface BitsExpr extends Shape<BitsOp | Op.BitCast, Expr> {}
export interface OverflowExpr extends Shape<OverflowOp, Expr, Expr> {}

function shape<O extends Op, Left, Right, Data>(
  op: O,
  type: Type,
  left: Left,
  right: Right,
  data: Data,
): Shape<O, Left, Right, Data> {
  return { op, type, left, right, data };
}

export function isPlace(expr: Expr): expr is Place {
  return expr.op <= Op.Element;
}

/** The same operation on other operands of the same types. */
export function withOperands(expr: Expr, left: Expr, right: Expr | null): Expr {
  return left === expr.left && right === expr.right
    ? expr
    : (shape(expr.op, expr.type, left, right, expr.data) as Expr);
}

/** Use `Local.place`, which is made once. */
export function localPlace(local: Local): LocalExpr {
  return shape(Op.Local, local.type, null, null, local);
}

export function globalPlace(global: Global): GlobalExpr {
  return shape(Op.Global, global.type, null, null, global);
}

export function deref(pointer: Expr): DerefExpr {
  return shape(Op.Deref, (pointer.type as PointerType).element, pointer, null, null);
}

export function field(aggregate: Place, member: Field): FieldExpr {
  return shape(Op.Field, member.type, aggregate, null, member);
}

/** A field of a struct, by its position. */
export function fieldAt(whole: Expr, index: number): Place {
  return field(whole as Place, (whole.type as StructType).details.fields[index]);
}

export function element(array: Place, index: Expr): ElementExpr {
  return shape(Op.Element, (array.type as ArrayType).element, array, index, null);
}

export function int(type: Type, value: Integer): IntExpr {
  return shape(Op.Int, type, null, null, value);
}

export function float(type: Type, value: number): FloatExpr {
  return shape(Op.Float, type, null, null, value);
}

export function zeroAggregate(type: Type): ZeroExpr {
  return shape(Op.Zero, type, null, null, null);
}

/** `type` is a pointer to the place's type. */
export function addressOf(type: Type, place: Place): AddressOfExpr {
  let root = place;
  while (root.op === Op.Field || root.op === Op.Element) root = root.left;
  if (root.op === Op.Local) root.data.isAddressTaken = true;
  return shape(Op.AddressOf, type, place, null, null);
}

export function functionAddress(target: IrFunction): FunctionAddressExpr {
  return shape(Op.FunctionAddress, target.pointerType, null, null, target);
}

export function traceTable(pointer: Type): TraceTableExpr {
  return shape(Op.TraceTable, pointer, null, null, null);
}

export function elementPointer(pointer: Expr, index: Expr): ElementPointerExpr {
  return shape(Op.ElementPointer, pointer.type, pointer, index, null);
}

export function unary(op: Exclude<UnaryOp, Op.Convert>, operand: Expr): UnaryExpr {
  return shape(op, operand.type, operand, null, null);
}

export function convert(type: Type, operand: Expr): UnaryExpr {
  return shape(Op.Convert, type, operand, null, null);
}

export function binary(op: BinaryOp, left: Expr, right: Expr): BinaryExpr {
  return shape(op, left.type, left, right, null);
}

export function compare(op: CompareOp, left: Expr, right: Expr): CompareExpr {
  return shape(op, BOOL, left, right, null);
}

export function logical(op: LogicalOp, left: Expr, right: Expr): LogicalExpr {
  return shape(op, BOOL, left, right, null);
}

export function bits(op: BitsOp, operand: Expr): BitsExpr {
  return shape(op, operand.type, operand, null, null);
}

export function bitCast(type: Type, operand: Expr): BitsExpr {
  return shape(Op.BitCast, type, operand, null, null);
}

export function overflows(op: OverflowOp, left: Expr, right: Expr): OverflowExpr {
  return shape(op, BOOL, left, right, null);
}
