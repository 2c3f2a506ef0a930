/** Strings and lists that are put together while compiling. */

import { Op } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { MAX_JOINED_BYTES, MAX_JOINED_ELEMENTS, spellLimit } from '../../../../source/limits.ts';
import { fail } from '../../failure.ts';
import { type Binary, type Node, Syntax } from '../../syntax/ast.ts';
import { constantValue, elementsOf, listValue, stringValue, textOf, tryConstant } from '../constants.ts';
import type { Context } from '../context.ts';
import { faultName, faultOf } from '../declarations/globals.ts';
import { rvalue } from '../expressions/expressions.ts';
import { fromList } from '../expressions/initializers.ts';
import { fieldValue } from '../expressions/members.ts';
import { canConvert, describe } from '../types/conversions.ts';
import { constantType } from '../types/typeids.ts';
import { isInteger, isRecord, Kind, type Type } from '../types/types.ts';
import type { Value } from '../value.ts';

export function showConstant(cx: Context, value: Value, span: Span): string {
  const { checker } = cx;
  const { expr, meta } = value;
  const { flat } = value.type;
  const text = textOf(value) ?? constantType(checker, value)?.name;
  if (text !== undefined) return text;
  if (meta?.is === 'member') return meta.field.name;
  if (meta !== null && meta.is !== 'list') return describe(value);
  const fault = flat.kind === Kind.Fault ? faultOf(checker, value.constant) : null;
  if (fault !== null) return faultName(fault);
  if (meta === null && expr.op === Op.Float)
    return Number.isFinite(expr.data) ? String(Number(expr.data.toPrecision(6))) : String(expr.data);
  if (meta === null && expr.op === Op.Int && flat.kind !== Kind.Bitstruct) {
    if (flat.kind === Kind.Bool) return String(expr.data === 1);
    if (flat.kind === Kind.Enum) return [...(flat.enumerators?.keys() ?? [])][Number(expr.data)];
    if (flat.kind === Kind.Typeid) return 'void';
    return flat.kind === Kind.Int ? String(expr.data) : expr.data === 0 ? 'null' : `0x${expr.data.toString(16)}`;
  }
  const parts = isRecord(flat)
    ? flat.fields.map((field) => rvalue(fieldValue(cx, value, field, span), span))
    : elementsOf(value);
  if (parts === null) return `(${value.type.name})`;
  return parts.length === 0 ? '{}' : `{ ${parts.map((part) => showConstant(cx, part, span)).join(', ')} }`;
}

/** `$$sprintf`, and the messages of `$assert` and `$error`. Only `%s` is known. */
export function formatStatically(cx: Context, [format, ...args]: readonly Value[], span: Span): Value {
  const text = (format && textOf(format)) ?? fail(span, 'expected a constant format string');
  if (args.some((value) => !value.isConstant)) fail(span, 'every argument must be known at compile time');
  let used = 0;
  const result = text.replace(/%(.?)/gs, (whole, letter: string) => {
    if (letter === '%') return '%';
    if (letter !== 's') fail(span, `at compile time there is only '%s', not '${whole}'`);
    return showConstant(cx, args[used++] ?? fail(span, 'the format string needs more arguments'), span);
  });
  if (used < args.length) fail(span, 'the format string needs fewer arguments');
  countJoined(cx, result.length, span);
  return stringValue(cx.checker, result);
}

/** A chain of `+++`. Texts in a row are joined at once, without a constant for each step. */
export function checkConcatenation(cx: Context, node: Binary): Value {
  const links: Binary[] = [];
  let first: Node = node;
  for (; first.kind === Syntax.Binary && first.operator === '+++'; first = first.left) links.push(first);
  let value = constantValue(cx, first, null);
  let joined: string | null = null;
  const settled = () => {
    if (joined === null) return value;
    countJoined(cx, joined.length, node);
    return stringValue(cx.checker, joined);
  };
  for (const link of links.reverse()) {
    const right = constantValue(cx, link.right, null);
    const text: string | null = joined ?? leadingText(value);
    const more: string | null = text === null ? null : textFrom(right);
    if (text !== null && more !== null && text.length <= MAX_JOINED_BYTES) {
      joined = text + more;
    } else {
      value = concatenate(cx, settled(), right, link);
      joined = null;
    }
  }
  return settled();
}

/** `left +++ right`: joins two sequences, or appends one element. */
export function concatenate(cx: Context, left: Value, right: Value, span: Span): Value {
  const { checker } = cx;
  const text = leadingText(left);
  const more = text === null ? null : textFrom(right);
  if (text !== null && more !== null) {
    countJoined(cx, text.length + more.length, span);
    return stringValue(checker, text + more);
  }
  const items = elementsOf(left) ?? fail(span, `'+++' cannot add to ${describe(left)}`);
  const element = left.meta === null ? left.type.flat.element : null;
  const isOneElement =
    element === null ? right.type === cx.types.string : right.meta === null && canConvert(cx, right, element, span);
  const added = (isOneElement ? null : elementsOf(right)) ?? [right];
  countJoined(cx, items.length + added.length, span, MAX_JOINED_ELEMENTS);
  const all = [...items, ...added];
  const typed = element && tryTyped(cx, left.type, all, span);
  return typed ?? listValue(cx, all);
}

/** Before a string or a list of this length is made from others. */
export function countJoined(cx: Context, length: number, span: Span, limit = MAX_JOINED_BYTES): void {
  if (length > limit) fail(span, `this makes a constant longer than ${spellLimit(limit)}`);
  cx.checker.effort.countCopies(length, span.start);
}

function leadingText(left: Value): string | null {
  return left.type.flat.kind === Kind.Slice && left.type.flat !== left.type ? textOf(left) : left.text;
}

function textFrom(value: Value): string | null {
  if (value.integer !== null && isInteger(value.type)) return String.fromCharCode(Number(value.integer) & 0xff);
  const bytes = value.text === null && value.meta === null ? elementsOf(value) : null;
  const isBytes = bytes?.every(({ integer, type }) => integer !== null && type.size === 1);
  return bytes && isBytes
    ? bytes.map(({ integer }) => String.fromCharCode(Number(integer) & 0xff)).join('')
    : value.text;
}

/** A sequence like `model` with these elements, if they all fit. */
function tryTyped(cx: Context, model: Type, items: readonly Value[], span: Span): Value | null {
  const { kind, element } = model.flat;
  const type = kind === Kind.Slice ? model : cx.types.sequenceOf(kind, element, items.length);
  if (!items.every((item) => canConvert(cx, item, element, span))) return null;
  return tryConstant(cx, () => fromList(cx, items, type, span));
}
