/** `$if`, `$switch`, `$for`, `$foreach` and `$assert`. What they select is checked in the scope around them. */
import { MAX_STATIC_ROUNDS, spellLimit } from '../../../../source/limits.ts';
import { fail } from '../../failure.ts';
import type { Assert, Case, StaticFor, StaticForeach, StaticIf, StaticSwitch } from '../../syntax/ast.ts';
import { decoded } from '../checker.ts';
import {
  constantBool,
  constantKey,
  constantValue,
  elementsOf,
  integerValue,
  requireConstant,
  textOf,
  typeValue,
} from '../constants.ts';
import type { Context } from '../context.ts';
import { applyBinary } from '../expressions/binary.ts';
import { isOrdered } from '../expressions/comparisons.ts';
import { checkDiscarded } from '../expressions/expressions.ts';
import { checkStatements } from '../statements/statements.ts';
import { describe } from '../types/conversions.ts';
import { checkType } from '../types/type-expressions.ts';
import { constantType } from '../types/typeids.ts';
import { isSubtype, Kind } from '../types/types.ts';
import type { Value } from '../value.ts';
import { formatStatically, showConstant } from './static-text.ts';

export function checkStaticIf(cx: Context, node: StaticIf): void {
  checkStatements(cx, constantBool(cx, node.condition) ? node.whenTrue : node.whenFalse);
}

export function checkStaticSwitch(cx: Context, node: StaticSwitch): void {
  const { cases } = node;
  const subject = node.subject && constantValue(cx, node.subject, null);
  const isComparable =
    subject === null ||
    isOrdered(subject.type) ||
    [Kind.Typeid, Kind.Fault].includes(subject.type.flat.kind) ||
    textOf(subject) !== null;
  if (!isComparable) fail(node.subject ?? node, `'$switch' cannot compare ${describe(subject)}`);
  const seen = new Set<string>();
  const isMatch = (each: Case) =>
    subject === null ? each.value === null || constantBool(cx, each.value) : matches(cx, subject, each, seen);
  // In the user's code every case is evaluated, for its errors.
  let index = subject !== null && cx.section.isOwn ? cases.map(isMatch).indexOf(true) : cases.findIndex(isMatch);
  if (index < 0) return;
  while (cases[index].statements.length === 0 && index < cases.length - 1) index++;
  checkStatements(cx, cases[index].statements);
}

function matches(cx: Context, subject: Value, { value: node, last }: Case, seen: Set<string>): boolean {
  if (node === null) return true;
  const type = constantType(cx.checker, subject);
  const value = type === null ? constantValue(cx, node, subject.type) : typeValue(cx, checkType(cx, node));
  const key = constantKey(cx.checker, value);
  if (seen.has(key) && cx.section.isOwn) fail(node, 'an earlier case has this value');
  seen.add(key);
  if (last !== null) {
    const [low, at] = [value.integer, subject.integer];
    const limit = constantValue(cx, last, subject.type).integer;
    if (low === null || limit === null || at === null) fail(last, 'a range of cases needs integers');
    return low <= at && at <= limit;
  }
  if (type !== null) return isSubtype(type, value.namedType ?? type);
  return requireConstant(cx, node, () => applyBinary(cx, '==', subject, value, node)).integer === 1;
}

function hasEnded({ frame, builder }: Context): boolean {
  return frame?.expansion?.hasEnded === true && builder.block === frame.expansion.block;
}

export function checkStaticFor(cx: Context, node: StaticFor): void {
  const { scope } = cx;
  for (const part of node.setup) checkDiscarded(cx, part);
  const inner = cx.scope;
  const { errorCount } = cx.checker.diagnostics;
  for (let round = 0; !hasEnded(cx) && constantBool(cx, node.condition); round++) {
    if (round > MAX_STATIC_ROUNDS) {
      cx.checker.effort.stop(node.start, `a '$for' has not ended after ${spellLimit(MAX_STATIC_ROUNDS)} rounds`);
    }
    checkStatements(cx, node.body);
    cx.scope = inner;
    if (cx.checker.diagnostics.errorCount > errorCount) break;
    for (const part of node.step) checkDiscarded(cx, part);
  }
  cx.scope = scope;
}

export function checkStaticForeach(cx: Context, node: StaticForeach): void {
  const { scope } = cx;
  const collection = constantValue(cx, node.collection, null);
  const items = elementsOf(collection) ?? fail(node.collection, `'$foreach' cannot go through ${describe(collection)}`);
  items.forEach((item, index) => {
    if (node.index !== null) cx.bind(node.index.name, integerValue(cx.types.int, index), null, node.index);
    const type =
      node.item.sort === '<$Type>'
        ? (constantType(cx.checker, item) ?? fail(node.item, `${describe(item)} is not a type`))
        : null;
    cx.bind(node.item.name, type === null ? item : typeValue(cx, type), null, node.item);
    checkStatements(cx, node.body);
    cx.scope = scope;
  });
}

/** Also `$error` and `$echo`. */
export function checkStaticAssert(cx: Context, node: Assert): void {
  const { condition, word } = node;
  if (condition !== null && constantBool(cx, condition)) return;
  const values = node.message.map((part) => constantValue(cx, part, null));
  const shown = values.length > 1 ? formatStatically(cx, values, node) : values[0];
  const message = shown === undefined ? null : decoded(showConstant(cx, shown, node));
  if (word !== '$echo') fail(condition ?? node, message ?? 'this compile-time assertion does not hold');
  if (cx.body.speculation === 0) cx.checker.options.echo(`${message}\n`);
}
