import { completeStruct, incompleteStruct, type StructType, U8 } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { MAX_OBJECT_SIZE } from '../../../../source/limits.ts';
import { indexOfName } from '../../../shared/name-index.ts';
import type { Name } from '../../../shared/names.ts';
import { findAnnotation } from '../../syntax/ast.ts';
import type { Checker } from '../checker.ts';
import { Context } from '../context.ts';
import type { StructEntity } from '../scopes.ts';
import { resolveStorageType } from '../types/type-expressions.ts';
import { Kind, keyOf, type Member, namesOf, StructInfo, type Type } from '../types/types.ts';
import { FunctionDefinition } from './functions.ts';

/** It stays unfinished until `layOut` or `finishStructs`, so that structs can point to one another. */
export function structType(checker: Checker, entity: StructEntity, typeArguments: readonly Type[]): Type {
  const key = keyOf(typeArguments);
  let type = entity.instances.get(key);
  if (type === undefined) {
    const { node, scope } = entity;
    if (checker.layoutDepth > 0 && typeArguments.length > 0) checker.effort.countInstance(node.start);
    const name = typeArguments.length === 0 ? node.name.text : `${node.name.text}<${namesOf(typeArguments)}>`;
    type = checker.types.create(Kind.Struct, name, incompleteStruct(name));
    type.struct = new StructInfo(node, scope.binding(node.typeParameters, typeArguments), typeArguments);
    if (scope === checker.preload && node.name.text === 'Slice') {
      type.isSlice = true;
      type.element = typeArguments[0];
      (type.ir as StructType).details.view = { pointer: 0, length: 1 };
    }
    entity.instances.set(key, type);
    checker.unfinishedStructs.push(type);
    checker.typeInformation.declaredTypes.push(type);
  }
  return type;
}

/** Lays out all structs named so far, unless this is within the layout of one. */
export function finishStructs(checker: Checker): void {
  if (checker.layoutDepth > 0) return;
  for (let type = checker.unfinishedStructs.pop(); type !== undefined; type = checker.unfinishedStructs.pop()) {
    ensureLayout(checker, type);
  }
}

/** Makes the size of a type known. Gives the type, or the invalid one if it depends on itself. */
export function layOut(cx: Context, type: Type, span: Span): Type {
  const { struct } = type;
  if (struct === null || struct.state === 'complete') return type;
  if (struct.state === 'being laid out') {
    return cx.error(span, `'${type.name}' contains itself`, `a pointer to it, '${type.name}*', can be a member`).type;
  }
  layOutStruct(cx.checker, type, struct);
  return type;
}

/** As `layOut`, for a type whose own language has looked for circles. */
export function ensureLayout(checker: Checker, type: Type): Type {
  if (type.struct?.state === 'declared') layOutStruct(checker, type, type.struct);
  return type;
}

function layOutStruct(checker: Checker, type: Type, struct: StructInfo): void {
  const { node } = struct;
  const cx = new Context(checker, struct.scope, null);
  cx.laidOut = struct;
  struct.state = 'being laid out';
  checker.layoutDepth++;
  if (struct.layOutForeign !== null) {
    struct.layOutForeign();
    checker.layoutDepth--;
    struct.state = 'complete';
    return;
  }
  checker.effort.enter(node.start);
  const names = new Set<Name>();
  const types = node.fields.map((field) => {
    if (names.has(field.name)) cx.error(field, `'${type.name}' has two members called '${field.name.text}'`);
    names.add(field.name);
    return resolveStorageType(cx, field.type);
  });
  checker.effort.leave();
  checker.layoutDepth--;

  const fields = node.fields.map((field, index) => ({ name: field.name.text, type: types[index].ir }));
  // The IR passes no value of size 0.
  if (fields.every((field) => field.type.size === 0)) fields.push({ name: 'unused', type: U8 });
  const isPacked = findAnnotation(node, 'no_padding') !== undefined;
  const { details } = completeStruct(type.ir as StructType, fields, { isPacked });
  const isTooLarge = ({ ir }: Type) => ir.size > MAX_OBJECT_SIZE;
  if (isTooLarge(type) && !types.some(isTooLarge)) cx.error(node, `'${type.name}' is larger than 2 GiB`);
  struct.members = node.fields.map(({ name, defaultValue }, index) => {
    return { name, type: types[index], defaultValue, ir: details.fields[index] };
  });
  struct.hasDefaults = struct.members.some((member) => member.defaultValue !== null || hasDefaults(member.type));
  struct.state = 'complete';
}

/** Whether a new value of the type is anything but zeros. */
export function hasDefaults(type: Type): boolean {
  return type.kind === Kind.Array ? hasDefaults(type.element) : (type.struct?.hasDefaults ?? false);
}

export function findMember({ struct }: Type, name: Name): Member | undefined {
  if (struct === null) return undefined;
  const index = indexOfName(struct.members, name);
  return index < 0 ? undefined : struct.members[index];
}

export function findMethods(checker: Checker, type: Type, name: Name): readonly FunctionDefinition[] {
  const { struct } = type;
  if (struct === null) return [];
  let methods = struct.methods.get(name);
  if (methods === undefined) {
    const nodes = struct.node.methods.filter((method) => method.name === name);
    methods = nodes.map((node) => new FunctionDefinition(checker, node, struct.scope, type));
    if (struct.layOutForeign !== null) methods = checker.mix().methods(type, name);
    struct.methods.set(name, methods);
  }
  return methods;
}
