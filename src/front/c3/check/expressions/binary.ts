/** Evaluates the operands of a binary operator in order, and hands them to the rules for that operator. */

import type { Span } from '../../../../source/diagnostic.ts';
import { type Binary, type Node, Syntax, withoutParentheses } from '../../syntax/ast.ts';
import type { Token } from '../../syntax/tokens.ts';
import { macroArgumentAt } from '../calls/macro-parameters.ts';
import { checkConcatenation } from '../compile-time/static-text.ts';
import type { Context } from '../context.ts';
import { genericArgument } from '../declarations/generics.ts';
import { find } from '../lookup.ts';
import { preserve } from '../memory.ts';
import { promoteHalf } from '../types/half-floats.ts';
import { Kind, type Type } from '../types/types.ts';
import type { Value } from '../value.ts';
import { applyArithmetic } from './arithmetic.ts';
import { applyComparison, COMPARISONS } from './comparisons.ts';
import { checkLogical, checkOrElse } from './conditionals.ts';
import { checkOperand } from './expressions.ts';
import { unwrapForwarding } from './names.ts';
import { applyOverload } from './overloads.ts';

export function checkBinary(cx: Context, node: Binary, expected: Type | null): Value {
  const { operator } = node;
  if (operator === '&&' || operator === '||' || operator === '&&&' || operator === '|||') return checkLogical(cx, node);
  if (operator === '??') return checkOrElse(cx, node, expected);
  if (operator === '+++') return checkConcatenation(cx, node);

  const isComparison = COMPARISONS.has(operator);
  const hint = expected !== null && !isComparison && lendsType(expected) ? expected : null;
  if (hint === null && needsType(cx, node.left)) {
    const right = checkOperand(cx, node.right, null);
    return applyBinary(cx, operator, checkOperand(cx, node.left, hintFrom(right)), right, node);
  }
  const left = checkOperand(cx, node.left, hint);
  const mark = cx.builder.mark();
  const isGenericName = node.right.kind === Syntax.Name && left.type.declaration?.instance != null;
  const right = checkOperand(cx, node.right, isGenericName || lendsType(left.type) ? left.type : hint);
  return applyBinary(cx, operator, preserve(cx, left, mark), right, node);
}

export function applyBinary(cx: Context, operator: Token, left: Value, right: Value, span: Span): Value {
  const mayBeOverloaded = left.type.declaration !== null || right.type.declaration !== null;
  const overloaded = mayBeOverloaded ? applyOverload(cx, operator, left, right, span) : null;
  if (overloaded !== null) return overloaded;
  const apply = COMPARISONS.has(operator) ? applyComparison : applyArithmetic;
  return apply(cx, operator, promoteHalf(cx, left), promoteHalf(cx, right), span);
}

/** Whether `A | B` or `{ .flag }` should take this type. Other lists stay untyped, and convert when they must. */
export function lendsType(type: Type): boolean {
  return type.enumerators !== null || type.flat.kind === Kind.Bitstruct || type.flat.kind === Kind.Enum;
}

function hintFrom({ type }: Value): Type | null {
  return lendsType(type) ? type : null;
}

/** Whether the node is an enumerator without its enum, as in `RED == color`. */
export function needsType(cx: Context, written: Node): boolean {
  const bare = withoutParentheses(written);
  const isArgument = bare.kind === Syntax.Query && (bare.word === '$vaconst' || bare.word === '$vaexpr');
  if (!isArgument && (bare.kind !== Syntax.Name || (bare.sort !== '<CONST>' && bare.sort !== '<#name>'))) return false;
  const start = (isArgument && macroArgumentAt(cx, bare).closure) || { node: bare, cx };
  const { node, cx: home } = unwrapForwarding(start.cx, start.node);
  if (node.kind !== Syntax.Name || node.sort !== '<CONST>' || node.path !== null || home.constdef !== null)
    return false;
  return home.find(node.name) === null && genericArgument(home, node.name) === null && find(home, node, null) === null;
}
