import { Kind, type Type } from './types.ts';

/** A type as it would be written. */
export function typeName(type: Type): string {
  switch (type.kind) {
    case Kind.Pointer:
      return `*${typeName(type.element)}`;
    case Kind.Array:
      return `[${type.details.length}]${typeName(type.element)}`;
    case Kind.Slice:
      return `[]${typeName(type.element)}`;
    case Kind.Variadic:
      return `...${typeName(type.element)}`;
    case Kind.DynamicArray:
      return `[..]${typeName(type.element)}`;
    case Kind.Function: {
      const parameters = type.details.parameters.map((parameter) => typeName(parameter.type)).join(', ');
      return `fn (${parameters})${type.element.kind === Kind.Void ? '' : ` ${typeName(type.element)}`}`;
    }
    case Kind.Struct: {
      const { form, resolveMembers } = type.details;
      if (form !== 'results') return type.name || `${form} {…}`;
      const results = resolveMembers().map((member) => typeName(member.type));
      return `(${results.join(', ')})`;
    }
    case Kind.Enum:
      return type.name || 'enum {…}';
    case Kind.Group:
      return 'a group of functions';
    default:
      return type.name;
  }
}

/** For the middle of a sentence: a quoted type, or what an abstract one stands for. */
export function describe(type: Type): string {
  return type.kind === Kind.Abstract || type.kind === Kind.Group ? typeName(type) : `'${typeName(type)}'`;
}
