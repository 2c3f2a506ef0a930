/** Puts declarations into scopes. What they mean is worked out when they are needed. */
import { passing } from '../../../../source/trail.ts';
import { type Declaration, type FunctionNode, findAnnotation, Node } from '../../syntax/ast.ts';
import type { Checker } from '../checker.ts';
import { type Entity, type EnumEntity, Scope, type StructEntity } from '../scopes.ts';
import { enumType } from './enums.ts';
import { FunctionDefinition } from './functions.ts';
import { GlobalVariable } from './globals.ts';
import { finishStructs, structType } from './structs.ts';

/** Adds what they declare to `entities` too. */
export function declare(checker: Checker, scope: Scope, nodes: readonly Declaration[], entities: Entity[]): void {
  const first = entities.length;
  for (const node of nodes) {
    if (node.is === 'function') {
      const definition = new FunctionDefinition(checker, node, scope, null);
      const overloads = scope.functions.get(node.name);
      if (overloads === undefined) scope.functions.set(node.name, [definition]);
      else overloads.push(definition);
      if (overloadsScalars(checker, node)) checker.scalarOperators.add(node.name);
      entities.push(definition);
    } else if (node.is === 'namespace') {
      const earlier = scope.types.get(node.name);
      const inner = earlier?.is === 'namespace' ? earlier.scope : new Scope(scope, scope.module);
      scope.types.set(node.name, { is: 'namespace', scope: inner, declaration: node });
      declare(checker, inner, node.declarations, entities);
    } else if (node.is === 'global' ? scope.values.get(node.name)?.is === 'global' : scope.types.has(node.name)) {
      checker.reporter.error(node, `'${node.name.text}' is declared twice in this scope`);
    } else if (node.is === 'global') {
      const global = new GlobalVariable(checker, node, scope);
      scope.values.set(node.name, global);
      entities.push(global);
    } else {
      const entity: StructEntity | EnumEntity =
        node.is === 'struct'
          ? { is: 'struct', node, scope, instances: new Map() }
          : { is: 'enum', node, scope, type: null };
      scope.types.set(node.name, entity);
      entities.push(entity);
      if (entity.is === 'enum') exposeMembers(scope, entity);
    }
  }
  checker.recorder?.declared(entities.slice(first));
}

function exposeMembers(scope: Scope, entity: EnumEntity): void {
  if (findAnnotation(entity.node, 'enclosed') !== undefined) return;
  for (const { name } of entity.node.members) if (!scope.values.has(name)) scope.values.set(name, entity);
}

/** Operations on primitives and pointers look for overloads only if one of this kind exists. */
function overloadsScalars(checker: Checker, { name, parameters, results }: FunctionNode): boolean {
  if (!name.text.startsWith('operator ')) return false;
  const types = [...parameters.map(({ type }) => type), ...(parameters.length === 1 ? results : [])];
  return types.every((type) =>
    type.kind === Node.Name ? checker.primitives.has(type.data) : type.kind !== Node.SliceType,
  );
}

/** Finds the errors in declarations that nothing may ever use. As in btb, an unused function's body is only parsed. */
export function checkDeclarations(checker: Checker, entities: readonly Entity[]): void {
  for (const entity of entities) {
    try {
      checkDeclaration(checker, entity);
    } catch (error) {
      throw passing(error, checker.reporter.expansions.site(entity.node.start));
    }
  }
}

function checkDeclaration(checker: Checker, entity: Entity): void {
  if (entity.is === 'function') {
    checker.userFunctions.push(entity.node);
    entity.checkDeclaration();
  } else if (entity.is === 'global') {
    checker.userGlobals.push(entity);
  } else if (entity.is === 'enum') {
    enumType(checker, entity);
  } else {
    checker.userFunctions.push(...entity.node.methods);
    if (entity.node.typeParameters.length === 0) structType(checker, entity, []);
    finishStructs(checker);
  }
}
