/** What the linker is told: symbol names and libraries. */
import { Linkage } from '../../../../ir/program.ts';
import type { Declaration } from '../../modules/declaration.ts';
import { hasAttribute } from '../../modules/library-index.ts';
import { type Checker, decoded } from '../checker.ts';
import { constantText, constantValue } from '../constants.ts';
import { Kind } from '../types/types.ts';
import { type Attributes, attributesOf, checkAttributes } from './attributes.ts';

export function linkageOf(checker: Checker, declaration: Declaration, isImported: boolean): [Linkage, string] {
  if (isImported) return [Linkage.Import, externalName(checker, declaration)];
  if (isExported(checker, declaration)) return [Linkage.Export, externalName(checker, declaration)];
  return [Linkage.Internal, displayName(declaration)];
}

export function isExported(checker: Checker, declaration: Declaration): boolean {
  const isSectionExported = hasAttribute(declaration.section.syntax.attributes, '@export');
  return (
    attributesOf(checker, declaration).has('@export') || (isSectionExported && declaration.visibility === 'public')
  );
}

/** The name in stack traces and the debugger. */
export function displayName({ owner, item, instance }: Declaration): string {
  return owner === null ? item.name + (instance?.suffix ?? '') : `${owner.name}.${item.name}`;
}

export function externalName(checker: Checker, declaration: Declaration): string {
  const { item, section, owner } = declaration;
  const attributes = attributesOf(checker, declaration);
  const given = attributes.text('@cname') ?? attributes.text('@extern') ?? attributes.text('@export');
  if (given !== null) return given;
  if ('isExtern' in item && item.isExtern) return item.name;
  const ofModule = checkAttributes(checker.homeOf(declaration), section.syntax.attributes, 'module');
  const prefix = ofModule.text('@cname') ?? ofModule.text('@extern') ?? ofModule.text('@export');
  const isForC = isExported(checker, declaration) || ('body' in item && item.body === null);
  const parts = [
    (prefix ?? section.module).replaceAll('::', isForC ? '_' : '.'),
    ...(owner === null ? [] : [owner.name]),
    item.name,
  ];
  return parts.filter((part) => part !== '').join(isForC ? '__' : '.');
}

/** Follows the `@link` attributes of something that the program uses. */
export function noteLibraries(checker: Checker, declaration: Declaration): void {
  const { attributes } = declaration.section.syntax;
  addLibraries(checker, attributesOf(checker, declaration));
  if (hasAttribute(attributes, '@link')) {
    addLibraries(checker, checkAttributes(checker.homeOf(declaration), attributes, 'module'));
  }
}

// '@link' '(' (condition ',')? name,+ ')'
function addLibraries(checker: Checker, attributes: Attributes): void {
  for (const { node, cx } of attributes.list) {
    if (node.name !== '@link' || node.args.length === 0) continue;
    const first = constantValue(cx, node.args[0], null);
    const isConditional = first.type.kind === Kind.Bool && node.args.length > 1;
    const names = node.args.slice(isConditional ? 1 : 0).map((name) => decoded(constantText(cx, name)));
    if (!isConditional || first.integer === 1) for (const name of names) needLibrary(checker, name);
  }
}

export function needLibrary({ linkNeeds }: Checker, name: string): void {
  if (!linkNeeds.runtimeLibraries.includes(name)) linkNeeds.runtimeLibraries.push(name);
}
