import type { FunctionBuilder } from '../../ir/builder.ts';
import { type Expr, Op } from '../../ir/expressions.ts';
import { Block, jumpStatement, type Label } from '../../ir/statements.ts';
import { not } from './fold.ts';

interface LoopExits {
  readonly deferDepth: number;
  /** Each label is made when first needed. */
  breakLabel: Label | null;
  continueLabel: Label | null;
}

export interface SwitchArm {
  readonly label: Label;
  readonly emitBody: () => void;
}

/** Lowers structured control flow and `defer` to IR, and tracks whether the current point can be reached. */
export class ControlFlow {
  isReachable = true;
  /** Deferred code is emitted afresh on each way out of its block. */
  private readonly deferred: (() => void)[] = [];
  private loops: LoopExits[] = [];

  constructor(private readonly builder: FunctionBuilder) {}

  get isInLoop(): boolean {
    return this.loops.length > 0;
  }

  get deferDepth(): number {
    return this.deferred.length;
  }

  defer(emit: () => void): void {
    this.deferred.push(emit);
  }

  /** Ends a block that began when `deferDepth` was `depth`. */
  closeBlock(depth: number): void {
    if (this.deferred.length === depth) return;
    const mark = this.builder.mark();
    // Where the end is unreachable the code is still made, so that its errors are found.
    this.emitDeferred(depth);
    if (!this.isReachable) this.builder.takeSince(mark);
    this.deferred.length = depth;
  }

  return(value: Expr | null): void {
    const { builder } = this;
    const position = builder.position;
    const result = value !== null && this.deferred.length > 0 ? builder.snapshot(value) : value;
    this.emitDeferred(0);
    builder.position = position;
    builder.return(result);
    this.isReachable = false;
  }

  break(): void {
    const loop = this.loops[this.loops.length - 1];
    if (!this.isReachable) return;
    loop.breakLabel ??= this.builder.label('break');
    this.leaveTo(loop.breakLabel, loop.deferDepth);
  }

  continue(): void {
    const loop = this.loops[this.loops.length - 1];
    loop.continueLabel ??= this.builder.label('continue');
    this.leaveTo(loop.continueLabel, loop.deferDepth);
  }

  /** Both branches are always made; with a constant condition one of them is dropped. */
  if(condition: Expr, emitThen: () => void, emitElse: (() => void) | null): void {
    const { builder } = this;
    const position = builder.position;
    const wasReachable = this.isReachable;
    const known = condition.op === Op.Int ? condition.data === 1 : null;

    this.isReachable = wasReachable && known !== false;
    const whenTrue = this.builder.nested(emitThen);
    const thenFallsThrough = this.isReachable;
    this.isReachable = wasReachable && known !== true;
    const whenFalse = emitElse === null ? null : this.builder.nested(emitElse);
    this.isReachable ||= thenFallsThrough;

    builder.position = position;
    const taken = known ? whenTrue : whenFalse;
    if (known === null) builder.if(condition, whenTrue, whenFalse);
    else if (taken !== null) builder.nest(taken);
  }

  /** `emitCondition` gives null for an endless loop. `continue` goes to the step. */
  loop(emitCondition: () => Expr | null, emitBody: () => void, emitStep: (() => void) | null): void {
    const { builder } = this;
    const position = builder.position;
    const wasReachable = this.isReachable;
    const exits: LoopExits = { deferDepth: this.deferred.length, breakLabel: null, continueLabel: null };

    const outer = builder.enter();
    let condition = emitCondition();
    if (condition?.op === Op.Int && condition.data === 1) condition = null;
    if (condition !== null && (builder.mark() > 0 || builder.block.locals.length > 0)) {
      // The condition has statements of its own, so it is tested inside the body.
      const exit = new Block();
      exits.breakLabel = builder.label('break');
      exit.statements.push(jumpStatement(position, exits.breakLabel));
      builder.if(not(condition), exit, null);
      condition = null;
    }
    this.loops.push(exits);
    emitBody();
    this.loops.pop();
    if (exits.continueLabel !== null) builder.place(exits.continueLabel);
    emitStep?.();

    builder.position = position;
    builder.loop(condition, builder.leave(outer));
    if (exits.breakLabel !== null) builder.place(exits.breakLabel);
    this.isReachable = wasReachable && (condition !== null || exits.breakLabel !== null);
  }

  /** Follows a `Switch` statement with its arms, none of which falls into the next. */
  switchArms(arms: readonly SwitchArm[], end: Label, mayMissAllArms: boolean): void {
    const { builder } = this;
    const wasReachable = this.isReachable;
    let reachesEnd = wasReachable && mayMissAllArms;
    for (const arm of arms) {
      this.isReachable = wasReachable;
      builder.place(arm.label);
      arm.emitBody();
      if (this.isReachable) builder.jump(end);
      reachesEnd ||= this.isReachable;
    }
    builder.place(end);
    this.isReachable = reachesEnd;
  }

  /** Jumps out of all the blocks that began since `deferDepth` had this value. */
  leaveTo(label: Label, deferDepth: number): void {
    this.emitDeferred(deferDepth);
    this.builder.jump(label);
    this.isReachable = false;
  }

  private emitDeferred(depth: number): void {
    const { deferred, loops } = this;
    if (deferred.length === depth) return;
    // Deferred code sees only what was deferred before it, and none of the loops it is copied into.
    this.loops = [];
    const due = deferred.slice(depth);
    while (deferred.length > depth) deferred.pop()?.();
    for (const emit of due) deferred.push(emit);
    this.loops = loops;
  }
}

/** `&&` or `||` whose right side has statements. Those are in `rightBlock`, and run only if the right side decides. */
export function shortCircuit(
  builder: FunctionBuilder,
  op: Op.And | Op.Or,
  left: Expr,
  right: Expr,
  rightBlock: Block,
): Expr {
  const result = builder.copy(left);
  builder.within(rightBlock, () => builder.assign(result, right));
  builder.if(op === Op.And ? result : not(result), rightBlock, null);
  return result;
}
