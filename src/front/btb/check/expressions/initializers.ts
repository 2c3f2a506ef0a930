/** New values of structs and arrays. They are constant data where all their parts are. */

import type { Constant } from '../../../../ir/constants.ts';
import * as ir from '../../../../ir/expressions.ts';
import { type Expr, Op, type Place } from '../../../../ir/expressions.ts';
import { S64, type StructType } from '../../../../ir/types.ts';
import { constantExpr, constantOf } from '../../../shared/constant-data.ts';
import { zero } from '../../../shared/fold.ts';
import { indexOfName } from '../../../shared/name-index.ts';
import { countOf, didYouMean } from '../../../shared/wording.ts';
import { type Expression, type Initializer, Node } from '../../syntax/ast.ts';
import { type Argument, argumentOf, preserveArguments } from '../calls/arguments.ts';
import type { Context } from '../context.ts';
import { hasDefaults } from '../declarations/structs.ts';
import { type Operand, value } from '../operand.ts';
import { checkAs } from '../types/conversions.ts';
import { resolveValueType } from '../types/type-expressions.ts';
import { isInvalid, Kind, type StructInfo, type Type } from '../types/types.ts';

export function checkInitializer(cx: Context, node: Initializer, expected: Type | null): Operand {
  const type = node.left === null ? expected : resolveValueType(cx, node.left);
  const values = node.right;
  if (type === null)
    return cx.error(node, 'nothing here says what type this initializer has', 'write the type before it');
  if (isInvalid(type)) return cx.checker.invalid;
  if (type.kind === Kind.Struct) return initializeStruct(cx, type, values);
  if (values.length > 1) return cx.error(values[1], `'${type.name}' is made of one value`);
  return value(type, values.length === 0 ? zero(type.ir) : checkAs(cx, values[0], type).expr);
}

/** What a variable without an initializer holds. Only for assigning. */
export function defaultValue(cx: Context, type: Type): Expr {
  if (!hasDefaults(type)) return zero(type.ir);
  return type.kind === Kind.Array ? arrayValue(cx, type, []) : initializeStruct(cx, type, []).expr;
}

/** Members that get no value have their defaults. */
export function initializeStruct(cx: Context, type: Type, nodes: readonly Expression[]): Operand {
  const { builder } = cx;
  const { members, scope } = type.struct as StructInfo;
  const parts = new Array<Argument | null>(members.length).fill(null);
  const evaluated: Argument[] = [];
  const fill = (index: number, operand: Operand, span: Expression | StructInfo['node']) => {
    parts[index] = argumentOf(cx, operand, span);
    evaluated.push(parts[index]);
  };

  for (const [position, node] of nodes.entries()) {
    const isNamed = node.kind === Node.NamedArgument;
    if (isNamed) cx.checker.recorder?.designator(type, node);
    const index = isNamed ? indexOfName(members, node.data) : position;
    if (isNamed && index < 0) {
      const names = members.map(({ name }) => name.text);
      return cx.error(node, `'${type.name}' has no member '${node.data.text}'`, didYouMean(node.data.text, names));
    }
    if (index >= members.length) return cx.error(node, `'${type.name}' has only ${countOf(members.length, 'member')}`);
    if (parts[index] !== null) return cx.error(node, `'${members[index].name.text}' is given twice`);
    fill(index, checkPart(cx, isNamed ? node.left : node, members[index].type), node);
  }
  for (const [index, member] of members.entries()) {
    if (parts[index] !== null) continue;
    const written = member.defaultValue;
    if (written !== null) fill(index, defaultOfMember(cx.elsewhere(scope), type, written, member.type), written);
    else if (hasDefaults(member.type))
      fill(index, value(member.type, defaultValue(cx, member.type)), (type.struct as StructInfo).node);
  }
  if (evaluated.some(({ operand }) => operand === null || isInvalid(operand.type))) return cx.checker.invalid;
  preserveArguments(cx, evaluated);

  const { fields, isUnion } = (type.ir as StructType).details;
  if (isUnion && nodes.length > 1) return cx.error(nodes[1], 'a union holds one value');
  const values = fields.map((_, index) => parts[index]?.operand?.expr ?? null);
  const constants = values.map((expr) => (expr === null ? null : constantOf(expr)));
  if (!isUnion && !constants.includes(undefined)) return value(type, constantExpr(type.ir, constants as Constant[]));
  const result = builder.temporary(type.ir);
  if (values.includes(null)) builder.assign(result, zero(type.ir));
  for (const [index, expr] of values.entries())
    if (expr !== null) builder.assign(ir.field(result, fields[index]), expr);
  return value(type, result);
}

/** The value of a member or a global, either of which may be an array. */
export function checkPart(cx: Context, node: Expression, type: Type): Operand {
  if (type.kind !== Kind.Array) return checkAs(cx, node, type);
  if (node.kind === Node.Initializer && node.left === null) return value(type, arrayValue(cx, type, node.right));
  return cx.error(node, "an array's elements are listed in braces");
}

function defaultOfMember(cx: Context, owner: Type, node: Expression, type: Type): Operand {
  const span = cx.checker.reporter.expansions.written(node);
  const check = () => checkPart(cx, node, type);
  return (
    cx.checker.cycles.guard(owner, owner.name, span, 'needs itself for a default value', check) ?? cx.checker.invalid
  );
}

function arrayValue(cx: Context, type: Type, nodes: readonly Expression[]): Expr {
  const { builder } = cx;
  const mark = builder.mark();
  const result = builder.temporary(type.ir);
  const values = fillArray(cx, result, type, nodes).map(constantOf);
  if (values.includes(undefined)) return result;
  builder.takeSince(mark);
  if (values.length === 0) return constantExpr(type.ir, null);
  cx.checker.effort.requireConstantLength(type.length);
  const rest = values.length > nodes.length ? values[nodes.length] : null;
  const elements = Array.from({ length: type.length }, (_, index) => (index < nodes.length ? values[index] : rest));
  return constantExpr(type.ir, elements as Constant[]);
}

/** Gives the values of the elements that are written, and then the default of the rest if that is not zeros. */
export function fillArray(cx: Context, array: Place, type: Type, nodes: readonly Expression[]): Expr[] {
  const { builder, flow } = cx;
  const { element, length } = type;
  if (nodes.length > length) cx.error(nodes[length], `the array has only ${countOf(length, 'element')}`);
  if (nodes.length < length && !hasDefaults(element)) builder.assign(array, zero(type.ir));
  const values = nodes.slice(0, length).map((node, index) => {
    const operand = checkAs(cx, node, element);
    if (!isInvalid(operand.type)) builder.assign(ir.element(array, ir.int(S64, index)), operand.expr);
    return operand.expr;
  });
  if (nodes.length >= length || !hasDefaults(element)) return values;

  const index = builder.copy(ir.int(S64, nodes.length));
  flow.loop(
    () => ir.compare(Op.Less, index, ir.int(S64, length)),
    () => {
      values.push(defaultValue(cx, element));
      builder.assign(ir.element(array, index), values[nodes.length]);
    },
    () => builder.assign(index, ir.binary(Op.Add, index, ir.int(S64, 1))),
  );
  return values;
}
