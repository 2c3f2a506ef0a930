import { type Expr, type IntExpr, Op } from '../../ir/expressions.ts';
import { CallLayout } from './abi.ts';
import { Assembler } from './assembler.ts';
import type { CodeLabel } from './code-buffer.ts';
import { DebugRecorder } from './debug-recorder.ts';
import { LiveRanges } from './live-ranges.ts';
import { Reciprocals } from './reciprocals.ts';
import { RegisterAllocator } from './register-allocator.ts';
import { Reg } from './registers.ts';
import { Scratch } from './scratch.ts';
import type { ColdBlock } from './statements.ts';

/** What the parts of the emitting pass share. One serves all functions in turn, so that its buffers are reused. */
export class Emitter {
  readonly asm = new Assembler();
  readonly scratch = new Scratch(this.asm);
  readonly ranges = new LiveRanges();
  readonly homes = this.ranges.homes;
  readonly allocator = new RegisterAllocator(this.ranges);
  readonly debug = new DebugRecorder(this.asm, this.homes);
  readonly reciprocals = new Reciprocals();
  /** Of the function being compiled, and of the call being emitted. */
  readonly ownLayout = new CallLayout();
  readonly callLayout = new CallLayout();

  readonly coldBlocks: ColdBlock[] = [];
  epilogue: CodeLabel = 0;
  /** The slot that keeps the address for a result in memory. */
  resultAddressOffset = 0;
  /** Calls are numbered as the analysis met them. */
  nextCall = 0;
  /** False after an instruction that control does not pass. */
  isReachable = true;

  constructor(readonly forSharedLibrary: boolean) {}

  /** Starts a function whose locals have their homes. */
  begin(labelCount: number): void {
    this.asm.begin(labelCount);
    this.scratch.inUse = this.allocator.used;
    this.epilogue = this.asm.newLabel();
    this.nextCall = 0;
    this.isReachable = true;
  }

  /** `None` unless the expression is a local that lives in a register. */
  registerOf(expr: Expr): Reg {
    return expr.op === Op.Local ? this.homes[expr.data.id].register : Reg.None;
  }

  /** The set of registers whose locals the expression reads. */
  registersRead(expr: Expr): number {
    let set = 0;
    let node = expr;
    while (node.left !== null) {
      if (node.right !== null) set |= this.registersRead(node.right);
      node = node.left;
    }
    const register = this.registerOf(node);
    return register === Reg.None ? set : set | (1 << register);
  }
}

/** Whether it is a constant that an instruction can carry. */
export function isImmediate(expr: Expr): expr is IntExpr & { readonly data: number } {
  return expr.op === Op.Int && typeof expr.data === 'number' && (expr.type.size < 8 || (expr.data | 0) === expr.data);
}

/** The exponent if the value is a power of two below 2^31, and otherwise -1. */
export function exactLog2(value: number): number {
  return value > 0 && (value & -value) === value ? 31 - Math.clz32(value) : -1;
}
