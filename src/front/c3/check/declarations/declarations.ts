/** Resolving a declaration on demand, and checking all of one that the user wrote. */

import type { Span } from '../../../../source/diagnostic.ts';
import { ALREADY_REPORTED, asFailure, fail } from '../../failure.ts';
import type { Declaration, Instance } from '../../modules/declaration.ts';
import type { Method } from '../../modules/loader.ts';
import { Syntax } from '../../syntax/ast.ts';
import type { AliasItem, TypedefItem } from '../../syntax/items.ts';
import { isTypeSyntax } from '../../syntax/types.ts';
import { checkContractSyntax, contractOf } from '../calls/contracts.ts';
import { type Checker, decoded } from '../checker.ts';
import { typeValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { check } from '../expressions/expressions.ts';
import { isActive, lookUp } from '../lookup.ts';
import { checkType } from '../types/type-expressions.ts';
import { isInferred, Kind, type Type } from '../types/types.ts';
import { Value } from '../value.ts';
import { attributesOf, checkAttributes } from './attributes.ts';
import { declareBitstruct } from './bitstructs.ts';
import { checkEnumerators, declareEnum } from './enums.ts';
import { checkBodyOnce, checkFunction } from './functions.ts';
import { lookUpGeneric } from './generics.ts';
import { checkGlobal, declareFault, declareGlobal } from './globals.ts';
import { checkImplementation, declareInterface } from './interfaces.ts';
import { checkMethodsOfInstance } from './methods.ts';
import { declareRecord } from './records.ts';

/** What the declaration's name evaluates to. `user` is blamed for a circle. */
export function resolve(checker: Checker, declaration: Declaration, user: Span): Value {
  if (declaration.value !== null) return declaration.value;
  if (declaration.resolveForeign !== null) {
    declaration.value = declaration.resolveForeign(user);
    return declaration.value;
  }
  if (declaration.state === 'failed') throw ALREADY_REPORTED;
  if (declaration.state === 'resolving') fail(user, `'${declaration.item.name}' is defined in terms of itself`);
  if (declaration.item.is === 'function' || declaration.item.is === 'macro') {
    declaration.value = Value.of(checker.types.callable, {
      is: 'function',
      declaration: declaration as Method,
      receiver: null,
    });
    return declaration.value;
  }
  declaration.state = 'resolving';
  checker.effort.enter(declaration.item.start);
  try {
    declaration.value = meaningOf(
      'fields' in declaration.item ? checker.sharedHomeOf(declaration) : checker.homeOf(declaration),
      declaration,
    );
    declaration.state = 'resolved';
    return declaration.value;
  } catch (thrown) {
    declaration.state = 'failed';
    checker.report(asFailure(thrown, declaration.item), declaration.instance);
    throw ALREADY_REPORTED;
  } finally {
    checker.effort.leave();
  }
}

function meaningOf(cx: Context, declaration: Declaration): Value {
  const { item } = declaration;
  const name = item.name + (declaration.instance?.suffix ?? '');
  const declared = (type: Type) => {
    type.declaration = declaration;
    return typeValue(cx, type);
  };
  switch (item.is) {
    case 'variable':
    case 'constant':
      return declareGlobal(cx, declaration, item);
    case 'fault':
      return declareFault(cx, declaration);
    case 'struct':
    case 'union':
      return declared(declareRecord(cx, item, name, attributesOf(cx.checker, declaration)));
    case 'bitstruct':
      return declared(declareBitstruct(cx, item, name, attributesOf(cx.checker, declaration)));
    case 'enum':
    case 'constdef':
      return declared(declareEnum(cx, declaration, item, name));
    case 'interface':
      return declared(declareInterface(cx, declaration, item, name));
    case 'typedef':
      return declared(declareTypedef(cx, declaration, item, name));
    case 'alias':
      return resolveAlias(cx, declaration, item);
    default:
      return fail(item, 'an attribute is not a value');
  }
}

function declareTypedef(cx: Context, declaration: Declaration, item: TypedefItem, name: string): Type {
  const element = checkType(cx, item.type);
  if (element.kind === Kind.Optional || element.kind === Kind.CompileTime || isInferred(element)) {
    fail(item.type, `a typedef cannot be based on '${element.name}'`);
  }
  const attributes = attributesOf(cx.checker, declaration);
  const type = cx.types.distinct(name, element);
  type.isInline = item.isInline;
  type.takesLiterals = !attributes.has('@structlike');
  type.explicitAlign = attributes.alignment;
  if (attributes.has('@simd')) {
    if (element.kind !== Kind.Vector || !Number.isInteger(Math.log2(element.length))) {
      fail(item.type, "'@simd' needs a vector whose length is a power of two");
    }
    type.explicitAlign ||= element.size;
  }
  return type;
}

function resolveAlias(cx: Context, declaration: Declaration, { target }: AliasItem): Value {
  if (isTypeSyntax(target)) {
    const type = checkType(cx, target);
    if (type.kind === Kind.Optional || type.kind === Kind.CompileTime || isInferred(type)) {
      fail(target, `an alias cannot stand for '${type.name}'`);
    }
    if (target.kind === Syntax.FunctionType) type.declaration = declaration;
    return typeValue(cx, type);
  }
  if (target.kind !== Syntax.Generic && target.kind !== Syntax.Name) {
    const value = check(cx, target, null);
    return value.meta?.is === 'function' || value.isConstant ? value : fail(target, 'expected a method or a constant');
  }
  const original = target.kind === Syntax.Generic ? lookUpGeneric(cx, target) : lookUp(cx, target, null);
  if (original.openParameters !== null) fail(target, `'${original.item.name}' is generic, and needs arguments`);
  if (original.visibility === 'local' && declaration.visibility !== 'local') {
    fail(declaration.item, `an alias of the local '${original.item.name}' must be local too`);
  }
  const value = resolve(cx.checker, original, target);
  declaration.target = original.target ?? original;
  return value;
}

export function warnIfDeprecated(cx: Context, declaration: Declaration, use: Span): void {
  const { item } = declaration;
  if ((item.doc === null && item.attributes.length === 0) || !wantsDeprecations(cx)) return;
  const attributes = attributesOf(cx.checker, declaration);
  const own = attributes.has('@deprecated') ? (attributes.text('@deprecated') ?? '') : null;
  const mayMention = item.doc !== null && (declaration.contract !== undefined || mentionsDeprecation(cx, item.doc));
  warnOfDeprecation(cx, item.name, own ?? (mayMention ? contractOf(cx.checker, declaration)?.deprecation : null), use);
}

function mentionsDeprecation(cx: Context, doc: Span): boolean {
  return cx.checker.textOf(doc).includes('@deprecated');
}

export function warnOfDeprecation(cx: Context, name: string, advice: string | null | undefined, use: Span): void {
  if (advice === null || advice === undefined || !wantsDeprecations(cx)) return;
  const user = cx.body.declaration;
  if (user !== null && attributesOf(cx.checker, user).has('@allow_deprecated')) return;
  cx.checker.diagnostics.warning(use, `'${name}' is deprecated${advice === '' ? '' : `: ${decoded(advice)}`}`);
}

function wantsDeprecations({ section, body, checker }: Context): boolean {
  return section.isOwn && !section.file.isLibrary && body.speculation === 0 && checker.options.warnsOfDeprecation;
}

/** Finds every error in a declaration that is not generic, or has its arguments. */
export function checkDeclaration(checker: Checker, declaration: Declaration): void {
  if (!isActive(checker, declaration)) return;
  const { item } = declaration;
  checker.attempt(() => {
    attributesOf(checker, declaration).checkArguments();
    checkContractSyntax(checker, declaration);
    if (item.is === 'attribute') {
      if (item.parameters.length === 0) checkAttributes(checker.homeOf(declaration), item.expansion, null);
      return;
    }
    const type = resolve(checker, declaration, item).namedType;
    if (item.is === 'function' || item.is === 'macro') {
      checkFunction(checker, declaration as Method);
      checkBodyOnce(checker, declaration as Method);
    } else if (item.is === 'variable' || item.is === 'constant') {
      checkGlobal(declaration);
    } else if (type !== null && 'interfaces' in item) {
      type.complete?.();
      checkEnumerators(checker, type);
      checkImplementation(checker, type);
    }
  }, declaration.instance);
}

export function checkInstance(checker: Checker, instance: Instance): void {
  for (const section of checker.loader.sections) {
    if (section.module !== instance.module) continue;
    for (const template of section.declarations) {
      const isMethod = 'receiver' in template.item && template.item.receiver !== null;
      if (isMethod || `${template.openParameters}` !== `${instance.parameters}`) continue;
      const declaration = instance.of(template);
      checkDeclaration(checker, declaration);
      const type = declaration.value?.namedType;
      if (type?.declaration === declaration) checkMethodsOfInstance(checker, type);
    }
  }
}
