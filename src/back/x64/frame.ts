/**
 * The stack frame, from high addresses to low:
 *
 *     arguments on the stack, return address, caller's rbp    <- rbp
 *     preserved registers
 *     address for a result in memory
 *     slots of locals; blocks that exclude each other share them    <- rsp, a multiple of 16
 */

import type { IrFunction, Local } from '../../ir/program.ts';
import { alignUp } from '../../ir/types.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { MAX_FRAME_SIZE } from '../../source/limits.ts';
import { isComposite, type Passing } from './abi.ts';
import { receive } from './assignments.ts';
import type { Emitter } from './emitter.ts';
import { type Home, NEVER, STACK_ALIGNMENT } from './home.ts';
import { Alu, Condition, Form, Opcode, Plain } from './opcodes.ts';
import { countRegisters, highestRegister, lowestRegister, Reg, RegisterSet } from './registers.ts';

const FIRST_STACK_ARGUMENT = 16;
const PAGE_SIZE = 4096;

/** Before allocation. No parameter may take another's register, so they can move to their homes in any order. */
export function constrainParameters({ homes, ownLayout: layout }: Emitter, parameters: readonly Local[]): void {
  for (let index = 0; index < parameters.length; index++) {
    const home = homes[parameters[index].id];
    const { first, stackOffset } = layout.arguments[index];
    if (first === Reg.None) {
      home.offset = FIRST_STACK_ARGUMENT + stackOffset;
      home.candidates &= ~layout.registers;
    } else {
      if (home.candidates & (1 << first)) home.preferred = first;
      home.candidates &= ~layout.registers | (1 << first);
    }
  }
}

/** Gives slots to the locals that need them. Returns the bytes to reserve below the preserved registers. */
export function layOutFrame(e: Emitter, fn: IrFunction): number {
  const { declared } = e.ranges;
  const pushed = countRegisters(savedRegisters(e)) * 8;
  const bottom = e.ownLayout.returnsInMemory ? pushed + 8 : pushed;
  e.resultAddressOffset = -(pushed + 8);
  let deepest = bottom;
  for (let index = 0; index < declared.length; index++) {
    const home = e.homes[declared.items[index]];
    let depth = home.below === null ? bottom : home.below.frameDepth;
    if (home.isInSlot && home.offset === 0 && (home.isNamed || home.start !== NEVER)) {
      depth += home.slotSize;
      if (depth > MAX_FRAME_SIZE) throw frameTooLarge(fn);
      depth += -depth & (home.slotAlignment - 1);
      home.offset = -depth;
      if (depth > deepest) deepest = depth;
    }
    home.frameDepth = depth;
  }
  return alignUp(deepest, STACK_ALIGNMENT) - pushed;
}

export function savedRegisters(e: Emitter): number {
  return e.allocator.used & RegisterSet.Preserved;
}

export function emitPrologue(e: Emitter, parameters: readonly Local[], reserved: number): void {
  const { asm, ownLayout: layout } = e;
  asm.push(Reg.Rbp);
  // In the encoding that debuggers and profilers recognize.
  asm.emit(Opcode.Store | Form.Wide, Reg.Rsp, Reg.Rbp);
  for (let rest = savedRegisters(e); rest !== 0; rest ^= rest & -rest) asm.push(lowestRegister(rest));
  growStack(e, reserved);
  if (layout.returnsInMemory) asm.store(asm.at(Reg.Rbp, e.resultAddressOffset), Reg.Rdi, 8);
  for (let index = 0; index < parameters.length; index++) {
    const home = e.homes[parameters[index].id];
    const passing = layout.arguments[index];
    if (passing.first === Reg.None) {
      if (home.register !== Reg.None) asm.load(home.register, asm.at(Reg.Rbp, home.offset), home.size, home.signed);
    } else if (isComposite(parameters[index].type)) {
      receiveAggregate(e, home, passing);
    } else {
      receive(e, home, passing.first);
    }
  }
}

export function emitEpilogue(e: Emitter, reserved: number): void {
  const { asm } = e;
  if (reserved > 0) asm.aluImmediate(Alu.Add, 8, Reg.Rsp, reserved);
  for (let rest = savedRegisters(e); rest !== 0; rest ^= 1 << highestRegister(rest)) asm.pop(highestRegister(rest));
  asm.pop(Reg.Rbp);
  asm.plain(Plain.Return);
}

export function receiveAggregate({ asm }: Emitter, home: Home, { first, second }: Passing): void {
  asm.store(asm.at(Reg.Rbp, home.offset), first, 8);
  if (second !== Reg.None) asm.store(asm.at(Reg.Rbp, home.offset + 8), second, 8);
}

/** Touches every page on the way, so that a large frame cannot step over the stack's guard page. Uses r11. */
export function growStack({ asm }: Emitter, size: number): void {
  if (size >= PAGE_SIZE) {
    const nextPage = asm.newLabel();
    asm.moveInteger(Reg.R11, Math.floor(size / PAGE_SIZE), 4);
    asm.bind(nextPage);
    asm.aluImmediate(Alu.Subtract, 8, Reg.Rsp, PAGE_SIZE);
    asm.emit(Opcode.Test, Reg.R11, asm.at(Reg.Rsp, 0));
    asm.aluImmediate(Alu.Subtract, 4, Reg.R11, 1);
    asm.jump(Condition.NotEqual, nextPage);
  }
  if (size % PAGE_SIZE !== 0) asm.aluImmediate(Alu.Subtract, 8, Reg.Rsp, size % PAGE_SIZE);
}

function frameTooLarge(fn: IrFunction): BuildError {
  const help = 'allocate large arrays on the heap, or make them global';
  return new BuildError(`the local variables of '${fn.name}' take more than 1 GiB`, help, fn.position);
}
