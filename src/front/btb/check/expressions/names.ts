/** What a name means as a value. */
import { type Expression, type NameNode, Node } from '../../syntax/ast.ts';
import { instanceForTypes } from '../calls/overloads.ts';
import { functionPointer } from '../calls/stdcall.ts';
import type { Context } from '../context.ts';
import { enumMember, memberOfEnum } from '../declarations/enums.ts';
import { findMember } from '../declarations/structs.ts';
import type { Operand } from '../operand.ts';
import { findQualifier, findTypeEntity, qualifyingScope } from '../types/type-expressions.ts';
import type { Type } from '../types/types.ts';
import { memberOf } from './access.ts';

export const suggestions = () => require('../suggestions.ts') as typeof import('../suggestions.ts');

/** A local variable, a member of `this`, a global or an enum's member, in that order. */
export function findVariable(cx: Context, node: NameNode): Operand | undefined {
  const name = node.data;
  let { scope } = cx;
  if (node.left === null) {
    const local = cx.locals.find(name);
    if (local !== undefined) {
      cx.checker.recorder?.local(cx, node);
      return local;
    }
    const member = cx.self === null ? undefined : findMember(cx.self.type.element, name);
    if (cx.self !== null && member !== undefined) {
      cx.checker.recorder?.member(cx.self.type, node);
      return memberOf(cx.self, member);
    }
  } else {
    const outer = findQualifier(cx, node.left);
    if (outer?.is === 'enum') return enumMember(cx, outer, name, node);
    if (outer?.is === 'type' && outer.type.enumeration !== null) return memberOfEnum(cx, outer.type, name, node);
    if (outer?.is !== 'namespace') return undefined;
    scope = outer.scope;
  }
  const entity = scope.findValue(name);
  if (entity !== undefined) cx.checker.recorder?.value(node, entity);
  if (entity?.is === 'enum') return enumMember(cx, entity, name, node);
  return entity?.is === 'foreign' ? entity.use(cx, node) : entity?.use(cx);
}

export function checkName(cx: Context, node: NameNode, expected: Type | null): Operand {
  const variable = findVariable(cx, node);
  if (variable !== undefined) return variable;
  const scope = node.left === null ? cx.scope : qualifyingScope(cx, node.left);
  if (scope === null) return cx.checker.invalid;
  const { text } = node.data;
  const functions = scope.findFunctions(node.data);
  if (functions.length === 0) return reportUndeclared(cx, node);

  const wanted = expected?.signature?.parameters ?? null;
  const instances = functions.flatMap((definition) => instanceForTypes(cx, definition, wanted ?? [], node) ?? []);
  const fitting = instances.find(({ signature: { parameters } }) => {
    return parameters.length === wanted?.length && parameters.every((type, index) => type === wanted[index]);
  });
  const own = instances.filter((instance) => !instance.scope.module.isLibrary);
  const instance = fitting ?? (own.length === 1 ? own[0] : instances.length === 1 ? instances[0] : undefined);
  if (instance === undefined) {
    const why = instances.length === 0 ? 'is polymorphic' : 'is overloaded';
    return cx.error(node, `'${text}' ${why}, so its place must have a function type that says which is meant`);
  }
  cx.checker.recorder?.function(node, instance.definition);
  return instance.hasValidSignature ? functionPointer(cx, instance) : cx.checker.invalid;
}

/** Whether it names functions of which only a wanted type can pick one. */
export function isOverloadSet(cx: Context, node: Expression): boolean {
  if (node.kind !== Node.Name || node.left !== null || cx.locals.find(node.data) !== undefined) return false;
  const functions = cx.scope.findFunctions(node.data).filter(({ scope }) => !scope.module.isLibrary);
  return (functions.length > 1 || functions[0]?.isPolymorphic === true) && findVariable(cx, node) === undefined;
}

function reportUndeclared(cx: Context, node: NameNode): Operand {
  const { text } = node.data;
  cx.checker.recorder?.unknownName(cx, node);
  if (findTypeEntity(cx, node) !== undefined)
    return cx.error(node, `'${text}' is a type, not a value`, suggestions().suggest(cx, node, []));
  const enclosing = cx.checker.typeInformation.declaredTypes.find((type) => type.enumeration?.values.has(node.data));
  if (enclosing !== undefined) return cx.error(node, `'${text}' is not declared`, `write '${enclosing.name}.${text}'`);
  const { root } = cx.scope.module;
  const isTopLevel = root.left.some(
    (item) => item.kind === Node.Variables && item.left.some(({ name }) => name === node.data),
  );
  const members = cx.self?.type.element.struct?.members.map(({ name }) => name.text) ?? [];
  const help =
    isTopLevel && cx.fn?.definition.node.body?.block !== root
      ? "a variable of the top-level code is local to it; declare it with 'global'"
      : suggestions().suggest(cx, node, [...cx.locals.names, ...members, ...cx.scope.namesInSight('values')]);
  return cx.error(node, `'${text}' is not declared`, help);
}
