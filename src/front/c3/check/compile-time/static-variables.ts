/** `$variables`, which hold constants and types and change while a body is checked. */

import { fail } from '../../failure.ts';
import { type Assign, type Node, type Postfix, Syntax, type Unary, type Variable } from '../../syntax/ast.ts';
import {
  constantInteger,
  constantValue,
  dataValue,
  elementsOf,
  listValue,
  requireConstant,
  stringValue,
  textOf,
  typeValue,
} from '../constants.ts';
import type { Context } from '../context.ts';
import { combine, step } from '../expressions/assignment.ts';
import { applyBinary } from '../expressions/binary.ts';
import { checkOperand } from '../expressions/expressions.ts';
import { fromList, replaceMember } from '../expressions/initializers.ts';
import { memberName } from '../expressions/members.ts';
import { explainLack } from '../expressions/names.ts';
import { canConvert, convert } from '../types/conversions.ts';
import { checkType } from '../types/type-expressions.ts';
import { isInferred, isSequence, Kind } from '../types/types.ts';
import type { Value } from '../value.ts';
import { concatenate } from './static-text.ts';

export function declareStatic(cx: Context, node: Variable): Value | null {
  const { name } = node;
  const type = node.type === null ? null : checkType(cx, node.type);
  if (
    type !== null &&
    (type.kind === Kind.Optional || type.flat.kind === Kind.Void || (node.value === null && isInferred(type)))
  ) {
    fail(node, `a compile-time variable cannot be of type '${type.name}'`);
  }
  let value: Value | null = null;
  if (node.value !== null)
    value = name.sort === '<$Type>' ? typeValue(cx, checkType(cx, node.value)) : constantValue(cx, node.value, type);
  else if (type !== null) value = type === cx.types.untypedList ? listValue(cx, []) : dataValue(type, null);
  const binding = cx.bind(name.name, value, null, name);
  binding.declaredType = type === null ? null : (value?.type ?? null);
  binding.lack = value === null ? 'unset' : null;
  return value;
}

/** A `$variable`, or a part of one. */
export function isStaticTarget(node: Node): boolean {
  if (node.kind === Syntax.Index || node.kind === Syntax.Member) return isStaticPart(node.parent);
  return node.kind === Syntax.Name && node.name[0] === '$' && node.sort !== '<$$name>';
}

function isStaticPart(node: Node): boolean {
  return node.kind === Syntax.Name ? node.sort === '<$name>' : isStaticTarget(node);
}

/** The target's names mean what they do in `home`, and those of the operation what they do in `cx`. */
export function assignStatically(home: Context, target: Node, cx: Context, node: Assign | Unary | Postfix): Value {
  const isPlain = node.kind === Syntax.Assign && node.operator === null;
  const isWhole = target.kind === Syntax.Name;
  const old = isPlain && isWhole ? null : constantValue(home, target, null);
  const declared = isWhole ? (home.find(target.name)?.declaredType ?? null) : null;
  const fresh = requireConstant(cx, node, () => {
    if (node.kind !== Syntax.Assign) return step(cx, node.operator === '++' ? '+' : '-', old as Value, node);
    if (isWhole && target.sort === '<$Type>') return typeValue(cx, checkType(cx, node.right));
    const value = checkOperand(cx, node.right, declared ?? (old?.meta === null ? old.type : null));
    if (node.operator === null || old === null) return value;
    if (node.operator === '+++') return concatenate(cx, old, value, node);
    return (isWhole && declared === null ? applyBinary : combine)(cx, node.operator, old, value, node);
  });
  const stored = requireConstant(home, node, () => put(home, target, fresh));
  return node.kind === Syntax.Postfix ? (old as Value) : stored;
}

/** Changing a part makes a new whole. */
function put(cx: Context, target: Node, value: Value): Value {
  if (target.kind === Syntax.Name) {
    const binding = cx.find(target.name) ?? fail(target, `unknown name '${target.name}'`);
    const { declaredType } = binding;
    cx.checker.recorder?.binding(target, binding);
    // A sequence may outgrow the type that it began with.
    const isKept = declaredType !== null && (!isSequence(declaredType) || canConvert(cx, value, declaredType, target));
    const converted = isKept ? convert(cx, value, declaredType, target) : value;
    if (binding.lack === 'absent') explainLack(binding, target);
    binding.value = converted.with(converted.expr);
    binding.lack = null;
    return converted;
  }
  if (target.kind !== Syntax.Member && target.kind !== Syntax.Index) return fail(target, 'this cannot be assigned to');
  const whole = constantValue(cx, target.parent, null);
  if (target.kind === Syntax.Member) {
    put(cx, target.parent, replaceMember(cx, whole, memberName(cx, target.member), value, target));
    return value;
  }
  const items = [...(elementsOf(whole) ?? fail(target, `'${whole.type.name}' has no elements to change`))];
  const written = Number(constantInteger(cx, target.index.value));
  const index = target.index.isFromEnd ? items.length - written : written;
  if (index < 0 || index >= items.length)
    fail(target, `the index ${index} is out of bounds for a length of ${items.length}`);
  items[index] = whole.meta === null ? convert(cx, value, whole.type.flat.element, target) : value;
  const rebuilt = whole.meta === null ? fromList(cx, items, whole.type, target) : listValue(cx, items);
  put(cx, target.parent, whole.type === cx.types.string ? stringValue(cx.checker, textOf(rebuilt) ?? '') : rebuilt);
  return items[index];
}
