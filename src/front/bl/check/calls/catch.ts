import { isPlace } from '../../../../ir/expressions.ts';
import { isNonZero } from '../../../shared/fold.ts';
import type { Catch } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { completeMembers } from '../declarations/structs.ts';
import { memberOf } from '../expressions/access.ts';
import { type Operand, stored } from '../operand.ts';
import { checkScoped } from '../statements/statements.ts';
import { describe } from '../types/type-names.ts';
import { isResults, Kind, sameType } from '../types/types.ts';
import { checkCall } from './calls.ts';

/** Runs the handler if the call's last result is an error. The value is the call's either way. */
export function checkCatch(cx: Context, node: Catch): Operand {
  const result = checkCall(cx, node.call);
  const { type } = result;
  if (type.kind === Kind.Invalid) return result;
  if (cx.fn === null) return cx.error(node, "'catch' can only be used in a function");
  const error = isResults(type) ? memberOf(cx, result, type, completeMembers(cx.checker, type).length - 1) : result;
  if (!sameType(error.type, cx.checker.libraryType('Error'))) {
    return cx.error(node, `'catch' needs a call whose last result is an 'Error', not ${describe(error.type)}`);
  }
  const outer = cx.caughtError;
  cx.caughtError = stored(error.type, error.expr, isPlace(error.expr) ? error.expr : null, false);
  cx.flow.if(isNonZero(error.expr), () => checkScoped(cx, node.handler), null);
  cx.caughtError = outer;
  return result;
}
