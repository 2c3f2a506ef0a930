import type { Integer } from '../../../../ir/constants.ts';
import type { Label } from '../../../../ir/statements.ts';
import { wrap } from '../../../shared/arithmetic.ts';
import { type Expression, findAnnotation, Node, type Switch } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { checkValue } from '../expressions/expressions.ts';
import { constantInteger } from '../types/type-expressions.ts';
import { isInvalid, type Type } from '../types/types.ts';
import { checkNestedBlock } from './statements.ts';

export function checkSwitch(cx: Context, node: Switch): void {
  const { builder, flow, switchExit } = cx;
  let subject = checkValue(cx, node.data, null);
  if (!subject.type.isIntegral && !isInvalid(subject.type)) {
    subject = cx.error(node.data, `a switch takes an integer, a character or an enum, not '${subject.type.name}'`);
  }
  const targets = new Map<Integer, Label>();
  let otherwise: Label | null = null;
  const labels = node.left.map((arm) => {
    const label = builder.label('case');
    const value = arm.value === null ? null : caseValue(cx, arm.value, subject.type);
    if (arm.value === null) {
      if (otherwise !== null) cx.error(arm, 'this switch has a default case already');
      otherwise ??= label;
    } else if (value !== null && targets.has(value)) cx.error(arm.value, 'this value has a case already');
    else if (value !== null) targets.set(value, label);
    return label;
  });
  if (otherwise === null) requireAllMembers(cx, node, subject.type, targets);

  const wasReachable = flow.isReachable;
  const exit = { label: builder.label('switch_end'), deferDepth: flow.deferDepth, isUsed: wasReachable && !otherwise };
  const cases = [...targets].map(([value, label]) => ({ value, label }));
  cx.at(node);
  builder.switch(subject.expr, cases, otherwise ?? exit.label);
  cx.switchExit = exit;
  for (const [index, arm] of node.left.entries()) {
    flow.isReachable = wasReachable;
    builder.place(labels[index]);
    checkNestedBlock(cx, arm.body);
    if (!flow.isReachable || (arm.fallsThrough && index + 1 < labels.length)) continue;
    exit.isUsed = true;
    builder.jump(exit.label);
  }
  cx.switchExit = switchExit;
  builder.place(exit.label);
  flow.isReachable = exit.isUsed;
}

/** A member of the subject's enum may go by its bare name. Null after an error. */
function caseValue(cx: Context, node: Expression, type: Type): Integer | null {
  const member = node.kind === Node.Name && node.left === null ? type.enumeration?.values.get(node.data) : undefined;
  const value = member ?? constantInteger(cx, node, 'a case');
  return value === null ? null : wrap(value, type.ir);
}

function requireAllMembers(cx: Context, node: Switch, { enumeration }: Type, handled: Map<Integer, Label>): void {
  if (enumeration === null || findAnnotation(enumeration.node, 'lenient_switch') !== undefined) return;
  const missing = [...enumeration.values].filter(([, value]) => !handled.has(value)).map(([name]) => `'${name.text}'`);
  if (missing.length === 0) return;
  const help = "add them, add a default 'case:', or mark the enum '@lenient_switch'";
  cx.error(node, `this switch has no case for ${missing.join(', ')}`, help);
}
