/** The arguments of a call, before they are evaluated, and which parameter each is for. */
import type { Span } from '../../../../source/diagnostic.ts';
import { didYouMean } from '../../../shared/wording.ts';
import { fail } from '../../failure.ts';
import { type Node, Syntax } from '../../syntax/ast.ts';
import type { Closure } from '../bindings.ts';
import { elementsOf } from '../constants.ts';
import type { Context } from '../context.ts';
import { check, checkOperand, rvalue } from '../expressions/expressions.ts';
import { fieldValue } from '../expressions/members.ts';
import { sliceStatically } from '../expressions/slices.ts';
import { dereference } from '../expressions/unary.ts';
import { snapshot } from '../memory.ts';
import { describe, isAlikeElement } from '../types/conversions.ts';
import { isRecord, Kind, type Signature, type Type } from '../types/types.ts';
import type { Value } from '../value.ts';
import { macroArguments } from './macro-parameters.ts';

/** Has a closure or a value. */
export interface Actual {
  readonly name: string | null;
  readonly span: Span;
  readonly closure: Closure | null;
  readonly value: Value | null;
  /** `...slice`, which stands for all of a variadic parameter. */
  readonly isWhole: boolean;
}

export interface Matched {
  /** By parameter. Null where the default applies, and for the variadic one unless it is given whole. */
  readonly slots: readonly (Actual | null)[];
  /** What goes to the variadic parameter, or to `...`. */
  readonly rest: readonly Actual[];
}

export function given(value: Value, span: Span): Actual {
  return { name: null, span, closure: null, value, isWhole: false };
}

export function evaluate(cx: Context, { closure, value, span }: Actual, expected: Type | null): Value {
  if (closure === null) return rvalue(value as Value, span);
  return checkOperand(closure.cx.body === cx.body ? closure.cx : closure.cx.fork(cx.body), closure.node, expected);
}

/** Adds what one written argument stands for. A splat may be all of the variadic parameter of `callee`. */
export function spread(
  cx: Context,
  name: string | null,
  node: Node,
  actuals: Actual[],
  callee: Signature | null,
): void {
  if (node.kind !== Syntax.Splat) {
    actuals.push({ name, span: node, closure: { node, cx }, value: null, isWhole: false });
  } else if (node.operand === null) {
    const all = macroArguments(cx, node);
    for (const { closure, value } of node.range === null ? all : sliceStatically(cx, all, node.range, node)) {
      actuals.push({
        name: null,
        span: closure?.node ?? node,
        closure: value === null ? closure : null,
        value,
        isWhole: false,
      });
    }
  } else {
    // `...argument` passes on a macro's optional argument only if that was given.
    const binding = node.operand.kind === Syntax.Name ? cx.find(node.operand.name) : null;
    if (binding?.lack === 'absent') return;
    const parameter = callee?.parameters[actuals.length];
    if (name !== null || binding?.mayBeAbsent) spread(cx, name, node.operand, actuals, null);
    else
      spreadValue(cx, check(cx, node.operand, null), node, actuals, parameter?.node.isVariadic ? parameter.type : null);
  }
}

function spreadValue(cx: Context, written: Value, span: Span, actuals: Actual[], variadic: Type | null): void {
  const { flat } = written.type;
  const { element } = flat.kind === Kind.Pointer ? flat.element.flat : flat;
  if (variadic !== null && written.meta === null && !isRecord(flat) && isAlikeElement(element, variadic)) {
    actuals.push({ ...given(written, span), isWhole: true });
    return;
  }
  const value = snapshot(cx, flat.kind === Kind.Pointer ? dereference(cx, written, span) : written);
  const parts = isRecord(value.type)
    ? value.type.flat.fields.map((field) => fieldValue(cx, value, field, span))
    : elementsOf(value);
  if (parts === null) fail(span, `the length of ${describe(value)} is not known here, so it cannot be spread`);
  for (const part of parts) actuals.push(given(part, span));
}

export function variadicIndex({ parameters }: Signature): number {
  for (let index = 0; index < parameters.length; index++) if (parameters[index].node.isVariadic) return index;
  return -1;
}

export function match(signature: Signature, actuals: readonly Actual[], callee: string, call: Span): Matched {
  const { parameters } = signature;
  const variadicAt = variadicIndex(signature);
  const restAt = variadicAt >= 0 ? variadicAt : signature.node.rawVariadicAt;
  const slots: (Actual | null)[] = parameters.map(() => null);
  const rest: Actual[] = [];
  let lastNamed = -1;
  actuals.forEach((actual, position) => {
    const { name, span } = actual;
    if (name === null) {
      if (lastNamed >= 0) fail(span, 'an argument without a name cannot follow a named one');
      if (restAt < 0 && position >= parameters.length) fail(span, `this is one argument too many for '${callee}'`);
      if (restAt < 0 || position < restAt || actual.isWhole) slots[position] = actual;
      else if (variadicAt >= 0 && slots[variadicAt] !== null) fail(span, 'no argument can follow a splat of a slice');
      else rest.push(actual);
      return;
    }
    const index = parameters.findIndex(({ node }) => node.name === name);
    if (index < 0) {
      fail(
        span,
        `'${callee}' has no parameter '${name}'`,
        didYouMean(
          name,
          parameters.map(({ node }) => node.name ?? ''),
        ),
      );
    }
    if (slots[index] !== null || (index === variadicAt && rest.length > 0)) fail(span, `'${name}' is given twice`);
    if (index < lastNamed)
      fail(span, `'${name}' must come before '${parameters[lastNamed].node.name}', as it is declared`);
    lastNamed = index;
    slots[index] = index === variadicAt ? { ...actual, isWhole: true } : actual;
  });
  parameters.forEach(({ node }, index) => {
    if (slots[index] === null && node.default === null && !node.isVariadic) {
      fail(
        call,
        `'${callee}' needs an argument for ${node.name === null ? `parameter ${index + 1}` : `'${node.name}'`}`,
      );
    }
  });
  return { slots, rest };
}
