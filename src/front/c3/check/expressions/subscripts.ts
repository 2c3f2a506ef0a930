/** `value[index]`. */
import * as ir from '../../../../ir/expressions.ts';
import { type Expr, Op } from '../../../../ir/expressions.ts';
import { S64, U64 } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { Method } from '../../modules/loader.ts';
import type { Index, Node } from '../../syntax/ast.ts';
import { callMethod } from '../calls/calls.ts';
import { guard } from '../checks.ts';
import { constantInteger } from '../constants.ts';
import type { Context } from '../context.ts';
import { signatureOf } from '../declarations/signatures.ts';
import { asScalar, deref, elementAt, movePointer, preserve, sliceLength, snapshot } from '../memory.ts';
import { cast, describe, parentOf, toInteger } from '../types/conversions.ts';
import { isSequence, Kind, type Type, withoutOptional } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { applyArithmetic } from './arithmetic.ts';
import { type Target, targetOf } from './assignment.ts';
import { asOwnSlice, check, checkOperand, rvalue } from './expressions.ts';
import { findOverload } from './overloads.ts';
import { dereference } from './unary.ts';

/** A value that can be subscripted, and the methods that do it if its type is not built in. */
export interface Indexable {
  readonly value: Value;
  readonly get: Method | null;
  readonly reference: Method | null;
  readonly set: Method | null;
}

export function asIndexable(cx: Context, value: Value): Indexable | null {
  const { checker } = cx;
  const { type } = value;
  if (value.meta !== null) return null;
  if (type.declaration !== null) {
    const [get, reference, set] = ['[]', '&[]', '[]='].map((operator) => findOverload(checker, type, operator));
    if (get || reference || set) return { value, get, reference, set };
  }
  const { kind } = type.flat;
  const isBuiltIn = kind === Kind.Slice || kind === Kind.Pointer || isSequence(type);
  const parent = isBuiltIn && (type === type.flat || type === cx.types.string) ? null : parentOf(cx, value);
  const inherited = parent && asIndexable(cx, parent);
  return inherited ?? (isBuiltIn ? { value, get: null, reference: null, set: null } : null);
}

function checkParent(cx: Context, node: Index, wantsPlace: boolean): Value {
  const parent = asOwnSlice(cx, check(cx, node.parent, null, wantsPlace));
  return node.followsPointer && parent.type.flat.kind === Kind.Pointer
    ? dereference(cx, rvalue(parent, node), node)
    : parent;
}

function requireIndexable(cx: Context, parent: Value, node: Index): Indexable {
  return asIndexable(cx, parent) ?? fail(node, `${describe(parent)} cannot be subscripted`);
}

export function checkIndex(cx: Context, node: Index, wantsPlace: boolean): Value {
  const parent = checkParent(cx, node, wantsPlace);
  if (parent.meta?.is === 'list') return listElement(cx, parent.meta.items, node);
  if (parent.type.kind === Kind.Never) return parent;
  const subject = requireIndexable(cx, parent, node);
  const { get, reference, set } = subject;
  if (!get && !reference && !set) return builtInElement(cx, subject.value, node);
  const method =
    (wantsPlace ? (reference ?? get) : (get ?? reference)) ??
    fail(node, `${describe(parent)} has no '[]' to read with`);
  const result = callMethod(cx, method, subject.value, [overloadedIndex(cx, subject, method, node)], node);
  return method === reference ? dereference(cx, result, node) : result;
}

/** `isUpdate` means that the old value is read too. */
export function indexTarget(cx: Context, node: Index, isUpdate: boolean): Target {
  const parent = cx.catching(null, () => checkParent(cx, node, true));
  const subject = requireIndexable(cx, parent, node);
  const { get, reference, set } = subject;
  const isTemporary =
    subject.value.expr.op === Op.Local && subject.value.traits === 0 && isSequence(subject.value.type);
  const value = isTemporary ? new Value(subject.value.type, subject.value.expr, Trait.Variable) : subject.value;
  if (!get && !reference && !set)
    return targetOf(
      cx,
      cx.catching(null, () => builtInElement(cx, value, node)),
      node,
    );
  const method =
    (isUpdate ? reference : null) ?? set ?? reference ?? fail(node, `${describe(parent)} has no '[]=' to assign with`);
  const index = snapshot(cx, overloadedIndex(cx, subject, method, node));
  const referred = (method: Method) => dereference(cx, callMethod(cx, method, value, [index], node), node);
  if (set === null || method === reference) return targetOf(cx, referred(method), node);
  const read = () =>
    callMethod(cx, get ?? fail(node, `${describe(parent)} has no '[]' to read with`), value, [index], node);
  const type = signatureOf(cx.checker, set).parameters[2]?.type ?? cx.speculate(read).type;
  return {
    type: withoutOptional(type),
    get: read,
    set: (assigned) => void callMethod(cx, set, value, [index, assigned], node),
  };
}

