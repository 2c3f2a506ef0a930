/** The conditions of `if`, `while` and `for`, which may declare variables and unwrap optionals. */
import { type Expr, Op } from '../../../../ir/expressions.ts';
import type { Label } from '../../../../ir/statements.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import { type Condition, NONE, type Node, Syntax, type Unwrap } from '../../syntax/ast.ts';
import type { Binding } from '../bindings.ts';
import { Catcher } from '../body.ts';
import type { Context } from '../context.ts';
import { check, checkDiscarded, checkOperand, runtime } from '../expressions/expressions.ts';
import { capturingFault, NO_FAULT } from '../expressions/optionals.ts';
import { store, variable } from '../memory.ts';
import { convert } from '../types/conversions.ts';
import { toBool } from '../types/truth.ts';
import { checkType } from '../types/type-expressions.ts';
import { Kind } from '../types/types.ts';
import type { Value } from '../value.ts';
import { declareLocal } from './locals.ts';

/** Afterwards, the context's scope is the one in which the condition holds. */
export interface CheckedCondition {
  readonly test: Expr;
  readonly scopeIfFalse: Binding | null;
  /** The optional variables that hold values if the condition does not hold. */
  readonly caught: readonly Binding[];
}

/** Evaluates all but the last part, and gives that. */
export function lastPart(cx: Context, condition: Condition): Node {
  for (let index = 0; index < condition.length - 1; index++) checkDiscarded(cx, condition[index]);
  const last = condition[condition.length - 1];
  if (last.kind === Syntax.Variable && last.value === null)
    fail(last, 'a variable in a condition needs an initial value');
  return last;
}

export function checkCondition(cx: Context, condition: Condition): CheckedCondition {
  const last = lastPart(cx, condition);
  if (last.kind === Syntax.Unwrap && last.isCatch) return checkCatch(cx, last);
  const chain = last.kind === Syntax.Unwrap || last.kind === Syntax.Binary ? tryChain(last) : null;
  if (chain !== null) return checkTries(cx, chain);
  if (last.kind === Syntax.Assign && last.operator === null) {
    fail(last, 'an assignment as a condition needs parentheses of its own', "to compare, write '=='");
  }
  const test = toBool(cx, checkOperand(cx, last, null), last).expr;
  return { test, scopeIfFalse: cx.scope, caught: NONE };
}

function tryChain(node: Node): Node[] | null {
  const rest: Node[] = [];
  let first = node;
  for (; first.kind === Syntax.Binary && first.operator === '&&'; first = first.left) rest.push(first.right);
  return first.kind === Syntax.Unwrap ? [first, ...rest.reverse()] : null;
}

function optionalVariable(cx: Context, node: Node): Binding | null {
  const binding = node.kind === Syntax.Name && node.path === null ? cx.find(node.name) : null;
  return binding?.fault && !binding.isUnwrapped ? binding : null;
}

export function unwrapAll(cx: Context, variables: readonly Binding[]): void {
  for (const binding of variables) {
    cx.scope = binding.copyOnto(cx.scope);
    cx.scope.isUnwrapped = true;
  }
}

function checkTries(cx: Context, chain: readonly Node[]): CheckedCondition {
  const { builder, body, scope } = cx;
  const { isReachable } = body;
  const test = variable(cx, 'unwrapped', fold.FALSE);
  const end: Label = builder.label('tried');
  for (const link of chain) {
    if (link.kind === Syntax.Unwrap) {
      const catcher = new Catcher(() => builder.jump(end));
      cx.catching(catcher, () => checkTry(cx, link));
      if (!catcher.isUsed) fail(link.operands[0], "'try' is applied to something that is not optional");
    } else {
      builder.when(fold.not(toBool(cx, checkOperand(cx, link, null), link).expr), () => builder.jump(end));
    }
  }
  builder.assign(test, fold.TRUE);
  builder.place(end);
  body.isReachable = isReachable;
  return { test, scopeIfFalse: scope, caught: NONE };
}

function checkTry(cx: Context, { type: written, variable: name, operands: [operand] }: Unwrap): void {
  const type = written && checkType(cx, written);
  if (written !== null && type?.kind === Kind.Optional) fail(written, 'an unwrapped variable is not optional');
  if (name === null) {
    const binding = optionalVariable(cx, operand);
    check(cx, operand, null);
    if (binding !== null) unwrapAll(cx, [binding]);
    return;
  }
  const found = checkOperand(cx, operand, type);
  const value = type === null ? runtime(cx, found, operand) : convert(cx, found, type, operand);
  if (value.type.kind === Kind.Never) fail(operand, 'this never has a value, so it has no type');
  store(cx, declareLocal(cx, name, value.type).value.place, value.expr);
}

function checkCatch(cx: Context, { type, variable: name, operands }: Unwrap): CheckedCondition {
  const { types, scope } = cx;
  if (type !== null && checkType(cx, type) !== types.fault) fail(type, "what is caught is a 'fault'");
  const holder: Value | null = name && declareLocal(cx, name, types.fault).value;
  const inner = cx.scope;
  const fault = holder?.place ?? variable(cx, 'caught', NO_FAULT);
  cx.scope = scope;
  capturingFault(cx, fault, () => {
    const catcher = cx.body.catcher as Catcher;
    for (const operand of operands) {
      catcher.isUsed = false;
      check(cx, operand, null);
      if (!catcher.isUsed) fail(operand, "'catch' is applied to something that is not optional");
    }
  });
  const caught = operands.flatMap((operand) => optionalVariable(cx, operand) ?? []);
  cx.scope = inner;
  return { test: fold.compare(Op.NotEqual, fault, NO_FAULT), scopeIfFalse: scope, caught };
}
