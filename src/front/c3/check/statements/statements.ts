import { Op } from '../../../../ir/expressions.ts';
import type { Block } from '../../../../ir/statements.ts';
import * as fold from '../../../shared/fold.ts';
import { asFailure, fail } from '../../failure.ts';
import type { Method } from '../../modules/loader.ts';
import { type Assert, type If, type Jump, type Statement, Syntax, withoutParentheses } from '../../syntax/ast.ts';
import { JumpTarget } from '../body.ts';
import { given, spread } from '../calls/actuals.ts';
import { callDeclared } from '../calls/calls.ts';
import { asFormat, emitPanic, locationOf } from '../checks.ts';
import {
  checkStaticAssert,
  checkStaticFor,
  checkStaticForeach,
  checkStaticIf,
  checkStaticSwitch,
} from '../compile-time/static-statements.ts';
import { constantText, integerValue, stringValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { signatureOf } from '../declarations/signatures.ts';
import { checkDiscarded, checkOperand } from '../expressions/expressions.ts';
import { libraryDeclaration } from '../lookup.ts';
import { toBool } from '../types/truth.ts';
import { checkAsm } from './asm.ts';
import { checkCondition, unwrapAll } from './conditions.ts';
import { checkDefer, closeScope, unwind } from './defers.ts';
import { checkDo, checkFor, checkForeach } from './loops.ts';
import { checkReturn } from './returns.ts';
import { checkSwitch } from './switches.ts';

/** In a function's own text an error ends only its statement. In a macro it ends the whole expansion. */
export function checkStatements(cx: Context, statements: readonly Statement[]): void {
  const { body, builder } = cx;
  const expansion = cx.frame?.expansion ?? null;
  if (expansion !== null || body.speculation > 0) {
    for (const statement of statements) {
      if (expansion?.hasEnded && builder.block === expansion.block) return;
      checkStatement(cx, statement);
    }
    return;
  }
  const { block } = builder;
  const { depth, mode } = body;
  const { targets } = cx;
  for (const statement of statements) {
    const { scope } = cx;
    const { deferred, isReachable } = body;
    try {
      checkStatement(cx, statement);
    } catch (thrown) {
      cx.checker.report(asFailure(thrown, statement), cx.instance);
      Object.assign(body, { catcher: null, deferred, isReachable, depth, mode });
      Object.assign(cx, { scope, targets });
      builder.block = block;
      cx.checker.recorder?.abandoned(cx, statement);
      if (statement.kind === Syntax.Variable && cx.find(statement.name.name) === null)
        cx.bind(statement.name.name, null, null, statement.name).lack = 'failed';
    }
  }
}

/** A statement with a scope and a block of its own. */
export function checkScoped(cx: Context, statement: Statement): Block {
  return checkScopedList(cx, statement.kind === Syntax.Block ? statement.statements : [statement]);
}

export function checkScopedList(cx: Context, statements: readonly Statement[]): Block {
  const { scope, builder } = cx;
  const { deferred } = cx.body;
  const outer = builder.enter();
  checkStatements(cx, statements);
  closeScope(cx, scope, deferred);
  return builder.leave(outer);
}

function checkStatement(cx: Context, node: Statement): void {
  cx.builder.position = cx.locate(node);
  const { effort } = cx.checker;
  effort.enter(node.start);
  try {
    checkStatementForm(cx, node);
  } finally {
    effort.leave();
  }
}

function checkStatementForm(cx: Context, node: Statement): void {
  switch (node.kind) {
    case Syntax.Block:
      if (node.statements.length > 0) cx.builder.nest(checkScoped(cx, node));
      break;
    case Syntax.Variables:
      for (const variable of node.variables) checkDiscarded(cx, variable);
      break;
    case Syntax.Return:
      checkReturn(cx, node);
      break;
    case Syntax.If:
      checkIf(cx, node);
      break;
    case Syntax.For:
      checkFor(cx, node);
      break;
    case Syntax.Do:
      checkDo(cx, node);
      break;
    case Syntax.Foreach:
      checkForeach(cx, node);
      break;
    case Syntax.Switch:
      checkSwitch(cx, node);
      break;
    case Syntax.Jump:
      checkJump(cx, node);
      break;
    case Syntax.Defer:
      checkDefer(cx, node);
      break;
    case Syntax.Assert:
      if (node.word === 'assert') checkAssert(cx, node);
      else checkStaticAssert(cx, node);
      break;
    case Syntax.Asm:
      checkAsm(cx, node);
      break;
    case Syntax.StaticIf:
      checkStaticIf(cx, node);
      break;
    case Syntax.StaticSwitch:
      checkStaticSwitch(cx, node);
      break;
    case Syntax.StaticFor:
      checkStaticFor(cx, node);
      break;
    case Syntax.StaticForeach:
      checkStaticForeach(cx, node);
      break;
    default:
      checkDiscarded(cx, node);
  }
}

/** Runs `work` inside something that `break` can leave. */
export function withTarget(
  cx: Context,
  kind: JumpTarget['kind'],
  node: Statement & { label: string | null },
  work: (target: JumpTarget) => void,
): void {
  const { body, targets, scope } = cx;
  for (let outer = targets; outer !== null && node.label !== null; outer = outer.outer) {
    if (outer.label === node.label) fail(node, `the label '${node.label}' is in use already`);
  }
  const target = new JumpTarget(kind, node.label, body.deferred, targets);
  const { isReachable } = body;
  cx.targets = target;
  work(target);
  cx.targets = targets;
  cx.scope = scope;
  if (target.breakLabel === null) return;
  cx.builder.place(target.breakLabel);
  body.isReachable = isReachable;
}

function checkIf(cx: Context, node: If): void {
  if (node.label === null) emitIf(cx, node);
  else withTarget(cx, 'if', node, () => emitIf(cx, node));
}

function emitIf(cx: Context, node: If): void {
  const { body, builder, scope } = cx;
  const { position } = builder;
  const { test, scopeIfFalse, caught } = checkCondition(cx, node.condition);
  const { isReachable } = body;
  const whenTrue = checkScoped(cx, node.whenTrue);
  const fallsThrough = body.isReachable;
  body.isReachable = isReachable;
  cx.scope = scopeIfFalse;
  unwrapAll(cx, caught);
  const whenFalse = node.whenFalse && checkScoped(cx, node.whenFalse);
  body.isReachable ||= fallsThrough;
  cx.scope = scope;
  if (!fallsThrough) unwrapAll(cx, caught);

  builder.position = position;
  const taken = test.op === Op.Int && test.data === 1 ? whenTrue : whenFalse;
  if (test.op !== Op.Int) builder.if(test, whenTrue, whenFalse);
  else if (taken !== null) builder.nest(taken);
}

function checkJump(cx: Context, node: Jump): void {
  const { body, builder } = cx;
  const { word, label } = node;
  const accepts = ({ kind }: JumpTarget) =>
    word === 'nextcase' ? kind === 'switch' : word === 'continue' ? kind === 'loop' : kind !== 'if' || label !== null;
  let target = cx.targets;
  while (target !== null && (label === null ? !accepts(target) : target.label !== label)) target = target.outer;
  if (target === null || !accepts(target)) {
    fail(
      node,
      label === null
        ? `there is nothing here for '${word}' to apply to`
        : `there is no '${label}' here for '${word}' to apply to`,
    );
  }
  if (word === 'nextcase') {
    target.nextcase?.(cx, node);
  } else {
    unwind(cx, body.deferred, target.deferred, null);
    const key = word === 'break' ? 'breakLabel' : 'continueLabel';
    target[key] ??= builder.label(word);
    builder.jump(target[key]);
  }
  body.isReachable = false;
}

function checkAssert(cx: Context, node: Assert): void {
  const { builder, checker, body } = cx;
  const condition = node.condition as NonNullable<Assert['condition']>;
  const isChecked = checker.isSafe || checker.options.isTesting;
  if (!isChecked && !cx.section.isOwn && condition.kind !== Syntax.Keyword) return;
  const outer = builder.enter();
  const holds = toBool(cx, checkOperand(cx, condition, null), condition).expr;
  const isFalse = holds.op === Op.Int && holds.data === 0;
  const isInPlainCode = cx.frame?.expansion === null && cx.instance === null && !checker.options.isTesting;
  if (isFalse && isInPlainCode && cx.section.isOwn && withoutParentheses(condition).kind !== Syntax.Keyword) {
    fail(condition, 'this is always false');
  }
  const { isReachable } = body;
  const report = cx.builder.nested(() => reportAssertion(cx, node, checker.textOf(condition)));
  body.isReachable = isReachable && !isFalse;
  if (holds.op !== Op.Int || isFalse) builder.if(fold.not(holds), report, null);
  const block = builder.leave(outer);
  if (isChecked && block.statements.length > 0) builder.nest(block);
  if (isFalse) builder.trap();
}

function reportAssertion(cx: Context, node: Assert, condition: string): void {
  const { checker } = cx;
  const [format, ...args] = node.message;
  if (args.length === 0) {
    emitPanic(cx, node, asFormat(format === undefined ? `Assert "${condition}" failed` : constantText(cx, format)));
    return;
  }
  const { file, line } = locationOf(cx, node);
  const texts = [constantText(cx, format), file, cx.body.name].map((text) => stringValue(checker, text));
  const actuals = [...texts, integerValue(cx.types.uint, line)].map((value) => given(value, node));

  const panicf = libraryDeclaration(checker, 'std::core::builtin', 'panicf', node) as Method;
  for (const argument of args) spread(cx, null, argument, actuals, signatureOf(checker, panicf));
  const { isPure } = cx.body;
  cx.body.isPure = false;
  callDeclared(cx, panicf, null, null, actuals, node, true);
  cx.body.isPure = isPure;
  cx.builder.trap();
}
