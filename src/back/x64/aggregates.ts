/** Copies, clears and takes apart structs and arrays. Callers release what is borrowed. */
import type { Place } from '../../ir/expressions.ts';
import type { Type } from '../../ir/types.ts';
import { addressOf, simplifyAddress } from './addresses.ts';
import type { Emitter } from './emitter.ts';
import { Alu, Opcode, Plain, Shift } from './opcodes.ts';
import { Reg } from './registers.ts';

const VECTOR_SIZE = 16;
/** Beyond this, the string instructions make up for their slow start. */
const LARGEST_UNROLLED = 256;
const MOST_SMALL_PIECES = 6;

export function copyToPlace(e: Emitter, target: Place, source: Place): void {
  addressOf(e, target, Reg.None);
  const base = simplifyAddress(e, Reg.None);
  copyTo(e, base, e.asm.displacement, source);
}

export function copyTo(e: Emitter, target: Reg, targetOffset: number, source: Place): void {
  const { asm, scratch } = e;
  const { size } = source.type;
  addressOf(e, source, Reg.None);
  const base = simplifyAddress(e, Reg.None);
  const offset = asm.displacement;
  if (size > LARGEST_UNROLLED) {
    // Before anything is pushed, as the target may count from rsp.
    const destination = scratch.integer();
    asm.loadAddress(destination, asm.at(target, targetOffset));
    asm.loadAddress(scratch.claim(Reg.Rsi), asm.at(base, offset));
    asm.move(scratch.claim(Reg.Rdi), destination);
    asm.moveInteger(scratch.claim(Reg.Rcx), size, 8);
    asm.plain(Plain.RepeatCopy);
    return;
  }
  const piece = pieceSizeForCopy(source.type);
  const carrier = piece === VECTOR_SIZE ? scratch.float() : scratch.integer();
  for (let done = 0; done < size; done += piece) {
    const at = Math.min(done, size - piece);
    if (piece === VECTOR_SIZE) {
      asm.emit(Opcode.FloatLoad, carrier, asm.at(base, offset + at));
      asm.emit(Opcode.FloatStore, carrier, asm.at(target, targetOffset + at));
    } else {
      asm.load(carrier, asm.at(base, offset + at), piece, false);
      asm.store(asm.at(target, targetOffset + at), carrier, piece);
    }
  }
}

export function clear(e: Emitter, target: Place): void {
  const { asm, scratch } = e;
  const { size } = target.type;
  addressOf(e, target, Reg.None);
  const base = simplifyAddress(e, Reg.None);
  const offset = asm.displacement;
  if (size > LARGEST_UNROLLED) {
    asm.loadAddress(scratch.claim(Reg.Rdi), asm.at(base, offset));
    asm.moveInteger(scratch.claim(Reg.Rcx), size, 8);
    asm.moveInteger(scratch.claim(Reg.Rax), 0, 4);
    asm.plain(Plain.RepeatFill);
    return;
  }
  const piece = largestPieceIn(size);
  const zeros = piece === VECTOR_SIZE ? scratch.float() : Reg.None;
  if (zeros !== Reg.None) asm.emit(Opcode.VectorXor, zeros, zeros);
  for (let done = 0; done < size; done += piece) {
    const address = asm.at(base, offset + Math.min(done, size - piece));
    if (zeros === Reg.None) asm.storeImmediate(address, 0, piece);
    else asm.emit(Opcode.FloatStore, zeros, address);
  }
}

/** Loads the eight bytes of a small aggregate that start at `start`, or as many as it has, and reads no others. */
export function loadHalf(e: Emitter, target: Reg, source: Place, start: number): void {
  const { asm, scratch } = e;
  const { depth } = scratch;
  const size = Math.min(source.type.size - start, 8);
  const piece = largestPieceIn(size);
  addressOf(e, source, Reg.None);
  const base = simplifyAddress(e, Reg.None);
  const offset = asm.displacement + start;
  if (target >= Reg.Xmm0 && size === 8 && source.type.align === 4) {
    const upper = scratch.float();
    asm.load(target, asm.at(base, offset), 4, false);
    asm.load(upper, asm.at(base, offset + 4), 4, false);
    asm.emit(Opcode.VectorInterleave, target, upper);
  } else if (piece === size && (size < 8 || source.type.align !== 4)) {
    asm.load(target, asm.at(base, offset), size, false);
  } else {
    // In two pieces, which may overlap.
    const half = Math.min(piece, 4);
    const upper = scratch.integer();
    asm.load(upper, asm.at(base, offset + size - half), half, false);
    asm.shift(Shift.Left, 8, upper, (size - half) * 8);
    asm.load(target, asm.at(base, offset), half, false);
    asm.alu(Alu.Or, 8, target, upper);
  }
  scratch.release(depth);
}

/**
 * A load that spans several recent stores stalls until they are done, and a small struct has usually just been written
 * field by field. So it is read in pieces of about a field's size.
 */
function pieceSizeForCopy({ size, align }: Type): number {
  const fieldSize = Math.min(align, 8);
  return size <= fieldSize * MOST_SMALL_PIECES ? fieldSize : largestPieceIn(size);
}

function largestPieceIn(size: number): number {
  return Math.min(1 << (31 - Math.clz32(size)), VECTOR_SIZE);
}
