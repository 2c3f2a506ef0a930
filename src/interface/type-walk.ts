import type { Declaration, InterfaceType, ModuleInterface, Signature, TypeDeclaration } from './model.ts';

export function isTypeDeclaration(item: InterfaceType | Declaration): item is TypeDeclaration {
  return item.kind === 'struct' || item.kind === 'enum' || item.kind === 'alias';
}

export function unaliased(type: InterfaceType): InterfaceType {
  return type.kind === 'alias' ? unaliased(type.type) : type;
}

/**
 * The types that a module declares or mentions, each after those that it mentions where there is no cycle. The inside
 * of one that `isOpaque` is left out, but for its generic arguments.
 */
export function mentionedTypes(
  module: ModuleInterface,
  isOpaque: (type: TypeDeclaration) => boolean,
): TypeDeclaration[] {
  const seen = new Set<InterfaceType | Declaration>();
  const found: TypeDeclaration[] = [];
  const visit = (item: InterfaceType | Declaration): void => {
    if (seen.has(item)) return;
    seen.add(item);
    if (item.kind === 'struct') item.generic?.arguments.forEach(visit);
    if (!(isTypeDeclaration(item) && isOpaque(item))) partsOf(item).forEach(visit);
    if (isTypeDeclaration(item)) found.push(item);
  };
  module.declarations.forEach(visit);
  return found;
}

function partsOf(item: InterfaceType | Declaration): readonly InterfaceType[] {
  switch (item.kind) {
    case 'pointer':
    case 'slice':
    case 'array':
      return [item.element];
    case 'function':
    case 'function-pointer':
      return typesIn(item.signature);
    case 'global':
    case 'alias':
      return [item.type];
    case 'struct':
      return item.fields.map(({ type }) => type);
    default:
      return [];
  }
}

function typesIn({ parameters, results }: Signature): InterfaceType[] {
  return [...parameters.map(({ type }) => type), ...results];
}

/** `i32`, `u8`, `f64`, `bool`. */
export function scalarName(type: Extract<InterfaceType, { kind: 'void' | 'bool' | 'char' | 'int' | 'float' }>): string {
  if (type.kind === 'int') return `${type.signed ? 'i' : 'u'}${type.size * 8}`;
  return type.kind === 'float' ? `f${type.size * 8}` : type.kind;
}

/** The text as `//` comments, each ending its line. */
export function lineComments(text = ''): string {
  // In C, a backslash or its trigraph would carry the comment on to the next line, and a carriage return would end it.
  const lines = text === '' ? [] : text.split(/\r?\n|\r/).map((line) => `// ${line}`.replace(/([\s\\]|\?\?\/)+$/, ''));
  return lines.map((line) => `${line}\n`).join('');
}
