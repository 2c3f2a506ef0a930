/** C3's declarations, bindings and members as an editor shows them. */

import { NO_SPAN } from '../../../source/diagnostic.ts';
import { spanOf } from '../../shared/foreign/module.ts';
import { builtIn, type Meaning, type MeaningKind } from '../../shared/observer.ts';
import type { Binding } from '../check/bindings.ts';
import { type Checker, decoded } from '../check/checker.ts';
import { resolve } from '../check/declarations/declarations.ts';
import { isPrototype } from '../check/declarations/interfaces.ts';
import { signatureOf } from '../check/declarations/signatures.ts';
import type { Field, Signature, Type } from '../check/types/types.ts';
import type { Value } from '../check/value.ts';
import type { Declaration, Section } from '../modules/declaration.ts';
import type { Method } from '../modules/loader.ts';
import type { Parameter } from '../syntax/ast.ts';
import type { Item } from '../syntax/items.ts';
import { classify } from '../syntax/tokens.ts';

const KINDS: Readonly<Record<Item['is'], MeaningKind>> = {
  function: 'function',
  macro: 'macro',
  variable: 'variable',
  constant: 'constant',
  struct: 'struct',
  union: 'struct',
  bitstruct: 'struct',
  enum: 'enum',
  constdef: 'enum',
  typedef: 'type',
  alias: 'type',
  fault: 'variant',
  attribute: 'macro',
  interface: 'interface',
};

export function meaningOfDeclaration(checker: Checker, declaration: Declaration, hasReceiver = false): Meaning {
  const { item } = declaration;
  const isMethod = 'receiver' in item && (item.receiver !== null || declaration.owner !== null);
  const isValueAlias = item.is === 'alias' && classify(item.name) !== '<Type>';
  const aliased = classify(item.name) === '<CONST>' ? 'constant' : 'function';
  return {
    name: item.name,
    kind: isMethod ? 'method' : isValueAlias ? aliased : KINDS[item.is],
    declaration: item,
    // An interface's own methods are written without their receiver.
    hasReceiver: hasReceiver && (declaration.owner === null || !isPrototype(declaration as Method)),
    describe: () => describeDeclaration(checker, declaration),
    overloads: () => {
      const foreign = checker.foreign?.overloadsOf(declaration) ?? [];
      if (foreign.length > 1) return foreign.map((each) => meaningOfDeclaration(checker, each, hasReceiver));
      if (item.is !== 'alias' && item.is !== 'variable') return [];
      const { meta, type } = resolve(checker, declaration, item);
      return meta?.is === 'function'
        ? [meaningOfDeclaration(checker, meta.declaration)]
        : callsThrough(item.name, type);
    },
  };
}

export function meaningOfBinding(binding: Binding): Meaning {
  const { name, value, span } = binding;
  const sort = classify(name);
  return {
    name,
    kind: sort === '<$Type>' ? 'type' : sort === '<CONST>' || sort === '<$name>' ? 'constant' : 'variable',
    declaration: span,
    describe: () => (value === null ? name : describeValue(name, value, binding.fault !== null)),
    overloads: () => (value === null ? [] : callsThrough(name, value.type)),
  };
}

export function meaningOfParameter(checker: Checker, node: Parameter): Meaning {
  const name = node.name ?? '';
  const describe = () => (node.type === null ? name : `${decoded(checker.textOf(node.type))} ${name}`);
  return { name, kind: 'variable', declaration: node, describe };
}

/** Another language's module has no line that names it. */
export function meaningOfModule({ module, syntax }: Section): Meaning {
  const name = module.split('::').at(-1) as string;
  return {
    name,
    kind: 'module',
    declaration: syntax.end > syntax.start ? syntax : NO_SPAN,
    describe: () => `module ${module}`,
  };
}

export function meaningOfField(field: Field): Meaning {
  const { name, type } = field;
  return {
    name,
    kind: 'field',
    declaration: field,
    describe: () => `${type.name} ${name}`,
    overloads: () => callsThrough(name, type),
  };
}

/** For what the compiler provides, such as `len` or `sizeof`. */
export function meaningOfProperty(name: string, value: Value): Meaning {
  return { name, kind: 'field', declaration: NO_SPAN, describe: () => describeValue(name, value, false) };
}

export function meaningsOfEnumerators(checker: Checker, type: Type): Meaning[] {
  const item = type.declaration?.item;
  const nodes = item !== undefined && 'enumerators' in item ? item.enumerators : [];
  const origin = checker.foreign?.types.originOf(type);
  const foreign = origin?.kind === 'enum' ? origin.members.map((member) => spanOf({ ...origin, ...member })) : [];
  return [...(type.enumerators ?? [])].map(([name, enumerator], index) => ({
    name,
    kind: 'variant',
    declaration: nodes.find((node) => node.name === name) ?? foreign[index] ?? NO_SPAN,
    describe: () => describeValue(name, enumerator.value(), false),
  }));
}

function callsThrough(name: string, { flat: { signature } }: Type): Meaning[] {
  return signature === null ? [] : [builtIn(name, 'function', describeSignature('fn', name, signature))];
}

function describeDeclaration(checker: Checker, declaration: Declaration): string {
  const { item, owner } = declaration;
  const keyword = item.is === 'function' ? 'fn' : item.is;
  if (declaration.openParameters !== null) return `${keyword} ${item.name}`;
  if (item.is === 'function' || item.is === 'macro') {
    const name = owner === null ? item.name : `${owner.name}.${item.name}`;
    return describeSignature(keyword, name, signatureOf(checker, declaration as Method));
  }
  if (declaration.resolveForeign !== null) {
    const value = resolve(checker, declaration, item);
    return value.namedType?.name === item.name ? item.name : describeValue(item.name, value, false);
  }
  if (item.is !== 'variable' && item.is !== 'constant') return `${keyword} ${item.name}`;
  const described = describeValue(item.name, resolve(checker, declaration, item), declaration.fault !== null);
  return item.is === 'constant' ? `const ${described}` : described;
}

function describeSignature(keyword: string, name: string, { result, parameters, node }: Signature): string {
  const listed = parameters.map(({ type, node: { name, isVariadic } }) =>
    [type === null ? '' : `${type.name}${isVariadic ? '...' : ''}`, name ?? ''].join(' ').trim(),
  );
  if (node.rawVariadicAt >= 0) listed.splice(node.rawVariadicAt, 0, '...');
  return `${keyword} ${result === null ? '' : `${result.name} `}${name}(${listed.join(', ')})`;
}

function describeValue(name: string, { namedType, meta, type, integer }: Value, isOptional: boolean): string {
  if (namedType !== null) return `${name} = ${namedType.name}`;
  if (meta !== null) return name;
  return `${type.name}${isOptional ? '?' : ''} ${name}${integer === null ? '' : ` = ${integer}`}`;
}
