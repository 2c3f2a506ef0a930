import type { Span } from '../../../../source/diagnostic.ts';
import { MAX_TYPE_NAME_LENGTH } from '../../../../source/limits.ts';
import { countOf } from '../../../shared/wording.ts';
import { asFailure, fail } from '../../failure.ts';
import { type Declaration, Instance } from '../../modules/declaration.ts';
import type { Generic, Name } from '../../syntax/ast.ts';
import { classify } from '../../syntax/tokens.ts';
import { checkStaticRequirements, contractAt, contractOf } from '../calls/contracts.ts';
import { showConstant } from '../compile-time/static-text.ts';
import { constantKey, constantValue, typeValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { lookUp } from '../lookup.ts';
import { constantType } from '../types/typeids.ts';
import { isInferred, Kind, type Type } from '../types/types.ts';
import type { Value } from '../value.ts';
import { checkInstance } from './declarations.ts';

export function lookUpGeneric(cx: Context, { template, args: nodes }: Generic): Declaration {
  const args = nodes.map((node) => {
    const value = constantValue(cx, node, null);
    const type = constantType(cx.checker, value);
    if (type?.kind === Kind.Optional) fail(node, 'a generic argument cannot be an optional');
    if (type !== null && (type.kind === Kind.CompileTime || isInferred(type))) {
      fail(node, `'${type.name}' cannot be a generic argument`);
    }
    return type === null ? value : typeValue(cx, type);
  });
  const declaration = lookUp(cx, template, args);
  const open = declaration.openParameters;
  if (open !== null) fail(template, `'${template.name}' takes ${countOf(open.length, 'generic argument')}`);
  if (declaration.instance === null) fail(template, `'${template.name}' is not generic`);
  return declaration;
}

/** A generic name without arguments takes those of the type that is expected of it. */
export function inferArguments(cx: Context, name: Name, template: Declaration, expected: Type | null): Declaration {
  let type = expected;
  while (type?.kind === Kind.Pointer || type?.kind === Kind.Optional) type = type.element;
  const instance = type?.declaration?.instance;
  if (instance?.module === template.section.module && instance.args.length === template.openParameters?.length) {
    return lookUp(cx, name, instance.args);
  }
  return fail(name, `'${name.name}' is generic, and needs arguments`, `write '${name.name}{...}'`);
}

export function instantiate(cx: Context, template: Declaration, args: readonly Value[], site: Span): Declaration {
  const { checker } = cx;
  const parameters = template.openParameters ?? [];
  const { module } = template.section;
  const key = `${module} ${parameters} ${args.map((value) => constantKey(checker, value))}`;
  let instance = checker.instances.get(key);
  if (instance === undefined) {
    parameters.forEach((parameter, index) => {
      const wantsType = classify(parameter) === '<Type>';
      if (wantsType === (args[index].namedType !== null)) return;
      fail(site, `'${parameter}' of '${template.item.name}' must be ${wantsType ? 'a type' : 'a constant'}`);
    });
    const suffix = `{${args.map((value) => showConstant(cx, value, site)).join(', ')}}`;
    if (suffix.length > MAX_TYPE_NAME_LENGTH) fail(site, 'generic arguments are nested without end');
    if (cx.instance !== null) checker.effort.countInstance(site.start);
    const userSite = cx.section.file.isLibrary ? (cx.instance?.site ?? site) : site;
    const created = new Instance(module, parameters, args, suffix, userSite);
    checker.instances.set(key, created);
    if (template.section.isOwn && !template.section.file.isLibrary && cx.body.speculation === 0) {
      checker.owed.push(() => created.isValid && checkInstance(checker, created));
    }
    instance = created;
  }
  return instance.of(template);
}

/** The requirements of a generic module, and of a generic type. */
export function checkGenericContracts(cx: Context, declaration: Declaration, site: Span): void {
  const { checker } = cx;
  const { section, item, instance } = declaration;
  if (instance === null || declaration.state !== 'unresolved' || instance.isBeingValidated) return;
  const isCallable = item.is === 'function' || item.is === 'macro';
  const kin = checker.loader.sections.filter(
    (each) => each.module === section.module && `${each.syntax.generics}` === `${instance.parameters}`,
  );
  const contracts = [
    ...(instance.isValidated ? [] : kin.map((each) => contractAt(checker, each.syntax.doc))),
    isCallable ? null : contractOf(checker, declaration),
  ];
  instance.isBeingValidated = true;
  try {
    for (const contract of contracts) {
      if (contract !== null) checkStaticRequirements(checker.homeOf(declaration), contract, site);
    }
    instance.isValidated = true;
  } catch (thrown) {
    instance.isValid = false;
    throw asFailure(thrown);
  } finally {
    instance.isBeingValidated = false;
  }
}

/** What `name` stands for, if it is one of the generic parameters in force. */
export function genericArgument({ instance, section, frame }: Context, name: string): Value | null {
  if (instance === null) return null;
  const own = frame?.declaration?.item.generics ?? section.syntax.generics;
  const index = instance.parameters.includes(name) ? instance.parameters.indexOf(name) : (own?.indexOf(name) ?? -1);
  return instance.args[index] ?? null;
}
