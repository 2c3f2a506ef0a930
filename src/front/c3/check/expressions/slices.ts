/** `value[from..last]` and `value[from:length]`. */
import * as ir from '../../../../ir/expressions.ts';
import { type Expr, Op } from '../../../../ir/expressions.ts';
import { S64, U64 } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import { type Bound, type Node, type Range, type Slice, Syntax } from '../../syntax/ast.ts';
import { callLibc, guard } from '../checks.ts';
import { listValue, stringValue, textOf } from '../constants.ts';
import type { Context } from '../context.ts';
import {
  addressOf,
  aggregate,
  asScalar,
  elementAt,
  movePointer,
  repeat,
  sliceLength,
  slicePointer,
  snapshot,
  store,
} from '../memory.ts';
import { canConvert, convert, describe } from '../types/conversions.ts';
import { isSequence, Kind, VOID_POINTER } from '../types/types.ts';
import { Trait, type Value } from '../value.ts';
import { asOwnSlice, check, checkOperand, rvalue } from './expressions.ts';
import { asIndexable, checkOffset, lengthOf, preserveParent } from './subscripts.ts';

interface Extent {
  readonly start: Expr;
  readonly count: Expr;
}

export function checkSlice(cx: Context, node: Slice): Value {
  const { types } = cx;
  const written = asOwnSlice(cx, check(cx, node.parent, null, true));
  if (written.meta?.is === 'list') return listValue(cx, sliceStatically(cx, written.meta.items, node.range, node));
  if (written.type.kind === Kind.Never) return written;
  const isDirect = written.meta === null && (written.type.flat.kind === Kind.Slice || isSequence(written.type));
  const subject = isDirect ? null : asIndexable(cx, written);
  if (!isDirect && (subject === null || subject.get || subject.reference || subject.set))
    fail(node, `${describe(written)} cannot be sliced`);
  const found = subject?.value ?? written;
  const { flat } = found.type;
  const mark = cx.builder.mark();
  const bounds = checkBounds(cx, node.range);
  const parent = preserveParent(cx, isSequence(flat) ? found : rvalue(found, node), mark);
  const { start, count } = extentOf(cx, node.range, bounds, lengthOf(parent), node);
  const type =
    flat.kind === Kind.Slice
      ? parent.type
      : types.sliceOf(flat.element.flat.kind === Kind.Void ? types.char : flat.element);
  const text = flat.kind === Kind.Slice && start.op === Op.Int && count.op === Op.Int ? textOf(parent) : null;
  if (text !== null) {
    const part = stringValue(cx.checker, text.slice(Number(start.data), Number(start.data) + Number(count.data)));
    if (part.type.ir === type.ir) return part.with(part.expr, type);
  }
  const base = isSequence(flat) ? addressOf(cx, parent) : parent;
  const pointer = movePointer(flat.element, flat.kind === Kind.Slice ? slicePointer(parent) : base.expr, start);
  const slice = aggregate(cx, type, [pointer, asScalar(U64, count)]);
  const isConstantArray = isSequence(flat) && parent.traits & Trait.Addressable && !(parent.traits & Trait.Assignable);
  slice.traits = base.pointerTraits | (isConstantArray ? Trait.ViewsConstant : 0);
  if (count.op === Op.Int) slice.knownLength = Number(count.data);
  return slice;
}

function checkBounds(cx: Context, { from, to }: Range): [Expr | null, Expr | null] {
  const first = from && checkOffset(cx, from.value);
  const mark = cx.builder.mark();
  const second = to && checkOffset(cx, to.value);
  return [first && cx.builder.preserve(first, mark), second];
}

