/** `switch` and `nextcase`. Constant integer cases become a jump table; any others are tested in order. */
import type { Integer } from '../../../../ir/constants.ts';
import { type Expr, int, Op } from '../../../../ir/expressions.ts';
import type { Block, Label, SwitchCase } from '../../../../ir/statements.ts';
import { exactResult } from '../../../shared/arithmetic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { Case, Jump, Node, Switch } from '../../syntax/ast.ts';
import { Syntax } from '../../syntax/ast.ts';
import type { JumpTarget } from '../body.ts';
import { callSupport } from '../checks.ts';
import { boolValue, constantKey } from '../constants.ts';
import type { Context } from '../context.ts';
import { applyBinary } from '../expressions/binary.ts';
import { hasEquality } from '../expressions/comparisons.ts';
import { checkAs, checkOperand, runtime } from '../expressions/expressions.ts';
import { store, variable } from '../memory.ts';
import { describe } from '../types/conversions.ts';
import { toBool } from '../types/truth.ts';
import { Kind } from '../types/types.ts';
import { Value } from '../value.ts';
import { lastPart } from './conditions.ts';
import { unwind } from './defers.ts';
import { checkScopedList, withTarget } from './statements.ts';

const LONGEST_TABLED_RANGE = 256;

interface Arm {
  readonly node: Case;
  readonly label: Label;
  /** Computes `value`. */
  readonly block: Block;
  readonly value: Value | null;
  readonly last: Integer | null;
}

export function checkSwitch(cx: Context, node: Switch): void {
  withTarget(cx, 'switch', node, (target) => cx.builder.nest(cx.builder.nested(() => emitSwitch(cx, node, target))));
}

function emitSwitch(cx: Context, node: Switch, target: JumpTarget): void {
  const { builder, body } = cx;
  const subject = node.condition.length === 0 ? null : checkSubject(cx, lastPart(cx, node.condition));
  const { isReachable } = body;
  const arms = node.cases.map((each) => checkArm(cx, each, subject));
  refuseDuplicates(cx, arms);
  const end = builder.label('end');
  const again = builder.label('switch');
  const fallback = arms.find(({ value }) => value === null);
  const isComplete = fallback !== undefined || coversEnum(node, subject, arms);
  builder.place(again);
  body.isReachable = isReachable;
  const missed = fallback?.label ?? (isComplete ? builder.label('missed') : end);
  dispatch(cx, subject, arms, missed);
  if (fallback === undefined && isComplete) {
    builder.place(missed);
    builder.trap();
  }

  let reachesEnd = !isComplete;
  arms.forEach(({ node: { statements }, label }, index) => {
    builder.place(label);
    if (statements.length === 0 && index < arms.length - 1) return;
    target.nextcase = (from, jump) => {
      const destination = nextLabel(from, jump, subject, arms, index) ?? again;
      unwind(from, body.deferred, target.deferred, null);
      builder.jump(destination);
    };
    body.isReachable = isReachable;
    builder.nest(checkScopedList(cx, statements));
    if (body.isReachable) builder.jump(end);
    reachesEnd ||= body.isReachable;
  });
  builder.place(end);
  body.isReachable = isReachable && reachesEnd;
}

function checkSubject(cx: Context, node: Node): Value {
  if (node.kind === Syntax.Unwrap) fail(node, "a 'switch' cannot unwrap an optional");
  const value = runtime(cx, checkOperand(cx, node, null), node);
  if (!hasEquality(cx.checker, value.type))
    fail(node, `${describe(value)} cannot be compared, so it cannot be switched on`);
  return new Value(value.type, variable(cx, 'subject', value.expr));
}

function checkArm(cx: Context, node: Case, subject: Value | null): Arm {
  const { builder } = cx;
  const evaluate = (written: Node) =>
    subject === null ? toBool(cx, checkOperand(cx, written, null), written) : checkAs(cx, written, subject.type);
  const outer = builder.enter();
  const value = node.value && evaluate(node.value);
  const last = node.last && evaluate(node.last).integer;
  if (node.last !== null) {
    const first = value?.integer ?? null;
    if (first === null || last === null) fail(node, 'a range of cases needs constant integers');
    if (first > last) fail(node, 'this range ends before it starts');
  }
  return { node, label: builder.label('case'), block: builder.leave(outer), value, last };
}

function holds({ value, last }: Arm, integer: Integer): boolean {
  const first = value?.integer ?? null;
  return first !== null && first <= integer && integer <= (last ?? first);
}

