import { type Expr, Op, type Place } from '../../ir/expressions.ts';
import { TypeKind } from '../../ir/types.ts';
import { isComposite } from './abi.ts';
import { addressOf } from './addresses.ts';
import { clear, copyToPlace } from './aggregates.ts';
import { type Emitter, isImmediate } from './emitter.ts';
import { floatInto, floatRegister } from './floats.ts';
import type { Home } from './home.ts';
import { aluFor, integerInto, integerRegister } from './integers.ts';
import { Alu } from './opcodes.ts';
import { Reg } from './registers.ts';

export function assign(e: Emitter, target: Place, value: Expr): void {
  const { asm } = e;
  const { type } = target;
  if (target.op === Op.Local && e.homes[target.data.id].register !== Reg.None) {
    const home = e.homes[target.data.id];
    scalarInto(e, home.register, value);
    if (home.isInSlot) asm.store(asm.at(Reg.Rbp, home.offset), home.register, type.size);
  } else if (isComposite(type)) {
    if (value.op === Op.Zero) clear(e, target);
    else copyToPlace(e, target, value as Place);
  } else if (isImmediate(value)) {
    asm.storeImmediate(addressOf(e, target, Reg.None), value.data | 0, type.size);
  } else if (!updateInMemory(e, target, value)) {
    const source = scalarRegister(e, value);
    asm.store(addressOf(e, target, Reg.None), source, type.size);
  }
  e.scratch.release(0);
}

/** Gives a local a scalar that C code may have made, and so may not have extended. */
export function receive({ asm }: Emitter, home: Home, source: Reg): void {
  if (home.isInSlot) asm.store(asm.at(Reg.Rbp, home.offset), source, home.size);
  if (home.register === Reg.None) return;
  if (home.size < 4) asm.load(home.register, source, home.size, home.signed);
  else asm.move(home.register, source);
}

/** Works for any `target`, even one that holds a local which `value` reads. */
export function scalarInto(e: Emitter, target: Reg, value: Expr): void {
  if (wouldOverwriteOperand(e, target, value)) {
    const { depth } = e.scratch;
    e.asm.move(target, scalarRegister(e, value));
    e.scratch.release(depth);
  } else if (target >= Reg.Xmm0) {
    floatInto(e, target, value);
  } else {
    integerInto(e, target, value);
  }
}

export function scalarRegister(e: Emitter, value: Expr): Reg {
  return value.type.kind === TypeKind.Float ? floatRegister(e, value) : integerRegister(e, value);
}

/** Operators work down their left operands in `target`, so a right operand would find it changed. */
function wouldOverwriteOperand(e: Emitter, target: Reg, value: Expr): boolean {
  for (let node = value; node.op >= Op.Negate && node.left !== null; node = node.left) {
    if (node.right === null || node.right.op === Op.Int) continue;
    if (node.op < Op.And && e.registerOf(node.left) === target) return false;
    if ((e.registersRead(node.right) & (1 << target)) !== 0) return true;
  }
  return false;
}

/** Emits `target = target op x` as one instruction, if that is what `value` is. */
function updateInMemory(e: Emitter, target: Place, value: Expr): boolean {
  const operation = aluFor(value.op);
  if (operation === Alu.Compare || value.right === null || value.type.kind === TypeKind.Float) return false;
  if (!isSame(target, value.left)) return false;
  if (isImmediate(value.right)) {
    e.asm.aluImmediate(operation, value.type.size, addressOf(e, target, Reg.None), value.right.data | 0);
  } else {
    const source = integerRegister(e, value.right);
    addressOf(e, target, Reg.None);
    e.asm.aluToMemory(operation, value.type.size, source);
  }
  return true;
}

function isSame(one: Expr | null, other: Expr | null): boolean {
  if (one === other) return true;
  if (one === null || other === null || one.op !== other.op || one.op === Op.Float) return false;
  return (
    one.data === other.data && one.type === other.type && isSame(one.left, other.left) && isSame(one.right, other.right)
  );
}
