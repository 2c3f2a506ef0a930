import type { Integer } from '../../ir/constants.ts';
import type { SwitchCase, SwitchStatement } from '../../ir/statements.ts';
import type { Assembler } from './assembler.ts';
import type { CodeLabel } from './code-buffer.ts';
import type { Emitter } from './emitter.ts';
import { wideIntegerInto } from './integers.ts';
import { Alu, Condition, Indirect, Opcode } from './opcodes.ts';
import { Reg } from './registers.ts';

const MOST_IN_A_ROW = 4;
/** A table may have this many entries for each case. */
const SPARSEST_TABLE = 8;

export function emitSwitch(e: Emitter, { value, data, target }: SwitchStatement): void {
  const cases = data.toSorted((one, other) => (one.value < other.value ? -1 : 1));
  wideIntegerInto(e, e.scratch.claim(Reg.Rax), value);
  e.scratch.release(0);
  dispatch(e.asm, cases, target.id, value.type.signed);
}

/** Searches sorted cases for the value in rax, by halves until those left are few or dense. */
function dispatch(asm: Assembler, cases: readonly SwitchCase[], otherwise: CodeLabel, signed: boolean): void {
  if (cases.length <= MOST_IN_A_ROW) {
    for (const { value, label } of cases) {
      compareRax(asm, value);
      asm.jump(Condition.Equal, label.id);
    }
    asm.jump(Condition.Always, otherwise);
    return;
  }
  const first = cases[0].value;
  const last = cases[cases.length - 1].value;
  if (isSmall(first) && isSmall(last) && last - first < cases.length * SPARSEST_TABLE) {
    const targets = new Array<CodeLabel>(last - first + 1).fill(otherwise);
    for (const { value, label } of cases) targets[Number(value) - first] = label.id;
    jumpThroughTable(asm, first, targets, otherwise);
    return;
  }
  const middle = cases.length >> 1;
  const upperHalf = asm.newLabel();
  compareRax(asm, cases[middle].value);
  asm.jump(signed ? Condition.GreaterOrEqual : Condition.AboveOrEqual, upperHalf);
  dispatch(asm, cases.slice(0, middle), otherwise, signed);
  asm.bind(upperHalf);
  dispatch(asm, cases.slice(middle), otherwise, signed);
}

function jumpThroughTable(asm: Assembler, first: number, targets: readonly CodeLabel[], otherwise: CodeLabel): void {
  if (first !== 0) asm.aluImmediate(Alu.Subtract, 8, Reg.Rax, first);
  compareRax(asm, targets.length);
  asm.jump(Condition.AboveOrEqual, otherwise);
  asm.loadAddress(Reg.Rcx, asm.atLabel(asm.jumpTable(targets)));
  asm.loadWide(Reg.Rax, asm.atIndexed(Reg.Rcx, Reg.Rax, 2, 0), 4, true);
  asm.alu(Alu.Add, 8, Reg.Rax, Reg.Rcx);
  asm.emit(Opcode.Indirect, Indirect.Jump, Reg.Rax);
}

function compareRax(asm: Assembler, value: Integer): void {
  if (isSmall(value)) {
    asm.aluImmediate(Alu.Compare, 8, Reg.Rax, value);
  } else {
    asm.moveInteger(Reg.Rcx, value, 8);
    asm.alu(Alu.Compare, 8, Reg.Rax, Reg.Rcx);
  }
}

function isSmall(value: Integer): value is number {
  return typeof value === 'number' && (value | 0) === value;
}
