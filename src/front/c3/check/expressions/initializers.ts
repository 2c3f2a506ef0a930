/** `{ ... }`, by position or with designators. */

import { type Constant, UnionConstant } from '../../../../ir/constants.ts';
import * as ir from '../../../../ir/expressions.ts';
import { S64 } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import * as fold from '../../../shared/fold.ts';
import { countOf } from '../../../shared/wording.ts';
import { fail } from '../../failure.ts';
import { type Designator, type List, type ListItem, Syntax } from '../../syntax/ast.ts';
import { type Actual, evaluate, spread } from '../calls/actuals.ts';
import { boolValue, constantInteger, dataValue, listValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { buildBitstruct, requireFit } from '../declarations/bitstructs.ts';
import { isFlexible, pathToField } from '../declarations/records.ts';
import { addressOf, aggregate, elementAt, preserve, repeat, store, variable } from '../memory.ts';
import { requireRoomOnStack } from '../statements/locals.ts';
import { convert } from '../types/conversions.ts';
import { requireStorable } from '../types/type-expressions.ts';
import { type Field, INFERRED, isInferred, isRecord, isSequence, isSubtype, Kind, type Type } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { needsType } from './binary.ts';
import { checkAs, checkOperand } from './expressions.ts';
import { fieldValue, memberName, swizzleLanes } from './members.ts';

/** A field, or a run of elements. */
type Step = Field | { readonly first: number; readonly last: number };

interface Entry {
  readonly path: readonly Step[];
  readonly value: Value;
  readonly span: Span;
}

export function checkList(cx: Context, node: List, expected: Type | null): Value {
  const type = expected?.kind === Kind.CompileTime ? null : expected;
  const awaitsType = type === null && node.items.some(({ value }) => value !== null && needsType(cx, value));
  if (awaitsType || node.items.some(({ path }) => path.length > 0)) {
    if (type === null || isInferred(type))
      return Value.of(cx.types.untypedList, { is: 'untyped', node, cx: cx.freeze() });
    return checkDesignated(cx, node, type);
  }
  const actuals: Actual[] = [];
  for (const { value } of node.items) if (value !== null) spread(cx, null, value, actuals, null);
  const marks: number[] = [];
  const isBraced = (index: number) =>
    actuals[index]?.closure?.node.kind === Syntax.List || actuals[index]?.value?.meta?.is === 'list';
  const paths = type && isRecord(type) ? positions(type, isBraced, actuals.length) : null;
  const element = type && (isSequence(type) || type.flat.kind === Kind.Slice) ? type.flat.element : null;
  const values = actuals.map((actual, index) => {
    const part = paths?.[index]?.at(-1)?.type ?? element;
    const value = evaluate(cx, actual, part);
    const converted = part === null || isInferred(part) ? value : convert(cx, value, part, actual.span);
    marks.push(cx.builder.mark());
    return converted;
  });
  preserveAll(cx, values, marks);
  if (type === null || isInferred(type)) return listValue(cx, values);
  return paths === null || values.length === 0
    ? fromList(cx, values, type, node)
    : fromPositions(cx, values, type, paths, node);
}

/** Each value was evaluated at its mark. From the last, so that the earlier marks stay true. */
export function preserveAll(cx: Context, values: Value[], marks: readonly number[]): void {
  for (let index = values.length - 1; index >= 0; index--) values[index] = preserve(cx, values[index], marks[index]);
}

/** Where each value goes. The members of an anonymous struct take values of their own, unless those are in braces. */
function positions(record: Type, isBraced: (index: number) => boolean, count: number): Field[][] {
  const collect = (type: Type, prefix: Field[], paths: Field[][], keepsBraces: boolean) => {
    const { kind, fields } = type.flat;
    for (const field of kind === Kind.Union ? fields.slice(0, 1) : fields) {
      const isOpened = field.name === '' && !(keepsBraces && isBraced(paths.length));
      if (isOpened) collect(field.type, [...prefix, field], paths, keepsBraces);
      else if (!isFlexible(field.type)) paths.push([...prefix, field]);
    }
    return paths;
  };
  const opened = collect(record, [], [], false);
  const fits =
    opened.length === count &&
    opened.every((path, index) => !isBraced(index) || path.length === 1 || takesList(path[path.length - 1].type));
  return fits ? opened : collect(record, [], [], true);
}

function takesList(type: Type): boolean {
  return isRecord(type) || isSequence(type) || type.flat.kind === Kind.Slice;
}

function fromPositions(cx: Context, items: readonly Value[], type: Type, paths: readonly Field[][], span: Span): Value {
  if (items.length !== paths.length)
    fail(span, `'${type.name}' takes ${countOf(paths.length, 'value')}, not ${items.length}`);
  const values = items.map((item, index) => convert(cx, item, paths[index][paths[index].length - 1].type, span));
  const { kind, fields } = type.flat;
  if (kind === Kind.Struct && paths.length === fields.length && paths.every((path) => path.length === 1)) {
    return aggregate(
      cx,
      type,
      values.map(({ expr }) => expr),
    );
  }
  return build(
    cx,
    dataValue(type, null),
    values.map((value, index) => ({ path: paths[index], value, span })),
  );
}

export function fromList(cx: Context, items: readonly Value[], type: Type, span: Span): Value {
  const { flat } = type;
  if (items.length === 0) {
    requireStorable(type, span);
    return dataValue(type, null);
  }
  if (flat.kind === Kind.Slice)
    return asSlice(cx, fromList(cx, items, cx.types.arrayOf(flat.element, items.length), span), type, span);
  if (isRecord(flat)) {
    return fromPositions(
      cx,
      items,
      type,
      positions(type, (index) => items[index]?.meta != null, items.length),
      span,
    );
  }
  if (!isSequence(flat)) fail(span, `'${type.name}' cannot be made from a list of values`);
  if (items.length !== flat.length)
    fail(span, `'${type.name}' takes ${countOf(flat.length, 'value')}, not ${items.length}`);
  return aggregate(
    cx,
    type,
    items.map((item) => convert(cx, item, flat.element, span).expr),
  );
}

function asSlice(cx: Context, array: Value, type: Type, span: Span): Value {
  if (cx.body.mode === 'run') requireRoomOnStack(cx, array.type, span);
  const slice = aggregate(cx, type, [addressOf(cx, array).expr, ir.int(cx.types.usz.ir, array.type.length)]);
  slice.knownLength = array.type.length;
  return slice;
}

/** One more than the highest index that is designated. */
export function inferredLength(cx: Context, { items }: List): number {
  let length = items.filter(({ path }) => path.length === 0).length || 1;
  for (const { path } of items) {
    const last = path[0]?.last ?? path[0]?.index;
    if (last) length = Math.max(length, Number(constantInteger(cx, last)) + 1);
  }
  return length;
}

function checkDesignated(cx: Context, node: List, type: Type): Value {
  const { flat } = type;
  if (flat.kind === Kind.Slice)
    return asSlice(cx, checkDesignated(cx, node, cx.types.arrayOf(flat.element, inferredLength(cx, node))), type, node);
  requireStorable(type, node);
  const [first] = node.items;
  const defaults = first.path.length === 0 && first.value?.kind === Syntax.Splat ? first.value.operand : null;
  const values = [
    defaults === null ? dataValue(type, null) : extend(cx, checkOperand(cx, defaults, type), type, first),
  ];
  const marks = [cx.builder.mark()];
  const items = node.items.slice(defaults === null ? 0 : 1);
  const paths = items.map((item) => {
    if (item.path.length === 0) fail(item, 'either every value has a designator, or none does');
    const path: Step[] = [];
    const part = item.path.reduce((outer, designator) => designate(cx, outer, designator, path), type);
    values.push(item.value === null ? implicitTrue(cx, item, path, part) : checkAs(cx, item.value, part));
    marks.push(cx.builder.mark());
    return path;
  });
  preserveAll(cx, values, marks);
  return build(
    cx,
    values[0],
    paths.map((path, index) => ({ path, value: values[index + 1], span: items[index] })),
  );
}

/** The defaults in `{ ...defaults, .field = value }` may be those of an `inline` parent alone. */
function extend(cx: Context, defaults: Value, type: Type, span: Span): Value {
  const { parent, fields } = type.flat;
  if (parent === null || defaults.meta !== null || !isSubtype(parent, defaults.type))
    return convert(cx, defaults, type, span);
  return build(cx, dataValue(type, null), [{ path: [fields[0]], value: extend(cx, defaults, parent, span), span }]);
}

function implicitTrue(cx: Context, item: ListItem, path: readonly Step[], type: Type): Value {
  const last = path[path.length - 1];
  if (!('bitCount' in last) || last.bitCount === 0 || type.flat.kind !== Kind.Bool) fail(item, 'this needs a value');
  return boolValue(cx, true);
}

/** Adds the designator's steps to `path`, and gives the type that they lead to. */
function designate(cx: Context, type: Type, node: Designator, path: Step[]): Type {
  const { flat } = type;
  if (node.field !== null) {
    const name = memberName(cx, node.field);
    cx.checker.recorder?.designator(node.field, type, name);
    const lanes = flat.kind === Kind.Vector ? swizzleLanes(flat, name, node) : null;
    if (lanes !== null) {
      if (lanes.some((lane, index) => lane !== lanes[0] + index))
        fail(node, 'these lanes must be neighbours, in order');
      path.push({ first: lanes[0], last: lanes[lanes.length - 1] });
      return flat.element;
    }
    const fields = isRecord(flat) ? pathToField(flat, name) : null;
    if (fields === null && flat.kind === Kind.Struct && flat.parent !== null) {
      path.push(flat.fields[0]);
      return designate(cx, flat.parent, node, path);
    }
    if (fields === null) fail(node, `'${type.name}' has no member '${name}'`);
    path.push(...fields);
    return fields[fields.length - 1].type;
  }
  if (!isSequence(flat) || flat.length === INFERRED || node.index === null)
    fail(node, `'${type.name}' has no elements to designate`);
  const first = Number(constantInteger(cx, node.index));
  const last = node.last === null ? first : Number(constantInteger(cx, node.last));
  if (first < 0 || last >= flat.length) fail(node, `this is out of bounds for a length of ${flat.length}`);
  if (last < first) fail(node, 'this range ends before it starts');
  path.push({ first, last });
  return flat.element;
}

export function replaceMember(cx: Context, whole: Value, name: string, value: Value, span: Span): Value {
  const path =
    (isRecord(whole.type) ? pathToField(whole.type, name) : null) ??
    fail(span, `'${whole.type.name}' has no member '${name}'`);
  return build(cx, whole, [{ path, value: convert(cx, value, path[path.length - 1].type, span), span }]);
}

function build(cx: Context, base: Value, entries: readonly Entry[]): Value {
  const { type } = base;
  for (const { path, value, span } of entries) {
    const last = path[path.length - 1];
    if ('bitCount' in last && last.bitCount > 0) requireFit(last, value, span);
  }
  if (base.isConstant && entries.every(({ value }) => value.isConstant)) {
    const owned = new Set<Constant>();
    let constant = base.constant ?? null;
    for (const { path, value } of entries) constant = withConstant(cx, type, constant, path, value, owned);
    return dataValue(type, constant);
  }
  const result = new Value(type, variable(cx, 'initializer', base.expr), Trait.Variable);
  for (const entry of entries) write(cx, result, entry, 0);
  return result.with(result.expr);
}

/** `owned` holds the lists that were made here, and so may be changed in place. */
function withConstant(
  cx: Context,
  type: Type,
  old: Constant,
  path: readonly Step[],
  value: Value,
  owned: Set<Constant>,
): Constant {
  if (path.length === 0) return value.constant ?? null;
  const { flat } = type;
  const [step, ...rest] = path;
  const inner = (part: Type, previous: Constant) => withConstant(cx, part, previous, rest, value, owned);
  if ('type' in step && flat.kind === Kind.Bitstruct)
    return buildBitstruct(cx, dataValue(type, old), [[step, value]]).constant ?? null;
  if ('type' in step && flat.kind === Kind.Union) {
    return new UnionConstant(
      step.index,
      inner(step.type, old instanceof UnionConstant && old.field === step.index ? old.value : null),
    );
  }
  const count = 'type' in step ? flat.fields.length : flat.length;
  cx.checker.effort.requireConstantLength(count);
  const parts: Constant[] = owned.has(old)
    ? (old as Constant[])
    : old === null
      ? Array(count).fill(null)
      : [...(old as Constant[])];
  owned.add(parts);
  if ('type' in step) parts[step.index] = inner(step.type, parts[step.index]);
  else for (let index = step.first; index <= step.last; index++) parts[index] = inner(flat.element, parts[index]);
  return parts;
}

function write(cx: Context, target: Value, entry: Entry, depth: number): void {
  const step = entry.path[depth];
  if (step === undefined) {
    if (target.setter !== null) target.setter(entry.value);
    else store(cx, target.place, entry.value.expr);
  } else if ('type' in step) {
    write(cx, fieldValue(cx, target, step, entry.span), entry, depth + 1);
  } else {
    const writeAt = (index: ir.Expr) =>
      write(cx, new Value(target.type.flat.element, elementAt(target, index), Trait.Variable), entry, depth + 1);
    const first = ir.int(S64, step.first);
    if (step.first === step.last) writeAt(first);
    else repeat(cx, ir.int(S64, step.last - step.first + 1), (index) => writeAt(fold.binary(ir.Op.Add, first, index)));
  }
}
