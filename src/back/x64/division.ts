import type { Integer } from '../../ir/constants.ts';
import { type BinaryExpr, Op } from '../../ir/expressions.ts';
import { type Emitter, exactLog2 } from './emitter.ts';
import { integerInto, wideIntegerInto } from './integers.ts';
import { Alu, Condition, Form, Opcode, Plain, Shift, Unary, width } from './opcodes.ts';
import { Reg } from './registers.ts';

/** Integer `Divide` and `Remainder`. The caller releases what is borrowed. */
export function divideInto(e: Emitter, target: Reg, expr: BinaryExpr): void {
  const { right } = expr;
  if (right.op !== Op.Int || right.data < 2) divideByInstruction(e, target, expr);
  else if (typeof right.data === 'number' && exactLog2(right.data) > 0) divideByShift(e, target, expr, right.data);
  else divideByReciprocal(e, target, expr, right.data);
}

function divideByInstruction(e: Emitter, target: Reg, { op, type, left, right }: BinaryExpr): void {
  const { asm } = e;
  const size = type.size === 8 ? 8 : 4;
  integerInto(e, target, left);
  let divisor = e.registerOf(right);
  if (divisor === Reg.None) {
    divisor = claimBesideRaxAndRdx(e, target);
    integerInto(e, divisor, right);
  }
  claimRaxAndRdx(e, target);
  asm.move(Reg.Rax, target);
  if (type.signed) {
    // The instruction faults on the minimum divided by -1, where the IR wraps.
    asm.aluImmediate(Alu.Compare, size, divisor, -1);
    const usual = asm.skip(Condition.NotEqual);
    if (op === Op.Divide) asm.emit(Opcode.Unary | width(size), Unary.Negate, Reg.Rax);
    else asm.moveInteger(Reg.Rdx, 0, 4);
    const done = asm.skip(Condition.Always);
    asm.land(usual);
    asm.plain(size === 8 ? Plain.SignIntoRdx : Plain.SignIntoEdx);
    asm.emit(Opcode.Unary | width(size), Unary.DivideSigned, divisor);
    asm.land(done);
  } else {
    asm.moveInteger(Reg.Rdx, 0, 4);
    asm.emit(Opcode.Unary | width(size), Unary.DivideUnsigned, divisor);
  }
  asm.move(target, op === Op.Divide ? Reg.Rax : Reg.Rdx);
}

function divideByShift(e: Emitter, target: Reg, { op, type, left }: BinaryExpr, divisor: number): void {
  const { asm } = e;
  const size = type.size === 8 ? 8 : 4;
  const power = exactLog2(divisor);
  integerInto(e, target, left);
  if (!type.signed) {
    if (op === Op.Divide) asm.shift(Shift.RightUnsigned, size, target, power);
    else asm.aluImmediate(Alu.And, size, target, divisor - 1);
    return;
  }
  // A shift rounds down. To round toward zero, a negative dividend is first raised by one less than the divisor.
  const bias = e.scratch.integer();
  asm.move(bias, target);
  if (power > 1) asm.shift(Shift.RightSigned, size, bias, size * 8 - 1);
  asm.shift(Shift.RightUnsigned, size, bias, size * 8 - power);
  asm.alu(Alu.Add, size, target, bias);
  if (op === Op.Divide) {
    asm.shift(Shift.RightSigned, size, target, power);
  } else {
    asm.aluImmediate(Alu.And, size, target, divisor - 1);
    asm.alu(Alu.Subtract, size, target, bias);
  }
}

function divideByReciprocal(e: Emitter, target: Reg, { op, type, left }: BinaryExpr, divisor: Integer): void {
  const { asm } = e;
  wideIntegerInto(e, target, left);
  const dividend = target === Reg.Rax || target === Reg.Rdx ? claimBesideRaxAndRdx(e, target) : target;
  asm.move(dividend, target);
  claimRaxAndRdx(e, target);

  const { multiplier, overflows, shift } = e.reciprocals.of(divisor, type);
  asm.moveInteger(Reg.Rax, multiplier, 8);
  asm.emit(Opcode.Unary | Form.Wide, type.signed ? Unary.MultiplySigned : Unary.MultiplyUnsigned, dividend);
  if (type.signed) {
    if (overflows) asm.alu(Alu.Add, 8, Reg.Rdx, dividend);
    asm.shift(Shift.RightSigned, 8, Reg.Rdx, shift);
    asm.move(Reg.Rax, dividend);
    asm.shift(Shift.RightUnsigned, 8, Reg.Rax, 63);
    asm.alu(Alu.Add, 8, Reg.Rdx, Reg.Rax);
  } else if (overflows) {
    // The sum could carry, so take the mean instead and shift by one less.
    asm.move(Reg.Rax, dividend);
    asm.alu(Alu.Subtract, 8, Reg.Rax, Reg.Rdx);
    asm.shift(Shift.RightUnsigned, 8, Reg.Rax, 1);
    asm.alu(Alu.Add, 8, Reg.Rdx, Reg.Rax);
    asm.shift(Shift.RightUnsigned, 8, Reg.Rdx, shift - 1);
  } else {
    asm.shift(Shift.RightUnsigned, 8, Reg.Rdx, shift);
  }

  if (op === Op.Divide) {
    asm.move(target, Reg.Rdx);
    return;
  }
  if (typeof divisor === 'number' && (divisor | 0) === divisor) {
    asm.multiplyImmediate(8, Reg.Rdx, Reg.Rdx, divisor);
  } else {
    asm.moveInteger(Reg.Rax, divisor, 8);
    asm.emit(Opcode.Multiply | Form.Wide, Reg.Rdx, Reg.Rax);
  }
  asm.alu(Alu.Subtract, 8, dividend, Reg.Rdx);
  asm.move(target, dividend);
}

function claimRaxAndRdx(e: Emitter, target: Reg): void {
  if (target !== Reg.Rax) e.scratch.claim(Reg.Rax);
  if (target !== Reg.Rdx) e.scratch.claim(Reg.Rdx);
}

function claimBesideRaxAndRdx(e: Emitter, target: Reg): Reg {
  const isRcxFree = (e.scratch.inUse & (1 << Reg.Rcx)) === 0;
  return e.scratch.claim(isRcxFree || target === Reg.R11 ? Reg.Rcx : Reg.R11);
}
