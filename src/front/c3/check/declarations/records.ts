/** Structs and unions. */

import { completeStruct, incompleteStruct, type StructType } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { MAX_OBJECT_SIZE } from '../../../../source/limits.ts';
import { indexOfName } from '../../../shared/name-index.ts';
import { ALREADY_REPORTED, asFailure, fail } from '../../failure.ts';
import type { FieldItem, StructItem } from '../../syntax/items.ts';
import type { Context } from '../context.ts';
import { checkType, requireStorable } from '../types/type-expressions.ts';
import { type Field, INFERRED, isRecord, Kind, type Type } from '../types/types.ts';
import { type Attributes, checkAttributes } from './attributes.ts';
import { declareBitstruct } from './bitstructs.ts';

export function declareRecord(cx: Context, item: StructItem, name: string, attributes: Attributes): Type {
  const shell = incompleteStruct(name, item.is === 'union');
  const type = cx.types.create(item.is === 'union' ? Kind.Union : Kind.Struct, name, null, shell);
  let blamed: Span = item;
  completeLazily(
    cx,
    type,
    () => blamed,
    () => {
      const fields: Field[] = [];
      for (const node of item.fields) {
        blamed = node;
        const own = checkAttributes(cx, node.attributes, 'is' in node.type ? node.type.is : 'member');
        if (!own.isActive) continue;
        const { start, end, isInline } = node;
        const member = fieldType(cx, type, node, own, attributes);
        member.complete?.();
        if (isInline && fields.length > 0) fail(node, "only the first member can be 'inline'");
        const index = fields.length;
        fields.push({
          start,
          end,
          name: node.name,
          type: member,
          index,
          isInline,
          attributes: own,
          firstBit: 0,
          bitCount: 0,
        });
      }
      if (fields.length === 0) fail(item, `a ${item.is} needs at least one member`);
      checkFlexibleArrays(type, fields);
      requireDistinctNames(fields, new Set());
      layOut(shell, fields, attributes);
      if (
        attributes.has('@compact') ||
        attributes.has('@nopadding') ||
        fields.some((each) => each.attributes.has('@nopadding'))
      ) {
        checkPadding(item, shell, fields, attributes);
      }
      type.knownFields = fields;
    },
  );
  return type;
}

/** Makes `work` the type's `complete`, which notices a circle and reports its errors once. */
export function completeLazily(cx: Context, type: Type, blamed: () => Span, work: () => void): void {
  type.complete = () => {
    type.complete = () => fail(blamed(), `'${type.name}' is defined in terms of itself`);
    cx.checker.effort.enter(blamed().start);
    try {
      work();
      type.complete = null;
    } catch (thrown) {
      type.complete = () => {
        throw ALREADY_REPORTED;
      };
      cx.checker.report(asFailure(thrown, blamed()), cx.instance);
      throw ALREADY_REPORTED;
    } finally {
      cx.checker.effort.leave();
    }
  };
}

function fieldType(cx: Context, owner: Type, node: FieldItem, own: Attributes, outer: Attributes): Type {
  if ('is' in node.type) {
    const name = `${owner.name}.${node.name || '$anon'}`;
    if (node.type.is === 'bitstruct') return declareBitstruct(cx, node.type, name, own);
    const inherited = outer.list.filter(({ node }) => node.name === '@compact' || node.name === '@nopadding');
    return declareRecord(cx, node.type, name, own.with(inherited));
  }
  const type = checkType(cx, node.type);
  requireStorable(isFlexible(type) ? type.element : type, node.type);
  if (type.kind === Kind.Array && hasFlexibleArray(type.element)) {
    fail(node.type, `'${type.element.name}' ends in a flexible array`);
  }
  return type;
}

export function isFlexible(type: Type): boolean {
  return type.kind === Kind.Array && type.length === INFERRED;
}

export function hasFlexibleArray({ flat }: Type): boolean {
  const last = flat.kind === Kind.Struct ? flat.fields.at(-1) : undefined;
  return last !== undefined && (isFlexible(last.type) || hasFlexibleArray(last.type));
}

function checkFlexibleArrays(type: Type, fields: readonly Field[]): void {
  for (const field of fields) {
    if (isFlexible(field.type)) {
      if (type.kind === Kind.Union) fail(field, 'a union cannot have a flexible array');
      if (fields.length === 1) fail(field, 'a flexible array cannot be the only member');
    } else if (type.kind === Kind.Union || !hasFlexibleArray(field.type)) {
      continue;
    }
    if (field.index < fields.length - 1) fail(field, 'a member with a flexible array must come last');
  }
}

export function requireDistinctNames(fields: readonly Field[], names: Set<string>): void {
  for (const field of fields) {
    if (field.name === '') requireDistinctNames(field.type.fields, names);
    else if (names.has(field.name)) fail(field, `there is another member called '${field.name}'`);
    else names.add(field.name);
  }
}

function layOut(shell: StructType, fields: readonly Field[], attributes: Attributes): void {
  const isPacked = attributes.has('@packed');
  const members = fields.map(({ name, type, attributes: own }) => ({
    name,
    type: type.ir,
    align: own.alignment || (isPacked ? 1 : type.align),
  }));
  completeStruct(shell, members, { isPacked, align: attributes.alignment || undefined });
  const beyond = shell.details.fields.findIndex(({ offset, type }) => offset + type.size > MAX_OBJECT_SIZE);
  if (beyond >= 0) fail(fields[beyond], `with this member '${shell.name}' is larger than 2 GiB`);
}

function checkPadding(item: StructItem, shell: StructType, fields: readonly Field[], attributes: Attributes): void {
  const isCompact = attributes.has('@compact');
  const isStrict = isCompact || attributes.has('@nopadding');
  let end = 0;
  for (const field of fields) {
    const { offset } = shell.details.fields[field.index];
    if (offset > end && (isStrict || field.attributes.has('@nopadding'))) {
      fail(field, `${offset - end} bytes of padding would come before this member`);
    }
    if ((isCompact || (isStrict && field.isInline)) && hasPadding(field.type)) {
      fail(field, `'${field.type.name}' has padding`);
    }
    end = Math.max(end, offset + field.type.size);
  }
  if (isStrict && end < shell.size) fail(item, `${shell.size - end} bytes of padding would come at the end`);
}

function hasPadding({ flat }: Type): boolean {
  if (flat.kind === Kind.Array) return hasPadding(flat.element);
  if (!isRecord(flat) || flat.kind === Kind.Bitstruct) return false;
  const sizes = flat.fields.map(({ type }) => type.size);
  const used = flat.kind === Kind.Union ? Math.max(...sizes) : sizes.reduce((sum, size) => sum + size);
  return used < flat.size || flat.fields.some(({ type }) => hasPadding(type));
}

/** The fields that lead to the member `name`, through anonymous ones. */
export function pathToField(record: Type, name: string): Field[] | null {
  const { fields } = record.flat;
  const index = indexOfName(fields, name);
  if (index >= 0) return [fields[index]];
  for (const field of fields) {
    const inner = field.name === '' ? pathToField(field.type, name) : null;
    if (inner !== null) return [field, ...inner];
  }
  return null;
}

export function offsetOf(record: Type, field: Field): number {
  const { flat } = record;
  return flat.kind === Kind.Struct ? (flat.ir as StructType).details.fields[field.index].offset : 0;
}
