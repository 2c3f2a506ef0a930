import type { Expr } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { countOf } from '../../../shared/wording.ts';
import { type Defer, type Expression, type If, type Loop, Node, type Return } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import type { FunctionInstance } from '../declarations/functions.ts';
import { completeMembers } from '../declarations/structs.ts';
import { noteUnusedLocals } from '../declarations/usage.ts';
import { fill } from '../expressions/compounds.ts';
import { checkAs, checkConstant, checkExpression } from '../expressions/expressions.ts';
import type { Operand } from '../operand.ts';
import { convert } from '../types/conversions.ts';
import { describe } from '../types/type-names.ts';
import { isResults, Kind, type StructType } from '../types/types.ts';
import { checkNested, checkScoped, checkStatement } from './statements.ts';

export function checkIf(cx: Context, node: If): void {
  if (node.isStatic) {
    checkStaticIf(cx, node);
    return;
  }
  const { whenTrue, whenFalse } = node;
  const condition = checkCondition(cx, node.condition);
  cx.builder.position = node.start;
  // An `else if` declares nothing, and a scope for each would make every look-up longer.
  const checkElse = whenFalse?.kind === Node.If ? checkStatement : checkScoped;
  cx.flow.if(condition, () => checkScoped(cx, whenTrue), whenFalse && (() => checkElse(cx, whenFalse)));
}

function checkStaticIf(cx: Context, node: If): void {
  const condition = checkConstant(cx, node.condition, cx.types.bool, "the condition of '#if'");
  const chosen = condition.expr.data === 1 ? node.whenTrue : node.whenFalse;
  // Without knowing the branch, nothing can be said about a missing `return`.
  if (condition.type.kind === Kind.Invalid) cx.flow.isReachable = false;
  else if (chosen !== null) checkNested(cx, chosen);
}

/** After an error it is a stand-in that is not constant, so that both ways count as possible. */
function checkCondition(cx: Context, node: Expression): Expr {
  const condition = checkAs(cx, node, cx.types.bool);
  return condition.type.kind === Kind.Invalid ? cx.builder.temporary(cx.types.bool.ir) : condition.expr;
}

export function checkLoop(cx: Context, node: Loop): void {
  const { builder } = cx;
  const { setup, condition, step, body } = node;
  const outerScope = cx.scope;
  const outerBlock = builder.enter();
  cx.scope = outerScope.child();
  if (setup !== null) checkStatement(cx, setup);
  builder.position = node.start;
  cx.flow.loop(
    () => condition && checkCondition(cx, condition),
    () => checkNested(cx, body),
    step && (() => checkStatement(cx, step)),
  );
  noteUnusedLocals(cx);
  cx.scope = outerScope;
  builder.nest(builder.leave(outerBlock));
}

export function checkLoopExit(cx: Context, span: Span, keyword: 'break' | 'continue'): void {
  if (cx.flow.isInLoop) cx.flow[keyword]();
  else cx.error(span, cx.isInDefer ? `'${keyword}' cannot leave deferred code` : `'${keyword}' is outside a loop`);
}

export function checkDefer(cx: Context, { statement }: Defer): void {
  const { scope, caughtError } = cx;
  cx.flow.defer(() => {
    cx.checker.effort.countRepeat();
    const outer = { scope: cx.scope, caughtError: cx.caughtError, isInDefer: cx.isInDefer };
    Object.assign(cx, { scope, caughtError, isInDefer: true });
    checkNested(cx, statement);
    Object.assign(cx, outer);
  });
}

export function checkReturn(cx: Context, node: Return): void {
  if (cx.isInDefer) {
    cx.error(node, "'return' cannot leave deferred code");
    return;
  }
  const result = returnedValue(cx, node, cx.fn as FunctionInstance);
  cx.builder.position = node.start;
  cx.flow.return(result.type.kind === Kind.Void ? null : result.expr);
}

function returnedValue(cx: Context, node: Return, { type: { element: type }, definition }: FunctionInstance): Operand {
  const { values } = node;
  if (type.kind === Kind.Void) {
    return values.length === 0 ? cx.checker.nothing : cx.error(values[0], `'${definition.name}' returns no value`);
  }
  if (values.length === 0) return cx.error(node, `'${definition.name}' must return a value of type ${describe(type)}`);
  if (isResults(type) && (values.length > 1 || values[0].kind !== Node.Call)) return severalValues(cx, node, type);
  if (values.length > 1) return cx.error(values[1], `'${definition.name}' returns only one value`);
  return convert(cx, checkExpression(cx, values[0]), type, values[0]);
}

function severalValues(cx: Context, node: Return, type: StructType): Operand {
  const members = completeMembers(cx.checker, type);
  const { values } = node;
  if (values.length === 1 && members.length > 1) return checkAs(cx, values[0], type);
  if (values.length !== members.length) {
    return cx.error(
      node,
      `expected ${countOf(members.length, 'value')}, ${describe(type)}, but this returns ${values.length}`,
    );
  }
  const fillings = values.map((value, index) => ({ index, type: members[index].type, value }));
  return fill(cx, type, members.length, fillings);
}
