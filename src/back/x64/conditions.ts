import { type CompareExpr, type Expr, isPlace, Op } from '../../ir/expressions.ts';
import { TypeKind } from '../../ir/types.ts';
import { addressOf } from './addresses.ts';
import type { CodeLabel } from './code-buffer.ts';
import { type Emitter, isImmediate } from './emitter.ts';
import { floatOperand, floatRegister } from './floats.ts';
import { integerOperand, integerRegister } from './integers.ts';
import { Alu, Condition, Opcode } from './opcodes.ts';
import { Reg } from './registers.ts';

const { Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual } = Condition;
/** In the order of the comparisons in `Op`. */
const SIGNED = [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual];
const UNSIGNED = [Equal, NotEqual, Condition.Below, Condition.BelowOrEqual, Condition.Above, Condition.AboveOrEqual];

/** Jumps to `label` if the bool `condition` is `expected`, and otherwise goes on. */
export function branch(e: Emitter, condition: Expr, expected: boolean, label: CodeLabel): void {
  const { asm } = e;
  switch (condition.op) {
    case Op.Int:
      if ((condition.data !== 0) === expected) asm.jump(Condition.Always, label);
      return;
    case Op.Not:
      branch(e, condition.left, !expected, label);
      return;
    case Op.And:
    case Op.Or: {
      const decidingValue = condition.op === Op.Or;
      const decided = decidingValue === expected ? label : asm.newLabel();
      branch(e, condition.left, decidingValue, decided);
      branch(e, condition.right, expected, label);
      if (decided !== label) asm.bind(decided);
      return;
    }
    case Op.Equal:
    case Op.NotEqual:
    case Op.Less:
    case Op.LessOrEqual:
    case Op.Greater:
    case Op.GreaterOrEqual: {
      const holds = compare(e, condition);
      const taken = expected ? holds : holds ^ 1;
      if (isFloatEquality(condition)) jumpOnFloatEquality(e, taken, label);
      else asm.jump(taken, label);
      return;
    }
    default:
      compareWithImmediate(e, condition, 0);
      asm.jump(expected ? Condition.NotEqual : Condition.Equal, label);
  }
}

export function comparisonInto(e: Emitter, target: Reg, comparison: CompareExpr): void {
  const { asm } = e;
  const holds = compare(e, comparison);
  asm.emit(Opcode.SetIf + holds, 0, target);
  asm.load(target, target, 1, false);
  if (!isFloatEquality(comparison)) return;
  const ordered = asm.skip(Condition.Ordered);
  asm.moveInteger(target, holds === Condition.NotEqual ? 1 : 0, 4);
  asm.land(ordered);
}

/** Sets the flags, and returns the condition under which the comparison holds. */
function compare(e: Emitter, { op, left, right }: CompareExpr): Condition {
  const { asm, scratch } = e;
  const { depth } = scratch;
  const { type } = left;
  if (type.kind === TypeKind.Float) {
    // A NaN sets the flags of "below" and "equal", so an order is only ever tested as "above".
    const isSwapped = op === Op.Less || op === Op.LessOrEqual;
    const first = floatRegister(e, isSwapped ? right : left);
    const second = floatOperand(e, isSwapped ? left : right);
    asm.emit(type.size === 8 ? Opcode.CompareDoubles : Opcode.CompareSingles, first, second);
    scratch.release(depth);
    return UNSIGNED[(isSwapped ? op + 2 : op) - Op.Equal];
  }
  if (isImmediate(right)) {
    compareWithImmediate(e, left, right.data | 0);
  } else {
    const first = integerRegister(e, left);
    asm.alu(Alu.Compare, type.size, first, integerOperand(e, right));
    scratch.release(depth);
  }
  return (type.signed ? SIGNED : UNSIGNED)[op - Op.Equal];
}

function compareWithImmediate(e: Emitter, value: Expr, immediate: number): void {
  const { asm, scratch } = e;
  const { depth } = scratch;
  const { size } = value.type;
  if (isPlace(value) && e.registerOf(value) === Reg.None) {
    asm.aluImmediate(Alu.Compare, size, addressOf(e, value, Reg.None), immediate);
  } else if (immediate === 0) {
    asm.test(integerRegister(e, value), size);
  } else {
    asm.aluImmediate(Alu.Compare, size === 8 ? 8 : 4, integerRegister(e, value), immediate);
  }
  scratch.release(depth);
}

function isFloatEquality({ op, left }: CompareExpr): boolean {
  return op <= Op.NotEqual && left.type.kind === TypeKind.Float;
}

function jumpOnFloatEquality({ asm }: Emitter, condition: Condition, label: CodeLabel): void {
  if (condition === Condition.NotEqual) {
    asm.jump(Condition.Unordered, label);
    asm.jump(Condition.NotEqual, label);
  } else {
    const unordered = asm.skip(Condition.Unordered);
    asm.jump(Condition.Equal, label);
    asm.land(unordered);
  }
}
