/** BL's types in terms of no one language. */
import { ERROR_STRUCT } from '../../../interface/error-type.ts';
import type * as model from '../../../interface/model.ts';
import type { InterfaceType } from '../../../interface/model.ts';
import { lazily, TypePairs } from '../../shared/foreign/type-pairs.ts';
import type { Checker } from '../check/checker.ts';
import type { FunctionInstance } from '../check/declarations/functions.ts';
import { completeMembers } from '../check/declarations/structs.ts';
import { typeName } from '../check/types/type-names.ts';
import {
  type EnumType,
  type FunctionType,
  isResults,
  Kind,
  type SequenceType,
  type StructType,
  type Type,
} from '../check/types/types.ts';

export class Describer {
  readonly pairs = new TypePairs<Type>();

  constructor(private readonly checker: Checker) {}

  function({ definition, type, ir }: FunctionInstance): model.FunctionDeclaration {
    const { name } = definition;
    return { kind: 'function', name, position: ir.position, symbol: ir.name, signature: this.signature(type) };
  }

  signature({ element: result, details: { parameters, isCVariadic } }: FunctionType): model.Signature {
    const named = isResults(result) ? completeMembers(this.checker, result) : null;
    const results = named?.map(({ type }) => type) ?? (result.kind === Kind.Void ? [] : [result]);
    return {
      parameters: (isCVariadic ? parameters.slice(0, -1) : parameters).map(({ name, type }) => {
        return { name, type: this.type(type), isRest: type.kind === Kind.Variadic };
      }),
      results: results.map((type) => this.type(type)),
      resultNames: named?.map(({ name }) => name.text.replace(/^_\d+$/, '')),
      isVariadic: isCVariadic,
      convention: 'c',
    };
  }

  type(type: Type): InterfaceType {
    const known = this.pairs.descriptions.get(type);
    if (known !== undefined) return known;
    switch (type.kind) {
      case Kind.Bool:
        return { kind: 'bool' };
      case Kind.Int:
        return { kind: 'int', size: type.ir.size, signed: type.ir.signed };
      case Kind.Float:
        return { kind: 'float', size: type.ir.size };
      case Kind.Null:
        return { kind: 'pointer', element: { kind: 'void' } };
      case Kind.Pointer:
        return type.element.kind === Kind.Function
          ? { kind: 'function-pointer', signature: this.signature(type.element) }
          : { kind: 'pointer', element: this.element(type.element) };
      case Kind.Array:
        return { kind: 'array', element: this.type(type.element), length: type.details.length };
      case Kind.Slice:
      case Kind.Variadic:
        return { kind: 'slice', element: this.element(type.element), isLengthFirst: true };
      case Kind.Enum:
        return this.paired(type, this.enum(type));
      case Kind.Struct:
      case Kind.String:
      case Kind.DynamicArray:
        return this.paired(type, this.isErrorStruct(type) ? ERROR_STRUCT : this.struct(type));
      default:
        return { kind: 'void' };
    }
  }

  /** BL keeps text in bytes. */
  private element(type: Type): InterfaceType {
    return type === this.checker.types.u8 ? { kind: 'char' } : this.type(type);
  }

  private paired(type: Type, description: InterfaceType): InterfaceType {
    this.pairs.add(type, description);
    return description;
  }

  private isErrorStruct(type: Type): boolean {
    return type.name === '_Error' && type === this.checker.libraryType('_Error');
  }

  private struct(type: StructType | SequenceType): model.StructDeclaration {
    const fields = lazily(() =>
      completeMembers(this.checker, type).map((member) => ({
        name: member.name.text,
        type: this.type(member.type),
        position: member.span.start,
      })),
    );
    const isStruct = type.kind === Kind.Struct;
    return {
      kind: 'struct',
      name: type.kind === Kind.DynamicArray ? `Array_of_${typeName(type.element).replace(/\W+/g, '_')}` : type.name,
      language: 'BL',
      position: type.details.span.start,
      isUnion: type.details.form === 'union',
      viewOf: isStruct ? undefined : this.element(type.element),
      get fields() {
        return fields();
      },
    };
  }

  private enum({ name, ir: { size, signed }, details: { variants, isFlags } }: EnumType): model.EnumDeclaration {
    const members = variants.map(({ name: variant, value }) => ({ name: variant, value }));
    return { kind: 'enum', name, language: 'BL', size, signed, isScoped: true, isFlags, members };
  }
}
