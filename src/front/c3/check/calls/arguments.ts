/** Evaluating arguments for the parameters that functions and macros have in common. */

import * as ir from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { MAX_MACRO_DEPTH } from '../../../../source/limits.ts';
import { fail } from '../../failure.ts';
import type { Node } from '../../syntax/ast.ts';
import { dataValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { checkOperand, runtime } from '../expressions/expressions.ts';
import { preserveAll } from '../expressions/initializers.ts';
import { addressOf, addressOfPlace, aggregate, placeOf } from '../memory.ts';
import { cast, convert, textPointer } from '../types/conversions.ts';
import { typeidValue } from '../types/typeids.ts';
import { isSequence, Kind, type Parameter, type Type, VOID_POINTER } from '../types/types.ts';
import type { Value } from '../value.ts';
import { type Actual, evaluate } from './actuals.ts';

/** `home` is where the default was written. */
export function defaultArgument(cx: Context, home: Context, node: Node, type: Type | null, call: Span): Value {
  const { body } = cx;
  if (++body.depth > MAX_MACRO_DEPTH) fail(node, 'this default argument needs itself');
  cx.checker.effort.countRepeat();
  const context = home.fork(body);
  context.caller = { cx, position: call.start };
  const value = checkOperand(context, node, type);
  body.depth--;
  return type === null ? value : convert(context, value, type, node);
}

/** The slice that a variadic parameter gets. */
export function variadicArgument(
  cx: Context,
  parameter: Parameter,
  whole: Actual | null,
  rest: readonly Actual[],
): Value {
  const { types } = cx;
  const element = parameter.type ?? types.any;
  const type = types.sliceOf(element);
  if (whole !== null) {
    const value = whole.value ?? evaluate(cx, whole, type);
    return convert(cx, value.meta === null && isSequence(value.type) ? addressOf(cx, value) : value, type, whole.span);
  }
  if (rest.length === 0) return dataValue(type, null);
  const marks: number[] = [];
  const values = rest.map((actual) => {
    const isBoxed = parameter.node.type === null;
    const value = evaluate(cx, actual, isBoxed ? null : element);
    const converted = isBoxed ? box(cx, value, actual.span) : convert(cx, value, element, actual.span);
    marks.push(cx.builder.mark());
    return converted;
  });
  preserveAll(cx, values, marks);
  const array = aggregate(
    cx,
    types.arrayOf(element, values.length),
    values.map(({ expr }) => expr),
  );
  // The callee may change the elements, so constant ones are copied.
  const pointer = array.isConstant ? addressOf(cx, array).expr : addressOfPlace(VOID_POINTER, array.place);
  return aggregate(cx, type, [pointer, ir.int(types.usz.ir, values.length)]);
}

/** An `any` that points to a copy of the value. */
function box(cx: Context, written: Value, span: Span): Value {
  const { any } = cx.types;
  const value = runtime(cx, written, span);
  if (value.type.kind === Kind.Any || value.type.kind === Kind.Never) return cast(cx, value, any, span);
  const isFresh = value.expr.op === ir.Op.Local && value.expr.data.name === '';
  const place = value.isConstant || isFresh ? placeOf(cx, value.expr) : cx.builder.copy(value.expr);
  return aggregate(cx, any, [addressOfPlace(VOID_POINTER, place), typeidValue(cx, value.type).expr]);
}

/** With the promotions that C's `...` expects. */
export function cVariadicArgument(cx: Context, actual: Actual): Value {
  const { types } = cx;
  const value = runtime(cx, evaluate(cx, actual, null), actual.span);
  const { kind, size } = value.type.flat;
  if (value.text !== null && kind === Kind.Slice) return textPointer(cx, value.text, types.pointerTo(types.char));
  if (kind === Kind.Float || kind === Kind.OpaqueFloat) return cast(cx, value, types.double, actual.span);
  const isSmall =
    size < 4 &&
    (kind === Kind.Int ||
      kind === Kind.Bool ||
      kind === Kind.Enum ||
      (kind === Kind.Bitstruct && value.type.ir.element === null));
  return isSmall || kind === Kind.Never ? cast(cx, value, types.int, actual.span) : value;
}