function refuseDuplicates(cx: Context, arms: readonly Arm[]): void {
  const seen = new Set<string>();
  const ranges: Arm[] = [];
  arms.forEach((arm, index) => {
    const { value, node, last } = arm;
    if (value !== null && (!value.isConstant || value.type.kind === Kind.Bool)) return;
    const key = value === null ? 'default' : constantKey(cx.checker, value);
    const first = value?.integer ?? null;
    const overlaps =
      first !== null &&
      (ranges.some((range) => holds(range, first)) ||
        (last !== null &&
          arms.slice(0, index).some((other) => other.value?.integer != null && holds(arm, other.value.integer))));
    if (seen.has(key) || overlaps)
      fail(node.value ?? node, value === null ? "there is a 'default' already" : 'an earlier case has this value');
    seen.add(key);
    if (last !== null) ranges.push(arm);
  });
}

function coversEnum(node: Switch, subject: Value | null, arms: readonly Arm[]): boolean {
  const type = subject?.type.flat;
  if (type?.kind !== Kind.Enum || arms.some(({ value }) => value?.integer === null)) return false;
  const missing = [...(type.enumerators?.keys() ?? [])].filter(
    (_, ordinal) => !arms.some((arm) => holds(arm, ordinal)),
  );
  if (missing.length === 0) return true;
  const shown = missing.length > 3 ? [...missing.slice(0, 3), '...'] : missing;
  return fail(node, `this switch does not handle ${shown.join(', ')}`, "add the cases, or a 'default'");
}

function dispatch(cx: Context, subject: Value | null, arms: readonly Arm[], otherwise: Label): void {
  const { builder } = cx;
  const tested = arms.filter(({ value }) => value !== null);
  const kind = subject?.type.flat.kind;
  const isTabled =
    (kind === Kind.Int || kind === Kind.Enum) &&
    tested.every(({ value, block }) => value?.integer !== null && block.statements.length === 0);
  const table: SwitchCase[] = [];
  for (const arm of tested) {
    const { label, block, last } = arm;
    const first = arm.value?.integer ?? 0;
    if (isTabled && exactResult(Op.Subtract, last ?? first, first) < LONGEST_TABLED_RANGE) {
      for (let value = first; value <= (last ?? first); value = exactResult(Op.Add, value, 1))
        table.push({ value, label });
    } else {
      cx.builder.within(block, () => builder.when(matches(cx, subject, arm), () => builder.jump(label)));
      builder.nest(block);
    }
  }
  if (subject !== null && table.length > 0) builder.switch(subject.expr, table, otherwise);
  else builder.jump(otherwise);
}

/** A typeid also matches the case of a type that it is a subtype of. */
function matches(cx: Context, subject: Value | null, { node, value: written, last }: Arm): Expr {
  const value = written ?? boolValue(cx, true);
  if (subject === null) return value.expr;
  if (last !== null) {
    const limit = int(value.expr.type, last);
    return fold.logical(
      Op.And,
      fold.compare(Op.GreaterOrEqual, subject.expr, value.expr),
      fold.compare(Op.LessOrEqual, subject.expr, limit),
    );
  }
  if (subject.type.kind === Kind.Typeid) return callSupport(cx, 'is_subtype', [subject.expr, value.expr], node) as Expr;
  cx.body.depth++;
  const isEqual = toBool(cx, applyBinary(cx, '==', subject, value, node), node).expr;
  cx.body.depth--;
  return isEqual;
}

/** Null where the subject has been given a new value, to be switched on again. */
function nextLabel(
  cx: Context,
  node: Jump,
  subject: Value | null,
  arms: readonly Arm[],
  current: number,
): Label | null {
  const { target } = node;
  if (target === null) return arms[current + 1]?.label ?? fail(node, 'there is no case after this one');
  const fallback = arms.find(({ value }) => value === null);
  if (target === 'default') return fallback?.label ?? fail(node, "this switch has no 'default'");
  if (subject === null) fail(node, "'nextcase' takes a value only in a switch that has one");
  const value = checkAs(cx, target, subject.type);
  if (value.isConstant && arms.every((arm) => arm.value === null || arm.value.isConstant)) {
    const key = constantKey(cx.checker, value);
    const found = arms.find(
      (arm) =>
        arm.value && (value.integer === null ? constantKey(cx.checker, arm.value) === key : holds(arm, value.integer)),
    );
    return found?.label ?? fail(target, 'no case has this value');
  }
  store(cx, subject.place, value.expr);
  return null;
}
