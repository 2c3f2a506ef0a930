/** Deferred code is checked and emitted afresh on each way out of its scope. */
import type { Expr } from '../../../../ir/expressions.ts';
import * as fold from '../../../shared/fold.ts';
import type { Defer } from '../../syntax/ast.ts';
import type { Binding } from '../bindings.ts';
import type { Deferred } from '../body.ts';
import type { Context } from '../context.ts';
import { variable } from '../memory.ts';
import { VOID_POINTER } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { checkScoped } from './statements.ts';

export function checkDefer(cx: Context, node: Defer): void {
  const home = cx.freeze();
  home.barrier = 'a defer';
  home.targets = null;
  home.deferredStatics = new Map();
  cx.body.deferred = { node, cx: home, previous: cx.body.deferred, isChecked: false };
}

/** Emits what was deferred from `newest` back to, but not including, `limit`. `fault` is being returned, if any is. */
export function unwind(cx: Context, newest: Deferred | null, limit: Deferred | null, fault: Expr | null): void {
  for (let deferred = newest; deferred !== limit && deferred !== null; deferred = deferred.previous) {
    const { when } = deferred.node;
    if (when === 'always' || (when === 'catch') === (fault !== null)) emit(cx, deferred, fault);
  }
}

function emit({ body, builder }: Context, deferred: Deferred, fault: Expr | null): void {
  const { node } = deferred;
  const { deferred: current, isReachable, catcher } = body;
  const { position } = builder;
  const home = deferred.cx.freeze();
  home.checker.effort.countRepeat();
  deferred.isChecked = true;
  body.deferred = deferred.previous;
  body.isReachable = true;
  body.catcher = null;
  if (node.fault !== null) {
    const place = variable(home, node.fault.name, fault ?? fold.zero(VOID_POINTER));
    home.bind(node.fault.name, new Value(home.types.fault, place, Trait.Variable), body, node.fault);
  }
  builder.nest(checkScoped(home, node.body));
  body.deferred = current;
  body.isReachable = isReachable;
  body.catcher = catcher;
  builder.position = position;
}

/** Ends a scope that began with these names and deferred statements. */
export function closeScope(cx: Context, scope: Binding | null, limit: Deferred | null): void {
  const { body } = cx;
  if (body.deferred !== limit) {
    if (body.isReachable) unwind(cx, body.deferred, limit, null);
    for (let each = body.deferred; each !== limit && each !== null; each = each.previous) {
      const deferred = each;
      if (!deferred.isChecked && cx.section.isOwn) cx.builder.nested(() => emit(cx, deferred, null));
    }
    body.deferred = limit;
  }
  cx.scope = scope;
}
