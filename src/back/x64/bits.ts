import { type BitsExpr, Op } from '../../ir/expressions.ts';
import type { Emitter } from './emitter.ts';
import { floatRegister } from './floats.ts';
import { integerInto, wrap } from './integers.ts';
import { Alu, Condition, Opcode, Shift, width } from './opcodes.ts';
import type { Reg } from './registers.ts';

/** The caller releases what is borrowed. */
export function bitsInto(e: Emitter, target: Reg, { op, type, left }: BitsExpr): void {
  const { asm } = e;
  const { size } = type;
  if (op === Op.BitCast) {
    asm.emit(Opcode.BitsFromFloat | width(size), floatRegister(e, left), target);
    return;
  }
  integerInto(e, target, left);
  if (size < 4) asm.load(target, target, size, false);
  switch (op) {
    case Op.CountOnes:
      asm.emit(Opcode.CountOnes | width(size), target, target);
      break;
    case Op.CountTrailingZeros:
      findSetBit(e, Opcode.LowestSetBit, target, size, size * 8);
      break;
    case Op.CountLeadingZeros:
      findSetBit(e, Opcode.HighestSetBit, target, size, size * 16 - 1);
      asm.aluImmediate(Alu.Xor, 4, target, size * 8 - 1);
      break;
    case Op.ByteSwap:
      asm.swapBytes(target, size);
      if (size < 4) asm.shift(Shift.RightUnsigned, 4, target, 32 - size * 8);
      wrap(e, target, type);
      break;
  }
}

/** Older processors lack the instructions that count zeros. */
function findSetBit({ asm }: Emitter, opcode: Opcode, register: Reg, size: number, ifNone: number): void {
  asm.emit(opcode | width(size), register, register);
  const found = asm.skip(Condition.NotEqual);
  asm.moveInteger(register, ifNone, 4);
  asm.land(found);
}
