import * as ir from '../../../../ir/expressions.ts';
import { type Expr, fieldAt, Op } from '../../../../ir/expressions.ts';
import { TypeKind } from '../../../../ir/types.ts';
import { passing } from '../../../../source/trail.ts';
import { countOf } from '../../../shared/wording.ts';
import { type Block, type Defer, type Expression, Node, type Return, type Statement } from '../../syntax/ast.ts';
import { argumentOf, convertArguments, preserveArguments } from '../calls/arguments.ts';
import type { Context } from '../context.ts';
import { checkDeclarations, declare } from '../declarations/declarations.ts';
import { checkAssignment, checkStep } from '../expressions/assignments.ts';
import { checkCondition, checkOperand, firstValue } from '../expressions/expressions.ts';
import { value } from '../operand.ts';
import { type Entity, Scope } from '../scopes.ts';
import { checkAs } from '../types/conversions.ts';
import { checkFor, checkWhile } from './loops.ts';
import { checkSwitch } from './switch.ts';
import { checkTest } from './test-statement.ts';
import { checkVariables } from './variables.ts';

/** Into the current IR block. */
function checkBlock(cx: Context, block: Block): void {
  const { scope, locals, flow } = cx;
  const localCount = locals.count;
  const deferDepth = flow.deferDepth;
  checkStatements(cx, block);
  flow.closeBlock(deferDepth);
  locals.truncate(localCount);
  cx.scope = scope;
}

/** Into an IR block of its own. */
export function checkNestedBlock(cx: Context, block: Block): void {
  const { builder } = cx;
  const outer = builder.enter();
  checkBlock(cx, block);
  builder.nest(builder.leave(outer));
}

/** Leaves the block open: its names stay in sight, and what it defers has not run. */
export function checkStatements(cx: Context, block: Block): void {
  if (block.right !== null && block !== cx.scope.module.root) cx.scope = scopeOf(cx, block);
  try {
    for (const statement of block.left) checkStatement(cx, statement);
  } catch (error) {
    throw passing(error, cx.builder.position);
  }
}

function scopeOf(cx: Context, block: Block): Scope {
  const { checker, fn } = cx;
  const known = fn?.blockScopes?.get(block);
  if (known !== undefined) return known;
  const scope = new Scope(cx.scope, cx.scope.module);
  if (fn !== null) {
    fn.blockScopes ??= new Map();
    fn.blockScopes.set(block, scope);
  }
  const entities: Entity[] = [];
  declare(checker, scope, block.right ?? [], entities);
  if (!scope.module.isLibrary) checkDeclarations(checker, entities);
  return scope;
}

function checkStatement(cx: Context, node: Statement): void {
  const { flow } = cx;
  cx.at(node);
  cx.checker.effort.enter(cx.builder.position);
  switch (node.kind) {
    case Node.Variables:
      checkVariables(cx, node);
      break;
    case Node.If: {
      const { left: whenTrue, right: whenFalse } = node;
      const condition = checkCondition(cx, node.data);
      cx.at(node);
      flow.if(condition, () => checkBlock(cx, whenTrue), whenFalse && (() => checkBlock(cx, whenFalse)));
      break;
    }
    case Node.Return:
      checkReturn(cx, node);
      break;
    case Node.Block:
      checkNestedBlock(cx, node);
      break;
    case Node.While:
      checkWhile(cx, node);
      break;
    case Node.For:
      checkFor(cx, node);
      break;
    case Node.Switch:
      checkSwitch(cx, node);
      break;
    case Node.Break:
      if (cx.switchExit !== null) {
        cx.switchExit.isUsed ||= flow.isReachable;
        flow.leaveTo(cx.switchExit.label, cx.switchExit.deferDepth);
      } else if (flow.isInLoop) flow.break();
      else cx.error(node, "'break' is not in a loop or a switch");
      break;
    case Node.Continue:
      if (flow.isInLoop) flow.continue();
      else cx.error(node, "'continue' is not in a loop");
      break;
    case Node.Defer:
      checkDefer(cx, node);
      break;
    case Node.Test:
      checkTest(cx, node);
      break;
    case Node.RunStatement:
      cx.checker.compileTime.checkRunStatement(cx, node);
      break;
    case Node.Try:
      cx.error(node, "'try' is not supported", 'a debug build stops with a stack trace where the program faults');
      break;
    case Node.Assignment:
      checkAssignment(cx, node, false);
      break;
    case Node.Step:
      checkStep(cx, node, false);
      break;
    default:
      checkForEffect(cx, node);
  }
  cx.checker.effort.leave();
}

