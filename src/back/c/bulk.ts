/** gcc's time at `-O3` grows faster than a function does, so an enormous one is optimized less. */
import { type Expr, Op } from '../../ir/expressions.ts';
import type { FunctionBody } from '../../ir/program.ts';
import { type Block, StatementKind } from '../../ir/statements.ts';
import { MAX_FULLY_OPTIMIZED_SIZE, MAX_OPTIMIZED_SIZE } from '../../source/limits.ts';

/** What goes before the definition: nothing, or a macro of the prelude and a space. */
export function bulkAttribute(body: FunctionBody): string {
  const size = sizeOf(body.block);
  if (size <= MAX_FULLY_OPTIMIZED_SIZE) return '';
  return `BRAID_OPTIMIZE("${size <= MAX_OPTIMIZED_SIZE ? 'Og' : 'O0'}") `;
}

/** Counts stores, calls and branches. */
function sizeOf({ statements }: Block): number {
  let size = 0;
  for (const { kind, target, value, data } of statements) {
    if (kind === StatementKind.Label || kind === StatementKind.Jump || kind === StatementKind.Atomic) continue;
    if (kind !== StatementKind.Block) size += 1 + branchesIn(value);
    if (kind === StatementKind.Block || kind === StatementKind.Loop || kind === StatementKind.If)
      size += sizeOf(target);
    if (kind === StatementKind.If && data !== null) size += sizeOf(data);
  }
  return size;
}

/** A division by a variable tests for zero. */
function branchesIn(expr: Expr | null): number {
  if (expr === null) return 0;
  const isTested = (expr.op === Op.Divide || expr.op === Op.Remainder) && expr.right.op !== Op.Int;
  return Number(isTested || expr.op === Op.And || expr.op === Op.Or) + branchesIn(expr.left) + branchesIn(expr.right);
}
