import * as ir from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import type { Declaration } from '../../modules/declaration.ts';
import type { Method } from '../../modules/loader.ts';
import type * as syntax from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import type { Attributes } from '../declarations/attributes.ts';
import type { Value } from '../value.ts';

export const VOID_POINTER = ir.pointerType(ir.VOID);

export enum Kind {
  Void,
  Bool,
  Int,
  Float,
  Pointer,
  /** A pointer to a function. */
  Function,
  Array,
  Vector,
  Slice,
  Struct,
  Union,
  Bitstruct,
  Enum,
  /** A typedef or a constdef. */
  Distinct,
  Any,
  Interface,
  Typeid,
  Fault,
  /** Only ever declared or reflected on. A value has the plain type, and its fault goes to the `Catcher`. */
  Optional,
  /** Of an expression that never gives a value, such as `FAULT~`. It converts to anything. */
  Never,
  /** A float format that the IR does not have. The 16-bit ones convert; `float128` is only stored and copied. */
  OpaqueFloat,
  /** Of what exists only while compiling: untyped lists, macros, members. */
  CompileTime,
}

/** The length of `int[*]`. */
export const INFERRED = -1;

export interface Field extends Span {
  /** Empty for an anonymous struct, whose fields count as its parent's. */
  readonly name: string;
  readonly type: Type;
  readonly index: number;
  readonly isInline: boolean;
  readonly attributes: Attributes;
  /** In a bitstruct. */
  readonly firstBit: number;
  readonly bitCount: number;
}

export interface Enumerator {
  readonly name: string;
  readonly attributes: () => Attributes;
  readonly value: () => Value;
  readonly deprecation: () => string | null;
}

export interface Parameter {
  readonly node: syntax.Parameter;
  /** Null in a macro that takes any type. That of one argument, for a variadic parameter. */
  readonly type: Type | null;
}

export interface Signature {
  readonly node: syntax.Signature;
  /** Null in a macro that leaves it to its `return`s. */
  readonly result: Type | null;
  readonly parameters: readonly Parameter[];
  /** Of the function, so that they hold for calls through its address too. */
  attributes: Attributes | null;
  /** Where default arguments are evaluated. */
  readonly home: Context;
}

/** There is one object for each type, so they compare with `===`, except that function types go by `canonical`. */
export class Type {
  /** What it points to, holds or is based on; a function's result. Itself if there is none. */
  readonly element: Type;
  /** What is left without typedefs and constdefs. */
  readonly flat: Type;
  /** Function types that differ only in their parameters' names and defaults share this. */
  canonical: Type = this;
  length = 0;
  declaration: Declaration | null = null;
  /** A distinct type or enum that converts to its element by itself. */
  isInline = false;
  /** A distinct type that takes literals of its element. */
  takesLiterals = false;
  /** Of a bitstruct. */
  isBigEndian = false;
  /** Where an attribute overrides that of the IR type. */
  explicitAlign = 0;
  signature: Signature | null = null;
  enumerators: Map<string, Enumerator> | null = null;
  /** What `methodsOf` has found so far. */
  methods: Map<string, Method[]> | null = null;
  /** The methods that an interface declares. */
  prototypes: readonly Method[] = [];
  interfaces: readonly Type[] | null = null;
  /** Types made from this one, by their suffix. */
  derived: Map<string, Type> | null = null;
  pointer: Type | null = null;
  /** Works out the layout or the fields, when they are first wanted. */
  complete: (() => void) | null = null;
  knownFields: readonly Field[] = [];

  constructor(
    readonly id: number,
    readonly kind: Kind,
    readonly name: string,
    element: Type | null,
    /** Not to be trusted for its size before `complete` has run; enough to point to. */
    public shell: ir.Type,
  ) {
    this.element = element ?? this;
    this.flat = kind === Kind.Distinct ? this.element.flat : this;
  }

  get ir(): ir.Type {
    if (this.complete !== null) this.complete();
    return this.shell;
  }

  get fields(): readonly Field[] {
    if (this.complete !== null) this.complete();
    return this.knownFields;
  }

  get size(): number {
    return this.ir.size;
  }

  get align(): number {
    const { align } = this.ir;
    const inherits = this.kind === Kind.Distinct || this.kind === Kind.Array;
    return this.explicitAlign || (inherits ? this.element.align : align);
  }

  /** What it converts to by `inline`. */
  get parent(): Type | null {
    if (this.kind === Kind.Distinct) return this.isInline ? this.element : null;
    return this.kind === Kind.Struct && this.fields[0]?.isInline ? this.fields[0].type : null;
  }
}

export function isInteger(type: Type): boolean {
  return type.flat.kind === Kind.Int;
}

export function isNumber({ flat }: Type): boolean {
  return flat.kind === Kind.Int || flat.kind === Kind.Float;
}

export function isSequence({ flat }: Type): boolean {
  return flat.kind === Kind.Array || flat.kind === Kind.Vector;
}

export function isRecord({ flat }: Type): boolean {
  return flat.kind === Kind.Struct || flat.kind === Kind.Union || flat.kind === Kind.Bitstruct;
}

export function isAnyOrInterface({ flat }: Type): boolean {
  return flat.kind === Kind.Any || flat.kind === Kind.Interface;
}

export function isVoidPointer({ flat }: Type): boolean {
  return flat.kind === Kind.Pointer && flat.element.kind === Kind.Void;
}

/** Whether it has a `[*]` that a value must settle. */
export function isInferred(type: Type): boolean {
  if (type.length === INFERRED) return true;
  const wraps = type.kind === Kind.Array || type.kind === Kind.Slice || type.kind === Kind.Pointer;
  return wraps && isInferred(type.element);
}

export function withoutOptional(type: Type): Type {
  return type.kind === Kind.Optional ? type.element : type;
}

/** The type of one lane of a vector; any other type itself. */
export function laneOf(type: Type): Type {
  return type.flat.kind === Kind.Vector ? type.flat.element : type;
}

export function isSubtype(type: Type | null, ancestor: Type): boolean {
  return type !== null && (type.canonical === ancestor.canonical || isSubtype(type.parent, ancestor));
}
