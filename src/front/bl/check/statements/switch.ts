import type { Integer } from '../../../../ir/constants.ts';
import type { Label, SwitchCase } from '../../../../ir/statements.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import type { Switch } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { checkConstant, checkExpression } from '../expressions/expressions.ts';
import { describe } from '../types/type-names.ts';
import { type EnumType, Kind } from '../types/types.ts';
import { checkNested } from './statements.ts';

export function checkSwitch(cx: Context, node: Switch): void {
  const { builder } = cx;
  let subject = checkExpression(cx, node.value);
  if (subject.type.kind !== Kind.Int && subject.type.kind !== Kind.Enum && subject.type.kind !== Kind.Invalid) {
    subject = cx.error(node.value, `'switch' takes an integer or an enum, not ${describe(subject.type)}`);
  }

  const seen = new Map<Integer, Span>();
  const cases: SwitchCase[] = [];
  let defaultLabel: Label | null = null;
  const arms = node.cases.map((arm) => {
    const label = builder.label(arm.values.length === 0 ? 'default' : 'case');
    if (arm.values.length === 0) {
      if (defaultLabel !== null) cx.error(arm, "this 'switch' already has a 'default'");
      defaultLabel = label;
    }
    for (const written of arm.values) {
      const constant = checkConstant(cx, written, subject.type, 'a case');
      if (constant.type.kind === Kind.Invalid) continue;
      const value = constant.expr.data as Integer;
      const earlier = seen.get(value);
      if (earlier === undefined) cases.push({ value, label });
      else cx.error(written, 'this case is a duplicate', null, [{ message: 'the first is here', span: earlier }]);
      seen.set(value, earlier ?? written);
    }
    return { label, emitBody: () => arm.body !== null && checkNested(cx, arm.body) };
  });
  if (subject.type.kind === Kind.Enum && defaultLabel === null) warnOfMissingVariants(cx, node, subject.type, seen);

  const end = builder.label('end_switch');
  builder.position = node.start;
  builder.switch(subject.expr, cases, defaultLabel ?? end);
  cx.flow.switchArms(arms, end, defaultLabel === null);
}

function warnOfMissingVariants(cx: Context, node: Switch, type: EnumType, seen: ReadonlyMap<Integer, Span>): void {
  const missing = type.details.variants.filter((variant) => !seen.has(variant.value)).map((variant) => variant.name);
  if (missing.length > 0)
    cx.warning(node, `this 'switch' has no case for ${missing.join(', ')}`, "add the cases, or 'default;'");
}
