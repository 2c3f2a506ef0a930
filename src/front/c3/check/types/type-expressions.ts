import type { Span } from '../../../../source/diagnostic.ts';
import { MAX_OBJECT_SIZE } from '../../../../source/limits.ts';
import { fail } from '../../failure.ts';
import { type DerivedType, type Node, Syntax } from '../../syntax/ast.ts';
import { constantInteger } from '../constants.ts';
import type { Context } from '../context.ts';
import { hasFlexibleArray } from '../declarations/records.ts';
import { check } from '../expressions/expressions.ts';
import { constantType } from './typeids.ts';
import { INFERRED, isInferred, Kind, type Type, withoutOptional } from './types.ts';

const MOST_VECTOR_BITS = 4096;
const LANES = [Kind.Bool, Kind.Int, Kind.Float, Kind.OpaqueFloat, Kind.Pointer, Kind.Enum, Kind.Fault, Kind.Typeid];

/** A generic type that is written without arguments takes those of `expected`. */
export function checkType(cx: Context, node: Node, expected: Type | null = null): Type {
  const builtin = node.kind === Syntax.Name && node.sort === '<builtin type>' && cx.types.byName.get(node.name);
  return builtin || (constantType(cx.checker, check(cx, node, expected)) ?? fail(node, 'expected a type'));
}

/** The type of something that is stored. It may be optional. */
export function checkVariableType(cx: Context, node: Node, hasValue: boolean): Type {
  const type = checkType(cx, node);
  const plain = withoutOptional(type);
  const lack = cx.checker.foreign?.types.lackOfSize(plain);
  if (lack) fail(node, lack, 'use a pointer to it');
  if (!isInferred(plain)) requireStorable(plain, node);
  else if (!hasValue) fail(node, `the length in '${type.name}' needs an initial value to come from`);
  return type;
}

export function requireStorable(type: Type, span: Span): void {
  const { kind } = type.flat;
  if (kind === Kind.Void || kind === Kind.Never) fail(span, `'${type.name}' has no values to store`);
  if (kind === Kind.CompileTime) fail(span, `'${type.name}' exists only at compile time`);
  if (kind === Kind.Optional) fail(span, `an optional such as '${type.name}' is not allowed here`);
  if (isInferred(type)) fail(span, `the length in '${type.name}' cannot be inferred here`);
}

export function checkDerivedType(cx: Context, node: DerivedType): Type {
  const { types } = cx;
  const written = checkType(cx, node.element);
  if (node.form === 'optional') return types.optionalOf(written);
  if (written.kind === Kind.CompileTime) fail(node.element, `'${written.name}' exists only at compile time`);
  if (written.kind === Kind.Optional) return types.optionalOf(derive(cx, node, written.element));
  return derive(cx, node, written);
}

function derive(cx: Context, node: DerivedType, element: Type): Type {
  const { types } = cx;
  if (node.form === 'pointer') return types.pointerTo(element);
  if (!isInferred(element)) requireStorable(element, node.element);
  if (node.form === 'slice') return types.sliceOf(element);

  const length = node.length === null ? INFERRED : constantInteger(cx, node.length);
  if (node.length !== null && length < 1)
    fail(node.length, `the length of ${node.form === 'array' ? 'an array' : 'a vector'} is at least 1`);
  const isLaidOut = element.complete === null;
  if (Number(length) * (isLaidOut ? element.size : 1) > MAX_OBJECT_SIZE + 1)
    fail(node, 'this type is larger than 2 GiB');
  if (node.form === 'array') {
    const isOwn = cx.section.isOwn && cx.body.declaration !== null;
    if ((isLaidOut || isOwn) && hasFlexibleArray(element)) fail(node, `'${element.name}' ends in a flexible array`);
    return types.arrayOf(element, Number(length));
  }
  if (!LANES.includes(element.flat.kind)) fail(node.element, `a vector cannot hold '${element.name}'`);
  if (Number(length) * element.size * 8 > MOST_VECTOR_BITS) fail(node, `a vector has at most ${MOST_VECTOR_BITS} bits`);
  return types.vectorOf(element, Number(length));
}
