import { type Expr, Op } from '../../../../ir/expressions.ts';
import type { Local } from '../../../../ir/program.ts';
import { constantOf } from '../../../shared/constant-data.ts';
import { type Declaration, findDirective, type Identifier } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { declaredType, initialValues } from '../declarations/declarations.ts';
import { isMarkedUnused } from '../declarations/usage.ts';
import { store } from '../expressions/aggregates.ts';
import { declareLocal } from '../lookup.ts';
import { type Operand, stored } from '../operand.ts';
import { isStorable, Kind } from '../types/types.ts';

export function checkLocalDeclaration(cx: Context, node: Declaration): void {
  const threadLocal = findDirective(node.directives, 'thread_local');
  if (threadLocal !== null) cx.error(threadLocal, 'only a global variable can be thread-local');
  const firstTemporary = cx.builder.localCount;
  const values = initialValues(cx, node, declaredType(cx, node));
  let previous: Operand | null = null;
  for (let index = 0; index < values.length; index++) {
    const name = node.names[index];
    // `a, b := f()` evaluates the value once, and each later name copies the one before.
    const initial: Operand = previous !== null && values[index] === values[index - 1] ? previous : values[index];
    const hasStorage: boolean = isStorable(initial.type) && initial.type.kind !== Kind.Invalid;
    previous = hasStorage ? createVariable(cx, node, name, initial, firstTemporary) : initial;
    declareLocal(cx, name, previous).isUsed = isMarkedUnused(node);
  }
}

function createVariable(cx: Context, node: Declaration, name: Identifier, initial: Operand, firstTemporary: number) {
  const { builder } = cx;
  let local = freshTemporary(cx, initial.expr, firstTemporary);
  if (local !== null) {
    local.name = name.name.text;
    local.position = name.start;
  } else {
    local = builder.local(name.name.text, initial.type.ir, name.start);
    builder.position = node.start;
    if (findDirective(node.directives, 'noinit') === null) store(cx, local.place, initial.expr);
  }
  // A constant has storage like any variable, but reading it gives its value.
  const isConstant = !node.isMutable && constantOf(initial.expr) !== undefined;
  return stored(initial.type, isConstant ? initial.expr : local.place, local.place, node.isMutable);
}

/** A temporary that the initializer has just filled can simply become the variable. */
function freshTemporary(cx: Context, initial: Expr, firstTemporary: number): Local | null {
  if (initial.op !== Op.Local) return null;
  const local = initial.data;
  return local.name === '' && local.id >= firstTemporary && cx.builder.block.locals.lastIndexOf(local) >= 0
    ? local
    : null;
}
