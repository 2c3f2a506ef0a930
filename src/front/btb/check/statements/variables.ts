import * as ir from '../../../../ir/expressions.ts';
import { type Expr, fieldAt, Op } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import type { Name } from '../../../shared/names.ts';
import { countOf } from '../../../shared/wording.ts';
import {
  type Initializer,
  node as makeNode,
  Node,
  type TypeNode,
  type Variable,
  type Variables,
} from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { checkTarget, store } from '../expressions/assignments.ts';
import { checkOperand, firstValue } from '../expressions/expressions.ts';
import { defaultValue, fillArray } from '../expressions/initializers.ts';
import { type Operand, value, variable } from '../operand.ts';
import { convert } from '../types/conversions.ts';
import { resolveStorageType, resolveValueType } from '../types/type-expressions.ts';
import { isInvalid, Kind, type Type } from '../types/types.ts';

/** The type of a variable, which is an array's where the variable is the slice of one. */
export function declaredType(cx: Context, node: TypeNode, elements: Initializer | null): Type {
  if (elements === null || node.kind !== Node.SliceType) return resolveStorageType(cx, node);
  const element = resolveValueType(cx, node.left);
  return isInvalid(element) ? element : cx.types.arrayOf(element, elements.right.length);
}

export function checkVariables(cx: Context, node: Variables): void {
  const { left: variables, right: written } = node;
  const types = variables.map(({ type }) => (type === null ? null : declaredType(cx, type, node.data)));
  const elements = node.data ?? (written?.kind === Node.Initializer && written.left === null ? written : null);
  const isArray = types[0]?.kind === Kind.Array;
  if (written === null || (isArray && elements !== null)) {
    for (const [index, target] of variables.entries()) {
      const type = types[index] ?? cx.error(target, `'${target.name.text}' needs a type or a value`).type;
      if (type.kind === Kind.Array) declareArray(cx, target, type, elements);
      else declareLocal(cx, target, type, isInvalid(type) ? null : defaultValue(cx, type));
    }
    return;
  }

  let source = isArray
    ? cx.error(written, "an array's elements are listed in braces")
    : checkOperand(cx, written, types[0]);
  const count = source.type.parts?.length ?? 1;
  if (variables.length > count && !isInvalid(source.type)) {
    const given = source.type.kind === Kind.Void ? 'no value' : `only ${countOf(count, 'value')}`;
    source = cx.error(node, `there are ${variables.length} variables, but this gives ${given}`);
  }
  const { parts } = source.type;
  for (let index = 0; index < variables.length; index++) {
    const target = variables[index];
    const part = parts === null ? firstValue(cx, source, written) : value(parts[index], fieldAt(source.expr, index));
    if (target.isNew) {
      const type = types[index] ?? part.type;
      const initial = convert(cx, part, type, written);
      declareLocal(cx, target, type, isInvalid(initial.type) ? null : initial.expr);
    } else {
      store(cx, checkTarget(cx, makeNode(Node.Name, target.start, target.end, null, null, target.name)), part, written);
    }
  }
}

/** `initial` is null only after an error. */
export function declareLocal(cx: Context, target: Span & { name: Name }, type: Type, initial: Expr | null): Operand {
  const { builder } = cx;
  const { name } = target;
  const { locals } = builder.block;
  let operand = cx.checker.invalid;
  if (initial?.op === Op.Local && initial.data.name === '' && initial.data === locals[locals.length - 1]) {
    // The temporary that holds the value becomes the variable.
    initial.data.name = name.text;
    initial.data.position = builder.position;
    operand = variable(type, initial);
  } else if (!isInvalid(type)) {
    operand = variable(type, builder.local(name.text, type.ir, builder.position).place);
    if (initial !== null) builder.assign(operand.place, initial);
  }
  cx.declare(name, operand, target);
  return operand;
}

/** The variable is a slice of elements that lie beside it. */
function declareArray(cx: Context, target: Variable, type: Type, elements: Initializer | null): void {
  const { builder } = cx;
  const storage = builder.local(`${target.name.text}_elements`, type.ir, builder.position).place;
  fillArray(cx, storage, type, elements?.right ?? []);
  const sliceType = cx.checker.preloadedStruct('Slice', [type.element]);
  const slice = builder.temporary(sliceType.ir);
  builder.assign(fieldAt(slice, 0), firstValue(cx, variable(type, storage), target).expr);
  builder.assign(fieldAt(slice, 1), ir.int(cx.types.i64.ir, type.length));
  declareLocal(cx, target, sliceType, slice);
}
