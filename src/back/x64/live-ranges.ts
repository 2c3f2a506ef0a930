import { type Expr, Op } from '../../ir/expressions.ts';
import type { FunctionBody, Local } from '../../ir/program.ts';
import { type Block, type Statement, StatementKind } from '../../ir/statements.ts';
import { Home, NEVER } from './home.ts';
import { IntList } from './int-list.ts';
import { needsLowering, needsRealigning } from './lowering/lower.ts';

/** How often code is guessed to run. */
export enum Weight {
  Once = 8,
  Most = 1 << 18,
}

const LOOP_FACTOR = 8;

enum LabelState {
  Ahead,
  Passed,
  /** The target of a backward jump. The rest of its block counts as a loop. */
  LoopHead,
}

/** The analysis pass: when each local is live, how much it is used, and where the calls are. */
export class LiveRanges {
  /** By the local's id. */
  readonly homes: Home[] = [];
  /** Ids, in the order of declaration. */
  readonly declared = new IntList();
  /** For each statement, and one past the last: how many calls come before it. */
  readonly callsBefore = new IntList();
  /** For each call, and one past the last: the weight of the calls before it that return. */
  readonly callWeightBefore: number[] = [0];
  callCount = 0;
  /** Whether the body has something that `lower` must rewrite first. */
  needsLowering = false;

  private step = 0;
  private weight = 0;
  private innermost: Home | null = null;
  private readonly openLoops = new IntList();
  private readonly loopStarts = new IntList();
  private readonly loopEnds = new IntList();
  private readonly labels = new IntList();
  private foundLoopHead = false;

  analyze(body: FunctionBody): void {
    while (this.homes.length < body.localCount) this.homes.push(new Home());
    this.labels.reset(body.labelCount, LabelState.Ahead);
    this.needsLowering = false;
    this.walkBody(body);
    if (!this.foundLoopHead) return;
    // A loop made of jumps shows only at its end. That is rare enough to start over.
    const { items } = this.labels;
    for (let id = 0; id < body.labelCount; id++) if (items[id] === LabelState.Passed) items[id] = LabelState.Ahead;
    this.walkBody(body);
  }

  private walkBody({ parameters, block }: FunctionBody): void {
    this.declared.length = 0;
    this.callsBefore.length = 0;
    this.loopStarts.length = 0;
    this.loopEnds.length = 0;
    this.callCount = 0;
    this.weight = Weight.Once;
    this.innermost = null;
    this.foundLoopHead = false;
    this.nextStatement();
    this.openScope(parameters);
    for (let index = 0; index < parameters.length; index++) this.mention(parameters[index], this.step + 1);
    this.walkBlock(block, Weight.Once);
    this.closeScope(parameters);
    this.nextStatement();
  }

  private walkBlock({ locals, statements }: Block, weight: number): void {
    const { innermost, weight: outerWeight } = this;
    const loopDepth = this.openLoops.length;
    this.weight = weight;
    this.openScope(locals);
    for (let index = 0; index < statements.length; index++) {
      const statement = statements[index];
      this.nextStatement();
      if (statement.kind !== StatementKind.Label) {
        this.walkStatement(statement);
      } else if (this.labels.items[statement.target.id] !== LabelState.LoopHead) {
        this.labels.items[statement.target.id] = LabelState.Passed;
      } else if (this.openLoops.length === loopDepth) {
        this.weight = this.openLoop();
      }
    }
    if (this.openLoops.length > loopDepth) this.closeLoop();
    this.closeScope(locals);
    this.innermost = innermost;
    this.weight = outerWeight;
  }