function extentOf(
  cx: Context,
  range: Range,
  [first, second]: (Expr | null)[],
  length: Expr | null,
  span: Span,
): Extent {
  const { builder } = cx;
  const resolve = (bound: Bound, offset: Expr) => {
    if (!bound.isFromEnd) return offset;
    if (length === null) fail(bound.value, 'a pointer has no end to count back from');
    if (offset.op === Op.Int && offset.data < 0) fail(bound.value, 'a count from the end cannot be negative');
    return fold.binary(Op.Subtract, length, offset);
  };
  const start = range.from && first ? builder.snapshot(resolve(range.from, first)) : ir.int(S64, 0);
  let count: Expr;
  if (range.to === null || second === null) {
    count = fold.binary(Op.Subtract, length ?? fail(span, 'a slice of a pointer needs an end'), start);
  } else if (range.isLength) {
    count = resolve(range.to, second);
  } else {
    count = fold.binary(Op.Add, fold.binary(Op.Subtract, resolve(range.to, second), start), ir.int(S64, 1));
  }
  count = builder.snapshot(count);
  const refuse = (isWrong: Expr, problem: string, values: Expr[]) => {
    if (isWrong.op === Op.Int && isWrong.data === 1) fail(span, `this slice ${problem.replace(/ \(.*/, '')}`);
    guard(cx, isWrong, span, `A slice ${problem}`, values);
  };
  const isAbove = (one: Expr, other: Expr) => fold.compare(Op.Greater, asScalar(U64, one), asScalar(U64, other));
  if (length !== null) {
    const isNegative = start.op === Op.Int && start.data <= 0 ? fold.bool(start.data < 0) : null;
    refuse(isNegative ?? isAbove(start, length), 'starts out of bounds (at %ld, and the length was %ld)', [
      start,
      length,
    ]);
  }
  if (range.to === null) return { start, count };
  refuse(fold.compare(Op.Less, count, fold.zero(S64)), 'ends before it starts (its length would be %ld)', [count]);
  const end = fold.binary(Op.Add, start, count);
  if (length !== null)
    refuse(isAbove(end, length), 'ends out of bounds (after %ld, and the length was %ld)', [end, length]);
  return { start, count };
}

export function sliceStatically<Item>(cx: Context, items: readonly Item[], range: Range, span: Span): Item[] {
  const { start, count } = extentOf(cx, range, checkBounds(cx, range), ir.int(S64, items.length), span);
  if (start.op !== Op.Int || count.op !== Op.Int) fail(span, 'this range must be known at compile time');
  return items.slice(Number(start.data), Number(start.data) + Number(count.data));
}

/** Copies a slice into the range, or gives each element one value. */
export function assignSlice(home: Context, target: Slice, cx: Context, source: Node): Value {
  const { builder } = cx;
  const mark = builder.mark();
  const slice = snapshot(
    cx,
    home.catching(null, () => checkSlice(home, target)),
  );
  if (slice.meta !== null || slice.text !== null || slice.traits & Trait.ViewsConstant)
    fail(target, 'a constant cannot be changed');
  if (slice.traits & Trait.PointsToInput) fail(target, "what an '[in]' parameter points to cannot be changed");
  const locating = builder.takeSince(mark);
  const { element } = slice.type.flat;
  const isList = source.kind === Syntax.List;
  const written = cx.catching(null, () => checkOperand(cx, source, isList || element.enumerators ? element : null));
  const isCopy =
    written.type.flat.kind === Kind.Slice || written.meta?.is === 'list'
      ? !canConvert(cx, written, element, source)
      : false;
  if (isCopy && written.traits & Trait.PointsToOutput)
    fail(source, "what an '[out]' parameter points to cannot be read");
  const value = snapshot(cx, convert(cx, written, isCopy ? cx.types.sliceOf(element) : element, source));
  for (const statement of locating) builder.emit(statement);
  const count = sliceLength(slice);
  if (!isCopy) {
    repeat(cx, count, (index) => store(cx, elementAt(slice, index), value.expr));
    return slice;
  }
  const given = sliceLength(value);
  guard(cx, fold.compare(Op.NotEqual, count, given), target, 'Slices of different lengths are copied (%ld and %ld)', [
    count,
    given,
  ]);
  const size = fold.binary(Op.Multiply, count, ir.int(U64, element.size));
  callLibc(cx, 'memmove', VOID_POINTER, [slicePointer(slice), slicePointer(value), size]);
  return slice;
}
