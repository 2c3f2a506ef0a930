/** Members, elements and what pointers point to. */

import * as ir from '../../../../ir/expressions.ts';
import { type Expr, Op, type Place } from '../../../../ir/expressions.ts';
import { S64, U64 } from '../../../../ir/types.ts';
import { load } from '../../../shared/constant-data.ts';
import * as fold from '../../../shared/fold.ts';
import { indexOfName } from '../../../shared/name-index.ts';
import type { Name } from '../../../shared/names.ts';
import type { Identifier, Index, Member } from '../../syntax/ast.ts';
import { libraryFunction } from '../calls/calls.ts';
import type { Context } from '../context.ts';
import { baseOf, complete, completeMembers } from '../declarations/structs.ts';
import { checkNamespaceMember, suggest } from '../lookup.ts';
import { type Operand, stored, value } from '../operand.ts';
import { convert } from '../types/conversions.ts';
import { describe } from '../types/type-names.ts';
import {
  hasMembers,
  isSequence,
  Kind,
  type PointerType,
  type SequenceType,
  type StructType,
  type Type,
} from '../types/types.ts';
import { firstElementPointer, partOf } from './aggregates.ts';
import { checkExpression } from './expressions.ts';

export function checkMember(cx: Context, node: Member): Operand {
  let object = checkExpression(cx, node.object);
  if (object.referent?.is === 'namespace') return checkNamespaceMember(cx, object.referent.namespace, node.member);
  if (object.type.kind === Kind.Type && object.expr.op === Op.Int) {
    return memberOfType(cx, cx.checker.denotedType(object), node.member);
  }
  if (
    object.type.kind === Kind.Pointer &&
    (hasMembers(object.type.element) || object.type.element.kind === Kind.Array)
  ) {
    object = dereference(cx, object, object.type);
  }
  const written = object.type;
  const { name } = node.member;
  cx.checker.recorder?.member(written, node.member);
  if (written.kind === Kind.Array) {
    if (name.text === 'len') return value(cx.types.s64, ir.int(S64, written.details.length));
    if (name.text === 'ptr')
      return value(cx.types.pointerTo(written.element), firstElementPointer(cx, object, written.element));
  }
  for (let type: Type = written; hasMembers(type); type = object.type) {
    const index = findMember(cx, type, name);
    if (index >= 0) return memberOf(cx, object, type, index);
    if (!type.details.hasBase) break;
    object = memberOf(cx, object, type, 0);
  }
  if (object.type.kind === Kind.Invalid) return object;
  return cx.checker.foreign?.member(cx, object, name) ?? reportNoMember(cx, written, node.member);
}

/** `Enum.VARIANT` is a value; `Struct.member` is that member's type. */
function memberOfType(cx: Context, written: Type, member: Identifier): Operand {
  const owner = written.kind === Kind.Pointer ? written.element : written;
  const { name } = member;
  if (owner.kind === Kind.Enum) return checkNamespaceMember(cx, owner.details.namespace, member);
  cx.checker.recorder?.member(owner, member);
  if (owner.kind === Kind.Array && name.text === 'len') return cx.typeOperand(cx.types.s64);
  if (owner.kind === Kind.Array && name.text === 'ptr') return cx.typeOperand(cx.types.pointerTo(owner.element));
  for (let type: Type | null = owner; type !== null && hasMembers(type); type = baseOf(cx.checker, type)) {
    if (!complete(cx.checker, type)) return cx.checker.invalid;
    const index = findMember(cx, type, name);
    if (index >= 0) return cx.typeOperand(completeMembers(cx.checker, type)[index].type);
  }
  return cx.checker.foreign?.memberOfType(owner, name.text) ?? reportNoMember(cx, owner, member);
}

/** The index of a member of the type itself, not of its base; or -1. */
export function findMember(cx: Context, type: StructType | SequenceType, name: Name): number {
  const members = completeMembers(cx.checker, type);
  const index = indexOfName(members, name);
  if (index >= 0) return index;
  // A dynamic array's capacity has two names.
  const isCapacity = type.kind >= Kind.DynamicArray && name.text === 'allocated';
  return isCapacity ? members.findIndex((member) => member.name.text === 'allocated_elems') : -1;
}

