/** Functions without a body that the compiler provides. */
import { atomicAdd, compareExchange } from '../../../../ir/atomics.ts';
import { deref } from '../../../../ir/expressions.ts';
import type { IrFunction } from '../../../../ir/program.ts';
import { Ordering } from '../../../../ir/statements.ts';
import { sameType } from '../../../../ir/types.ts';
import { findAnnotation } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import type { FunctionInstance } from '../declarations/functions.ts';
import { defaultValue } from '../expressions/initializers.ts';
import type { Operand } from '../operand.ts';
import { Kind } from '../types/types.ts';
import { callMethodIfAny } from './calls.ts';

/** `@runtime` names a function of `lib/runtime`; `@intrinsic` one of `internal/intrinsics.btb`. */
export function intrinsicFor(cx: Context, instance: FunctionInstance): IrFunction | null {
  const { checker } = cx;
  const { node } = instance.definition;
  if (findAnnotation(node, 'runtime') !== undefined && cx.scope.module.isLibrary) {
    return checker.options.runtimeFunction(node.name.text);
  }
  if (findAnnotation(node, 'compiler') !== undefined || !instance.hasValidSignature) return null;
  if (findAnnotation(node, 'intrinsic') === undefined && findAnnotation(node, 'native') === undefined) return null;
  const known = checker.moduleAt('internal/intrinsics.btb').scope.findFunctions(node.name);
  const match = known
    .filter((definition) => !definition.isPolymorphic)
    .map((definition) => definition.plainInstance())
    .find((candidate) => sameType(candidate.type.ir, instance.type.ir));
  if (match === undefined) cx.error(node, `the compiler has no intrinsic '${node.name.text}' of this type`);
  return match?.ir ?? null;
}

/** The body of a `@compiler` function. False after an error. */
export function emitCompilerFunction(cx: Context, { definition }: FunctionInstance): boolean {
  const { builder } = cx;
  const { node } = definition;
  const [pointer, first, second] = node.parameters.map(({ name }) => cx.locals.find(name) as Operand);
  switch (cx.scope.module.isLibrary ? node.name.text : '') {
    case 'construct':
    case 'destruct': {
      const type = pointer.type.element;
      const isConstruction = node.name.text === 'construct';
      if (type.kind !== Kind.Void) {
        if (isConstruction) builder.assign(deref(pointer.expr), defaultValue(cx, type));
        const wasCalled = callMethodIfAny(cx, node, pointer, isConstruction ? 'init' : 'cleanup');
        if (!isConstruction && !wasCalled) builder.assign(deref(pointer.expr), defaultValue(cx, type));
      }
      builder.return(null);
      return true;
    }
    case 'atomic_add':
      builder.return(atomicAdd(builder, pointer.expr, first.expr, Ordering.Sequential));
      return true;
    case 'atomic_compare_swap':
      builder.return(compareExchange(builder, pointer.expr, first.expr, second.expr, Ordering.Sequential));
      return true;
    default:
      cx.error(node, `the compiler has no function '${node.name.text}'`);
      return false;
  }
}
