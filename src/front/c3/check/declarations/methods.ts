/** Methods may be declared anywhere, so each is tied to its type only when something with its name is looked for. */
import { fail } from '../../failure.ts';
import { Declaration } from '../../modules/declaration.ts';
import { methodKeys } from '../../modules/library-index.ts';
import { append, type Method } from '../../modules/loader.ts';
import { type Node, Syntax } from '../../syntax/ast.ts';
import type { Checker } from '../checker.ts';
import { isActive, isSectionActive, lookUp } from '../lookup.ts';
import { checkType } from '../types/type-expressions.ts';
import { INFERRED, isSequence, type Type } from '../types/types.ts';
import { checkDeclaration, resolve } from './declarations.ts';

const NO_METHODS: readonly Method[] = [];

export function findMethod(checker: Checker, type: Type, name: string): Method | null {
  const methods = methodsOf(checker, type, name);
  if (methods.length > 1)
    return methods.find((method) => !method.isWeak && !method.section.file.isLibrary) ?? methods[0];
  return methods[0] ?? null;
}

/** `key` is one of the `methodKeys`. Those of `int[<*>]` count as methods of every vector of `int`. */
export function methodsOf(checker: Checker, { canonical: type }: Type, key: string): readonly Method[] {
  const known = type.methods?.get(key);
  if (known !== undefined) return known;
  const { loader } = checker;
  const { declaration } = type;
  const isOwnType = declaration !== null && !declaration.section.file.isLibrary && declaration.item.is !== 'alias';
  if (!isOwnType) {
    loader.loadLibrary(`${declaration?.item.name ?? type.name}.${key}`);
    const mayBeAliased = declaration === null || declaration.instance !== null;
    if (mayBeAliased && (key[0] !== '@' || declaration !== null || type.element === type))
      loader.loadLibrary(`.${key}`);
  }
  const pending = loader.pendingMethods.get(key) ?? [];

  for (let index = 0; index < pending.length; index++) tieToOwner(checker, pending[index]);
  const unsettled = pending.filter((method) => method.ownerKey === undefined);
  loader.pendingMethods.set(key, unsettled);

  const candidates = [...(checker.methodsByOwner.get(type)?.get(key) ?? NO_METHODS)];
  for (const declared of (declaration && checker.methodsByOwner.get(declaration.template ?? declaration)?.get(key)) ??
    NO_METHODS) {
    const method = (declaration?.instance?.of(declared) ?? declared) as Method;
    method.owner = type;
    candidates.push(method);
  }
  const methods = candidates.filter((method) => isActive(checker, method));
  if (isSequence(type) && type.flat === type && type.length !== INFERRED) {
    methods.push(...methodsOf(checker, checker.types.sequenceOf(type.kind, type.element, INFERRED), key));
  }
  type.methods ??= new Map();
  type.methods.set(key, methods);
  return methods;
}

/** Gives the type that a method belongs to, or the declaration that names it. */
function tieToOwner(checker: Checker, method: Method): Type | Declaration | null {
  if (method.ownerKey !== undefined) return method.ownerKey;
  if (isWaitingForAlias(checker, method)) return null;
  method.ownerKey = null;
  const isOpen = method.openParameters !== null;
  if (!isSectionActive(checker, method.section)) return null;
  const tie = () => {
    const owner = findOwner(checker, method, method.item.receiver as Node);
    const byKey = checker.methodsByOwner.get(owner) ?? new Map<string, Method[]>();
    checker.methodsByOwner.set(owner, byKey);
    for (const key of methodKeys(method.item)) append(byKey, key, method);
    method.ownerKey = owner;
  };
  // The type of a method that is switched off need not exist.
  const isConditional = !isOpen && method.item.attributes.some(({ name }) => name === '@if');
  if (!isConditional || exists(checker, method) || isActive(checker, method)) checker.attempt(tie);
  return method.ownerKey;
}

function isWaitingForAlias(checker: Checker, { item: { receiver } }: Method): boolean {
  const namesakes = receiver?.kind === Syntax.Name ? checker.loader.named(receiver.name) : [];
  return namesakes.some(({ state, item }) => state === 'resolving' && item.is === 'alias');
}

/** Null for a method of a generic type that has no arguments yet, and where there is no such type. */
export function ownerOf(checker: Checker, method: Method): Type | null {
  const key = method.owner ?? tieToOwner(checker, method);
  if (key instanceof Declaration && key.openParameters === null)
    method.owner = resolve(checker, key, method.item).namedType;
  return method.owner;
}

function exists(checker: Checker, method: Method): boolean {
  const cx = checker.homeOf(method);
  return cx.succeeds(() => findOwner(checker, method, method.item.receiver as Node));
}

function findOwner(checker: Checker, method: Method, receiver: Node): Type | Declaration {
  const cx = checker.sharedHomeOf(method);
  const isOpen = method.openParameters !== null;
  const name = isOpen && receiver.kind === Syntax.Generic ? receiver.template : receiver;
  if (name.kind === Syntax.Name && name.sort === '<Type>' && !cx.types.byName.has(name.name)) {
    const declaration = lookUp(cx, name, null);
    if (declaration.openParameters !== null || (!isOpen && declaration.item.is !== 'alias')) return declaration;
  }
  if (isOpen) fail(receiver, 'a generic method belongs to a generic type');
  method.owner = checkType(cx, receiver).canonical;
  return method.owner;
}

export function checkMethodsOfInstance(checker: Checker, type: Type): void {
  for (const method of methodsOf(checker, type, '*')) if (method.section.isOwn) checkDeclaration(checker, method);
}

export function requireUniqueMethod(checker: Checker, method: Method): void {
  const { owner, item } = method;
  if (owner === null) return;
  const rivals = methodsOf(checker, owner, item.name).filter(
    (other) => other.owner === owner && !other.isWeak && other.section.file.isLibrary === method.section.file.isLibrary,
  );
  if (rivals.indexOf(method) > 0) fail(item, `'${owner.name}' has a method '${item.name}' already`);
}
