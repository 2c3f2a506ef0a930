import * as ir from '../../../../ir/expressions.ts';
import { Op, type Place } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { type Assignment, type Expression, Node, type Step } from '../../syntax/ast.ts';
import { Token } from '../../syntax/tokens.ts';
import type { Context } from '../context.ts';
import { integer, type Operand, value, variable } from '../operand.ts';
import { convert, convertScalar } from '../types/conversions.ts';
import { isInvalid, Kind } from '../types/types.ts';
import { applyOperator } from './binary.ts';
import { checkOperand, checkValue } from './expressions.ts';
import { isOverloadSet } from './names.ts';

/** The value is evaluated before the target, unless it needs the target's type. */
export function checkAssignment(cx: Context, node: Assignment, isValueUsed: boolean): Operand {
  const { builder } = cx;
  const { left, right } = node;
  let target: Operand;
  let source: Operand;
  if (left.kind === Node.Name || (right.kind === Node.Initializer && right.left === null) || isOverloadSet(cx, right)) {
    target = checkTarget(cx, left);
    const mark = builder.mark();
    source = checkValue(cx, right, target.type);
    if (target.isVariable && mark !== builder.mark())
      target = variable(target.type, builder.preservePlace(target.place, mark));
  } else {
    source = checkValue(cx, right, null);
    const mark = builder.mark();
    target = checkTarget(cx, left);
    if (mark !== builder.mark()) source = value(source.type, builder.preserve(source.expr, mark));
  }
  if (isValueUsed) target = pinned(cx, target);
  return node.data === Token.Assign ? store(cx, target, source, right) : update(cx, node, node.data, target, source);
}

export function checkStep(cx: Context, node: Step, isValueUsed: boolean): Operand {
  let target = checkTarget(cx, node.left);
  if (isInvalid(target.type)) return target;
  if (isValueUsed && !node.right) target = pinned(cx, target);
  const before = node.right && isValueUsed ? value(target.type, cx.builder.copy(target.expr)) : null;
  const after = update(cx, node, node.data, target, integer(cx.types.i32, 1));
  return before ?? after;
}

/** For a target that is read again after the store, which may change its index or pointer: `++cells[cells[0]]`. */
function pinned(cx: Context, target: Operand): Operand {
  const pin = (place: Place): Place => {
    if (place.op === Op.Deref) return ir.deref(cx.builder.snapshot(place.left));
    if (place.op === Op.Field) return ir.field(pin(place.left), place.data);
    return place.op === Op.Element ? ir.element(pin(place.left), cx.builder.snapshot(place.right)) : place;
  };
  return target.isVariable ? variable(target.type, pin(target.place)) : target;
}

export function checkTarget(cx: Context, node: Expression): Operand {
  const target = checkOperand(cx, node, null);
  if (target.type.kind === Kind.Array) return cx.error(node, 'an array in a struct is assigned element by element');
  if (target.isVariable || isInvalid(target.type)) return target;
  const help = node.kind === Node.Index ? "an overloaded '[]' gives a copy of the element" : null;
  return cx.error(node, 'this cannot be assigned to', help);
}

export function store(cx: Context, target: Operand, source: Operand, span: Span): Operand {
  const converted = convert(cx, source, target.type, span);
  if (isInvalid(converted.type)) return converted;
  cx.builder.assign(target.place, converted.expr);
  return value(target.type, target.expr);
}

function update(cx: Context, span: Span, operator: Token, target: Operand, operand: Operand): Operand {
  const result = applyOperator(cx, span, operator, target, operand);
  const isArithmetic = target.type.isIntegral && result.type.isIntegral;
  return store(cx, target, isArithmetic ? convertScalar(cx, result, target.type) : result, span);
}
