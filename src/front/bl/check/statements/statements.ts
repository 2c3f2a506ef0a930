import { functionAddress, Op } from '../../../../ir/expressions.ts';
import { type Assignment, type Expression, Node, type Statement } from '../../syntax/ast.ts';
import { libraryFunction } from '../calls/calls.ts';
import type { Context } from '../context.ts';
import { noteUnusedLocals } from '../declarations/usage.ts';
import { store } from '../expressions/aggregates.ts';
import { applyOperator } from '../expressions/binary.ts';
import { checkExpression, preserved, rejectValueless } from '../expressions/expressions.ts';
import { codeLocation } from '../library-data.ts';
import { checkUsing } from '../lookup.ts';
import { asStored, type Operand, value } from '../operand.ts';
import { convert } from '../types/conversions.ts';
import { Kind } from '../types/types.ts';
import { checkDefer, checkIf, checkLoop, checkLoopExit, checkReturn } from './control.ts';
import { checkLocalDeclaration } from './locals.ts';
import { checkSwitch } from './switch.ts';

/** The statements of a scope, in the current scope and IR block, followed by what they deferred. */
export function checkStatements(cx: Context, statements: readonly Statement[]): void {
  const deferDepth = cx.flow.deferDepth;
  for (let index = 0; index < statements.length; index++) {
    if (index > 0 && isJump(statements[index - 1])) cx.warning(statements[index], 'this code is unreachable');
    checkStatement(cx, statements[index]);
  }
  cx.flow.closeBlock(deferDepth);
  noteUnusedLocals(cx);
}

function isJump({ kind }: Statement): boolean {
  return kind === Node.Return || kind === Node.Break || kind === Node.Continue;
}

/** A block or a lone statement, in a scope of its own but in the current IR block. */
export function checkScoped(cx: Context, body: Statement): void {
  const outer = cx.scope;
  cx.scope = outer.child();
  checkStatements(cx, body.kind === Node.Block ? body.statements : [body]);
  cx.scope = outer;
}

/** As `checkScoped`, in an IR block of its own. */
export function checkNested(cx: Context, body: Statement): void {
  const { builder } = cx;
  const outer = builder.enter();
  checkScoped(cx, body);
  builder.position = body.start;
  builder.nest(builder.leave(outer));
}

export function checkStatement(cx: Context, node: Statement): void {
  const { builder } = cx;
  builder.position = node.start;
  cx.checker.effort.enter(node.start);
  switch (node.kind) {
    case Node.Declaration:
      checkLocalDeclaration(cx, node);
      break;
    case Node.Assignment:
      checkAssignment(cx, node);
      break;
    case Node.Block:
      checkNested(cx, node);
      break;
    case Node.If:
      checkIf(cx, node);
      break;
    case Node.Loop:
      checkLoop(cx, node);
      break;
    case Node.Switch:
      checkSwitch(cx, node);
      break;
    case Node.Return:
      checkReturn(cx, node);
      break;
    case Node.Defer:
      checkDefer(cx, node);
      break;
    case Node.Using:
      checkUsing(cx, node);
      break;
    case Node.Break:
    case Node.Continue:
      checkLoopExit(cx, node, node.kind === Node.Break ? 'break' : 'continue');
      break;
    case Node.Unreachable:
      builder.call(functionAddress(libraryFunction(cx, '__unreachable')), [codeLocation(cx, node.start).expr]);
      builder.trap();
      cx.flow.isReachable = false;
      break;
    case Node.DebugBreak:
      builder.call(functionAddress(libraryFunction(cx, '__os_debug_break')), []);
      break;
    default:
      checkExpressionStatement(cx, node as Expression);
  }
  cx.checker.effort.leave();
}

function checkExpressionStatement(cx: Context, node: Expression): void {
  const operand = checkExpression(cx, node);
  if (operand.type === cx.types.untyped) rejectValueless(cx, operand, node);
}

/** The value is evaluated before the target. */
function checkAssignment(cx: Context, node: Assignment): void {
  const { builder } = cx;
  const early = checkExpression(cx, node.value);
  const mark = builder.mark();
  const target = asStored(checkExpression(cx, node.target));
  const { place, type } = target;
  if (type.kind === Kind.Invalid) return;
  if (place === null || !target.isMutable) {
    reportImmutable(cx, node.target, target);
    return;
  }
  let result = convert(cx, preserved(cx, early, mark), type, node.value);
  if (node.operator !== null) result = applyOperator(cx, node.operator, value(type, place), result, node, node.value);
  builder.position = node.start;
  store(cx, place, result.expr);
}

function reportImmutable(cx: Context, node: Expression, { place }: Operand): void {
  let root = place;
  while (root?.op === Op.Field || root?.op === Op.Element) root = root.left;
  if (root?.op !== Op.Local && root?.op !== Op.Global) {
    cx.error(node, 'cannot assign to this, because it is not a variable');
    return;
  }
  const { name, position } = root.data;
  const isParameter = root.op === Op.Local && cx.builder.isParameter(root.data);
  const what = root === place ? `'${name}'` : `a part of '${name}'`;
  const help = isParameter ? 'parameters are immutable; copy it to a variable' : "declare it with '=' instead of ':'";
  const notes = [{ message: 'it is declared here', span: { start: position, end: position + name.length } }];
  cx.error(node, `cannot assign to ${what}, which is immutable`, help, notes);
}
