import type { Constant } from '../../../../ir/constants.ts';
import { globalPlace } from '../../../../ir/expressions.ts';
import { Global, Linkage } from '../../../../ir/program.ts';
import { constantOf, load } from '../../../shared/constant-data.ts';
import { type Declaration, findDirective, type Identifier } from '../../syntax/ast.ts';
import type { Checker } from '../checker.ts';
import { Context } from '../context.ts';
import { type Operand, stored, valueless } from '../operand.ts';
import type { Entity, TopLevelDeclaration } from '../scopes.ts';
import { isStorable, Kind, type Type } from '../types/types.ts';
import { declaredType, initialValues } from './declarations.ts';
import { requireStorable } from './structs.ts';

/** Top-level names are resolved when first used, so their order does not matter. */
export function resolveEntity(checker: Checker, entity: Entity): Operand {
  if (entity.operand !== null) return entity.operand;
  if (entity.namespace !== null) {
    entity.operand = valueless(checker.types.namespace, { is: 'namespace', namespace: entity.namespace });
    return entity.operand;
  }
  const declaration = entity.declaration as TopLevelDeclaration;
  checker.cycles.guard(declaration, entity.name.text, entity.span, 'is defined in terms of itself', () => {
    const operands = resolveDeclaration(
      new Context(checker, declaration.scope.outermost, null, null),
      declaration.node,
    );
    declaration.entities.forEach((declared, index) => {
      declared.operand = operands[index];
    });
  });
  return entity.operand ?? checker.invalid;
}

function resolveDeclaration(cx: Context, node: Declaration): Operand[] {
  const noinit = findDirective(node.directives, 'noinit');
  if (noinit !== null) cx.error(noinit, "a global variable cannot be '#noinit'");
  const type = declaredType(cx, node);

  if (type !== null && node.isMutable) {
    // The type is enough to go on with, and waiting lets variables point to one another.
    const variableType = requireStorable(cx, type, node.type ?? node, 'a variable');
    let values: Operand[] | null = null;
    return node.names.map((name, index) =>
      defineGlobal(cx, node, name, variableType, () => {
        values ??= initialValues(cx, node, variableType);
        return staticValue(cx, node, values[index]) ?? null;
      }),
    );
  }
  return initialValues(cx, node, type).map((initial, index) => {
    if (!isStorable(initial.type)) return initial;
    const constant = staticValue(cx, node, initial);
    return constant === undefined
      ? cx.checker.invalid
      : defineGlobal(cx, node, node.names[index], initial.type, () => constant);
  });
}

function staticValue(cx: Context, node: Declaration, initial: Operand): Constant | undefined {
  if (initial.type.kind === Kind.Invalid) return undefined;
  const constant = constantOf(initial.expr);
  if (constant === undefined) {
    const help = "a function marked '#comptime' can compute it";
    cx.error(node.value ?? node, "a global's value must be known at compile time", help);
  }
  return constant;
}

function defineGlobal(cx: Context, node: Declaration, name: Identifier, type: Type, define: () => Constant): Operand {
  if (type.kind === Kind.Invalid) return cx.checker.invalid;
  const global = new Global(name.name.text, type.ir, Linkage.Internal, name.start, define);
  global.isThreadLocal = findDirective(node.directives, 'thread_local') !== null;
  global.isReadOnly = !node.isMutable && !global.isThreadLocal;
  if (cx.isCheckedInFull) cx.checker.postpone(() => global.initializer());
  const place = globalPlace(global);
  return stored(type, load(place), place, node.isMutable);
}