export function memberOf(cx: Context, object: Operand, type: StructType | SequenceType, index: number): Operand {
  const member = completeMembers(cx.checker, type)[index];
  if (member === undefined || member.type.kind === Kind.Invalid) return cx.checker.invalid;
  const read = partOf(object.expr as Place, index);
  const place = object.place === object.expr ? read : object.place && partOf(object.place, index);
  return stored(member.type, load(read), place, object.isMutable);
}

export function reportNoMember(cx: Context, type: Type, member: Identifier): Operand {
  const members: { readonly name: Name }[] = [];
  for (let owner: Type | null = type; owner !== null && hasMembers(owner); owner = baseOf(cx.checker, owner)) {
    members.push(...completeMembers(cx.checker, owner));
  }
  return cx.error(member, `${describe(type)} has no member '${member.name.text}'`, suggest(member.name, members));
}

export function dereference(cx: Context, pointer: Operand, type: PointerType): Operand {
  if (!complete(cx.checker, type.element)) return cx.checker.invalid;
  const place = ir.deref(pointer.expr);
  return stored(type.element, load(place), place, true);
}

/** Unlike an operator's operands, the indexed object is evaluated before its index. */
export function checkIndex(cx: Context, node: Index): Operand {
  const { builder, types } = cx;
  const object = checkExpression(cx, node.object);
  const mark = builder.mark();
  const written = checkExpression(cx, node.index);
  const operand = written.type.kind === Kind.Int ? written : convert(cx, written, types.s64, node.index);
  const { type } = object;
  if (type.kind === Kind.Invalid || operand.type.kind === Kind.Invalid) return cx.checker.invalid;
  if (type.kind !== Kind.Array && !isSequence(type)) {
    const help =
      type.kind === Kind.Pointer ? "only arrays and slices can; dereference it with '@', or make a slice" : null;
    return cx.error(node.object, `${describe(type)} cannot be indexed`, help);
  }
  if (!complete(cx.checker, type.element)) return cx.checker.invalid;

  const whole = builder.preservePlace(object.expr as Place, mark);
  let index = fold.convert(S64, operand.expr);
  if (type.kind !== Kind.Array) {
    index = checkBounds(cx, node, index, load(partOf(whole, 0)));
    const place = ir.deref(ir.elementPointer(load(partOf(whole, 1)), index));
    return stored(type.element, load(place), place, true);
  }
  const { length } = type.details;
  // Only C has arrays of length 0, which go on past their end.
  if (length > 0 && index.op === Op.Int && (index.data < 0 || index.data >= length)) {
    return cx.error(node.index, `index ${index.data} is out of bounds for ${describe(type)}`);
  }
  if (length > 0) index = checkBounds(cx, node, index, ir.int(S64, length));
  const read = ir.element(whole, index);
  const isStoredAsRead = object.place === object.expr;
  const place = isStoredAsRead ? read : object.place && ir.element(object.place, index);
  // The elements of an immutable array can be assigned, unless it is a constant.
  const isMutable = object.isMutable || (isStoredAsRead && rootOf(whole).op === Op.Local);
  return stored(type.element, load(read), place, isMutable);
}

function rootOf(place: Place): Place {
  return place.op === Op.Field || place.op === Op.Element ? rootOf(place.left) : place;
}

/** Returns the index to go on with, which is cheap to evaluate again. */
function checkBounds(cx: Context, node: Index, written: Expr, length: Expr): Expr {
  if (!cx.checker.options.checksBounds || cx.fn === null) return written;
  const { builder } = cx;
  const isSimple = written.op === Op.Local || (written.op === Op.Convert && written.left.op === Op.Local);
  const index = isSimple ? written : builder.snapshot(written);
  const isOutside = fold.compare(Op.GreaterOrEqual, fold.convert(U64, index), fold.convert(U64, length));
  if (isOutside === fold.FALSE) return index;
  const handler = libraryFunction(cx, '__bounds_failed');
  handler.neverReturns = true;
  builder.position = node.start;
  const outer = builder.enter();
  builder.call(ir.functionAddress(handler), [index, length]);
  builder.if(isOutside, builder.leave(outer), null);
  return index;
}
