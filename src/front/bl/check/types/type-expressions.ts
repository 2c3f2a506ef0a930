import { Op } from '../../../../ir/expressions.ts';
import { MAX_OBJECT_SIZE } from '../../../../source/limits.ts';
import { type ArrayType, type Expression, Node, type TypeSyntax } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { resolveEnum } from '../declarations/enums.ts';
import { resolveFunctionType } from '../declarations/signatures.ts';
import { requireStorable, resolveStruct } from '../declarations/structs.ts';
import { checkConstant, checkNamedExpression } from '../expressions/expressions.ts';
import { checkIdentifier } from '../lookup.ts';
import { describe } from './type-names.ts';
import { isStorable, Kind, type Type } from './types.ts';

/** `name` goes to a struct or enum that is written right here. */
export function resolveType(cx: Context, node: Expression, name = ''): Type {
  const operand = checkNamedExpression(cx, node, node.kind === Node.ArrayType ? '' : name);
  if (operand.type.kind === Kind.Invalid) return operand.type;
  if (operand.type.kind !== Kind.Type) {
    const found = isStorable(operand.type) ? `a value of type ${describe(operand.type)}` : describe(operand.type);
    return cx.error(node, `expected a type, found ${found}`).type;
  }
  if (operand.expr.op !== Op.Int) return cx.error(node, 'this type must be known at compile time').type;
  return cx.checker.denotedType(operand);
}

export function resolveTypeSyntax(cx: Context, node: TypeSyntax, name: string): Type {
  const { types } = cx;
  switch (node.kind) {
    case Node.PointerType: {
      const pointee = resolveType(cx, node.element);
      if (pointee.kind === Kind.Invalid) return pointee;
      if (pointee.kind === Kind.Function || isStorable(pointee)) return types.pointerTo(pointee);
      return cx.error(node, `there are no pointers to ${describe(pointee)}`).type;
    }
    case Node.SliceType:
      return sequenceType(cx, Kind.Slice, node.element);
    case Node.DynamicArrayType:
      return sequenceType(cx, Kind.DynamicArray, node.element);
    case Node.VariadicType:
      if (node.element !== null) return sequenceType(cx, Kind.Variadic, node.element);
      return types.sequenceOf(Kind.Variadic, cx.checker.libraryType('Any'));
    case Node.ArrayType: {
      const type = resolveArrayType(cx, node, null);
      type.canonical.name ||= name;
      return type;
    }
    case Node.FunctionType:
      return resolveFunctionType(cx, node);
    case Node.StructType:
      return resolveStruct(cx, node, name);
    case Node.EnumType:
      return resolveEnum(cx, node, name);
    case Node.TypeVariable:
      // The call that made this instance has bound the name.
      return cx.checker.denotedType(checkIdentifier(cx, node.name));
  }
}

function sequenceType(cx: Context, kind: Kind.Slice | Kind.DynamicArray | Kind.Variadic, node: Expression): Type {
  const element = resolveType(cx, node);
  if (element.kind === Kind.Invalid) return element;
  return isStorable(element) ? cx.types.sequenceOf(kind, element) : requireStorable(cx, element, node, 'an element');
}

/** `valueCount` is what `[_]` stands for, in a compound. */
export function resolveArrayType(cx: Context, node: ArrayType, valueCount: number | null): Type {
  const length = node.length === null ? valueCount : resolveLength(cx, node.length);
  const element = requireStorable(cx, resolveType(cx, node.element), node.element, 'an element');
  if (length === null) {
    if (node.length === null) cx.error(node, "'[_]' takes its length from values, as in '[_]s32.{ 1, 2 }'");
    return cx.types.invalid;
  }
  if (element.kind === Kind.Invalid) return element;
  if (length < 1) return cx.error(node.length ?? node, `an array's length must be at least 1, not ${length}`).type;
  if (length * element.ir.size > MAX_OBJECT_SIZE) return cx.error(node, 'this array is larger than 2 GiB').type;
  return cx.types.arrayOf(element, length);
}

function resolveLength(cx: Context, node: Expression): number | null {
  const length = checkConstant(cx, node, null, "an array's length");
  if (length.type.kind === Kind.Int) return Number(length.expr.data);
  if (length.type.kind !== Kind.Invalid)
    cx.error(node, `an array's length is an integer, not ${describe(length.type)}`);
  return null;
}
