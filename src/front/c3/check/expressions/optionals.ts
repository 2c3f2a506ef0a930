/** Where faults come from and where they go. See `Catcher`. */

import type { Expr, Place } from '../../../../ir/expressions.ts';
import * as ir from '../../../../ir/expressions.ts';
import type { Label } from '../../../../ir/statements.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { Postfix } from '../../syntax/ast.ts';
import { Catcher } from '../body.ts';
import { emitPanic } from '../checks.ts';
import type { Context } from '../context.ts';
import { deref, fieldOf } from '../memory.ts';
import { frameToLeave } from '../statements/returns.ts';
import { convert } from '../types/conversions.ts';
import type { Type } from '../types/types.ts';
import { VOID_POINTER } from '../types/types.ts';
import { NOTHING, Value } from '../value.ts';
import { check, checkOperand } from './expressions.ts';

export const NO_FAULT: Expr = fold.zero(VOID_POINTER);

export function requireCatcher(catcher: Catcher | null, span: Span): Catcher {
  if (catcher === null) {
    fail(
      span,
      'this is optional, and its fault is not handled',
      "use '!', '!!', '??', 'if (try ...)' or 'if (catch ...)'",
    );
  }
  catcher.isUsed = true;
  return catcher;
}

export function testFault(cx: Context, fault: Expr, span: Span): void {
  const catcher = requireCatcher(cx.body.catcher, span);
  const isThrown = fold.isNonZero(fault);
  if (isThrown === fold.TRUE) catcher.leave(fault);
  else if (isThrown !== fold.FALSE) cx.builder.when(isThrown, () => catcher.leave(fault));
}

/**
 * Runs `work` so that a fault skips the rest of it, after `onFault`. The result tells whether there could be one.

 */
export function skippingOnFault(cx: Context, work: () => void, onFault: ((fault: Expr) => void) | null): boolean {
  const { builder, body } = cx;
  const { isReachable } = body;
  let end: Label | null = null;
  const catcher = new Catcher((fault) => {
    onFault?.(fault);
    end ??= builder.label('caught');
    builder.jump(end);
  });
  cx.catching(catcher, work);
  if (end !== null) {
    builder.place(end);
    body.isReachable = isReachable;
  }
  return catcher.isUsed;
}

export function ignoringFaults(cx: Context, work: () => void): void {
  skippingOnFault(cx, work, null);
}

/** Runs `work`, and leaves its fault, or none, in `fault`. */
export function capturingFault(cx: Context, fault: Place, work: () => void): boolean {
  const { builder } = cx;
  const succeed = () => {
    work();
    builder.assign(fault, NO_FAULT);
  };
  return skippingOnFault(cx, succeed, (thrown) => builder.assign(fault, thrown));
}

/** `fault~`, `optional!` and `optional!!`. */
export function checkOptionalPostfix(cx: Context, node: Postfix, expected: Type | null): Value {
  const { operator, operand } = node;
  if (operator === '~') {
    const fault = convert(cx, checkOperand(cx, operand, null), cx.types.fault, operand);
    requireCatcher(cx.body.catcher, node).leave(fault.expr);
    return new Value(cx.types.never, NOTHING);
  }
  const catcher = operator === '!' ? rethrower(cx, node) : new Catcher((fault) => panicWith(cx, fault, node));
  const { isReachable } = cx.body;
  const value = cx.catching(catcher, () => check(cx, operand, expected));
  if (!catcher.isUsed) fail(node, `'${operator}' follows something that is not optional`);
  // As a statement, `FAULT~!` ends its block.
  if (value.type !== cx.types.never) cx.body.isReachable = isReachable;
  return value;
}

function rethrower(cx: Context, node: Postfix): Catcher {
  // In `$defined` and its kin, nothing is really returned.
  if (cx.body.speculation > (cx.frame?.speculation ?? 0)) return new Catcher(() => {});
  const frame = frameToLeave(cx, node, "'!'");
  const { catcher, result } = frame;
  if (catcher === null) {
    fail(
      node,
      `'!' returns a fault, but the result here is '${result?.name}'`,
      "make the result optional, or use '!!'",
    );
  }
  return new Catcher((fault) => {
    catcher.isUsed = true;
    catcher.leave(fault);
  });
}

function panicWith(cx: Context, fault: Expr, span: Span): void {
  const name = fieldOf(deref(cx.types.string.ir, fault), 0);
  emitPanic(cx, span, "Unexpected fault '%s' was unwrapped", [ir.convert(cx.types.isz.ir, name)]);
}
