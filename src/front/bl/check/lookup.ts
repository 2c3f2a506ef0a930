/**
 * Finds what a name means: first in the enclosing blocks; then among the top-level names that the file can see and the
 * namespaces it is `using`, where the user's names shadow the library's; last among those that need no import.
 */
import { Op } from '../../../ir/expressions.ts';
import { NO_SPAN } from '../../../source/diagnostic.ts';
import { constantOf } from '../../shared/constant-data.ts';
import type { Name } from '../../shared/names.ts';
import { didYouMean, habits } from '../../shared/wording.ts';
import { STANDARD_SCOPE } from '../modules/library-scopes.ts';
import type { Identifier, Using } from '../syntax/ast.ts';
import type { Checker } from './checker.ts';
import type { Context } from './context.ts';
import { resolveEntity } from './declarations/globals.ts';
import { checkExpression } from './expressions/expressions.ts';
import { type Operand, stored, value } from './operand.ts';
import { Entity, type FileScope, Namespace, reportDuplicate, type Scope } from './scopes.ts';
import { Kind } from './types/types.ts';

export function checkIdentifier(cx: Context, node: Identifier): Operand {
  const { name } = node;
  let used: Namespace[] | null = null;
  for (let scope: Scope | null = cx.scope; scope !== null; scope = scope.parent) {
    const entity = scope.find(name);
    // Deferred code and nested functions are checked late, and must not see variables declared after them.
    if (entity !== null && (entity.owner === null || entity.span.start < node.start)) return useLocal(cx, entity, node);
    if (scope.usings === null) continue;
    for (const { namespace, position } of scope.usings) if (position < node.start) used = [...(used ?? []), namespace];
  }

  const { file } = cx.scope;
  let entity = used === null ? file.resolved.get(name) : undefined;
  if (entity === undefined) {
    const candidates = findTopLevel(cx.checker, file, name, used ?? []);
    if (candidates.length !== 1)
      return candidates.length > 1 ? reportAmbiguous(cx, node, candidates) : reportUnknown(cx, node);
    entity = candidates[0];
    if (used === null) file.resolved.set(name, entity);
  }
  entity.isUsed = true;
  cx.checker.recorder?.name(node, entity);
  return entity.operand ?? resolveEntity(cx.checker, entity);
}

export function checkNamespaceMember(cx: Context, namespace: Namespace, node: Identifier): Operand {
  const candidates = preferUser(findInside(cx.checker, namespace, node.name));
  if (candidates.length > 1) return reportAmbiguous(cx, node, candidates);
  if (candidates.length === 0) {
    cx.checker.recorder?.unknownInside(namespace, node);
    const help = suggest(node.name, namesInside(cx.checker, namespace));
    return cx.error(node, `unknown name '${node.name.text}' in '${namespace.name}'`, help);
  }
  candidates[0].isUsed = true;
  cx.checker.recorder?.name(node, candidates[0]);
  return resolveEntity(cx.checker, candidates[0]);
}

export function checkUsing(cx: Context, node: Using): void {
  const operand = checkExpression(cx, node.scope);
  const type = cx.checker.denotedType(operand);
  const namespace =
    operand.referent?.is === 'namespace'
      ? operand.referent.namespace
      : type.kind === Kind.Enum
        ? type.details.namespace
        : null;
  if (namespace !== null) cx.scope.usings = [...(cx.scope.usings ?? []), { namespace, position: node.start }];
  else if (operand.type.kind !== Kind.Invalid) cx.error(node.scope, "'using' takes a scope, a named import or an enum");
}

/** Adds a name to the current block. `_` declares nothing. */
export function declareLocal(cx: Context, node: Identifier, operand: Operand): Entity {
  const entity = new Entity(node.name, node, cx.scope.file.isLibrary);
  entity.operand = operand;
  if (operand.place?.op === Op.Local) entity.owner = cx.builder;
  if (node.name.text === '_') return entity;
  cx.checker.recorder?.declared(entity);
  const earlier = cx.scope.find(node.name);
  if (earlier === null) cx.scope.add(entity);
  else reportDuplicate(cx.checker.diagnostics, entity, earlier);
  return entity;
}

function useLocal(cx: Context, entity: Entity, node: Identifier): Operand {
  const operand = entity.operand as Operand;
  const { place } = operand;
  entity.isUsed = true;
  cx.checker.recorder?.name(node, entity);
  if (entity.owner === cx.builder) {
    if (operand.expr === place || cx.wantsConstant) return operand;
    const mayHaveChanged = place?.op === Op.Local && cx.exposedConstants?.has(place.data);
    return mayHaveChanged ? stored(operand.type, place, place, false) : operand;
  }
  if (entity.owner === null || cx.isUnevaluated) return operand;
  if (constantOf(operand.expr) !== undefined) return value(operand.type, operand.expr);
  const notes = [{ message: 'it is declared here', span: entity.span }];
  return cx.error(
    node,
    `cannot use '${node.name.text}', a variable of the enclosing function`,
    'pass it as an argument',
    notes,
  );
}

