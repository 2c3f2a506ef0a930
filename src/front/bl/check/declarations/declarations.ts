/** What local and top-level declarations have in common: working out what each declared name starts as. */
import { int } from '../../../../ir/expressions.ts';
import { zero } from '../../../shared/fold.ts';
import { countOf } from '../../../shared/wording.ts';
import { type Declaration, type Expression, findDirective, Node } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { memberOf } from '../expressions/access.ts';
import { checkNamedExpression, rejectValueless } from '../expressions/expressions.ts';
import { type Operand, value } from '../operand.ts';
import { convert } from '../types/conversions.ts';
import { resolveType } from '../types/type-expressions.ts';
import { isResults, isStorable, Kind, type Type } from '../types/types.ts';
import { completeMembers, requireStorable } from './structs.ts';

export function declaredType(cx: Context, node: Declaration): Type | null {
  return node.type === null ? null : resolveType(cx, node.type, node.names[0].name.text);
}

/** One operand for each name. It is either a storable value, or a type, function or scope that the name stands for. */
export function initialValues(cx: Context, node: Declaration, type: Type | null): Operand[] {
  const { names, value: initializer } = node;
  if (initializer === null) {
    const initial = defaultValue(cx, requireStorable(cx, type as Type, node.type as Expression, 'a variable'));
    return names.map(() => initial);
  }
  const noinit = findDirective(node.directives, 'noinit');
  if (noinit !== null) cx.error(noinit, "a variable with a value cannot be '#noinit'");
  if (names.length > 1 && (initializer.kind === Node.FunctionLiteral || initializer.kind === Node.FunctionGroup)) {
    cx.error(names[1], 'a function can have only one name');
  }

  const operand = checkNamedExpression(cx, initializer, names[0].name.text);
  if (!isResults(operand.type) || (initializer.kind !== Node.Call && initializer.kind !== Node.Catch)) {
    const initial = settle(cx, node, operand, type);
    return names.length === 1 ? [initial] : names.map(() => initial);
  }
  const results = operand.type;
  const count = completeMembers(cx.checker, results).length;
  return names.map((name, index) => {
    if (index >= count) return cx.error(name, `the call gives only ${countOf(count, 'value')}`);
    return settle(cx, node, memberOf(cx, operand, results, index), name.name.text === '_' ? null : type);
  });
}

/** Zero, except that an enum starts as its first variant. */
export function defaultValue(cx: Context, type: Type): Operand {
  if (type.kind === Kind.Invalid) return cx.checker.invalid;
  return value(type, type.kind === Kind.Enum ? int(type.ir, type.details.variants[0].value) : zero(type.ir));
}

function settle(cx: Context, node: Declaration, operand: Operand, type: Type | null): Operand {
  const span = node.value as Expression;
  const settled = type === null ? operand : convert(cx, operand, type, span);
  if (isStorable(settled.type)) return value(settled.type, settled.expr);
  if (settled.type.kind === Kind.Void || settled.type === cx.types.untyped) return rejectValueless(cx, settled, span);

  const threadLocal = findDirective(node.directives, 'thread_local');
  if (threadLocal !== null) return cx.error(threadLocal, 'only a variable can be thread-local, not a type or function');
  if (!node.isMutable) return settled;
  return settled.referent?.is === 'function'
    ? cx.error(span, 'a variable cannot hold a function', "take its address with '&', or declare the name with '::'")
    : cx.error(node.names[0], 'this name cannot be mutable: it stands for no run-time value', "declare it with '::'");
}
