import {
  type ArrayType,
  type Enumerator,
  type FunctionType,
  intType,
  type StructType,
  type Type,
  TypeKind,
} from '../../ir/types.ts';
import { ByteWriter } from '../byte-writer.ts';
import { Entry } from './abbreviations.ts';

enum BaseEncoding {
  Bool = 2,
  Float = 4,
  Signed = 5,
  Unsigned = 7,
  /** Makes a debugger show a pointer to it as text. */
  Character = 8,
}

/** Describes each type once, on first use. The entries go at a known offset in the unit, so references are final. */
export class TypeEntries {
  readonly out = new ByteWriter();
  private readonly offsets = new Map<Type, number>();
  /** By the type pointed to, since pointer types are made freely. */
  private readonly pointerOffsets = new Map<Type, number>();
  /** Fields that wait for a type's entry. Working through a list ends cycles, and keeps long chains off the stack. */
  private readonly unresolved: { field: number; type: Type }[] = [];

  constructor(private readonly unitOffset: number) {}

  referenceTo(type: Type): number {
    const offset = this.offsetOf(type);
    for (let next = this.unresolved.pop(); next !== undefined; next = this.unresolved.pop()) {
      this.out.setU32(next.field, this.offsetOf(next.type));
    }
    return offset;
  }

  private offsetOf(type: Type): number {
    const isPointer = type.kind === TypeKind.Pointer;
    const known = isPointer ? this.pointerOffsets : this.offsets;
    const key = isPointer ? type.element : type;
    let offset = known.get(key);
    if (offset === undefined) {
      offset = this.unitOffset + this.out.size;
      known.set(key, offset);
      this.describe(type);
    }
    return offset;
  }

  private refer(type: Type): void {
    this.unresolved.push({ field: this.out.skip(4), type });
  }

  private describe(type: Type): void {
    switch (type.kind) {
      case TypeKind.Void:
      case TypeKind.Bool:
        this.describeBase(type, BaseEncoding.Bool);
        break;
      case TypeKind.Float:
        this.describeBase(type, BaseEncoding.Float);
        break;
      case TypeKind.Int:
        if (type.details !== null) this.describeEnum(type, type.details);
        else if (type.signed) this.describeBase(type, BaseEncoding.Signed);
        else this.describeBase(type, type.size === 1 ? BaseEncoding.Character : BaseEncoding.Unsigned);
        break;
      case TypeKind.Pointer:
        this.out.u8(type.element.kind === TypeKind.Void ? Entry.VoidPointer : Entry.Pointer);
        if (type.element.kind !== TypeKind.Void) this.refer(type.element);
        break;
      case TypeKind.Array:
        this.describeArray(type);
        break;
      case TypeKind.Struct:
        this.describeStruct(type);
        break;
      case TypeKind.Function:
        this.describeSignature(type);
        break;
    }
  }

  private describeBase(type: Type, encoding: BaseEncoding): void {
    this.begin(Entry.BaseType, type);
    this.out.u8(encoding);
  }

  private describeEnum(type: Type, enumerators: readonly Enumerator[]): void {
    const { out } = this;
    this.begin(Entry.Enum, type);
    this.refer(intType(`${type.signed ? 's' : 'u'}${type.size * 8}`, type.size, type.signed));
    for (const { name, value } of enumerators) {
      out.u8(Entry.Enumerator);
      out.string(name);
      const field = out.skip(8);
      out.view.setBigUint64(field, BigInt(value), true);
    }
    out.u8(Entry.EndOfChildren);
  }

  private describeArray(type: ArrayType): void {
    const { out } = this;
    out.u8(Entry.Array);
    this.refer(type.element);
    out.u8(Entry.ArrayLength);
    out.unsigned(type.details.length);
    out.u8(Entry.EndOfChildren);
  }

  private describeStruct(type: StructType): void {
    const { out } = this;
    if (!type.details.isComplete) {
      out.u8(Entry.OpaqueStruct);
      out.string(type.name);
      return;
    }
    this.begin(type.details.isUnion ? Entry.Union : Entry.Struct, type);
    for (const field of type.details.fields) {
      out.u8(Entry.Member);
      out.string(field.name);
      this.refer(field.type);
      out.unsigned(field.offset);
    }
    out.u8(Entry.EndOfChildren);
  }

  private describeSignature({ element: result, details }: FunctionType): void {
    const { out } = this;
    out.u8(result.kind === TypeKind.Void ? Entry.VoidSignature : Entry.Signature);
    if (result.kind !== TypeKind.Void) this.refer(result);
    for (const parameter of details.parameters) {
      out.u8(Entry.SignatureParameter);
      this.refer(parameter);
    }
    out.u8(Entry.EndOfChildren);
  }

  private begin(entry: Entry, { name, size }: Type): void {
    this.out.u8(entry);
    this.out.string(name);
    this.out.unsigned(size);
  }
}
