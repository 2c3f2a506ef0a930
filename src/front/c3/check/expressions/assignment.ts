/** `=`, `+=` and their kin, `++` and `--`. The right side is evaluated before the left. */

import { Op, type Place } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { isShift } from '../../../shared/arithmetic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import { type Assign, type Node, type Postfix, Syntax, type Unary } from '../../syntax/ast.ts';
import type { Token } from '../../syntax/tokens.ts';
import { assignStatically, isStaticTarget } from '../compile-time/static-variables.ts';
import { integerValue, voidValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { resolve } from '../declarations/declarations.ts';
import { isFlexible } from '../declarations/records.ts';
import { find } from '../lookup.ts';
import { asScalar, preserve, snapshot, store } from '../memory.ts';
import { cast, convert, describe } from '../types/conversions.ts';
import { isHalf, promoteHalf } from '../types/half-floats.ts';
import { isInteger, isNumber, Kind, laneOf, type Type } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { applyArithmetic, applyWithin, isLiteralFor, OPERATIONS } from './arithmetic.ts';
import { applyBinary, lendsType } from './binary.ts';
import { check, checkAs, checkOperand, rvalue } from './expressions.ts';
import { requireOwner, unwrapForwarding } from './names.ts';
import { capturingFault, ignoringFaults, testFault } from './optionals.ts';
import { applyAssignOverload, applyOverload } from './overloads.ts';
import { assignSlice } from './slices.ts';
import { indexTarget } from './subscripts.ts';

export interface Target {
  readonly type: Type;
  get(): Value;
  set(value: Value): void;
  /** Of an optional variable. */
  readonly fault?: Place;
}

export function targetOf(cx: Context, value: Value, span: Span): Target {
  const { setter, traits, type } = value;
  if (traits & Trait.Input) fail(span, "what an '[in]' parameter points to cannot be changed");
  if (setter === null && !(traits & Trait.Assignable)) {
    fail(span, value.isConstant ? 'a constant cannot be changed' : 'this cannot be assigned to');
  }
  if (isFlexible(type)) fail(span, 'a flexible array cannot be assigned to as a whole');
  const readable = new Value(type, value.expr, traits & (Trait.Variable | Trait.Output));
  return { type, get: () => readable, set: setter ?? ((assigned) => store(cx, value.place, assigned.expr)) };
}

function checkTarget(cx: Context, node: Node, isUpdate: boolean): Target {
  if (node.kind === Syntax.Index) return indexTarget(cx, node, isUpdate);
  if (node.kind === Syntax.Name && node.sort === '<name>') {
    const binding = node.path === null ? cx.find(node.name) : null;
    if (binding?.fault && binding.value && !binding.isUnwrapped) {
      cx.checker.recorder?.binding(node, binding);
      requireOwner(cx, binding, node);
      return { ...targetOf(cx, binding.value, node), fault: binding.fault };
    }
    const global = binding === null ? find(cx, node, null) : null;
    if (global?.item.is === 'variable' && global.openParameters === null) {
      cx.checker.recorder?.declaration(node, global);
      const value = resolve(cx.checker, global, node);
      if (global.fault !== null) return { ...targetOf(cx, value, node), fault: global.fault };
    }
  }
  return targetOf(
    cx,
    cx.catching(null, () => check(cx, node, null, true)),
    node,
  );
}

export function checkAssign(cx: Context, node: Assign, wantsValue: boolean): Value {
  const { builder } = cx;
  const { operator, right } = node;
  const left = unwrapForwarding(cx, node.left);
  if (isStaticTarget(left.node)) return assignStatically(left.cx, left.node, cx, node);
  if (left.node.kind === Syntax.Slice && operator === null) return assignSlice(left.cx, left.node, cx, right);

  const start = builder.mark();
  const target = checkTarget(left.cx, left.node, operator !== null);
  const locating = builder.mark() === start ? null : builder.takeSince(start);
  const { type, fault } = target;
  let result = voidValue(cx);
  const work = () => {
    let value = operator === null ? checkAs(cx, right, type) : checkOperand(cx, right, lendsType(type) ? type : null);
    if (locating !== null) {
      const mark = builder.mark();
      for (const statement of locating) builder.emit(statement);
      value = preserve(cx, value, mark);
    }
    if (operator !== null) {
      if (fault !== undefined) testFault(cx, fault, node);
      const overloaded = type.declaration === null ? null : applyAssignOverload(cx, operator, target, value, node);
      if (overloaded !== null) {
        result = overloaded;
        return;
      }
      value = combine(cx, operator, rvalue(target.get(), node), value, node);
    }
    result = wantsValue ? snapshot(cx, value) : value;
    target.set(result);
  };
  if (fault === undefined) cx.catching(null, work);
  else capturingFault(cx, fault, work);
  if (fault !== undefined && wantsValue) testFault(cx, fault, node);
  return result.with(result.expr);
}

/** The operation of `+=` and its kin, which is done in the type of the left side. */
export function combine(cx: Context, operator: Token, old: Value, operand: Value, span: Span): Value {
  const { type } = old;
  const op = OPERATIONS.get(operator) ?? fail(span, `'${operator}=' is for compile-time variables`);
  const mayBeOverloaded = type.declaration !== null || operand.type.declaration !== null;
  const overloaded = mayBeOverloaded ? applyOverload(cx, operator, old, operand, span) : null;
  if (overloaded !== null) return convert(cx, overloaded, type, span);
  if (isHalf(type)) return cast(cx, combine(cx, operator, promoteHalf(cx, old), operand, span), type, span);
  if (isLiteralFor(type, operand)) return applyArithmetic(cx, operator, old, operand, span);
  const { kind } = laneOf(type).flat;
  if (kind === Kind.Enum && type.flat.kind === Kind.Vector && (op === Op.Add || op === Op.Subtract)) {
    const ordinals = cast(cx, old, cx.types.vectorOf(laneOf(type).flat.element, type.flat.length), span);
    return cast(cx, combine(cx, operator, ordinals, operand, span), type, span);
  }
  if (kind === Kind.Pointer || kind === Kind.Enum || kind === Kind.Struct) {
    const isStep = op === Op.Add || op === Op.Subtract;
    if (kind === Kind.Enum && !(isStep && isInteger(operand.type)))
      fail(span, `'${operator}=' does not apply to '${type.name}' and ${describe(operand)}`);
    const result =
      kind === Kind.Struct
        ? applyBinary(cx, operator, old, operand, span)
        : applyArithmetic(cx, operator, old, operand, span);
    return (kind === Kind.Enum ? cast : convert)(cx, result, type, span);
  }
  if (isShift(op) && type.flat.kind !== Kind.Vector)
    return cast(cx, applyArithmetic(cx, operator, old, operand, span), type, span);
  const isBitwise = op === Op.BitAnd || op === Op.BitOr || op === Op.BitXor;
  const isLenient =
    isShift(op) || (isBitwise && operand.integer !== null && operand.type.kind === Kind.Int && isInteger(type));
  const result = applyWithin(
    cx,
    op,
    old,
    (isLenient && operand.meta === null ? cast : convert)(cx, operand, type, span),
    span,
  );
  return result ?? fail(span, `'${operator}=' does not apply to '${type.name}'`);
}

export function checkIncrement(cx: Context, node: Unary | Postfix, wantsValue: boolean): Value {
  const operator = node.operator === '++' ? '+' : '-';
  const operand = unwrapForwarding(cx, node.operand);
  if (isStaticTarget(operand.node)) return assignStatically(operand.cx, operand.node, cx, node);
  const target = checkTarget(operand.cx, operand.node, true);
  const { fault } = target;
  let result = voidValue(cx);
  const work = () => {
    if (fault !== undefined) testFault(cx, fault, node);
    const old = wantsValue ? snapshot(cx, target.get()) : target.get();
    const stepped = step(cx, operator, old, node);
    const fresh = wantsValue && node.kind === Syntax.Unary ? snapshot(cx, stepped) : stepped;
    target.set(fresh);
    result = node.kind === Syntax.Unary ? fresh : old;
  };
  if (fault !== undefined && !wantsValue) ignoringFaults(cx, work);
  else work();
  return result.with(result.expr);
}

export function step(cx: Context, operator: '+' | '-', old: Value, span: Span): Value {
  const { type } = old;
  const lane = laneOf(type);
  const one = integerValue(cx.types.int, 1);
  if (type.flat.kind === Kind.Enum) {
    return new Value(type, fold.binary(operator === '+' ? Op.Add : Op.Subtract, old.expr, asScalar(type.ir, one.expr)));
  }
  if (!isNumber(lane) && !isHalf(type) && lane.flat.kind !== Kind.Pointer && lane.flat.kind !== Kind.Enum)
    fail(span, `'${operator}${operator}' does not apply to '${type.name}'`);
  return combine(cx, operator, old, isNumber(lane) ? cast(cx, one, type, span) : one, span);
}
