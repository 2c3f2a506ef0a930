/** The IR's arithmetic on constants. It must give what the back ends give at run time. */
import { type Integer, toInteger } from '../../ir/constants.ts';
import { type BinaryOp, type BitsOp, type CompareOp, Op, type OverflowOp } from '../../ir/expressions.ts';
import type { Type } from '../../ir/types.ts';

/** Keeps the bits that fit the type. */
export function wrap(value: Integer, type: Type): Integer {
  const bits = type.size * 8;
  if (typeof value === 'number') {
    if (bits < 64) return type.signed ? (value << (32 - bits)) >> (32 - bits) : (value << (32 - bits)) >>> (32 - bits);
    if (type.signed || value >= 0) return value;
  }
  return toInteger(type.signed ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value)));
}

/** The mathematical result, before wrapping. A divisor is not zero, and a shift count is from 0 to 127. */
export function exactResult(op: BinaryOp, left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const result = resultAsDouble(op, left, right);
    // Adding 0 turns a negative zero into zero.
    if (Number.isSafeInteger(result)) return result + 0;
  }
  return toInteger(resultAsBigInt(op, BigInt(left), BigInt(right)));
}

/** NaN where a double cannot be trusted with the operation. */
function resultAsDouble(op: BinaryOp, left: number, right: number): number {
  switch (op) {
    case Op.Add:
      return left + right;
    case Op.Subtract:
      return left - right;
    case Op.Multiply:
      return left * right;
    case Op.Remainder:
      return left % right;
    case Op.ShiftLeft:
      return left * 2 ** right;
    default:
      return Number.NaN;
  }
}

function resultAsBigInt(op: BinaryOp, left: bigint, right: bigint): bigint {
  switch (op) {
    case Op.Add:
      return left + right;
    case Op.Subtract:
      return left - right;
    case Op.Multiply:
      return left * right;
    case Op.Divide:
      return left / right;
    case Op.Remainder:
      return left % right;
    case Op.BitAnd:
      return left & right;
    case Op.BitOr:
      return left | right;
    case Op.BitXor:
      return left ^ right;
    case Op.ShiftLeft:
      return left << right;
    case Op.ShiftRight:
      return left >> right;
  }
}

export function isShift(op: BinaryOp): boolean {
  return op === Op.ShiftLeft || op === Op.ShiftRight;
}

export function isDivision(op: BinaryOp): boolean {
  return op === Op.Divide || op === Op.Remainder;
}

export function integerResult(op: BinaryOp, left: Integer, right: Integer, type: Type): Integer {
  const operand = isShift(op)
    ? Number(BigInt.asUintN(type.size === 16 ? 7 : type.size === 8 ? 6 : 5, BigInt(right)))
    : right;
  return wrap(exactResult(op, left, operand), type);
}

export function floatResult(op: BinaryOp, left: number, right: number, type: Type): number {
  return roundTo(op === Op.Divide ? left / right : resultAsDouble(op, left, right), type);
}

export function roundTo(value: number, type: Type): number {
  return type.size === 4 ? Math.fround(value) : value;
}

export function integerToFloat(value: Integer, type: Type): number {
  if (typeof value === 'number' || type.size === 8) return roundTo(Number(value), type);
  // Rounding to a double and then to a float could round twice; a sticky low bit keeps the first step exact.
  const magnitude = value < 0n ? -value : value;
  const stickyBit = 1n << BigInt(magnitude.toString(2).length - 53);
  const sticky = magnitude % stickyBit === 0n ? magnitude : (magnitude & -stickyBit) | stickyBit;
  return Math.fround(Number(value < 0n ? -sticky : sticky));
}

export function floatToInteger(value: number, type: Type): Integer {
  const minimum = type.size === 16 ? -(2 ** 127) : -(2 ** 63);
  const limit = type.size >= 8 && !type.signed ? -2 * minimum : -minimum;
  return wrap(toInteger(BigInt(value >= minimum && value < limit ? Math.trunc(value) : minimum)), type);
}

export function bitsResult(op: BitsOp, value: Integer, type: Type): Integer {
  const width = type.size * 8;
  const digits = BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0');
  switch (op) {
    case Op.CountLeadingZeros:
      return value === 0 ? width : digits.indexOf('1');
    case Op.CountTrailingZeros:
      return width - 1 - digits.lastIndexOf('1');
    case Op.CountOnes:
      return digits.replaceAll('0', '').length;
    case Op.ByteSwap:
      return wrap(BigInt(`0b${digits.match(/.{8}/g)?.reverse().join('')}`), type);
  }
}

export function isOverflow(op: OverflowOp, left: Integer, right: Integer, type: Type): boolean {
  const operation = op === Op.AddOverflows ? Op.Add : op === Op.SubtractOverflows ? Op.Subtract : Op.Multiply;
  const result = exactResult(operation, left, right);
  return wrap(result, type) !== result;
}

export function holds(op: CompareOp, left: Integer, right: Integer): boolean {
  switch (op) {
    case Op.Equal:
      return left === right;
    case Op.NotEqual:
      return left !== right;
    case Op.Less:
      return left < right;
    case Op.LessOrEqual:
      return left <= right;
    case Op.Greater:
      return left > right;
    case Op.GreaterOrEqual:
      return left >= right;
  }
}
