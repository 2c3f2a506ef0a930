/**
 * Turns places and pointers into the assembler's current address.
 *
 * An address borrows at most two scratch registers, which the caller releases once it has used it. `spare` is a scratch
 * register that the caller has just borrowed and does not need until then, or `None`.
 */
import { type Expr, Op, type Place } from '../../ir/expressions.ts';
import { type Global, Linkage } from '../../ir/program.ts';
import { type PointerType, TypeKind } from '../../ir/types.ts';
import { Base } from './assembler.ts';
import { type Emitter, exactLog2, isImmediate } from './emitter.ts';
import { integerInto, multiplyByConstant } from './integers.ts';
import { RelocationKind } from './machine-code.ts';
import { Alu, Indirect, Opcode, Plain } from './opcodes.ts';
import { isIntegerScratch, lowestRegister, Reg, RegisterSet } from './registers.ts';

/** Leaves room to add an offset within a value that is copied piece by piece. */
const LARGEST_DISPLACEMENT = 2 ** 30;

export function addressOf(e: Emitter, place: Place, spare: Reg): Reg.Memory {
  switch (place.op) {
    case Op.Local:
      return e.asm.at(Reg.Rbp, e.homes[place.data.id].offset);
    case Op.Global:
      return addressOfGlobal(e, place.data, spare);
    case Op.Deref:
      return addressIn(e, place.left, spare);
    case Op.Field:
      addressOf(e, place.left, spare);
      return displace(e, place.data.offset, spare);
    case Op.Element:
      addressOf(e, place.left, spare);
      return addIndex(e, place.right, place.type.size, spare);
  }
}

/** The address that a pointer holds. */
export function addressIn(e: Emitter, pointer: Expr, spare: Reg): Reg.Memory {
  if (pointer.op === Op.AddressOf) return addressOf(e, pointer.left, spare);
  if (pointer.op === Op.ElementPointer) {
    addressIn(e, pointer.left, spare);
    return addIndex(e, pointer.right, (pointer.type as PointerType).element.size, spare);
  }
  if (pointer.op === Op.Convert && pointer.left.type.kind === TypeKind.Pointer) {
    return addressIn(e, pointer.left, spare);
  }
  let register = e.registerOf(pointer);
  if (register === Reg.None) {
    register = spareOrBorrowed(e, spare);
    integerInto(e, register, pointer);
  }
  return e.asm.at(register, 0);
}

/** Reduces the current address to a register and a displacement. It then borrows one register at most. */
export function simplifyAddress(e: Emitter, spare: Reg): Reg {
  const { asm, scratch } = e;
  const { index } = asm;
  const base = asm.base as Reg;
  if (base >= 0 && index === Reg.None) return base;
  const register = isIntegerScratch(base) ? base : isIntegerScratch(index) ? index : spareOrBorrowed(e, spare);
  asm.loadAddress(register, Reg.Memory);
  if (register === base && isIntegerScratch(index)) scratch.release(scratch.depth - 1);
  asm.at(register, 0);
  return register;
}

function addIndex(e: Emitter, index: Expr, stride: number, spare: Reg): Reg.Memory {
  const { asm } = e;
  if (isImmediate(index) && Math.abs(index.data * stride) < LARGEST_DISPLACEMENT) {
    return displace(e, (index.data * stride) | 0, spare);
  }
  const base = simplifyAddress(e, spare);
  const { displacement } = asm;
  const scale = largestScaleIn(stride);
  const factor = stride / (1 << scale);
  let register = factor === 1 ? e.registerOf(index) : Reg.None;
  if (register === Reg.None) {
    register = spareOrBorrowed(e, base === spare ? Reg.None : spare);
    integerInto(e, register, index);
    if (factor !== 1) multiplyByConstant(e, register, register, factor, 8);
  }
  return asm.atIndexed(base, register, scale, displacement);
}

function largestScaleIn(stride: number): number {
  return stride % 8 === 0 ? 3 : exactLog2(stride & -stride);
}

function displace(e: Emitter, distance: number, spare: Reg): Reg.Memory {
  const { asm } = e;
  if (Math.abs(asm.displacement + distance) < LARGEST_DISPLACEMENT) {
    asm.displacement += distance;
    return Reg.Memory;
  }
  const base = simplifyAddress(e, spare);
  const total = asm.displacement + distance;
  const register = spareOrBorrowed(e, base === spare ? Reg.None : spare);
  asm.moveInteger(register, total, 8);
  return asm.atIndexed(base, register, 0, 0);
}

/** An export is reached like an import, since the system's linker may move it into the program that uses it. */
function addressOfGlobal(e: Emitter, global: Global, spare: Reg): Reg.Memory {
  const { asm } = e;
  if (!global.isThreadLocal && global.linkage === Linkage.Internal) return asm.atSymbol(RelocationKind.Direct, global);
  const register = spareOrBorrowed(e, spare);
  if (!global.isThreadLocal) {
    asm.load(register, asm.atSymbol(RelocationKind.AddressSlot, global), 8, false);
    return asm.at(register, 0);
  }
  if (e.forSharedLibrary) callThreadDescriptor(e, global, register);
  else asm.load(register, asm.atSymbol(RelocationKind.ThreadOffsetSlot, global), 8, false);
  asm.plain(Plain.ThreadSegment);
  asm.alu(Alu.Add, 8, register, asm.at(Base.Zero, 0));
  return asm.at(register, 0);
}

/** A thread's first call allocates. glibc then needs an aligned stack, and before 2.40 loses the vector registers. */
function callThreadDescriptor(e: Emitter, global: Global, target: Reg): void {
  const { asm, scratch } = e;
  const { depth } = scratch;
  const floats = scratch.inUse & (RegisterSet.FloatScratch | RegisterSet.FloatVolatile);
  for (let rest = floats; rest !== 0; rest ^= rest & -rest) scratch.claim(lowestRegister(rest));
  const stackPointer = target === Reg.Rax ? scratch.claim(Reg.R11) : target;
  if (target !== Reg.Rax) scratch.claim(Reg.Rax);
  asm.move(stackPointer, Reg.Rsp);
  asm.aluImmediate(Alu.And, 8, Reg.Rsp, -16);
  asm.loadAddress(Reg.Rax, asm.atSymbol(RelocationKind.ThreadDescriptor, global));
  asm.emit(Opcode.Indirect, Indirect.Call, asm.at(Reg.Rax, 0));
  asm.move(Reg.Rsp, stackPointer);
  asm.move(target, Reg.Rax);
  scratch.release(depth);
}

function spareOrBorrowed(e: Emitter, spare: Reg): Reg {
  return spare === Reg.None ? e.scratch.integer() : spare;
}
