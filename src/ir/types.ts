/**
 * Machine-level types, laid out as a 64-bit C compiler would. Names, signedness and pointee types are kept for the
 * debugger and for readable C. Structs are nominal; other types are compared by structure, with `sameType`.
 */
export type Type = VoidType | BoolType | IntType | FloatType | PointerType | ArrayType | StructType | FunctionType;

export enum TypeKind {
  Void,
  Bool,
  Int,
  Float,
  Pointer,
  Array,
  Struct,
  Function,
}

/** Every type is one object of this shape, so that code which reads types stays monomorphic. */
interface Shape<Kind extends TypeKind, Element = null, Details = null> {
  readonly kind: Kind;
  /** Empty for an unnamed type. Any text; not unique. */
  readonly name: string;
  size: number;
  align: number;
  readonly signed: boolean;
  /** What a pointer points to, an array holds or a function returns. */
  readonly element: Element;
  readonly details: Details;
}

export interface VoidType extends Shape<TypeKind.Void> {}
/** One byte that holds 0 or 1. */
export interface BoolType extends Shape<TypeKind.Bool> {}
/** 1, 2, 4, 8 or 16 bytes. An enum is an integer whose details name some values. */
export interface IntType extends Shape<TypeKind.Int, null, Enumerator[] | null> {}
export interface FloatType extends Shape<TypeKind.Float> {}
export interface PointerType extends Shape<TypeKind.Pointer, Type> {}
/** A value: it is assigned, passed and returned like a struct of its elements. */
export interface ArrayType extends Shape<TypeKind.Array, Type, { readonly length: number }> {}
export interface StructType extends Shape<TypeKind.Struct, null, StructDetails> {}
/** Only ever pointed to. Every function follows the target's C calling convention. */
export interface FunctionType extends Shape<TypeKind.Function, Type, Signature> {}

export interface Enumerator {
  readonly name: string;
  readonly value: number | bigint;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
}

export interface StructDetails {
  readonly isUnion: boolean;
  /** False until `completeStruct`. A struct that is only pointed to may stay so. */
  isComplete: boolean;
  fields: readonly Field[];
  /** Whether packing or an explicit alignment took part in the layout. */
  hasExplicitLayout: boolean;
  /** For slices and their kin: which field points to elements, and which counts them. */
  view: { readonly pointer: number; readonly length: number } | null;
}

export interface Member {
  readonly name: string;
  readonly type: Type;
  /** Replaces the type's alignment, upward or downward, in a packed struct too. */
  readonly align?: number;
}

export interface StructLayout {
  /** Members are aligned to one byte. */
  readonly isPacked?: boolean;
  /** The least alignment of the whole. */
  readonly align?: number;
}

export interface Signature {
  readonly parameters: readonly Type[];
  /** Takes further arguments in C's way. The caller has promoted them already. */
  readonly isVariadic: boolean;
}

function shape<Kind extends TypeKind, Element, Details>(
  kind: Kind,
  name: string,
  size: number,
  align: number,
  signed: boolean,
  element: Element,
  details: Details,
): Shape<Kind, Element, Details> {
  return { kind, name, size, align, signed, element, details };
}

export function intType(name: string, size: number, signed: boolean, enumerators: Enumerator[] | null = null): IntType {
  return shape(TypeKind.Int, name, size, size, signed, null, enumerators);
}

export const POINTER_SIZE = 8;
export const VOID: VoidType = shape(TypeKind.Void, 'void', 0, 1, false, null, null);
export const BOOL: BoolType = shape(TypeKind.Bool, 'bool', 1, 1, false, null, null);
export const S8 = intType('s8', 1, true);
export const S16 = intType('s16', 2, true);
export const S32 = intType('s32', 4, true);
export const S64 = intType('s64', 8, true);
export const S128 = intType('s128', 16, true);
export const U8 = intType('u8', 1, false);
export const U16 = intType('u16', 2, false);
export const U32 = intType('u32', 4, false);
export const U64 = intType('u64', 8, false);
export const U128 = intType('u128', 16, false);
export const F32: FloatType = shape(TypeKind.Float, 'f32', 4, 4, true, null, null);
export const F64: FloatType = shape(TypeKind.Float, 'f64', 8, 8, true, null, null);

export function unsignedOfSize(size: number): IntType {
  return [U8, U16, U32, U64, U128][Math.log2(size)];
}

export function pointerType(pointee: Type): PointerType {
  return shape(TypeKind.Pointer, '', POINTER_SIZE, POINTER_SIZE, false, pointee, null);
}

/**
 * The element is complete. With length 0 this is also a flexible array member, which may be indexed past its end. A
 * type of size 0 may be that of a field or a variable, but has no value: it is never assigned, passed or returned.
 */
export function arrayType(element: Type, length: number): ArrayType {
  return shape(TypeKind.Array, '', element.size * length, element.align, false, element, { length });
}

export function functionType(result: Type, parameters: readonly Type[], isVariadic = false): FunctionType {
  return shape(TypeKind.Function, '', 0, 1, false, result, { parameters, isVariadic });
}

export function incompleteStruct(name: string, isUnion = false): StructType {
  const details = { isUnion, isComplete: false, fields: [], hasExplicitLayout: false, view: null };
  return shape(TypeKind.Struct, name, 0, 1, false, null, details);
}

export function completeStruct(type: StructType, members: readonly Member[], layout: StructLayout = {}): StructType {
  let end = 0;
  type.details.fields = members.map((member) => {
    const align = member.align ?? (layout.isPacked ? 1 : member.type.align);
    if (align !== member.type.align) type.details.hasExplicitLayout = true;
    const offset = type.details.isUnion ? 0 : alignUp(end, align);
    end = Math.max(end, offset + member.type.size);
    type.align = Math.max(type.align, align);
    return { name: member.name, type: member.type, offset };
  });
  if (layout.align !== undefined && layout.align > type.align) {
    type.align = layout.align;
    type.details.hasExplicitLayout = true;
  }
  type.size = alignUp(end, type.align);
  type.details.isComplete = true;
  return type;
}

export function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

export function isAggregate(type: Type): type is ArrayType | StructType {
  return type.kind === TypeKind.Array || type.kind === TypeKind.Struct;
}

/** Whether it is an integer of 128 bits. */
export function isWide(type: Type): boolean {
  return type.size === 16 && type.kind === TypeKind.Int;
}

/** An enum is the same as the integer beneath it. */
export function sameType(left: Type, right: Type): boolean {
  if (left === right) return true;
  switch (left.kind) {
    case TypeKind.Struct:
      return false;
    case TypeKind.Pointer:
      return right.kind === left.kind && sameType(left.element, right.element);
    case TypeKind.Array:
      return right.kind === left.kind && left.size === right.size && sameType(left.element, right.element);
    case TypeKind.Function:
      return right.kind === left.kind && sameType(left.element, right.element) && sameSignature(left, right);
    default:
      return right.kind === left.kind && left.size === right.size && left.signed === right.signed;
  }
}

function sameSignature({ details: left }: FunctionType, { details: right }: FunctionType): boolean {
  return (
    left.isVariadic === right.isVariadic &&
    left.parameters.length === right.parameters.length &&
    left.parameters.every((parameter, index) => sameType(parameter, right.parameters[index]))
  );
}
