/**
 * C3's checker abandons a statement at its first error, and never looks into a macro or generic code that nothing uses.
 * An editor wants the names in those too, so they are checked piece by piece, and all errors are ignored.
 */
import { NO_POSITION } from '../../../source/source-file.ts';
import { Body, Frame } from '../check/body.ts';
import type { Checker } from '../check/checker.ts';
import { Context } from '../check/context.ts';
import { bodyOf } from '../check/declarations/functions.ts';
import { check } from '../check/expressions/expressions.ts';
import { checkVariable } from '../check/statements/locals.ts';
import { checkScopedList } from '../check/statements/statements.ts';
import { checkType } from '../check/types/type-expressions.ts';
import type { Type } from '../check/types/types.ts';
import { Trait, Value } from '../check/value.ts';
import type { Method } from '../modules/loader.ts';
import { type Name, type Node, type Parameter, type Statement, Syntax } from '../syntax/ast.ts';

export function salvageFunction(checker: Checker, declaration: Method): void {
  const { item, section, owner } = declaration;
  const cx = new Context(checker, section, null, new Body(item.name, declaration));
  cx.frame = new Frame(declaration, cx.types.void, null);
  salvage(cx, [item.receiver, item.signature.result]);
  for (const [index, parameter] of item.signature.parameters.entries()) {
    const receiver = index > 0 || owner === null ? null : parameter.isReference ? cx.types.pointerTo(owner) : owner;
    declare(cx, parameter, parameter.type, receiver);
  }
  if (item.body !== null) salvage(cx, bodyOf(checker, declaration));
}

/** `part` is a statement, or anything that syntax is made of. */
export function salvage(cx: Context, part: unknown): void {
  if (typeof part !== 'object' || part === null) return;
  if (Array.isArray(part)) for (const element of part) salvage(cx, element);
  else if ('kind' in part) salvageNode(cx, part as Statement);
  else salvage(cx, Object.values(part));
}

function salvageNode(cx: Context, node: Statement): void {
  switch (node.kind) {
    case Syntax.Name:
      attempt(cx, () => check(cx, node, null));
      break;
    case Syntax.Member:
      if (!attempt(cx, () => check(cx, node, null))) salvage(cx, node.parent);
      break;
    case Syntax.Block:
      // Its statements that fail come back here.
      attempt(cx, () => checkScopedList(cx, node.statements));
      break;
    case Syntax.Variable:
      if (attempt(cx, () => checkVariable(cx, node, false))) break;
      salvage(cx, node.value);
      declare(cx, node.name, node.type);
      break;
    case Syntax.Unwrap:
      salvage(cx, node.operands);
      if (node.variable !== null) declare(cx, node.variable, node.type);
      break;
    case Syntax.Foreach:
      salvage(cx, node.collection);
      for (const variable of [node.index, node.item]) if (variable !== null) declare(cx, variable.name, variable.type);
      salvage(cx, node.body);
      break;
    default:
      salvage(cx, Object.values(node));
  }
}

/** With no value, where its type is not known. */
function declare(cx: Context, node: Name | Parameter, written: Node | null, implied: Type | null = null): void {
  let value: Value | null = null;
  attempt(cx, () => {
    let type = written === null ? implied : checkType(cx, written);
    if (type !== null && 'isVariadic' in node && node.isVariadic) type = cx.types.sliceOf(type);
    value = type && new Value(type, cx.builder.local('', type.ir, NO_POSITION).place, Trait.Variable);
  });
  if (node.name !== null) cx.bind(node.name, value, cx.body, node).lack = value === null ? 'failed' : null;
}

function attempt(cx: Context, work: () => void): boolean {
  const restore = cx.checkpoint();
  const succeeded = cx.checker.attempt(work);
  if (!succeeded) restore();
  return succeeded;
}
