/** Turns the checked arguments of a call into the values that are passed. */
import * as ir from '../../../../ir/expressions.ts';
import { type Expr, Op, type Place } from '../../../../ir/expressions.ts';
import { arrayType, F64, isAggregate, S32, S64 } from '../../../../ir/types.ts';
import { constantExpr } from '../../../shared/constant-data.ts';
import * as fold from '../../../shared/fold.ts';
import type { Call, Expression } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { complete } from '../declarations/structs.ts';
import { aggregate, homeOf, partOf, store } from '../expressions/aggregates.ts';
import { preserved, rejectValueless } from '../expressions/expressions.ts';
import { codeLocation } from '../library-data.ts';
import { type Operand, stored, value } from '../operand.ts';
import { convert } from '../types/conversions.ts';
import { typeInfoPointer } from '../types/type-info.ts';
import { isStorable, Kind, type SequenceType, type Signature, sameType, type Type } from '../types/types.ts';

export interface Argument {
  readonly node: Expression;
  operand: Operand;
  /** Where the builder stood once the argument had been evaluated. */
  readonly mark: number;
}

/** The count is known to fit. `isLibrary` says that the callee is the library's. Null after an error. */
export function passArguments(
  cx: Context,
  node: Call,
  { parameters, isCVariadic }: Signature,
  args: readonly Argument[],
  isLibrary: boolean,
): Expr[] | null {
  const lastIndex = parameters.length - 1;
  // The first argument was evaluated last, so preserving one moves no later argument's mark.
  for (let index = 0; index < args.length; index++) {
    const isForC = isCVariadic && index >= lastIndex;
    preserveArgument(cx, args[index], isForC ? null : parameters[Math.min(index, lastIndex)].type);
  }

  const values: Expr[] = [];
  let isSound = true;
  for (let index = 0; index <= lastIndex; index++) {
    const { type, defaultValue, isComptime } = parameters[index];
    if (isComptime) continue;
    let passed: Operand[];
    if (type.kind === Kind.Variadic && index === lastIndex) {
      const rest = args.slice(index);
      passed = isCVariadic ? rest.map((each) => promoteForC(cx, each)) : [packVariadic(cx, type, rest, isLibrary)];
    } else if (index < args.length) {
      passed = [convertArgument(cx, args[index], type)];
    } else {
      passed = [defaultValue === 'call location' ? codeLocation(cx, node.start) : (defaultValue as Operand)];
    }
    for (const operand of passed) {
      isSound &&= operand.type.kind !== Kind.Invalid;
      values.push(operand.expr);
    }
  }
  return isSound ? values : null;
}

export function isAny(cx: Context, type: Type): boolean {
  return type.name === 'Any' && type === cx.checker.libraryType('Any');
}

/** An `Any` or a slice refers to the argument where it is, so what must be kept is its place, not its value. */
export function preserveArgument(cx: Context, argument: Argument, parameter: Type | null): void {
  const { operand, mark } = argument;
  if (mark === cx.builder.mark()) return;
  const target =
    parameter?.kind === Kind.Variadic && !sameType(parameter, operand.type) ? parameter.element : parameter;
  const isReferredTo =
    target !== null &&
    !sameType(target, operand.type) &&
    (isAny(cx, target) || (target.kind === Kind.Slice && operand.type.kind === Kind.Array));
  if (isReferredTo && operand.place !== null) {
    const place = cx.builder.preservePlace(operand.place, mark);
    argument.operand = stored(operand.type, operand.expr === operand.place ? place : operand.expr, place, false);
  } else {
    argument.operand = preserved(cx, operand, mark);
  }
}

function convertArgument(cx: Context, argument: Argument, type: Type): Operand {
  if (!needsBoxing(cx, argument.operand, type)) return convert(cx, argument.operand, type, argument.node);
  const parts = box(cx, argument, false);
  return parts === null ? cx.checker.invalid : aggregate(cx, type, parts);
}

function needsBoxing(cx: Context, operand: Operand, target: Type): boolean {
  return isAny(cx, target) && operand.type !== target && operand.type !== cx.types.untyped;
}

/** The two members of an `Any`. A brief one is only read, and only during the call. */
function box(cx: Context, { operand, node }: Argument, isBrief: boolean): Expr[] | null {
  const { checker, types } = cx;
  const bytePointer = types.pointerTo(types.u8).ir;
  const { type } = operand;
  const isType = type.kind === Kind.Type && operand.expr.op === Op.Int;
  if (isType || type.kind === Kind.Function || type.kind === Kind.Group) {
    const described = typeInfoPointer(checker, isType ? checker.denotedType(operand) : type);
    return [typeInfoPointer(checker, types.type), fold.convert(bytePointer, described)];
  }
  if (!isStorable(type)) {
    rejectValueless(cx, operand, node);
    return null;
  }
  const home = isBrief ? briefHome(cx, operand) : homeOf(cx, operand);
  return [typeInfoPointer(checker, type), fold.convert(bytePointer, ir.addressOf(types.pointerTo(type).ir, home))];
}

/** A scalar variable is copied, so that printing it does not cost it its register. */
function briefHome(cx: Context, { expr }: Operand): Place {
  return ir.isPlace(expr) && (isAggregate(expr.type) || expr.op !== Op.Local) ? expr : cx.builder.copy(expr);
}

function packVariadic(cx: Context, type: SequenceType, args: readonly Argument[], isBrief: boolean): Operand {
  if (args.length === 1 && sameType(args[0].operand.type, type)) return args[0].operand;
  if (args.length === 0) return value(type, constantExpr(type.ir, null));
  if (!complete(cx.checker, type.element)) return cx.checker.invalid;
  const { builder } = cx;
  const storage = arrayType(type.element.ir, args.length);
  const array = isBrief ? builder.temporary(storage) : builder.lastingTemporary(storage);
  let isSound = true;
  args.forEach((argument, index) => {
    const element = partOf(array, index);
    if (needsBoxing(cx, argument.operand, type.element)) {
      const parts = box(cx, argument, isBrief);
      isSound &&= parts !== null;
      for (const [member, part] of parts?.entries() ?? []) builder.assign(partOf(element, member), part);
    } else {
      const converted = convert(cx, argument.operand, type.element, argument.node);
      isSound &&= converted.type.kind !== Kind.Invalid;
      store(cx, element, converted.expr);
    }
  });
  const first = ir.addressOf(cx.types.pointerTo(type.element).ir, partOf(array, 0));
  return isSound ? aggregate(cx, type, [ir.int(S64, args.length), first]) : cx.checker.invalid;
}

function promoteForC(cx: Context, { operand, node }: Argument): Operand {
  const { type, expr } = operand;
  if (!isStorable(type)) return rejectValueless(cx, operand, node);
  if (type.kind === Kind.Float) return value(cx.types.f64, fold.convert(F64, expr));
  return !isAggregate(type.ir) && type.ir.size < 4 ? value(cx.types.s32, fold.convert(S32, expr)) : operand;
}
