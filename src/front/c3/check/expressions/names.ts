/** What a name evaluates to. */

import type { Span } from '../../../../source/diagnostic.ts';
import { load } from '../../../shared/constant-data.ts';
import { ALREADY_REPORTED, fail } from '../../failure.ts';
import type { Declaration } from '../../modules/declaration.ts';
import { type Generic, type Name, type Node, Syntax } from '../../syntax/ast.ts';
import { classify } from '../../syntax/tokens.ts';
import type { Binding, Closure } from '../bindings.ts';
import { macroArgumentAt } from '../calls/macro-parameters.ts';
import { builtinConstant } from '../compile-time/builtin-constants.ts';
import { constantText, typeValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { resolve, warnIfDeprecated } from '../declarations/declarations.ts';
import { findEnumerator } from '../declarations/enums.ts';
import { genericArgument, inferArguments, lookUpGeneric } from '../declarations/generics.ts';
import { find, lookUp } from '../lookup.ts';
import { convert } from '../types/conversions.ts';
import type { Type } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { checkClosure, rvalue } from './expressions.ts';
import { testFault } from './optionals.ts';

export function checkName(cx: Context, node: Name, expected: Type | null, wantsPlace: boolean): Value {
  const { name, sort } = node;
  cx.checker.recorder?.name(cx, node, expected);
  if (node.path === null) {
    if (sort === '<builtin type>') return typeValue(cx, cx.types.byName.get(name) as Type);
    if (sort === '<$$name>') return builtinConstant(cx, node);
    if (sort === '<CONST>') {
      const inferred =
        (expected && inferEnumerator(cx, expected, node)) ??
        (cx.constdef && findEnumerator(cx, cx.constdef, name, node));
      if (inferred) return inferred;
    }
    const binding = sort === '<Type>' ? null : cx.find(name);
    if (binding !== null) return readBinding(cx, binding, node, expected, wantsPlace);
    const argument = genericArgument(cx, name);
    if (argument !== null) return argument;
    if (name[0] === '$' || name[0] === '#') fail(node, `unknown name '${name}'`);
  }
  const builtin = sort === '<Type>' ? cx.types.byName.get(name) : undefined;
  if (builtin !== undefined && (node.path === null || find(cx, node, null) === null)) return typeValue(cx, builtin);
  const found = lookUp(cx, node, null);
  return use(cx, found.openParameters === null ? found : inferArguments(cx, node, found, expected), node);
}

function inferEnumerator(cx: Context, expected: Type, { name, start, end }: Name): Value | null {
  for (let type = expected; ; type = type.element) {
    if (type.enumerators !== null) return findEnumerator(cx, type, name, { start, end });
    if (type.flat === type) return null;
  }
}

export function checkGenericName(cx: Context, node: Generic): Value {
  return use(cx, lookUpGeneric(cx, node), node);
}

function use(cx: Context, declaration: Declaration, span: Span): Value {
  const value = resolve(cx.checker, declaration, span);
  warnIfDeprecated(cx, declaration, span);
  if (value.traits & Trait.Assignable && cx.body.isPure && cx.section.isOwn) {
    fail(span, `a '@pure' function cannot use the global '${declaration.item.name}'`);
  }
  const { fault } = declaration.target ?? declaration;
  if (fault !== null) testFault(cx, load(fault), span);
  return value;
}

function readBinding(cx: Context, binding: Binding, node: Name, expected: Type | null, wantsPlace: boolean): Value {
  const { value, closure, declaredType } = binding;
  cx.checker.recorder?.binding(node, binding);
  if (value === null) {
    if (closure === null || node.name[0] === '@') return explainLack(binding, node);
    const result = checkClosure(cx, closure, declaredType ?? expected, wantsPlace);
    return declaredType === null || result.type === declaredType
      ? result
      : convert(cx, rvalue(result, node), declaredType, closure.node);
  }
  requireOwner(cx, binding, node);
  if (value.pointerTraits !== 0 && cx.barrier === 'a contract')
    return new Value(value.type, value.expr, Trait.Variable);
  if (binding.fault !== null && !binding.isUnwrapped) testFault(cx, binding.fault, node);
  return value;
}

export function requireOwner(cx: Context, { owner, name }: Binding, span: Span): void {
  if (owner !== null && owner !== cx.body && cx.body.speculation === 0) {
    fail(span, `a lambda cannot use '${name}' of the function around it`);
  }
}

export function explainLack({ lack, name }: Binding, span: Span): never {
  if (lack === 'failed') throw ALREADY_REPORTED;
  if (lack === 'absent') fail(span, `'${name}' was not given by the caller`, `test for that with '$defined(${name})'`);
  return fail(span, name[0] === '@' ? `the body '${name}' must be called` : `'${name}' has no value yet`);
}

/** The expression that a node merely stands for: in parentheses, behind a `#parameter`, or spelt out for `$eval`. */
export function forwardedBy(cx: Context, node: Node): Closure | null {
  if (node.kind === Syntax.Group) return { node: node.inner, cx };
  if (node.kind === Syntax.Name) return node.sort === '<#name>' ? (cx.find(node.name)?.closure ?? null) : null;
  if (node.kind !== Syntax.Query) return null;
  if (node.word === '$eval') return { node: nameFromText(constantText(cx, node.args[0]), node), cx };
  return node.word === '$vaexpr' ? macroArgumentAt(cx, node).closure : null;
}

/** Follows `forwardedBy` to its end. */
export function unwrapForwarding(cx: Context, node: Node): Closure {
  const next = forwardedBy(cx, node);
  return next === null ? { node, cx } : unwrapForwarding(next.cx === cx ? cx : next.cx.fork(cx.body), next.node);
}

export function nameFromText(text: string, { start, end }: Span): Name {
  const match = /^(?:((?:[a-z_]\w*::)*[a-z_]\w*)::)?([$@#]?[A-Za-z_]\w*)$/.exec(text.trim());
  if (match === null) fail({ start, end }, `'${text}' is not a name`);
  return { kind: Syntax.Name, start, end, path: match[1] ?? null, name: match[2], sort: classify(match[2]) };
}