  private walkStatement(statement: Statement): void {
    switch (statement.kind) {
      case StatementKind.Assign:
        this.read(statement.value);
        if (statement.target.op === Op.Local) this.mention(statement.target.data, this.step + 1);
        else this.read(statement.target);
        break;
      case StatementKind.Call:
        this.read(statement.value);
        for (let index = 0; index < statement.data.length; index++) this.read(statement.data[index]);
        if (statement.target !== null) this.mention(statement.target, this.step + 1);
        this.callWeightBefore[this.callCount + 1] =
          this.callWeightBefore[this.callCount] + (neverReturns(statement) ? 0 : this.weight);
        this.callCount++;
        break;
      case StatementKind.Atomic:
        for (const operand of statement.data) this.read(operand);
        if (statement.target !== null) this.mention(statement.target, this.step + 1);
        break;
      case StatementKind.Return:
        if (statement.value !== null) this.read(statement.value);
        break;
      case StatementKind.Block:
        this.walkBlock(statement.target, this.weight);
        break;
      case StatementKind.If: {
        const half = (this.weight + 1) >> 1;
        this.read(statement.value);
        this.walkBlock(statement.target, isDeadEnd(statement.target) ? 1 : half);
        if (statement.data !== null) this.walkBlock(statement.data, half);
        break;
      }
      case StatementKind.Loop: {
        const { weight } = this;
        this.weight = this.openLoop();
        if (statement.value !== null) this.read(statement.value);
        this.walkBlock(statement.target, this.weight);
        this.closeLoop();
        this.weight = weight;
        break;
      }
      case StatementKind.Switch:
        this.read(statement.value);
        this.jumpTo(statement.target.id);
        for (const { label } of statement.data) this.jumpTo(label.id);
        break;
      case StatementKind.Jump:
        this.jumpTo(statement.target.id);
        break;
    }
  }

  private read(expr: Expr): void {
    let node = expr;
    for (;;) {
      if (needsLowering(node)) this.needsLowering = true;
      if (node.left === null) break;
      if (node.right !== null) this.read(node.right);
      node = node.left;
    }
    if (node.op === Op.Local) this.mention(node.data, this.step);
  }

  private mention(local: Local, step: number): void {
    const home = this.homes[local.id];
    let start = step;
    if (home.loopDepth < this.openLoops.length) {
      // Its value may go round the loop.
      home.lastLoop = this.openLoops.items[home.loopDepth];
      start = this.loopStarts.items[home.lastLoop];
    }
    if (home.start === NEVER) home.start = start;
    home.end = step;
    home.weight += this.weight;
  }

  private jumpTo(label: number): void {
    if (this.labels.items[label] !== LabelState.Passed) return;
    this.labels.items[label] = LabelState.LoopHead;
    this.foundLoopHead = true;
  }

  private nextStatement(): void {
    this.step = this.callsBefore.length * 2;
    this.callsBefore.push(this.callCount);
  }

  private openScope(locals: readonly Local[]): void {
    for (let index = 0; index < locals.length; index++) {
      const local = locals[index];
      const home = this.homes[local.id];
      if (needsRealigning(local)) this.needsLowering = true;
      home.declare(local, this.openLoops.length, this.innermost);
      this.innermost = home;
      this.declared.push(local.id);
    }
  }

  private closeScope(locals: readonly Local[]): void {
    for (let index = 0; index < locals.length; index++) {
      const home = this.homes[locals[index].id];
      home.scopeEnd = this.step + 1;
      if (home.lastLoop !== NEVER) home.end = Math.max(home.end, this.loopEnds.items[home.lastLoop]);
    }
  }

  /** Returns the weight inside it. */
  private openLoop(): number {
    this.openLoops.push(this.loopStarts.length);
    this.loopStarts.push(this.step);
    this.loopEnds.push(NEVER);
    return Math.min(this.weight * LOOP_FACTOR, Weight.Most);
  }

  private closeLoop(): void {
    this.loopEnds.items[this.openLoops.items[--this.openLoops.length]] = this.step + 1;
  }
}

export function neverReturns(statement: Statement): boolean {
  if (statement.kind !== StatementKind.Call) return statement.kind === StatementKind.Trap;
  return statement.value.op === Op.FunctionAddress && statement.value.data.neverReturns;
}

/** Whether the block runs straight into a failure, as a run-time check's does. */
export function isDeadEnd({ statements }: Block): boolean {
  if (statements.length === 0 || !neverReturns(statements[statements.length - 1])) return false;
  for (let index = 0; index < statements.length - 1; index++) {
    const { kind } = statements[index];
    if (kind !== StatementKind.Assign && kind !== StatementKind.Call) return false;
  }
  return true;
}
