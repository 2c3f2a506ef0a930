import type { Integer } from '../../../../ir/constants.ts';
import { Op } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { MAX_OBJECT_SIZE, MAX_TYPE_NAME_LENGTH } from '../../../../source/limits.ts';
import { countOf } from '../../../shared/wording.ts';
import {
  type ArrayType,
  type Expression,
  type FunctionType,
  type NameNode,
  Node,
  type TypeNode,
} from '../../syntax/ast.ts';
import { needsAdapter } from '../calls/stdcall.ts';
import type { Context } from '../context.ts';
import { enumType } from '../declarations/enums.ts';
import { finishStructs, layOut, structType } from '../declarations/structs.ts';
import { checkValue } from '../expressions/expressions.ts';
import { suggestions } from '../expressions/names.ts';
import type { Scope, TypeEntity } from '../scopes.ts';
import { isInvalid, Kind, type Type } from './types.ts';

export function resolveType(cx: Context, node: TypeNode): Type {
  const type = nameType(cx, node);
  finishStructs(cx.checker);
  return type;
}

/** The type of something that holds a value. */
export function resolveValueType(cx: Context, node: TypeNode): Type {
  return requireValueType(cx, resolveType(cx, node), node);
}

function requireValueType(cx: Context, type: Type, span: Span): Type {
  const lack = cx.checker.foreign?.types.lackOfSize(type);
  if (lack) return cx.error(span, lack, 'use a pointer to it').type;
  return type.kind === Kind.Void ? cx.error(span, "nothing can have the type 'void'").type : type;
}

/** A lone `void` is no result. */
export function resolveResults(cx: Context, nodes: readonly TypeNode[]): Type[] {
  if (nodes.length !== 1) return nodes.map((node) => layOut(cx, resolveValueType(cx, node), node));
  const result = resolveType(cx, nodes[0]);
  return result.kind === Kind.Void ? [] : [result];
}

/** Leaves the structs that it mentions unfinished. */
function nameType(cx: Context, node: TypeNode): Type {
  switch (node.kind) {
    case Node.Name:
      return namedType(cx, node);
    case Node.PointerType:
      return cx.types.pointerTo(nameType(cx, node.left));
    case Node.SliceType:
      return cx.checker.sliceOf(nameType(cx, node.left));
    case Node.ArrayType:
      return cx.error(node, 'only a variable or a member of a struct can be an array', "a slice is written 'T[]'").type;
    case Node.FunctionType:
      return functionType(cx, node);
  }
}

/** For a variable or a member, which may be an array. */
export function resolveStorageType(cx: Context, node: TypeNode): Type {
  return node.kind === Node.ArrayType ? arrayType(cx, node) : layOut(cx, resolveValueType(cx, node), node);
}

function arrayType(cx: Context, node: ArrayType): Type {
  const element = layOut(cx, resolveValueType(cx, node.left), node);
  const length = constantInteger(cx, node.right, "an array's length");
  if (length === null || isInvalid(element)) return cx.types.invalid;
  if (length < 0) return cx.error(node.right, "an array's length cannot be negative").type;
  if (Number(length) * element.ir.size > MAX_OBJECT_SIZE)
    return cx.error(node, 'an array must be smaller than 2 GiB').type;
  return cx.types.arrayOf(element, Number(length));
}

function functionType(cx: Context, node: FunctionType): Type {
  const parameters = node.left.map((parameter) => requireValueType(cx, nameType(cx, parameter), parameter));
  const results = resolveResults(cx, node.right);
  if (parameters.some(isInvalid) || results.some(isInvalid)) return cx.types.invalid;
  return cx.types.functionOf(parameters, results, false, node.data && needsAdapter(cx.checker, parameters, results));
}

function namedType(cx: Context, node: NameNode): Type {
  const { checker } = cx;
  const { text } = node.data;
  const entity = findTypeEntity(cx, node);
  if (entity === undefined || entity.is === 'namespace') {
    checker.recorder?.unknownName(cx, node);
    if (node.left !== null && qualifyingScope(cx, node.left) === null) return cx.types.invalid;
    const other = node.left === null ? cx.scope.findValue(node.data) : undefined;
    if (other?.is === 'foreign' && other.use(cx, node) === checker.invalid) return cx.types.invalid;
    const known = [...cx.scope.namesInSight('types'), ...cx.types.primitives.map((type) => type.name)];
    return cx.error(node, `'${text}' is not a known type`, suggestions().suggest(cx, node, known)).type;
  }
  const args = node.right?.map((argument) => nameType(cx, argument)) ?? [];
  const wanted = entity.is === 'struct' ? entity.node.typeParameters.length : 0;
  if (args.length !== wanted) {
    return cx.error(node, `'${text}' takes ${countOf(wanted, 'type argument')}, not ${args.length}`).type;
  }
  if (entity.is === 'type') return entity.type;
  if (entity.is === 'enum') return enumType(checker, entity);
  if (args.some((type) => type.name.length > MAX_TYPE_NAME_LENGTH)) {
    return cx.error(node, `'${text}' is made from itself without end`).type;
  }
  if (args.some(isInvalid)) return cx.types.invalid;
  const type = structType(checker, entity, args);
  if (args.length > 0 && type.struct?.state === 'declared') {
    type.struct.causes ??= () => [{ message: `in '${type.name}', needed here`, span: node }, ...cx.causes()];
  }
  return type;
}

export function findTypeEntity(cx: Context, node: NameNode): TypeEntity | undefined {
  const entity = lookUpType(cx, node);
  if (entity !== undefined) cx.checker.recorder?.type(node, entity);
  return entity;
}

function lookUpType(cx: Context, { left: qualifier, data: name }: NameNode): TypeEntity | undefined {
  if (qualifier === null) return cx.checker.primitives.get(name) ?? cx.scope.findType(name);
  const outer = findQualifier(cx, qualifier);
  return outer?.is === 'namespace' ? outer.scope.findType(name) : undefined;
}

export function findQualifier(cx: Context, node: NameNode): TypeEntity | undefined {
  return (node.left === null ? cx.scope.module.namedImports.get(node.data) : undefined) ?? findTypeEntity(cx, node);
}

/** What stands before a `::`. Null after an error. */
export function qualifyingScope(cx: Context, node: NameNode): Scope | null {
  const entity = findQualifier(cx, node);
  if (entity?.is === 'namespace') return entity.scope;
  cx.error(node, `'${node.data.text}' is not a namespace`);
  return null;
}

/** Null after an error. */
export function constantInteger(cx: Context, node: Expression, what: string): Integer | null {
  const outer = cx.builder.enter();
  const { type, expr } = checkValue(cx, node, null);
  cx.builder.leave(outer);
  if (isInvalid(type)) return null;
  if (type.isIntegral && expr.op === Op.Int) return expr.data;
  cx.error(node, `${what} must be a constant integer`);
  return null;
}
