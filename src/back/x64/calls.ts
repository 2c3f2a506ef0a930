import { type Expr, Op, type Place } from '../../ir/expressions.ts';
import type { CallStatement } from '../../ir/statements.ts';
import { alignUp, type FunctionType, type PointerType } from '../../ir/types.ts';
import { isComposite, type Passing } from './abi.ts';
import { copyTo, loadHalf } from './aggregates.ts';
import { receive, scalarInto, scalarRegister } from './assignments.ts';
import type { Emitter } from './emitter.ts';
import { growStack, receiveAggregate } from './frame.ts';
import { NEVER, STACK_ALIGNMENT } from './home.ts';
import { Alu, Indirect, Opcode } from './opcodes.ts';
import { lowestRegister, Reg, RegisterSet } from './registers.ts';

/** Holds the address for an indirect call. It carries no argument. */
const CALLEE = Reg.R10;

export function emitCall(e: Emitter, call: CallStatement): void {
  const { asm, callLayout: layout } = e;
  const { target, value: callee, data: args } = call;
  const signature = (callee.type as PointerType).element as FunctionType;
  const result = signature.element;
  layout.fill(result, args);

  const unwantedResultSize = layout.returnsInMemory && target === null ? result.size : 0;
  const argumentsSize = alignUp(layout.stackSize, STACK_ALIGNMENT);
  const stackSize = argumentsSize + alignUp(unwantedResultSize, STACK_ALIGNMENT);
  if (stackSize > 0) passOnStack(e, args, stackSize);
  passInRegisters(e, call);
  if (layout.returnsInMemory) {
    if (target === null) asm.loadAddress(Reg.Rdi, asm.at(Reg.Rsp, argumentsSize));
    else asm.loadAddress(Reg.Rdi, asm.at(Reg.Rbp, e.homes[target.id].offset));
  }
  if (signature.details.isVariadic) asm.moveInteger(Reg.Rax, layout.floatCount, 4);

  if (callee.op === Op.FunctionAddress) asm.call(callee.data);
  else asm.emit(Opcode.Indirect, Indirect.Call, CALLEE);
  const number = e.nextCall++;
  if (callee.op === Op.FunctionAddress && callee.data.neverReturns) return;

  if (stackSize > 0) asm.aluImmediate(Alu.Add, 8, Reg.Rsp, stackSize);
  reloadVolatileLocals(e, number);
  if (target === null || layout.returnsInMemory) return;
  if (isComposite(result)) receiveAggregate(e, e.homes[target.id], layout.result);
  else receive(e, e.homes[target.id], layout.result.first);
}

/** Puts a result where the caller expects it. */
export function passResult(e: Emitter, value: Expr): void {
  const { asm, scratch, ownLayout: layout } = e;
  if (layout.returnsInMemory) {
    asm.load(scratch.claim(Reg.Rax), asm.at(Reg.Rbp, e.resultAddressOffset), 8, false);
    copyTo(e, Reg.Rax, 0, value as Place);
  } else {
    const { first, second } = layout.result;
    loadPart(e, scratch.claim(first), value, 0);
    if (second !== Reg.None) loadPart(e, scratch.claim(second), value, 8);
  }
  scratch.release(0);
}

function passOnStack(e: Emitter, args: readonly Expr[], stackSize: number): void {
  const { asm } = e;
  growStack(e, stackSize);
  for (let index = 0; index < args.length; index++) {
    const { first, stackOffset } = e.callLayout.arguments[index];
    if (first !== Reg.None) continue;
    const argument = args[index];
    if (isComposite(argument.type)) {
      copyTo(e, Reg.Rsp, stackOffset, argument as Place);
    } else {
      const source = scalarRegister(e, argument);
      asm.store(asm.at(Reg.Rsp, stackOffset), source, 8);
    }
    e.scratch.release(0);
  }
}

/**
 * Scratch registers are filled first, and stay borrowed. The others may hold locals that arguments still read, so one
 * that is read waits for `passInContestedRegisters`.
 */
function passInRegisters(e: Emitter, call: CallStatement): void {
  const { value: callee, data: args } = call;
  const passings = e.callLayout.arguments;
  let pending = e.callLayout.registers & RegisterSet.IntegerVolatile;
  if (e.callLayout.returnsInMemory) pending ^= 1 << Reg.Rdi;
  let contested = 0;
  if (callee.op !== Op.FunctionAddress) {
    pending |= 1 << CALLEE;
    contested = e.registersRead(callee);
  }
  const mayConflict = (pending & e.allocator.used) !== 0;
  for (let index = 0; index < args.length; index++) {
    const { first, second } = passings[index];
    if (first === Reg.None) continue;
    const argument = args[index];
    if ((pending & (1 << first)) === 0) loadPart(e, e.scratch.claim(first), argument, 0);
    else if (mayConflict) contested |= e.registersRead(argument) & ~(1 << first);
    if (second === Reg.None) continue;
    if ((pending & (1 << second)) === 0) loadPart(e, e.scratch.claim(second), argument, 8);
    else if (mayConflict) contested |= e.registersRead(argument) & ~(1 << second);
  }
  contested &= pending;
  for (let rest = pending ^ contested; rest !== 0; rest ^= rest & -rest) {
    const register = lowestRegister(rest);
    loadPartFor(e, call, register, register);
  }
  if (contested !== 0) passInContestedRegisters(e, call, contested);
  e.scratch.release(0);
}

/**
 * Fills a register once no other needs its old value, and breaks a cycle by parking one value in a scratch register.
 */
function passInContestedRegisters(e: Emitter, call: CallStatement, registers: number): void {
  const parked: Reg[] = [];
  for (let pending = registers; pending !== 0; ) {
    let needed = 0;
    for (let rest = pending; rest !== 0; rest ^= rest & -rest) {
      needed |= e.registersRead(valueFor(e, call, lowestRegister(rest))) & ~(rest & -rest);
    }
    const ready = pending & ~needed;
    const register = lowestRegister(ready === 0 ? pending : ready);
    const target = ready === 0 ? e.scratch.integer() : register;
    if (ready === 0) parked.push(register, target);
    loadPartFor(e, call, register, target);
    pending ^= 1 << register;
  }
  for (let index = 0; index < parked.length; index += 2) e.asm.move(parked[index], parked[index + 1]);
}

/** Loads into `target` what `register` must carry. */
function loadPartFor(e: Emitter, call: CallStatement, register: Reg, target: Reg): void {
  if (register === CALLEE) {
    scalarInto(e, target, call.value);
    return;
  }
  const passings = e.callLayout.arguments;
  const index = argumentIn(passings, register);
  loadPart(e, target, call.data[index], passings[index].first === register ? 0 : 8);
}

function valueFor(e: Emitter, call: CallStatement, register: Reg): Expr {
  return register === CALLEE ? call.value : call.data[argumentIn(e.callLayout.arguments, register)];
}

function argumentIn(passings: readonly Passing[], register: Reg): number {
  let index = 0;
  while (passings[index].first !== register && passings[index].second !== register) index++;
  return index;
}

function loadPart(e: Emitter, target: Reg, value: Expr, start: number): void {
  if (isComposite(value.type)) loadHalf(e, target, value as Place, start);
  else scalarInto(e, target, value);
}

function reloadVolatileLocals({ asm, allocator, homes }: Emitter, call: number): void {
  const reloads = allocator.reloads.items;
  for (let link = allocator.firstReload.items[call]; link !== NEVER; link = reloads[link + 1]) {
    const home = homes[reloads[link]];
    asm.load(home.register, asm.at(Reg.Rbp, home.offset), home.size, home.signed);
  }
}