function checkForEffect(cx: Context, node: Expression): void {
  const { expr } = checkOperand(cx, node, null);
  // Reading through a bad pointer faults, and programs count on it.
  if (node.kind === Node.Unary && expr.op === Op.Deref && expr.type.kind !== TypeKind.Struct) cx.builder.copy(expr);
}

function checkDefer(cx: Context, node: Defer): void {
  const { scope, locals } = cx;
  const localCount = locals.count;
  cx.flow.defer(() => {
    cx.checker.effort.countRepeat();
    const around = { scope: cx.scope, results: cx.results, switchExit: cx.switchExit };
    Object.assign(cx, { scope, results: null, switchExit: null });
    locals.rewound(localCount, () => checkNestedBlock(cx, node.left));
    Object.assign(cx, around);
  });
}

function checkReturn(cx: Context, node: Return): void {
  const { results, flow, fn } = cx;
  if (results === null || fn === null) {
    cx.error(node, "'return' cannot leave a 'defer' or a '#run'");
    return;
  }
  const { result } = fn.signature;
  runDeferred(cx);
  const isMain = fn.definition.node.name.text === 'main' && results.length === 1 && result.isScalar;
  const values = isMain && node.left.length === 0 ? [ir.int(result.ir, 0)] : returnedValues(cx, node);
  cx.at(node);
  flow.isReachable = false;
  if (values === null) cx.builder.trap();
  else if (values.length <= 1) cx.builder.return(values[0] ?? null);
  else {
    const tuple = cx.builder.temporary(result.ir);
    for (const [index, part] of values.entries()) cx.builder.assign(fieldAt(tuple, index), part);
    cx.builder.return(tuple);
  }
}

/** As in btb, deferred code runs before the returned values are evaluated. */
function runDeferred({ builder, flow }: Context): void {
  if (flow.deferDepth === 0) return;
  const { isReachable } = flow;
  const { position } = builder;
  const afterwards = builder.label('return');
  flow.leaveTo(afterwards, 0);
  builder.place(afterwards);
  flow.isReachable = isReachable;
  builder.position = position;
}

/** One call may give all of them. Null after an error. */
function returnedValues(cx: Context, node: Return): Expr[] | null {
  const results = cx.results ?? [];
  const [first] = node.left;
  let args = null;
  if (node.left.length === results.length) {
    args = node.left.map((each, index) => argumentOf(cx, checkAs(cx, each, results[index]), each));
  } else if (node.left.length === 1) {
    const operand = checkOperand(cx, first, results[0] ?? null);
    if (operand === cx.checker.invalid) return null;
    if (operand === cx.checker.nothing && results.length === 0) return [];
    const { parts } = operand.type;
    if (parts?.length === results.length) {
      args = parts.map((type, index) => argumentOf(cx, value(type, fieldAt(operand.expr, index)), first));
    } else if (firstValue(cx, operand, first) === cx.checker.invalid) return null;
  }
  if (args === null) {
    const wanted = results.length === 0 ? 'nothing' : countOf(results.length, 'value');
    cx.error(node, `'${cx.fn?.name}' returns ${wanted}, not ${node.left.length}`);
    return null;
  }
  preserveArguments(cx, args);
  return convertArguments(cx, args, results);
}
