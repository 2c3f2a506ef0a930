/** Making constant values, and asking that an expression be one. */

import { Address, type Constant, type Integer, UnionConstant } from '../../../ir/constants.ts';
import * as ir from '../../../ir/expressions.ts';
import { Global } from '../../../ir/program.ts';
import type { Span } from '../../../source/diagnostic.ts';
import { MAX_JOINED_BYTES } from '../../../source/limits.ts';
import { bytesAt, constantExpr, load, terminatedBytes } from '../../shared/constant-data.ts';
import * as fold from '../../shared/fold.ts';
import { fail } from '../failure.ts';
import type { Node } from '../syntax/ast.ts';
import type { Body } from './body.ts';
import type { Checker } from './checker.ts';
import type { Context } from './context.ts';
import { checkOperand } from './expressions/expressions.ts';
import { elementAt, sliceLength } from './memory.ts';
import { convert, toInteger } from './types/conversions.ts';
import { toBool } from './types/truth.ts';
import { isSequence, Kind, type Type } from './types/types.ts';
import { NOTHING, Value } from './value.ts';

export function integerValue(type: Type, value: Integer): Value {
  return new Value(type, ir.int(type.ir, value));
}

export function boolValue(cx: Context, value: boolean): Value {
  return new Value(cx.types.bool, fold.bool(value));
}

export function voidValue(cx: Context): Value {
  return new Value(cx.types.void, NOTHING);
}

export function typeValue(cx: Context, type: Type): Value {
  return Value.of(cx.types.typeid, { is: 'type', type });
}

export function listValue(cx: Context, items: readonly Value[]): Value {
  return Value.of(cx.types.untypedList, { is: 'list', items });
}

export function dataValue(type: Type, constant: Constant): Value {
  return new Value(type, type.flat.kind === Kind.Void ? NOTHING : constantExpr(type.ir, constant));
}

/** `text` has one character for each byte. */
export function stringValue({ strings, types }: Checker, text: string): Value {
  let value = strings.get(text);
  if (value === undefined) {
    value = dataValue(types.string, [terminatedBytes(Buffer.from(text, 'latin1')), text.length]);
    value.text = text;
    strings.set(text, value);
  }
  return value;
}

/** The address of the bytes, with a zero after them. */
export function textAddress(checker: Checker, text: string): Address {
  return (stringValue(checker, text).constant as Constant[])[0] as Address;
}

/** The bytes of a constant string, or of a constant slice of characters. */
export function textOf(value: Value): string | null {
  if (value.text !== null) return value.text;
  const { flat } = value.type;
  if (flat.kind !== Kind.Slice || flat.element.kind !== Kind.Int || flat.element.size !== 1) return null;
  const constant = value.constant as Constant[] | null | undefined;
  if (constant === undefined) return null;
  const [pointer, length] = constant ?? [];
  if (pointer instanceof Address && !(pointer.symbol as Global).isReadOnly) return null;
  return bytesAt(pointer, Number(length ?? 0))?.toString('latin1') ?? null;
}

/** The elements of a list, array or vector, or of a slice whose length is known. */
export function elementsOf(value: Value): readonly Value[] | null {
  if (value.meta !== null) return value.meta.is === 'list' ? value.meta.items : null;
  const { flat } = value.type;
  const length = flat.kind === Kind.Slice ? sliceLength(value) : null;
  const count = isSequence(flat) ? flat.length : length?.op === ir.Op.Int ? Number(length.data) : value.knownLength;
  if (count < 0 || count > MAX_JOINED_BYTES) return null;
  return Array.from({ length: count }, (_, index) => new Value(flat.element, load(elementAt(value, index))));
}

/** Checks `work` apart from the code around it. The result is null if it needs anything done at run time. */
export function tryConstant(cx: Context, work: () => Value, mode: Body['mode'] = 'constant'): Value | null {
  const { body, builder } = cx;
  const { catcher, mode: outerMode, isReachable } = body;
  const outer = builder.enter();
  body.catcher = null;
  body.mode = mode;
  body.isReachable = true;
  const value = work();
  body.catcher = catcher;
  body.mode = outerMode;
  body.isReachable = isReachable;
  return builder.leave(outer).statements.length === 0 && value.isConstant ? value : null;
}

export function requireConstant(cx: Context, span: Span, work: () => Value, mode: Body['mode'] = 'constant'): Value {
  return tryConstant(cx, work, mode) ?? fail(span, 'this must be known at compile time');
}

/** A constant, a type or an untyped list; of `type`, if that is given. */
export function constantValue(cx: Context, node: Node, type: Type | null, mode: Body['mode'] = 'constant'): Value {
  const work = () => {
    const value = checkOperand(cx, node, type);
    return type === null ? value : convert(cx, value, type, node);
  };
  const value = requireConstant(cx, node, work, mode);
  return value.with(value.expr);
}

export function constantBool(cx: Context, node: Node): boolean {
  return requireConstant(cx, node, () => toBool(cx, checkOperand(cx, node, null), node)).integer === 1;
}

export function constantInteger(cx: Context, node: Node): Integer {
  const { integer } = requireConstant(cx, node, () => toInteger(cx, checkOperand(cx, node, null), node));
  return integer ?? fail(node, 'expected a constant integer');
}

export function constantText(cx: Context, node: Node): string {
  return textOf(constantValue(cx, node, null)) ?? fail(node, 'expected a constant string');
}

/** Equal constants have equal keys. */
export function constantKey(checker: Checker, value: Value): string {
  const { meta } = value;
  if (meta?.is === 'type') return `T${meta.type.canonical.id}`;
  if (meta?.is === 'list') return `{${meta.items.map((item) => constantKey(checker, item))}}`;
  if (meta?.is === 'member') return `M${meta.owner.id}.${meta.field.index}`;
  if (meta !== null) return `#${checker.identityOf(meta)}`;
  const text = textOf(value);
  return text === null ? dataKey(checker, value.constant ?? null) : JSON.stringify(text);
}

function dataKey(checker: Checker, constant: Constant): string {
  if (constant instanceof Address) return `&${checker.identityOf(constant.symbol)}+${constant.offset}`;
  if (constant instanceof UnionConstant) return `${constant.field}=${dataKey(checker, constant.value)}`;
  return Array.isArray(constant) ? `[${constant.map((part) => dataKey(checker, part))}]` : String(constant ?? 0);
}

/** The global that a constant pointer points at the start of. */
export function symbolOf(value: Value): Global | null {
  const { constant } = value;
  return constant instanceof Address && constant.symbol instanceof Global ? constant.symbol : null;
}
