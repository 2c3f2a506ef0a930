/** The properties of types, members and lists, which are all constants. */

import { toInteger } from '../../../../ir/constants.ts';
import * as ir from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { boolValue, integerValue, listValue, requireConstant, stringValue, typeValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { findEnumerator, nameTable, valueTable } from '../declarations/enums.ts';
import { findExtension, prototypesOf } from '../declarations/interfaces.ts';
import { externalName } from '../declarations/linkage.ts';
import { methodsOf } from '../declarations/methods.ts';
import { offsetOf, pathToField } from '../declarations/records.ts';
import { signatureOf } from '../declarations/signatures.ts';
import { hasEquality, isOrdered } from '../expressions/comparisons.ts';
import { fromList } from '../expressions/initializers.ts';
import { methodValue } from '../expressions/members.ts';
import { addressOf, aggregate } from '../memory.ts';
import { isHalf, largestHalf, toHalf } from '../types/half-floats.ts';
import { innerType, kindValue, typeidValue } from '../types/typeids.ts';
import { type Field, isInferred, isRecord, isSequence, Kind, type Type } from '../types/types.ts';
import { type Meta, Value } from '../value.ts';

type MemberMeta = Extract<Meta, { is: 'member' }>;

const TAG_FUNCTIONS = ['tagof', 'has_tagof'];
const ENUM_FUNCTIONS = ['from_ordinal', 'lookup', 'lookup_field'];
const LARGEST_FLOAT = 3.4028234663852886e38;

export function staticMember(cx: Context, parent: Value, name: string, span: Span): Value | null {
  const { meta } = parent;
  const reflective = () => Value.of(cx.types.callable, { is: 'intrinsic', name, subject: parent });
  if (meta?.is === 'list') return name === 'len' ? integerValue(cx.types.usz, meta.items.length) : null;
  if (meta?.is !== 'type' && meta?.is !== 'member' && meta?.is !== 'function') return null;
  if (TAG_FUNCTIONS.includes(name)) return reflective();
  if (meta.is === 'member')
    return name === 'get' || name === 'set' ? reflective() : memberProperty(cx, meta, name, span);
  if (meta.is === 'function') {
    const { item } = meta.declaration;
    if (name === 'nameof') return stringValue(cx.checker, item.name);
    return item.is === 'macro'
      ? null
      : typeProperty(cx, cx.types.functionOf(signatureOf(cx.checker, meta.declaration)), name, span);
  }
  const { type } = meta;
  if (type.kind === Kind.CompileTime) return null;
  if (type.kind === Kind.Enum && ENUM_FUNCTIONS.includes(name)) return reflective();
  return findEnumerator(cx, type, name, span) ?? typeProperty(cx, type, name, span) ?? typeMember(cx, type, name);
}

function typeMember(cx: Context, type: Type, name: string): Value | null {
  const { checker } = cx;
  const field = fieldReference(cx, type, name, 0, null);
  if (field !== null) return field;
  const method =
    findExtension(checker, type, name) ?? prototypesOf(checker, type).find(({ item }) => item.name === name);
  if (method !== undefined) return methodValue(cx, method, null);
  const inherited = type.parent ?? (type.flat.enumerators === null ? null : type.flat);
  if (inherited === null || inherited === type) return null;
  const enumerator = inherited.enumerators?.get(name)?.value();
  return enumerator?.with(enumerator.expr, type) ?? typeMember(cx, inherited, name);
}

function fieldReference(cx: Context, record: Type, name: string, offset: number, align: number | null): Value | null {
  const path = isRecord(record) ? pathToField(record, name) : null;
  if (path === null) return null;
  let owner = record;
  let total = offset;
  for (const field of path.slice(0, -1)) {
    total += offsetOf(owner, field);
    owner = field.type;
  }
  return memberValue(cx, owner, path[path.length - 1], total, align ?? record.align);
}

function memberValue(cx: Context, owner: Type, field: Field, base: number, align: number): Value {
  return Value.of(cx.types.member, { is: 'member', field, owner, offset: base + offsetOf(owner, field), align });
}

function membersOf(cx: Context, type: Type, offset: number, align: number): Value | null {
  if (!isRecord(type) && type.flat.kind !== Kind.Enum) return null;
  return listValue(
    cx,
    type.flat.fields.map((field) => memberValue(cx, type, field, offset, align)),
  );
}

/** What can be relied on `offset` bytes into something aligned to `align`. */
export function alignmentAt(align: number, offset: number): number {
  return offset === 0 ? align : Math.min(align, offset & -offset);
}

function memberProperty(
  cx: Context,
  { field, owner, offset, align }: MemberMeta,
  name: string,
  span: Span,
): Value | null {
  const { usz } = cx.types;
  // As it is read, if it is another language's slice.
  const type = cx.checker.foreign?.types.mirrors.get(field.type)?.slice ?? field.type;
  switch (name) {
    case 'nameof':
      return stringValue(cx.checker, field.name);
    case 'offsetof':
      return owner.flat.kind === Kind.Enum ? null : integerValue(usz, offset);
    case 'alignof':
      return integerValue(usz, alignmentAt(align, offset));
    case 'membersof':
      return membersOf(cx, type, offset, align);
    case 'type':
      return fieldReference(cx, type, name, offset, align) ?? typeidValue(cx, type);
    default:
      return typeProperty(cx, type, name, span) ?? fieldReference(cx, type, name, offset, align);
  }
}

export function qualifiedName(type: Type): string {
  const { declaration, element } = type;
  if (declaration !== null && type.kind !== Kind.Function) return `${declaration.section.module}::${type.name}`;
  if (type.name === 'String' || type.name === 'ReflectedParam') return `std::core::${type.name}`;
  return element !== type && type.name.startsWith(element.name)
    ? qualifiedName(element) + type.name.slice(element.name.length)
    : type.name;
}

function typeProperty(cx: Context, type: Type, name: string, span: Span): Value | null {
  const { checker, types } = cx;
  const { flat, declaration } = type;
  const text = (value: string) => stringValue(checker, value);
  const size = (value: number) => integerValue(types.usz, value);
  switch (name) {
    case 'typeid':
      return typeidValue(cx, type);
    case 'kindof':
      return kindValue(cx, type, span);
    case 'sizeof':
      return isInferred(type) ? null : size(Math.max(type.size, 1));
    case 'alignof':
      return size(type.align);
    case 'nameof':
      return text(type.name);
    case 'qnameof':
      return text(qualifiedName(type));
    case 'extnameof':
      return declaration && text(externalName(checker, declaration));
    case 'inner':
      return innerType(type) && typeidValue(cx, innerType(type));
    case 'parentof':
      return typeidValue(cx, type.parent ?? (type.kind === Kind.Enum && type.isInline ? type.element : types.void));
    case 'is_eq':
      return boolValue(cx, hasEquality(checker, type));
    case 'is_ordered':
      return boolValue(cx, isOrdered(type));
    case 'is_substruct':
      return boolValue(cx, type.kind === Kind.Struct && type.parent !== null);
    case 'len':
    case 'elements':
      if (type.enumerators !== null || flat.kind === Kind.Enum) return size(type.enumerators?.size ?? flat.length);
      return name === 'len' && isSequence(type) && flat.length > 0 ? size(flat.length) : null;
    case 'membersof':
      return membersOf(cx, type, 0, isRecord(type) ? type.align : 1);
    case 'methodsof': {
      const methods = [
        ...prototypesOf(checker, type).filter(() => type.kind === Kind.Interface),
        ...methodsOf(checker, type, '*'),
      ];
      return listValue(
        cx,
        methods.map(({ item }) => text(item.name)),
      );
    }
    default:
      return limitOf(cx, type, name) ?? enumProperty(cx, type, name, span) ?? functionProperty(cx, flat, name, span);
  }
}

function limitOf(cx: Context, type: Type, name: string): Value | null {
  const { flat } = type;
  if (flat.kind === Kind.Int && (name === 'min' || name === 'max')) {
    const { size, signed } = flat.ir;
    const bits = BigInt(size * 8 - (signed ? 1 : 0));
    return integerValue(type, toInteger(name === 'max' ? (1n << bits) - 1n : signed ? -(1n << bits) : 0n));
  }
  if (flat.kind !== Kind.Float && !isHalf(type)) return null;
  const max = isHalf(type) ? largestHalf(type) : flat.size === 4 ? LARGEST_FLOAT : Number.MAX_VALUE;
  const limit = new Map([
    ['max', max],
    ['min', -max],
    ['inf', Number.POSITIVE_INFINITY],
    ['nan', Number.NaN],
  ]).get(name);
  if (limit === undefined) return null;
  return isHalf(type)
    ? toHalf(cx, ir.float(cx.types.double.ir, limit), type)
    : new Value(type, ir.float(flat.ir, limit));
}

function enumProperty(cx: Context, written: Type, name: string, span: Span): Value | null {
  const type = written.enumerators === null ? written.flat : written;
  if (type.enumerators === null) return null;
  if (name === 'associated')
    return listValue(
      cx,
      type.fields.map((field) => typeValue(cx, field.type)),
    );
  if (name !== 'names' && name !== 'values') return null;
  const table = (name === 'names' ? nameTable : valueTable)(cx, type, span);
  return aggregate(cx, cx.types.sliceOf(table.type.element), [
    addressOf(cx, table).expr,
    ir.int(cx.types.usz.ir, table.type.length),
  ]);
}

function functionProperty(cx: Context, { signature }: Type, name: string, span: Span): Value | null {
  const { types } = cx;
  if (signature === null) return null;
  if (name === 'returns') return typeidValue(cx, signature.result);
  if (name !== 'params' && name !== 'paramsof') return null;
  const parameters = signature.parameters.map(({ node, type }) => {
    const id = typeidValue(cx, node.isVariadic ? types.sliceOf(type ?? types.any) : type);
    const parts = [stringValue(cx.checker, node.name ?? ''), id];
    return name === 'params'
      ? id
      : requireConstant(cx, span, () => fromList(cx, parts, types.reflectedParameter, span));
  });
  return listValue(cx, parameters);
}