export function indexTypeOf(cx: Context, method: Method): Type | null {
  return signatureOf(cx.checker, method).parameters[1]?.type ?? null;
}

export function overloadedLength(cx: Context, value: Value, span: Span): Value | null {
  const method = findOverload(cx.checker, value.type, 'len');
  return method && callMethod(cx, method, value, [], span);
}

function overloadedIndex(cx: Context, { value }: Indexable, method: Method, node: Index): Value {
  const index = checkOperand(cx, node.index.value, indexTypeOf(cx, method));
  if (!node.index.isFromEnd) return index;
  const offset = snapshot(cx, toInteger(cx, index, node));
  const length = overloadedLength(cx, value, node) ?? fail(node, `${describe(value)} has no 'len' to count back from`);
  const difference = applyArithmetic(cx, '-', length, cast(cx, offset, length.type, node), node);
  return cast(cx, difference, indexTypeOf(cx, method) ?? length.type, node);
}

function listElement(cx: Context, items: readonly Value[], node: Index): Value {
  const written = Number(constantInteger(cx, node.index.value));
  const index = node.index.isFromEnd ? items.length - written : written;
  return items[index] ?? fail(node.index.value, `the index ${index} is out of bounds for a length of ${items.length}`);
}

/** As a signed 64-bit integer. */
export function checkOffset(cx: Context, node: Node): Expr {
  const { integer, expr } = toInteger(cx, checkOperand(cx, node, null), node);
  if (integer !== null && (integer >= 2n ** 63n || integer < -(2n ** 63n))) fail(node, 'this index is too large');
  return asScalar(S64, expr);
}

/** Null for a pointer or a flexible array. */
export function lengthOf(value: Value): Expr | null {
  const { flat } = value.type;
  if (flat.kind === Kind.Slice) return asScalar(S64, sliceLength(value));
  return flat.length > 0 ? ir.int(S64, flat.length) : null;
}

/** Keeps an array where it is, and a pointer or slice as it is, across what was emitted since `mark`. */
export function preserveParent(cx: Context, parent: Value, mark: number): Value {
  if (mark === cx.builder.mark()) return parent;
  if (!isSequence(parent.type)) return preserve(cx, parent, mark);
  return new Value(parent.type, cx.builder.preservePlace(parent.place, mark), parent.traits);
}

function builtInElement(cx: Context, written: Value, node: Index): Value {
  const { flat } = written.type;
  const { element } = flat;
  const mark = cx.builder.mark();
  let index = checkOffset(cx, node.index.value);
  const parent = preserveParent(cx, isSequence(flat) ? written : rvalue(written, node), mark);
  const length = lengthOf(parent);
  if (node.index.isFromEnd) {
    if (length === null) fail(node, `${describe(parent)} has no end to count back from`);
    index = fold.binary(Op.Subtract, length, index);
  }
  if (length === null) {
    if (flat.kind !== Kind.Pointer) return new Value(element, elementAt(parent, index), parent.partTraits);
    if (element.flat.kind === Kind.Void) fail(node, `'${parent.type.name}' points to nothing that can be read`);
    return new Value(element, deref(element.ir, movePointer(element, parent.expr, index)), parent.pointeeTraits);
  }
  if (index.op === Op.Int && (index.data < 0 || (length.op === Op.Int && index.data >= length.data))) {
    fail(
      node.index.value,
      `the index ${index.data} is out of bounds${length.op === Op.Int ? ` for a length of ${length.data}` : ''}`,
    );
  }

  if (cx.checker.isSafe) {
    if (index.left !== null && index.left.op !== Op.Local) index = cx.builder.copy(index);
    const isOutside = fold.compare(Op.GreaterOrEqual, asScalar(U64, index), asScalar(U64, length));
    guard(cx, isOutside, node, 'Index out of bounds (the index was %ld, and the length %ld)', [index, length]);
  }
  return new Value(
    element,
    elementAt(parent, index),
    flat.kind === Kind.Slice ? parent.pointeeTraits : parent.partTraits,
  );
}
