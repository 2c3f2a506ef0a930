import { type Declaration, type Directive, Node } from '../../syntax/ast.ts';
import type { Checker } from '../checker.ts';
import type { Context } from '../context.ts';
import type { Entity } from '../scopes.ts';

/** Directives that make a declaration a root, or say outright that it may go unused. */
const EXCUSES = ['maybe_unused', 'test', 'export', 'build_entry'];

export function isMarkedUnused({ directives, value }: Declaration): boolean {
  return isExcused(directives) || (value?.kind === Node.FunctionLiteral && isExcused(value.directives));
}

export function isExcused(directives: readonly Directive[]): boolean {
  return directives.length > 0 && directives.some((directive) => EXCUSES.includes(directive.name));
}

/** Call as the current scope ends. One instance of a polymorphic function may need what another does not. */
export function noteUnusedLocals(cx: Context): void {
  if (cx.scope.file.isLibrary || cx.instantiation !== null) return;
  for (const entity of cx.scope.entities) if (!entity.isUsed) cx.checker.usageSuspects.push(entity);
}

/** Public top-level names are exempt: they may be someone's interface. */
export function reportUnused(checker: Checker): void {
  const warn = (entity: Entity, help: string) => {
    if (!entity.isUsed && entity.name.text !== '_') {
      checker.diagnostics.warning(entity.span, `'${entity.name.text}' is never used`, help);
    }
  };
  for (const entity of checker.usageSuspects) warn(entity, "name it '_', or mark it '#maybe_unused'");
  for (const { node, entities, isPrivate } of checker.loader.userDeclarations) {
    if (isPrivate && !isMarkedUnused(node)) for (const entity of entities) warn(entity, "mark it '#maybe_unused'");
  }
}
