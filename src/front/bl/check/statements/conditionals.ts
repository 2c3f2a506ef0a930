/** Expressions that evaluate only some of their operands. */
import { Op } from '../../../../ir/expressions.ts';
import type { Block } from '../../../../ir/statements.ts';
import { shortCircuit } from '../../../shared/control-flow.ts';
import * as fold from '../../../shared/fold.ts';
import type { Binary, Conditional, Expression } from '../../syntax/ast.ts';
import { Token } from '../../syntax/tokens.ts';
import type { Context } from '../context.ts';
import { store } from '../expressions/aggregates.ts';
import { commonType } from '../expressions/binary.ts';
import { checkAs, checkExpression, rejectValueless } from '../expressions/expressions.ts';
import { type Operand, value } from '../operand.ts';
import { convert } from '../types/conversions.ts';
import { describe } from '../types/type-names.ts';
import { isStorable, Kind } from '../types/types.ts';

export function checkLogical(cx: Context, node: Binary): Operand {
  const { builder } = cx;
  const { bool } = cx.types;
  const op = node.operator === Token.And ? Op.And : Op.Or;
  const left = checkAs(cx, node.left, bool);
  const outer = builder.enter();
  const right = checkAs(cx, node.right, bool);
  const rightBlock = builder.leave(outer);
  if (left.type.kind === Kind.Invalid || right.type.kind === Kind.Invalid) return cx.checker.invalid;
  const leftDecides = left.expr.op === Op.Int && (left.expr.data === 1) === (op === Op.Or);
  if (rightBlock.statements.length === 0 || leftDecides) return value(bool, fold.logical(op, left.expr, right.expr));
  return value(bool, shortCircuit(builder, op, left.expr, right.expr, rightBlock));
}

interface Branch {
  readonly node: Expression;
  readonly operand: Operand;
  readonly block: Block;
}

export function checkConditional(cx: Context, node: Conditional): Operand {
  const { builder } = cx;
  const condition = checkAs(cx, node.condition, cx.types.bool);
  const branches = [checkBranch(cx, node.whenTrue), checkBranch(cx, node.whenFalse)];
  const [first, second] = branches.map((branch) => branch.operand);
  if ([condition, first, second].some(({ type }) => type.kind === Kind.Invalid)) return cx.checker.invalid;

  // A constant condition can choose between functions or scopes too.
  const chosen = condition.expr.op === Op.Int ? branches[condition.expr.data === 1 ? 0 : 1] : null;
  if (chosen?.operand.referent) return chosen.operand;
  const type = commonType(cx, first, second);
  if (type === null)
    return cx.error(node, `the branches have different types: ${describe(first.type)} and ${describe(second.type)}`);
  if (chosen !== null && chosen.block.statements.length === 0) return convert(cx, chosen.operand, type, chosen.node);
  if (type.kind === Kind.Void) {
    builder.if(condition.expr, branches[0].block, branches[1].block);
    return cx.checker.nothing;
  }
  if (!isStorable(type) && type.kind !== Kind.Type) return rejectValueless(cx, first, node);

  const result = builder.temporary(type.ir);
  for (const branch of branches) {
    builder.within(branch.block, () => store(cx, result, convert(cx, branch.operand, type, branch.node).expr));
  }
  builder.if(condition.expr, branches[0].block, branches[1].block);
  return value(type, result);
}

function checkBranch(cx: Context, node: Expression): Branch {
  const outer = cx.builder.enter();
  const operand = checkExpression(cx, node);
  return { node, operand, block: cx.builder.leave(outer) };
}
