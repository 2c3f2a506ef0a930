import { printType } from '../../ir/printer.ts';
import type { Global, Local } from '../../ir/program.ts';
import {
  type ArrayType,
  alignUp,
  type Field,
  type FunctionType,
  type StructType,
  type Type,
  TypeKind,
} from '../../ir/types.ts';
import { Namespace } from './names.ts';
import { fillersAfter, isGapless } from './padding.ts';

/** C's arrays are not values, so each is wrapped in a struct with this one member. */
export const ARRAY_MEMBER = 'at';

/** A compiler may make the value on the stack before it copies it. */
const LARGEST_ZERO_VALUE = 256;

/**
 * Spells types, and collects the definitions that the spellings need. Every spelling can stand before a name, and types
 * that are the same to the IR are spelled alike.
 */
export class TypeTable {
  private readonly tags = new Namespace();
  private readonly aggregates = new Map<ArrayType | StructType, string>();
  private readonly arrays = new Map<string, string>();
  private readonly signatures = new Map<string, string>();
  private readonly unalignedNames = new Map<string, string>();
  private readonly fieldNames = new Map<Field, string>();
  private readonly signatureTypedefs: string[] = [];
  private readonly unalignedTypedefs: string[] = [];

  constructor(
    private readonly fileScope: Namespace,
    private readonly fillsPadding = false,
  ) {}

  spell(type: Type): string {
    switch (type.kind) {
      case TypeKind.Void:
        return 'void';
      case TypeKind.Bool:
        return '_Bool';
      case TypeKind.Int:
        return `${type.signed ? 's' : 'u'}${type.size * 8}`;
      case TypeKind.Float:
        return `f${type.size * 8}`;
      case TypeKind.Pointer:
        return this.declare(type.element, '*');
      case TypeKind.Array:
        return this.array(type);
      case TypeKind.Struct:
        return this.aggregates.get(type) ?? this.struct(type);
      case TypeKind.Function:
        return this.signature(type);
    }
  }

  declare(type: Type, declarator: string): string {
    return joinDeclaration(this.spell(type), declarator);
  }

  /** A name for `type` through which any memory may be accessed, at any alignment. */
  unaligned(type: Type): string {
    const spelling = this.spell(type);
    let name = this.unalignedNames.get(spelling);
    if (name === undefined) {
      name = this.fileScope.claim(`${abbreviate(spelling)}_u`);
      this.unalignedNames.set(spelling, name);
      this.unalignedTypedefs.push(`typedef ${joinDeclaration(spelling, name)} BRAID_UNALIGNED;`);
    }
    return name;
  }

  fieldName(struct: StructType, field: Field): string {
    if (!this.fieldNames.has(field)) {
      const members = new Namespace();
      for (const each of struct.details.fields) this.fieldNames.set(each, members.claim(each.name));
    }
    return this.fieldNames.get(field) as string;
  }

  /** The sizes of the members that follow a field in C alone. */
  fillersAfter(struct: StructType, index: number): number[] {
    return this.fillsPadding ? fillersAfter(struct, index) : [];
  }

  /** Whether `(type){}` is sure to be zero in every byte. */
  zeroesAsValue(type: Type): boolean {
    return type.size <= LARGEST_ZERO_VALUE && isGapless(type, this.fillsPadding);
  }

  /** For a type that only the C has. */
  claimTag(wanted: string): string {
    return this.tags.claim(wanted);
  }

  /** Call it last: it covers what has been spelled so far. */
  definitions(): string[] {
    const definitions = new Map<string, string>();
    // Defining one type spells others, which the iterator then visits too.
    for (const type of this.aggregates.keys()) this.define(type, definitions);
    const declarations = [...new Set(this.aggregates.values())].map((spelling) => `${spelling};`);
    const groups = [declarations, this.signatureTypedefs, [...definitions.values()], this.unalignedTypedefs];
    return groups.map((group) => group.join('\n'));
  }

  /** After the types that it holds by value. */
  private define(type: Type, definitions: Map<string, string>): void {
    const spelling = this.spell(type);
    if (definitions.has(spelling)) return;
    if (type.kind === TypeKind.Array) {
      this.define(type.element, definitions);
      const member = this.declare(type.element, `${ARRAY_MEMBER}[${type.details.length}]`);
      definitions.set(spelling, `${spelling} { ${member}; };`);
    } else if (type.kind === TypeKind.Struct && type.details.isComplete) {
      const { fields, hasExplicitLayout } = type.details;
      const members = fields.map((field, index) => {
        this.define(field.type, definitions);
        const placement = hasExplicitLayout && index > 0 ? placementAfter(fields[index - 1], field) : '';
        const fillers = this.fillersAfter(type, index).map((size, at) => ` u${size * 8} braid_gap_${index}_${at};`);
        return `  ${this.declare(field.type, this.fieldName(type, field))}${placement};${fillers.join('')}\n`;
      });
      const layout = hasExplicitLayout ? ` __attribute__((packed, aligned(${type.align})))` : '';
      definitions.set(spelling, `${spelling} {\n${members.join('')}}${layout};`);
    }
  }

  private struct(type: StructType): string {
    const name = type.name.replaceAll('[]', 'slice_').replaceAll('*', 'ptr_');
    const spelling = `${type.details.isUnion ? 'union' : 'struct'} ${this.tags.claim(name)}`;
    this.aggregates.set(type, spelling);
    return spelling;
  }

  private array(type: ArrayType): string {
    const element = this.spell(type.element);
    const key = `${element}[${type.details.length}]`;
    let spelling = this.arrays.get(key);
    if (spelling === undefined) {
      spelling = `struct ${this.tags.claim(`${abbreviate(element)}_x${type.details.length}`)}`;
      this.arrays.set(key, spelling);
      this.aggregates.set(type, spelling);
    }
    return spelling;
  }

  private signature(type: FunctionType): string {
    const parameters = parameterList(
      type.details.parameters.map((parameter) => this.spell(parameter)),
      type,
    );
    const key = this.declare(type.element, parameters);
    let name = this.signatures.get(key);
    if (name === undefined) {
      name = this.fileScope.claim(printType(type));
      this.signatures.set(key, name);
      this.signatureTypedefs.push(`typedef ${this.declare(type.element, name + parameters)};`);
    }
    return name;
  }
}

/** Follows the declarator of a variable. */
export function alignmentAttribute({ align, type }: Local | Global): string {
  return align > type.align ? ` __attribute__((aligned(${align})))` : '';
}

/** In a packed struct. Members for padding would change how it is passed. */
function placementAfter(previous: Field, { offset }: Field): string {
  let alignment = 1;
  while (alignUp(previous.offset + previous.type.size, alignment) < offset) alignment *= 2;
  return alignment === 1 ? '' : ` __attribute__((aligned(${alignment})))`;
}

export function parameterList(parameters: readonly string[], { details }: FunctionType): string {
  // Before C23, `...` cannot stand alone.
  if (parameters.length === 0) return details.isVariadic ? '()' : '(void)';
  return `(${parameters.join(', ')}${details.isVariadic ? ', ...' : ''})`;
}

export function joinDeclaration(spelling: string, declarator: string): string {
  return spelling.endsWith('*') ? spelling + declarator : `${spelling} ${declarator}`;
}

function abbreviate(spelling: string): string {
  return spelling
    .replace(/^(struct|union) /, '')
    .replace(/^_Bool/, 'bool')
    .replace(/ ?\*/g, '_ptr');
}
