import { type Expr, isPlace, Op, type UnaryExpr } from '../../ir/expressions.ts';
import { type Type, TypeKind } from '../../ir/types.ts';
import { addressOf } from './addresses.ts';
import type { Emitter } from './emitter.ts';
import { integerRegister, wideIntegerInto } from './integers.ts';
import { Alu, Condition, Form, Opcode, precision, Shift, width } from './opcodes.ts';
import { Reg } from './registers.ts';

/** `target` is as for `integerInto`. */
export function floatInto(e: Emitter, target: Reg, expr: Expr): void {
  const { asm, scratch } = e;
  const { depth } = scratch;
  const { size } = expr.type;
  switch (expr.op) {
    case Op.Add:
    case Op.Subtract:
    case Op.Multiply:
    case Op.Divide:
      floatInto(e, target, expr.left);
      asm.emit(opcodeFor(expr.op) | precision(size), target, floatOperand(e, expr.right));
      break;
    case Op.Negate: {
      floatInto(e, target, expr.left);
      const sign = scratch.float();
      asm.load(sign, asm.atLabel(asm.floatConstant(-0, size)), size, false);
      asm.emit(Opcode.VectorXor, target, sign);
      break;
    }
    case Op.Convert:
      convertInto(e, target, expr);
      break;
    case Op.BitCast:
      asm.emit(Opcode.FloatFromBits | width(size), target, integerRegister(e, expr.left));
      break;
    case Op.Float:
      if (Object.is(expr.data, 0)) asm.emit(Opcode.VectorXor, target, target);
      else asm.load(target, floatOperand(e, expr), size, false);
      break;
    default: {
      if (!isPlace(expr)) throw new Error('not a float expression');
      const source = floatOperand(e, expr);
      if (source === Reg.Memory) asm.load(target, source, size, false);
      else asm.move(target, source);
    }
  }
  scratch.release(depth);
}

/** A register that holds the value and must not be written. It may be borrowed. */
export function floatRegister(e: Emitter, expr: Expr): Reg {
  let register = e.registerOf(expr);
  if (register === Reg.None) {
    register = e.scratch.float();
    floatInto(e, register, expr);
  }
  return register;
}

/** The same, or memory. */
export function floatOperand(e: Emitter, expr: Expr): Reg {
  if (expr.op === Op.Float) return e.asm.atLabel(e.asm.floatConstant(expr.data, expr.type.size));
  if (isPlace(expr) && e.registerOf(expr) === Reg.None) return addressOf(e, expr, Reg.None);
  return floatRegister(e, expr);
}

/** Converts to an integer of 64 bits. The caller releases what is borrowed. */
export function truncateFloatInto(e: Emitter, target: Reg, value: Expr, type: Type): void {
  const { asm, scratch } = e;
  const { size } = value.type;
  const truncate = Opcode.FloatTruncate | Form.Wide | precision(size);
  if (type.signed || type.size < 8) {
    asm.emit(truncate, target, floatOperand(e, value));
    return;
  }
  // From 2^63 the instruction gives the top bit alone. The other bits then come from the excess over 2^63.
  const float = scratch.float();
  floatInto(e, float, value);
  const excess = scratch.integer();
  const mask = scratch.integer();
  asm.emit(truncate, target, float);
  asm.emit(Opcode.FloatSubtract | precision(size), float, asm.atLabel(asm.floatConstant(2 ** 63, size)));
  asm.emit(truncate, excess, float);
  asm.move(mask, target);
  asm.shift(Shift.RightSigned, 8, mask, 63);
  asm.alu(Alu.And, 8, excess, mask);
  asm.alu(Alu.Or, 8, target, excess);
}

function convertInto(e: Emitter, target: Reg, { type, left }: UnaryExpr): void {
  const { asm, scratch } = e;
  if (left.type.kind === TypeKind.Float) {
    floatInto(e, target, left);
    if (left.type.size !== type.size) asm.emit(Opcode.FloatResize | precision(left.type.size), target, target);
    return;
  }
  const convert = Opcode.FloatFromInteger | Form.Wide | precision(type.size);
  const integer = scratch.integer();
  wideIntegerInto(e, integer, left);
  // The conversion keeps the rest of the register, and so would wait for its last writer.
  asm.emit(Opcode.VectorXor, target, target);
  if (left.type.signed || left.type.size < 8) {
    asm.emit(convert, target, integer);
    return;
  }
  // With its top bit set, a u64 is halved, keeping the lowest bit for the rounding, and doubled again.
  const half = scratch.integer();
  asm.test(integer, 8);
  const large = asm.skip(Condition.Negative);
  asm.emit(convert, target, integer);
  const done = asm.skip(Condition.Always);
  asm.land(large);
  asm.move(half, integer);
  asm.shift(Shift.RightUnsigned, 8, half, 1);
  asm.aluImmediate(Alu.And, 4, integer, 1);
  asm.alu(Alu.Or, 8, half, integer);
  asm.emit(convert, target, half);
  asm.emit(Opcode.FloatAdd | precision(type.size), target, target);
  asm.land(done);
}

function opcodeFor(op: Op): Opcode {
  if (op === Op.Add) return Opcode.FloatAdd;
  if (op === Op.Subtract) return Opcode.FloatSubtract;
  return op === Op.Multiply ? Opcode.FloatMultiply : Opcode.FloatDivide;
}
