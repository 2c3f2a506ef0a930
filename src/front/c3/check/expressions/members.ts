/** `value.name`: fields, methods and the properties that built-in types have. */
import type * as ir from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { load } from '../../../shared/constant-data.ts';
import { didYouMean } from '../../../shared/wording.ts';
import { fail } from '../../failure.ts';
import type { Method } from '../../modules/loader.ts';
import { type Member, type Node, Syntax } from '../../syntax/ast.ts';
import { staticMember } from '../compile-time/reflection.ts';
import { constantText, integerValue, stringValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { bitField } from '../declarations/bitstructs.ts';
import { associatedValue, nameTable } from '../declarations/enums.ts';
import { faultName, faultOf } from '../declarations/globals.ts';
import { findExtension, prototypesOf } from '../declarations/interfaces.ts';
import { findMethod } from '../declarations/methods.ts';
import { isFlexible, pathToField } from '../declarations/records.ts';
import {
  aggregate,
  asScalar,
  deref,
  elementAt,
  fieldOf,
  sliceLength,
  slicePointer,
  snapshot,
  store,
  typeOfAny,
} from '../memory.ts';
import { describe, parentOf } from '../types/conversions.ts';
import { constantType, runtimeProperty } from '../types/typeids.ts';
import { type Field, isRecord, isVoidPointer, Kind, type Type } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { asOwnSlice, check, rvalue } from './expressions.ts';
import { unwrapForwarding } from './names.ts';
import { dereference } from './unary.ts';

export function memberName(cx: Context, written: Node): string {
  if (written.kind === Syntax.Name && written.sort === '<name>') return written.name;
  if (written.kind === Syntax.Name && written.sort === '<$name>') return constantText(cx, written);
  const { node, cx: home } = unwrapForwarding(cx, written);
  if (node.kind !== Syntax.Name || node.sort === '<#name>') return fail(written, "expected a member's name");
  return node.sort === '<$name>' ? constantText(home, node) : node.name;
}

export function checkMember(
  cx: Context,
  node: Member,
  expected: Type | null,
  wantsPlace: boolean,
  isCalled = false,
): Value {
  const mark = cx.builder.mark();
  // A generic name at the start of a chain takes its arguments from the type that is expected of the whole.
  const lends = expected?.declaration?.instance != null && node.parent.kind !== Syntax.Group;
  const written = check(cx, node.parent, lends ? expected : null, wantsPlace);
  const parent = wantsPlace ? written : asOwnSlice(cx, written);
  const name = memberName(cx, node.member);
  const found = memberOf(cx, parent, name, node, isCalled);
  cx.checker.recorder?.member(cx, node.member, parent, name, found);
  // The length of an array is a constant, however the array is reached.
  if (name === 'len' && cx.body.mode !== 'run' && found?.integer != null) cx.builder.takeSince(mark);
  if (found !== null) return found;
  const record = parent.type.flat.kind === Kind.Pointer ? parent.type.flat.element.flat : parent.type.flat;
  const names = [...(parent.namedType?.enumerators?.keys() ?? record.knownFields.map((field) => field.name))];
  return fail(
    node.member,
    `${describe(parent)} has no member '${name}'`,
    cx.body.speculation > 0 ? null : didYouMean(name, names),
  );
}

export function methodValue(cx: Context, declaration: Method, receiver: Value | null): Value {
  return Value.of(cx.types.callable, { is: 'function', declaration, receiver });
}

/** One pointer is followed, and any number of `inline` members. */
export function memberOf(cx: Context, parent: Value, name: string, span: Span, isCalled: boolean): Value | null {
  if (parent.meta !== null) {
    const found = staticMember(cx, parent, name, span);
    const method = found === null && parent.namedType && cx.checker.foreign?.method(parent.namedType, name, span);
    return method ? methodValue(cx, method, null) : found;
  }
  let mayFollowPointer = true;
  for (let value: Value | null = parent; value !== null; ) {
    const found = ownMember(cx, value, name, span, isCalled);
    if (found !== null) return found;
    const { kind } = value.type;
    if (
      kind === Kind.Pointer &&
      mayFollowPointer &&
      value.type.element.flat.kind !== Kind.Void &&
      !isVoidPointer(value.type)
    ) {
      mayFollowPointer = false;
      value = dereference(cx, rvalue(value, span), span);
    } else {
      value = parentOf(cx, value);
    }
  }
  return null;
}

function ownMember(cx: Context, value: Value, name: string, span: Span, isCalled: boolean): Value | null {
  const { checker } = cx;
  const { type } = value;
  const { flat } = type;
  const path = isRecord(flat) ? pathToField(flat, name) : null;
  if (path !== null) return path.reduce((outer, field) => fieldValue(cx, outer, field, span), value);
  const property = isCalled ? null : propertyOf(cx, value, name, span);
  if (property !== null) return property;
  if (type.kind === Kind.Pointer && type.element.declaration !== null && !checker.loader.hasPointerMethods) return null;
  const method =
    flat.kind === Kind.Interface
      ? (findExtension(checker, type, name) ??
        prototypesOf(checker, flat).find(({ item }) => item.name === name) ??
        findMethod(checker, cx.types.any, name))
      : (findMethod(checker, type, name) ?? checker.foreign?.method(type, name, span) ?? null);
  if (method !== null) return methodValue(cx, method, value);
  return isCalled && (!type.isInline || type.kind === Kind.Enum) ? propertyOf(cx, value, name, span) : null;
}

export function fieldValue(cx: Context, parent: Value, field: Field, span: Span): Value {
  const { kind } = parent.type.flat;
  if (kind === Kind.Bitstruct) return bitField(cx, parent, field, span);
  if (kind === Kind.Enum) return associatedValue(cx, rvalue(parent, span), field);
  return new Value(field.type, fieldOf(parent.place, field.index), parent.partTraits);
}

function lengthValue(cx: Context, length: ir.Expr): Value {
  const value = new Value(cx.types.usz, length);
  value.width = 4;
  return value;
}

function propertyOf(cx: Context, value: Value, name: string, span: Span): Value | null {
  const { checker, types } = cx;
  const { flat } = value.type;
  switch (flat.kind) {
    case Kind.Slice:
      if (name === 'len') return lengthValue(cx, sliceLength(value));
      return name === 'ptr' ? new Value(types.pointerTo(flat.element), slicePointer(value), value.pointerTraits) : null;
    case Kind.Array:
    case Kind.Vector:
      if (name === 'len' && !isFlexible(flat)) return integerValue(types.isz, flat.length);
      return flat.kind === Kind.Vector ? swizzle(cx, value, name, span) : null;
    case Kind.Any:
    case Kind.Interface:
      if (name === 'ptr') return new Value(types.voidPointer, slicePointer(value));
      return name === 'type' ? new Value(types.typeid, typeOfAny(value)) : null;
    case Kind.Enum:
      return enumProperty(cx, value, name, span);
    case Kind.Fault: {
      if (name === 'ordinal') return new Value(types.usz, asScalar(types.usz.ir, rvalue(value, span).expr));
      if (name !== 'nameof') return null;
      const fault = faultOf(checker, rvalue(value, span).constant);
      return fault === null
        ? new Value(types.string, deref(types.string.ir, value.expr))
        : stringValue(checker, faultName(fault));
    }
    case Kind.Typeid: {
      const type = constantType(checker, rvalue(value, span));
      const known = type && staticMember(cx, Value.of(types.typeid, { is: 'type', type }), name, span);
      return known ?? runtimeProperty(cx, value, name, span);
    }
    case Kind.Function:
      return name === 'tagof' || name === 'has_tagof'
        ? Value.of(types.callable, { is: 'intrinsic', name, subject: value })
        : null;
    default:
      return null;
  }
}

function enumProperty(cx: Context, variable: Value, name: string, span: Span): Value | null {
  const { flat } = variable.type;
  const field = flat.fields.find((each) => each.name === name);
  if (field === undefined && name !== 'ordinal' && name !== 'nameof') return null;
  const value = rvalue(variable, span);
  if (field !== undefined) return associatedValue(cx, value, field);
  if (name === 'ordinal') return new Value(flat.element, value.expr);
  if (value.integer !== null)
    return stringValue(cx.checker, [...(flat.enumerators?.keys() ?? [])][Number(value.integer)] ?? '');
  return new Value(cx.types.string, elementAt(nameTable(cx, flat, span), asScalar(cx.types.isz.ir, value.expr)));
}

/** The lanes that a name such as `xyz` or `rgb` picks; null if it is no such name. */
export function swizzleLanes(vector: Type, name: string, span: Span): number[] | null {
  if (!/^[xyzwrgba]+$/.test(name)) return null;
  const letters = 'xyzw'.includes(name[0]) ? 'xyzw' : 'rgba';
  return [...name].map((letter) => {
    const lane = letters.indexOf(letter);
    if (lane < 0) fail(span, "a swizzle uses either 'xyzw' or 'rgba'");
    return lane < vector.length ? lane : fail(span, `'${vector.name}' has no '${letter}'`);
  });
}

function swizzle(cx: Context, vector: Value, name: string, span: Span): Value | null {
  const { flat } = vector.type;

  const lanes = swizzleLanes(flat, name, span);
  if (lanes === null) return null;
  if (lanes.length === 1) return new Value(flat.element, elementAt(vector, lanes[0]), vector.partTraits);
  const type = cx.types.vectorOf(flat.element, lanes.length);
  const result = aggregate(
    cx,
    type,
    lanes.map((lane) => load(elementAt(vector, lane))),
  );
  if (vector.traits & Trait.Assignable) {
    result.setter = (assigned) => {
      if (new Set(lanes).size < lanes.length) fail(span, 'a swizzle that repeats a lane cannot be assigned to');
      const source = snapshot(cx, assigned);
      for (const [index, lane] of lanes.entries()) store(cx, elementAt(vector, lane), elementAt(source, index));
    };
  }
  return result;
}
