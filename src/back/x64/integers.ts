/**
 * Integer, bool and pointer expressions.
 *
 * In a register, a value narrower than 32 bits is always extended to 32 by its own sign. The upper half of the register
 * means nothing unless the value has 64 bits.
 */
import { type BinaryExpr, type CompareExpr, type Expr, isPlace, Op, type UnaryExpr } from '../../ir/expressions.ts';
import { Linkage } from '../../ir/program.ts';
import { type Type, TypeKind } from '../../ir/types.ts';
import { addressIn, addressOf } from './addresses.ts';
import { bitsInto } from './bits.ts';
import { comparisonInto } from './conditions.ts';
import { divideInto } from './division.ts';
import { type Emitter, exactLog2, isImmediate } from './emitter.ts';
import { truncateFloatInto } from './floats.ts';
import { RelocationKind } from './machine-code.ts';
import { Alu, Condition, Form, Opcode, Shift, Unary, width } from './opcodes.ts';
import { isIntegerScratch, Reg } from './registers.ts';

/**
 * `target` is the scratch register borrowed last, or one that `expr` can do without: it is written as soon as the
 * leftmost operand is known.
 */
export function integerInto(e: Emitter, target: Reg, expr: Expr): void {
  const { asm, scratch } = e;
  const { depth } = scratch;
  switch (expr.op) {
    case Op.Local: {
      const home = e.homes[expr.data.id];
      if (home.register !== Reg.None) asm.move(target, home.register);
      else asm.load(target, asm.at(Reg.Rbp, home.offset), home.size, home.signed);
      return;
    }
    case Op.Int:
      asm.moveInteger(target, expr.data, expr.type.size);
      return;
    case Op.Global:
    case Op.Deref:
    case Op.Field:
    case Op.Element:
      asm.load(target, addressOf(e, expr, asSpare(target)), expr.type.size, expr.type.signed);
      break;
    case Op.AddressOf:
    case Op.ElementPointer:
      asm.loadAddress(target, addressIn(e, expr, asSpare(target)));
      break;
    case Op.FunctionAddress:
      if (expr.data.linkage === Linkage.Import || expr.data.isWeak) {
        asm.load(target, asm.atSymbol(RelocationKind.AddressSlot, expr.data), 8, false);
      } else {
        asm.loadAddress(target, asm.atSymbol(RelocationKind.Direct, expr.data));
      }
      break;
    case Op.TraceTable:
      asm.load(target, asm.atSymbol(RelocationKind.TraceTableSlot, null), 8, false);
      break;
    case Op.Negate:
    case Op.BitNot:
      integerInto(e, target, expr.left);
      asm.emit(Opcode.Unary | width(expr.type.size), expr.op === Op.Negate ? Unary.Negate : Unary.Not, target);
      wrap(e, target, expr.type);
      break;
    case Op.Not:
      integerInto(e, target, expr.left);
      asm.aluImmediate(Alu.Xor, 4, target, 1);
      break;
    case Op.Convert:
      convertInto(e, target, expr);
      break;
    case Op.Add:
    case Op.Subtract:
    case Op.Multiply:
      arithmeticInto(e, target, expr);
      wrap(e, target, expr.type);
      break;
    case Op.BitAnd:
    case Op.BitOr:
    case Op.BitXor:
      arithmeticInto(e, target, expr);
      break;
    case Op.Divide:
    case Op.Remainder:
      divideInto(e, target, expr);
      wrap(e, target, expr.type);
      break;
    case Op.ShiftLeft:
    case Op.ShiftRight:
      shiftInto(e, target, expr);
      break;
    case Op.And:
    case Op.Or: {
      const done = asm.newLabel();
      integerInto(e, target, expr.left);
      asm.test(target, 4);
      asm.jump(expr.op === Op.And ? Condition.Equal : Condition.NotEqual, done);
      integerInto(e, target, expr.right);
      asm.bind(done);
      break;
    }
    case Op.CountLeadingZeros:
    case Op.CountTrailingZeros:
    case Op.CountOnes:
    case Op.ByteSwap:
    case Op.BitCast:
      bitsInto(e, target, expr);
      break;
    case Op.Float:
    case Op.Zero:
      throw new Error('not an integer expression');
    default:
      comparisonInto(e, target, expr as CompareExpr);
  }
  scratch.release(depth);
}

/** A register that holds the value and must not be written. It may be borrowed. */
export function integerRegister(e: Emitter, expr: Expr): Reg {
  let register = e.registerOf(expr);
  if (register === Reg.None) {
    register = e.scratch.integer();
    integerInto(e, register, expr);
  }
  return register;
}

/** The same, or memory, for an instruction of 32 or 64 bits. */
export function integerOperand(e: Emitter, expr: Expr): Reg {
  const register = e.registerOf(expr);
  if (register !== Reg.None) return register;
  if (expr.type.size >= 4) {
    if (isPlace(expr)) return addressOf(e, expr, Reg.None);
    if (expr.op === Op.Convert && expr.left.type.size >= expr.type.size && expr.left.type.kind !== TypeKind.Float) {
      return integerOperand(e, expr.left);
    }
  }
  return integerRegister(e, expr);
}

