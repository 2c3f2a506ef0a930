import type { Integer } from '../../../../ir/constants.ts';
import type * as ir from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import type { Name } from '../../../shared/names.ts';
import type { Operand } from '../operand.ts';
import type { Namespace } from '../scopes.ts';

export type Type =
  SimpleType | PointerType | ArrayType | StructType | SequenceType | EnumType | FunctionType | GroupType;

export enum Kind {
  /** Of whatever had an error. It converts to and from everything in silence. */
  Invalid,
  Void,
  Bool,
  Int,
  Float,
  Null,
  /** At compile time a type is a number: its `id`. */
  Type,
  /** Of things that are no values: a namespace, a polymorphic function, a compound that awaits its type. */
  Abstract,
  Pointer,
  Array,
  Enum,
  Function,
  Group,
  Struct,
  Slice,
  Variadic,
  DynamicArray,
  String,
}

/** Every type is one object of this shape, so that code which reads types stays monomorphic. */
export interface Shape<K extends Kind, Ir extends ir.Type, Element = null, Details = null> {
  readonly kind: K;
  readonly id: number;
  /** From the declaration that introduced it, or empty. */
  name: string;
  /** Types with the same `canonical` share it. */
  readonly ir: Ir;
  /** What it points to, holds or returns; an enum's base. */
  readonly element: Element;
  readonly details: Details;
  /** The same type without parameter names, result names and default values, which do not count for equality. */
  canonical: Type;
  pointer: PointerType | null;
}

export interface SimpleType
  extends Shape<
    Kind.Invalid | Kind.Void | Kind.Bool | Kind.Int | Kind.Float | Kind.Null | Kind.Type | Kind.Abstract,
    ir.Type
  > {}
export interface PointerType extends Shape<Kind.Pointer, ir.PointerType, Type> {}
export interface ArrayType extends Shape<Kind.Array, ir.ArrayType, Type, { readonly length: number }> {}
export interface StructType extends Shape<Kind.Struct, ir.StructType, null, Layout> {}
/** A struct that begins with `len` and `ptr`. */
export interface SequenceType
  extends Shape<Kind.Slice | Kind.Variadic | Kind.DynamicArray | Kind.String, ir.StructType, Type, Layout> {}
export interface EnumType extends Shape<Kind.Enum, ir.IntType, Type, EnumDetails> {}
export interface FunctionType extends Shape<Kind.Function, ir.FunctionType, Type, Signature> {}
export interface GroupType extends Shape<Kind.Group, ir.Type, null, { readonly variants: readonly Type[] }> {}

export interface Member {
  readonly name: Name;
  readonly type: Type;
  readonly tag: Integer;
  /** Of its name. */
  readonly span: Span;
}

export interface Layout {
  readonly form: 'struct' | 'union' | 'results';
  /** If so, it is the first member. */
  readonly hasBase: boolean;
  /** In the order of the IR's fields. Null until `Checker.complete`, so that types can point to one another. */
  members: readonly Member[] | null;
  readonly resolveMembers: () => readonly Member[];
  /** For another language's struct, which may be packed or aligned. */
  readonly layOut?: (shell: ir.StructType, members: readonly Member[]) => void;
  readonly span: Span;
}

export interface EnumDetails {
  readonly isFlags: boolean;
  readonly variants: readonly ir.Enumerator[];
  readonly namespace: Namespace;
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  /** A constant. */
  readonly defaultValue: Operand | 'call location' | null;
  /** Its value is built into this instance of the function, and is not passed. */
  readonly isComptime: boolean;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  /** The last parameter stands for C's `...`. */
  readonly isCVariadic: boolean;
}

export function sameType(left: Type, right: Type): boolean {
  return left.canonical === right.canonical;
}

export function hasMembers(type: Type): type is StructType | SequenceType {
  return type.kind >= Kind.Struct;
}

export function isSequence(type: Type): type is SequenceType {
  return type.kind >= Kind.Slice;
}

export function isResults(type: Type): type is StructType {
  return type.kind === Kind.Struct && type.details.form === 'results';
}

export function isFlags(type: Type): type is EnumType {
  return type.kind === Kind.Enum && type.details.isFlags;
}

/** Whether a variable can have this type. */
export function isStorable({ kind }: Type): boolean {
  return (
    kind !== Kind.Void && kind !== Kind.Type && kind !== Kind.Abstract && kind !== Kind.Function && kind !== Kind.Group
  );
}
