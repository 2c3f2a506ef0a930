/** An interface is an `any`. Its methods are found at run time, by name, through the typeid. */
import * as ir from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { constantExpr } from '../../../shared/constant-data.ts';
import { fail } from '../../failure.ts';
import { Declaration } from '../../modules/declaration.ts';
import type { Method } from '../../modules/loader.ts';
import type { InterfaceItem } from '../../syntax/items.ts';
import type { Checker } from '../checker.ts';
import { callSupport } from '../checks.ts';
import { textAddress } from '../constants.ts';
import type { Context } from '../context.ts';
import { isActive } from '../lookup.ts';
import { typeOfAny } from '../memory.ts';
import { checkType } from '../types/type-expressions.ts';
import { Kind, type Type, VOID_POINTER } from '../types/types.ts';
import type { Value } from '../value.ts';
import { attributesOf } from './attributes.ts';
import { findMethod } from './methods.ts';
import { signatureOf } from './signatures.ts';

export function declareInterface(cx: Context, declaration: Declaration, item: InterfaceItem, name: string): Type {
  const type = cx.types.create(Kind.Interface, name, null, cx.types.any.ir);
  type.prototypes = item.methods.map((node) => {
    const method = new Declaration(node, declaration.section, null, declaration.instance);
    method.owner = type;
    return method;
  });
  return type;
}

/** Those that a type's declaration lists, or that an interface extends. */
function declaredInterfaces(checker: Checker, type: Type): readonly Type[] {
  const { declaration } = type;
  if (declaration === null || !('interfaces' in declaration.item)) return [];
  if (type.interfaces === null) {
    const { interfaces } = declaration.item;
    type.interfaces = [];
    const home = checker.homeOf(declaration);
    const listed = checker.insist(
      () =>
        interfaces.map((node) => {
          const found = checkType(home, node);
          if (found.kind !== Kind.Interface) fail(node, `'${found.name}' is not an interface`);
          if (implementsInterface(checker, found, type)) fail(node, `'${type.name}' extends itself`);
          return found;
        }),
      declaration.instance,
    );
    type.interfaces = listed;
  }
  return type.interfaces;
}

export function implementsInterface(checker: Checker, type: Type, wanted: Type): boolean {
  if (type === wanted) return true;
  if (declaredInterfaces(checker, type).some((each) => implementsInterface(checker, each, wanted))) return true;
  return type.parent !== null && implementsInterface(checker, type.parent, wanted);
}

export function prototypesOf(checker: Checker, type: Type): Method[] {
  const inherited = declaredInterfaces(checker, type).flatMap((parent) => prototypesOf(checker, parent));
  return [...type.prototypes.filter((method) => isActive(checker, method)), ...inherited];
}

/** A method that is declared for the interface, or for one that it extends, rather than in it. */
export function findExtension(checker: Checker, type: Type, name: string): Method | null {
  let found = findMethod(checker, type, name);
  for (const parent of declaredInterfaces(checker, type)) found ??= findExtension(checker, parent, name);
  return found;
}

export function isPrototype({ item, owner }: Method): boolean {
  return owner !== null && item.receiver === null;
}

/** What stands for a method's name in the tables of dynamic methods. */
export function selectorOf(checker: Checker, name: string): ir.Expr {
  return constantExpr(VOID_POINTER, textAddress(checker, name));
}

/** Null, at run time, where the value's type has no such method. */
export function findDynamic(cx: Context, receiver: Value, name: string, span: Span): ir.Expr {
  return (
    callSupport(cx, 'find_method', [typeOfAny(receiver), selectorOf(cx.checker, name)], span) ?? ir.int(VOID_POINTER, 0)
  );
}

export function checkImplementation(checker: Checker, type: Type): void {
  if (type.kind === Kind.Interface) {
    checkPrototypes(checker, type);
    return;
  }
  const { item } = type.declaration as Declaration;
  for (const wanted of declaredInterfaces(checker, type)) {
    for (const prototype of prototypesOf(checker, wanted)) {
      const { name } = prototype.item;
      let method: Method | null = null;
      for (let owner: Type | null = type; owner !== null; owner = owner.parent)
        method ??= findMethod(checker, owner, name);
      if (method === null) {
        if (!attributesOf(checker, prototype).has('@optional'))
          fail(item, `'${type.name}' lacks '${name}' of '${wanted.name}'`);
      } else if (!attributesOf(checker, method).has('@dynamic')) {
        fail(method.item, `'${name}' implements '${wanted.name}', so it must be '@dynamic'`);
      } else {
        requireSameSignature(checker, method, prototype);
      }
    }
  }
}

function checkPrototypes(checker: Checker, type: Type): void {
  declaredInterfaces(checker, type);
  const names = new Set<string>();
  for (const method of type.prototypes.filter((each) => isActive(checker, each))) {
    const { item } = method;
    if (item.name === 'type' || item.name === 'ptr') fail(item, `every interface has a '${item.name}' already`);
    if (names.has(item.name)) fail(item, `'${item.name}' is declared twice`);
    names.add(item.name);
    signatureOf(checker, method);
  }
}

function requireSameSignature(checker: Checker, method: Method, prototype: Method): void {
  const actual = signatureOf(checker, method);
  const expected = signatureOf(checker, prototype);
  const where = `'${prototype.owner?.name}.${prototype.item.name}'`;
  if (actual.result?.canonical !== expected.result?.canonical) {
    fail(method.item, `${where} returns '${expected.result?.name}', not '${actual.result?.name}'`);
  }
  if (actual.parameters.length !== expected.parameters.length) {
    fail(method.item, `${where} has ${expected.parameters.length} parameters, with the receiver`);
  }
  actual.parameters.forEach(({ type, node }, index) => {
    const wanted = expected.parameters[index].type;
    if (index > 0 && type?.canonical !== wanted?.canonical) fail(node, `${where} takes '${wanted?.name}' here`);
  });
}
