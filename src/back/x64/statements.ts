import {
  type Block,
  type IfStatement,
  type LoopStatement,
  type Statement,
  StatementKind,
} from '../../ir/statements.ts';
import { NO_POSITION, type Position } from '../../source/source-file.ts';
import { assign } from './assignments.ts';
import { emitAtomic } from './atomics.ts';
import { emitCall, passResult } from './calls.ts';
import type { CodeLabel } from './code-buffer.ts';
import { branch } from './conditions.ts';
import type { Emitter } from './emitter.ts';
import { isDeadEnd, neverReturns } from './live-ranges.ts';
import { Condition, Plain } from './opcodes.ts';
import { emitSwitch } from './switches.ts';

const LOOP_ALIGNMENT = 16;

/** Statements that wait to be emitted after the function's `ret`, so that the usual path takes no jump round them. */
export interface ColdBlock {
  readonly label: CodeLabel;
  readonly position: Position;
  readonly statements: readonly Statement[];
  readonly firstCall: number;
}

/** `isLast` says that the epilogue comes next. */
export function emitStatements(e: Emitter, statements: readonly Statement[], isLast: boolean): void {
  const last = isLast ? statements.length - 1 : -1;
  for (let index = 0; index < statements.length; index++) emitStatement(e, statements[index], index === last);
}

export function emitColdBlocks(e: Emitter): void {
  const starts: number[] = [];
  for (const { label, position, statements, firstCall } of e.coldBlocks) {
    starts.push(e.asm.size);
    e.asm.bind(label);
    e.debug.markLine(position);
    e.nextCall = firstCall;
    e.isReachable = true;
    emitStatements(e, statements, false);
  }
  starts.push(e.asm.size);
  e.debug.placeColdParts(starts);
  e.coldBlocks.length = 0;
}

function emitStatement(e: Emitter, statement: Statement, isLast: boolean): void {
  e.debug.markLine(statement.position);
  switch (statement.kind) {
    case StatementKind.Assign:
      assign(e, statement.target, statement.value);
      break;
    case StatementKind.Call:
      emitCall(e, statement);
      if (neverReturns(statement)) trap(e);
      break;
    case StatementKind.Return:
      if (statement.value !== null) passResult(e, statement.value);
      if (!isLast) jump(e, e.epilogue);
      break;
    case StatementKind.Block:
      emitBlock(e, statement.target, isLast);
      break;
    case StatementKind.If:
      emitIf(e, statement);
      break;
    case StatementKind.Loop:
      emitLoop(e, statement);
      break;
    case StatementKind.Switch:
      emitSwitch(e, statement);
      e.isReachable = false;
      break;
    case StatementKind.Label:
      bind(e, statement.target.id);
      break;
    case StatementKind.Jump:
      jump(e, statement.target.id);
      break;
    case StatementKind.Trap:
      trap(e);
      break;
    case StatementKind.Atomic:
      emitAtomic(e, statement);
      break;
  }
}

function emitBlock(e: Emitter, { locals, statements }: Block, isLast: boolean): void {
  const outer = e.debug.enter(locals, e.coldBlocks.length);
  emitStatements(e, statements, isLast);
  e.debug.leave(outer, e.coldBlocks.length);
}

function emitIf(e: Emitter, statement: IfStatement): void {
  const { value: condition, target: whenTrue, data: whenFalse } = statement;
  if (branchAway(e, statement)) {
    if (whenFalse !== null) emitBlock(e, whenFalse, false);
    return;
  }
  const otherwise = e.asm.newLabel();
  branch(e, condition, false, otherwise);
  emitBlock(e, whenTrue, false);
  if (whenFalse === null) {
    bind(e, otherwise);
    return;
  }
  const done = e.asm.newLabel();
  jump(e, done);
  bind(e, otherwise);
  emitBlock(e, whenFalse, false);
  bind(e, done);
}

/** Handles the first branch of an `if` without putting it in line, if it only jumps or fails. */
function branchAway(e: Emitter, { position, value: condition, target: block }: IfStatement): boolean {
  const { statements } = block;
  const only = statements.length === 1 ? statements[0] : null;
  if (only?.kind === StatementKind.Jump) {
    // A jump that the source spells out keeps an instruction of its own, for a breakpoint to stop at.
    if (only.position === position || only.position === NO_POSITION) {
      branch(e, condition, true, only.target.id);
      return true;
    }
  } else if (!isDeadEnd(block) || block.locals.some((local) => local.name !== '')) {
    return false;
  }
  const label = e.asm.newLabel();
  branch(e, condition, true, label);
  e.coldBlocks.push({ label, position, statements, firstCall: e.nextCall });
  for (const { kind } of statements) if (kind === StatementKind.Call) e.nextCall++;
  return true;
}

/** The test is at the bottom, so that a round takes one jump. */
function emitLoop(e: Emitter, { position, value: condition, target: body }: LoopStatement): void {
  const { asm } = e;
  const top = asm.newLabel();
  if (condition === null) {
    bind(e, top);
    bindClosingLabels(e, body);
    emitBlock(e, body, false);
    jump(e, top);
    return;
  }
  const test = asm.newLabel();
  asm.jump(Condition.Always, test);
  asm.align(LOOP_ALIGNMENT);
  bind(e, top);
  emitBlock(e, body, false);
  bind(e, test);
  e.debug.markLine(position);
  branch(e, condition, true, top);
}

/**
 * A jump to the end of an endless loop's body, such as from a case of an interpreter's switch, goes straight to its
 * top.
 */
function bindClosingLabels(e: Emitter, { statements }: Block): void {
  for (let index = statements.length - 1; index >= 0; index--) {
    const statement = statements[index];
    if (statement.kind === StatementKind.Block) bindClosingLabels(e, statement.target);
    if (statement.kind !== StatementKind.Label) return;
    e.asm.bind(statement.target.id);
  }
}

function bind(e: Emitter, label: CodeLabel): void {
  e.asm.bind(label);
  e.isReachable = true;
}

function jump(e: Emitter, label: CodeLabel): void {
  if (e.isReachable) e.asm.jump(Condition.Always, label);
  e.isReachable = false;
}

function trap(e: Emitter): void {
  if (e.isReachable) e.asm.plain(Plain.Trap);
  e.isReachable = false;
}