/** As `integerInto`, but extends the value to 64 bits. */
export function wideIntegerInto(e: Emitter, target: Reg, expr: Expr): void {
  const { size, signed } = expr.type;
  if (size === 8) {
    integerInto(e, target, expr);
    return;
  }
  const { depth } = e.scratch;
  e.asm.loadWide(target, whereverItIs(e, target, expr), size, signed);
  e.scratch.release(depth);
}

export function multiplyByConstant(e: Emitter, target: Reg, source: Reg, factor: number, size: number): void {
  const { asm } = e;
  const power = exactLog2(factor);
  if (power >= 0) {
    asm.move(target, source);
    asm.shift(Shift.Left, size, target, power);
  } else if (factor === 3 || factor === 5 || factor === 9) {
    asm.emit(Opcode.LoadAddress | width(size), target, asm.atIndexed(source, source, exactLog2(factor - 1), 0));
  } else if (size < 8 || (factor | 0) === factor) {
    asm.multiplyImmediate(size, target, source, factor | 0);
  } else {
    const { depth } = e.scratch;
    const constant = e.scratch.integer();
    asm.moveInteger(constant, factor, 8);
    asm.move(target, source);
    asm.emit(Opcode.Multiply | Form.Wide, target, constant);
    e.scratch.release(depth);
  }
}

/** Brings a narrow value back into the range of its type. */
export function wrap(e: Emitter, register: Reg, type: Type): void {
  if (type.size < 4) e.asm.load(register, register, type.size, type.signed);
}

/** The instruction for an operator that has one with all the usual forms; `Compare` for any other. */
export function aluFor(op: Op): Alu {
  switch (op) {
    case Op.Add:
      return Alu.Add;
    case Op.Subtract:
      return Alu.Subtract;
    case Op.BitAnd:
      return Alu.And;
    case Op.BitOr:
      return Alu.Or;
    case Op.BitXor:
      return Alu.Xor;
    default:
      return Alu.Compare;
  }
}

function arithmeticInto(e: Emitter, target: Reg, expr: BinaryExpr): void {
  const { asm } = e;
  const { op } = expr;
  const size = expr.type.size === 8 ? 8 : 4;
  let { left, right } = expr;
  if (op !== Op.Subtract && isBetterOnTheRight(e, left, right, target)) {
    left = expr.right;
    right = expr.left;
  }
  if (!isImmediate(right)) {
    integerInto(e, target, left);
    const operand = integerOperand(e, right);
    if (op === Op.Multiply) asm.emit(Opcode.Multiply | width(size), target, operand);
    else asm.alu(aluFor(op), size, target, operand);
    return;
  }
  const constant = right.data | 0;
  let source = e.registerOf(left);
  if (source === Reg.None) {
    integerInto(e, target, left);
    source = target;
  }
  if (op === Op.Multiply) {
    multiplyByConstant(e, target, source, constant, size);
  } else if (source !== target && (op === Op.Add || (op === Op.Subtract && constant > 0))) {
    asm.emit(Opcode.LoadAddress | width(size), target, asm.at(source, op === Op.Add ? constant : -constant));
  } else {
    asm.move(target, source);
    asm.aluImmediate(aluFor(op), size, target, constant);
  }
}

/** On the right, a constant or a local needs no register of its own. */
function isBetterOnTheRight(e: Emitter, left: Expr, right: Expr, target: Reg): boolean {
  if (left.op === Op.Int) return true;
  return left.op === Op.Local && right.op > Op.Int && e.registerOf(left) !== target;
}

function shiftInto(e: Emitter, target: Reg, { op, type, left, right }: BinaryExpr): void {
  const { asm, scratch } = e;
  const direction = op === Op.ShiftLeft ? Shift.Left : type.signed ? Shift.RightSigned : Shift.RightUnsigned;
  integerInto(e, target, left);
  if (isImmediate(right)) {
    asm.shift(direction, type.size, target, right.data & (type.size === 8 ? 63 : 31));
  } else if (target !== Reg.Rcx) {
    integerInto(e, scratch.claim(Reg.Rcx), right);
    asm.emit(Opcode.ShiftByCl | width(type.size), direction, target);
  } else {
    const other = scratch.integer();
    integerInto(e, other, right);
    asm.emit(Opcode.Exchange | Form.Wide, other, Reg.Rcx);
    asm.emit(Opcode.ShiftByCl | width(type.size), direction, other);
    asm.move(target, other);
  }
  if (op === Op.ShiftLeft) wrap(e, target, type);
}

function convertInto(e: Emitter, target: Reg, { type, left }: UnaryExpr): void {
  if (left.type.kind === TypeKind.Float) {
    truncateFloatInto(e, target, left, type);
    wrap(e, target, type);
  } else if (type.size === 8) {
    wideIntegerInto(e, target, left);
  } else if (type.size <= left.type.size) {
    e.asm.load(target, whereverItIs(e, target, left), type.size, type.signed);
  } else {
    integerInto(e, target, left);
    if (left.type.signed && !type.signed) wrap(e, target, type);
  }
}

/** The value's own register or memory if it has one, and otherwise `target`. */
function whereverItIs(e: Emitter, target: Reg, expr: Expr): Reg {
  const register = e.registerOf(expr);
  if (register !== Reg.None) return register;
  if (isPlace(expr)) return addressOf(e, expr, asSpare(target));
  integerInto(e, target, expr);
  return target;
}

function asSpare(target: Reg): Reg {
  return isIntegerScratch(target) ? target : Reg.None;
}
