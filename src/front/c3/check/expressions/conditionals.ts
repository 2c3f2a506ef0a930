/** The operators that evaluate only some of their operands: `&&`, `||`, `?:` and `??`. */
import { Op } from '../../../../ir/expressions.ts';
import type { Block, Label } from '../../../../ir/statements.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { shortCircuit } from '../../../shared/control-flow.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { Binary, Node, Ternary } from '../../syntax/ast.ts';
import { Catcher } from '../body.ts';
import { boolValue, constantBool } from '../constants.ts';
import type { Context } from '../context.ts';
import { snapshot, store } from '../memory.ts';
import { requireCommonType } from '../types/common-type.ts';
import { convert, describe, placeholder } from '../types/conversions.ts';
import { toBool } from '../types/truth.ts';
import { isInferred, isNumber, Kind, type Type } from '../types/types.ts';
import { Value } from '../value.ts';
import { operandWidth } from './arithmetic.ts';
import { check, checkOperand } from './expressions.ts';

/** A value, and the block that computes it. */
export interface Branch {
  readonly value: Value;
  readonly span: Span;
  readonly block: Block;
}

function branch(cx: Context, node: Node, work: () => Value): Branch {
  const { body, builder } = cx;
  const { isReachable } = body;
  const outer = builder.enter();
  const value = work();
  body.isReachable = isReachable;
  return { value, span: node, block: builder.leave(outer) };
}

/** Emits a block's code in place, so that its temporaries live on. */
function flatten({ builder }: Context, { locals, statements }: Block): void {
  for (const local of locals) builder.block.locals.push(local);
  for (const statement of statements) builder.emit(statement);
}

export function checkLogical(cx: Context, node: Binary): Value {
  const isAnd = node.operator[0] === '&';
  const op = isAnd ? Op.And : Op.Or;
  const test = (operand: Node) => toBool(cx, checkOperand(cx, operand, null), operand);
  if (node.operator.length === 3)
    return constantBool(cx, node.left) === isAnd ? test(node.right) : boolValue(cx, !isAnd);
  const left = test(node.left).expr;
  const isDecided = left.op === Op.Int && (left.data === 1) !== isAnd;
  // A contract sees constant arguments as constants, for which its other side may make no sense.
  if (isDecided && cx.barrier === 'a contract') return boolValue(cx, !isAnd);
  const right = branch(cx, node.right, () => test(node.right));
  if (isDecided) return boolValue(cx, !isAnd);
  if (left.op === Op.Int || right.block.statements.length === 0) {
    flatten(cx, right.block);
    return new Value(cx.types.bool, fold.logical(op, left, right.value.expr));
  }
  return new Value(cx.types.bool, shortCircuit(cx.builder, op, left, right.value.expr, right.block));
}

export function checkTernary(cx: Context, node: Ternary, expected: Type | null): Value {
  const { whenTrue, whenFalse } = node;
  if (node.isStatic) return check(cx, constantBool(cx, node.condition) ? (whenTrue as Node) : whenFalse, expected);
  let first = checkOperand(cx, node.condition, whenTrue === null ? expected : null);
  if (whenTrue === null) first = snapshot(cx, first);
  const condition = toBool(cx, first, node.condition).expr;
  if (condition.op === Op.Int && whenTrue !== null && cx.barrier === 'a contract')
    return checkOperand(cx, condition.data === 1 ? whenTrue : whenFalse, expected);
  const yes = branch(cx, whenTrue ?? node.condition, () =>
    whenTrue === null ? first : checkOperand(cx, whenTrue, expected),
  );
  const no = branch(cx, whenFalse, () => checkOperand(cx, whenFalse, expected ?? hintFrom(yes.value)));
  const isStatic =
    yes.value.meta !== null && no.value.meta !== null && (expected === null || yes.value.namedType !== null);
  if (condition.op === Op.Int) {
    const taken = condition.data === 1 ? yes : no;
    const type = isStatic ? null : resultType(cx, [yes, no], expected, node);
    flatten(cx, taken.block);
    return type === null ? taken.value : convert(cx, taken.value, type, taken.span);
  }
  const result = merge(cx, [yes, no], resultType(cx, [yes, no], expected, node));
  cx.builder.if(condition, yes.block, no.block);
  return result;
}

function hintFrom({ meta, type }: Value): Type | null {
  return meta === null && type.kind !== Kind.Never ? type : null;
}

export function resultType(cx: Context, branches: readonly Branch[], expected: Type | null, span: Span): Type {
  const values = branches.map(({ value }) => value).filter(({ type }) => type.kind !== Kind.Never);
  if (values.length === 0) return cx.types.never;
  const [first] = values;
  const areLiterals = expected !== null && values.every(({ text }) => text !== null);
  if (!areLiterals && values.every(({ type, meta }) => type === first.type && (meta === null || meta.is === 'type')))
    return first.type;
  const fitsAll = (type: Type) => cx.succeeds(() => values.map((value) => convert(cx, value, type, span)));
  if (expected !== null && !isInferred(expected) && fitsAll(expected)) return expected;
  let common = first;
  for (const value of values.slice(1)) {
    const type = requireCommonType(cx, common, value, span);
    if (type !== common.type || common.isConstant)
      common = type === value.type ? value : cx.speculate(() => placeholder(cx, type));
  }
  if (common.type.kind === Kind.CompileTime) fail(span, `${describe(common)} cannot be chosen at run time`);
  return common.type;
}

/** Has each branch end by storing its value in one temporary. */
export function merge(cx: Context, branches: readonly Branch[], type: Type): Value {
  const result = placeholder(cx, type);
  for (const { value, span, block } of branches) {
    if (value.type.kind === Kind.Never) continue;
    cx.builder.within(block, () => {
      const converted = convert(cx, value, type, span);
      if (type.kind !== Kind.Void) store(cx, result.place, converted.expr);
    });
    if (isNumber(type)) result.width = Math.max(result.width, operandWidth(value, type));
  }
  return result;
}

// optional '??' fallback
export function checkOrElse(cx: Context, node: Binary, expected: Type | null): Value {
  const { builder } = cx;
  const otherwise: Label = builder.label('otherwise');
  const catcher = new Catcher(() => builder.jump(otherwise));
  const left = branch(cx, node.left, () => cx.catching(catcher, () => checkOperand(cx, node.left, expected)));
  if (!catcher.isUsed) fail(node.left, "'??' follows something that is not optional");
  const right = branch(cx, node.right, () => checkOperand(cx, node.right, expected ?? hintFrom(left.value)));
  const result = merge(cx, [left, right], resultType(cx, [left, right], expected, node));
  const done = builder.label('done');
  builder.nest(left.block);
  builder.jump(done);
  builder.place(otherwise);
  builder.nest(right.block);
  builder.place(done);
  return result;
}
