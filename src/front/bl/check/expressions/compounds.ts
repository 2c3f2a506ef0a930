import type { Expr } from '../../../../ir/expressions.ts';
import { zero } from '../../../shared/fold.ts';
import { countOf } from '../../../shared/wording.ts';
import { type Compound, type Expression, Node } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { completeMembers, requireStorable } from '../declarations/structs.ts';
import { type Operand, value } from '../operand.ts';
import { resolveArrayType, resolveType } from '../types/type-expressions.ts';
import { describe } from '../types/type-names.ts';
import { type ArrayType, hasMembers, Kind, type SequenceType, type StructType, type Type } from '../types/types.ts';
import { findMember, reportNoMember } from './access.ts';
import { aggregate } from './aggregates.ts';
import { checkAs } from './expressions.ts';

/** One written value, and the part of the aggregate that it fills. */
export interface Filling {
  readonly index: number;
  readonly type: Type;
  readonly value: Expression;
}

/** `wanted` is the type of a compound that names none. */
export function checkCompound(cx: Context, node: Compound, wanted: Type | null): Operand {
  const type = requireStorable(cx, wanted ?? writtenType(cx, node), node, 'a compound');
  if (type.kind === Kind.Invalid) return cx.checker.invalid;
  if (hasMembers(type)) return checkStructCompound(cx, node, type);
  const designator = node.values.find((each) => each.designator !== null)?.designator;
  if (designator) return cx.error(designator, `${describe(type)} has no members to name`);
  if (type.kind === Kind.Array) return checkArrayCompound(cx, node, type);
  if (node.values.length > 1) return cx.error(node.values[1].value, `too many values: ${describe(type)} takes one`);
  return value(type, node.values.length === 0 ? zero(type.ir) : checkAs(cx, node.values[0].value, type).expr);
}

function writtenType(cx: Context, { type, values }: Compound): Type {
  return type?.kind === Node.ArrayType
    ? resolveArrayType(cx, type, values.length)
    : resolveType(cx, type as Expression);
}

function checkArrayCompound(cx: Context, node: Compound, type: ArrayType): Operand {
  const { length } = type.details;
  if (node.values.length !== 0 && node.values.length !== length) {
    const message = `${describe(type)} takes ${countOf(length, 'value')} or none, but this has ${node.values.length}`;
    return cx.error(node, message);
  }
  const fillings = node.values.map((each, index) => ({ index, type: type.element, value: each.value }));
  return fill(cx, type, fillings.length, fillings);
}

/** A value without a name fills the member after the previous one. */
function checkStructCompound(cx: Context, node: Compound, type: StructType | SequenceType): Operand {
  const members = completeMembers(cx.checker, type);
  const fillings: Filling[] = [];
  const isFilled = members.map(() => false);
  let index = -1;
  for (const { designator, value: written } of node.values) {
    if (designator !== null) cx.checker.recorder?.member(type, designator);
    index = designator === null ? index + 1 : findMember(cx, type, designator.name);
    if (designator !== null && index < 0) return reportNoMember(cx, type, designator);
    if (index >= members.length) {
      return cx.error(written, `too many values: ${describe(type)} has ${countOf(members.length, 'member')}`);
    }
    if (isFilled[index]) return cx.error(designator ?? written, `'${members[index].name.text}' already has a value`);
    if (type.details.form === 'union' && fillings.length > 0) return cx.error(written, 'a union holds one value');
    isFilled[index] = true;
    fillings.push({ index, type: members[index].type, value: written });
  }
  return fill(cx, type, members.length, fillings);
}

/** Evaluates the values from right to left. */
export function fill(cx: Context, type: Type, partCount: number, fillings: readonly Filling[]): Operand {
  const { builder } = cx;
  const parts = new Array<Expr | null>(partCount).fill(null);
  const marks = new Array<number>(fillings.length).fill(0);
  let isSound = true;
  for (let at = fillings.length - 1; at >= 0; at--) {
    const part = checkAs(cx, fillings[at].value, fillings[at].type);
    isSound &&= part.type.kind !== Kind.Invalid;
    parts[fillings[at].index] = part.expr;
    marks[at] = builder.mark();
  }
  if (!isSound) return cx.checker.invalid;
  fillings.forEach(({ index }, at) => {
    parts[index] = builder.preserve(parts[index] as Expr, marks[at]);
  });
  return aggregate(cx, type, parts);
}