function findTopLevel(checker: Checker, file: FileScope, name: Name, used: readonly Namespace[]): Entity[] {
  const declared = findAmong(file.namespaces, name);
  const throughUsing = used.flatMap((namespace) => findAmong([namespace], name));
  // In 0.11 a used name and a top-level one are ambiguous; in 0.13 the used one wins.
  const usingWins = checker.choice.dialect === '0.13' && throughUsing.some((entity) => !entity.isLibrary);
  const own = [...new Set(usingWins ? throughUsing : [...declared, ...throughUsing])].filter(
    (entity) => !entity.isLibrary,
  );
  if (own.length > 0) return own;
  if (throughUsing.length > 0) return [...new Set(throughUsing)];
  if (declared.length > 0) return declared;

  // Scopes of the library that the file uses or extends. `std` is left for last, where every file sees it anyway.
  for (const namespace of [...used, ...file.namespaces]) {
    const found = namespace.name === STANDARD_SCOPE ? null : findInLibraryScope(checker, namespace, name);
    if (found !== null) return [found];
  }
  if (checker.options.hidesLibrary && !file.isLibrary) return findAmong([checker.universe], name);
  const implicit = checker.universe.entities.get(name) ?? checker.builtin.entities.get(name);
  if (implicit !== undefined) return [implicit];
  if (file.isLibrary || !checker.choice.seesWholeLibrary) return [];
  const { libraryScopes } = checker;
  const found = libraryScopes.has(name.text) ? libraryScopeEntity(name) : libraryScopes.find(STANDARD_SCOPE, name);
  return found === null ? [] : [found];
}

/** The innermost namespace's own declaration, or else all that have been imported into any of them. */
function findAmong(namespaces: readonly Namespace[], name: Name): Entity[] {
  for (const namespace of namespaces) {
    const entity = namespace.entities.get(name);
    if (entity !== undefined) return [entity];
  }
  const found: Entity[] = [];
  for (const imported of injectedInto(namespaces)) {
    const entity = imported.entities.get(name);
    if (
      entity !== undefined &&
      !found.some((other) => other === entity || (other.namespace !== null && other.namespace === entity.namespace))
    ) {
      found.push(entity);
    }
  }
  return found;
}

function injectedInto(namespaces: readonly Namespace[]): Set<Namespace> {
  const injected = new Set<Namespace>();
  for (const namespace of namespaces) namespace.collectInjected(injected);
  return injected;
}

function findInside(checker: Checker, namespace: Namespace, name: Name): Entity[] {
  const found = findAmong([namespace], name);
  const inLibrary = found.length > 0 ? null : findInLibraryScope(checker, namespace, name);
  return inLibrary === null ? found : [inLibrary];
}

function findInLibraryScope({ libraryScopes }: Checker, namespace: Namespace, name: Name): Entity | null {
  return namespace.extendsLibraryScope && libraryScopes.has(namespace.name)
    ? libraryScopes.find(namespace.name, name)
    : null;
}

function libraryScopeEntity(name: Name): Entity {
  const entity = new Entity(name, NO_SPAN, true);
  entity.namespace = new Namespace(name.text, true);
  entity.namespace.extendsLibraryScope = true;
  return entity;
}

function preferUser(candidates: Entity[]): Entity[] {
  return candidates.some((entity) => !entity.isLibrary) ? candidates.filter((entity) => !entity.isLibrary) : candidates;
}

function reportAmbiguous(cx: Context, node: Identifier, candidates: readonly Entity[]): Operand {
  const notes = candidates.map((entity) => ({ message: 'it could mean this', span: entity.span }));
  return cx.error(node, `'${node.name.text}' is ambiguous`, null, notes);
}

function reportUnknown(cx: Context, node: Identifier): Operand {
  const { checker } = cx;
  checker.recorder?.unknownName(cx, node);
  const message = `unknown name '${node.name.text}'`;
  const hidden = checker.loader.userDeclarations
    .flatMap((declaration) => (declaration.isPrivate ? declaration.entities : []))
    .find((entity) => entity.name === node.name);
  if (hidden !== undefined)
    return cx.error(node, message, null, [{ message: 'this one is private', span: hidden.span }]);
  const module = checker.libraryScopes.moduleDeclaring(node.name);
  if (module !== null) return cx.error(node, message, `it is in the library: add #import "${module}"`);

  return cx.error(node, message, habits().synonymIn('BL', node.name.text) ?? suggest(node.name, namesInSight(cx)));
}

/** A name that can be written somewhere. Finding another language's is what resolves it, so that waits. */
export interface Visible {
  readonly name: Name;
  find(): Entity | undefined;
}

/** The innermost first. Of the library that 0.11 shows without imports, only what has been loaded. */
export function namesInSight({ checker, scope: innermost }: Context): Visible[] {
  const visible: Visible[][] = [];
  for (let scope: Scope | null = innermost; scope !== null; scope = scope.parent) {
    visible.push(scope.entities.map((entity) => ({ name: entity.name, find: () => entity })));
    for (const { namespace } of scope.usings ?? []) visible.push(namesInside(checker, namespace));
  }
  for (const namespace of [...innermost.file.namespaces, checker.universe, checker.builtin]) {
    visible.push(namesInside(checker, namespace));
  }
  if (checker.choice.seesWholeLibrary) visible.push(checker.libraryScopes.partsOf(STANDARD_SCOPE).flatMap(ownNames));
  return visible.flat();
}

export function namesInside(checker: Checker, namespace: Namespace): Visible[] {
  const inLibrary = namespace.extendsLibraryScope ? checker.libraryScopes.partsOf(namespace.name) : [];
  return [namespace, ...injectedInto([namespace]), ...inLibrary].flatMap(ownNames);
}

function ownNames({ entities }: Namespace): Visible[] {
  return Array.from(entities.keys(), (name) => ({ name, find: () => entities.get(name) }));
}

export function suggest(misspelt: Name, candidates: readonly { readonly name: Name }[]): string | null {
  return didYouMean(
    misspelt.text,
    candidates.map(({ name }) => name.text),
  );
}
