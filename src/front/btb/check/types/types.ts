import type { Integer } from '../../../../ir/constants.ts';
import type * as ir from '../../../../ir/types.ts';
import type { Note } from '../../../../source/diagnostic.ts';
import type { Name } from '../../../shared/names.ts';
import type { EnumNode, Expression, StructNode } from '../../syntax/ast.ts';
import type { FunctionDefinition } from '../declarations/functions.ts';
import type { Scope } from '../scopes.ts';

export enum Kind {
  /** Of whatever has an error. It converts to and from everything, so that nothing more is reported. */
  Invalid,
  Void,
  Bool,
  Char,
  Int,
  Enum,
  Float,
  Pointer,
  /** A pointer to a function. */
  Function,
  Struct,
  /** Only a struct's member or a slice's storage. As a value it is a pointer to its first element. */
  Array,
  /** The results of a function that has several. */
  Tuple,
}

export interface Member {
  readonly name: Name;
  readonly type: Type;
  readonly defaultValue: Expression | null;
  readonly ir: ir.Field;
}

export class StructInfo {
  state: 'declared' | 'being laid out' | 'complete' = 'declared';
  members: readonly Member[] = [];
  /** Whether a new value is anything but zeros. */
  hasDefaults = false;
  /** For another language's struct, whose node has no members. */
  layOutForeign: (() => void) | null = null;
  /** For an instance of a polymorphic struct: what led to the first mention of it. */
  causes: (() => Note[]) | null = null;
  readonly methods = new Map<Name, readonly FunctionDefinition[]>();

  constructor(
    readonly node: StructNode,
    /** Binds its type parameters. */
    readonly scope: Scope,
    readonly typeArguments: readonly Type[],
  ) {}
}

export interface EnumInfo {
  readonly node: EnumNode;
  readonly scope: Scope;
  readonly values: Map<Name, Integer>;
}

export interface Signature {
  readonly parameters: readonly Type[];
  readonly results: readonly Type[];
  /** `void`, the only result, or a tuple. */
  readonly result: Type;
  readonly isVariadic: boolean;
  /** See `calls/stdcall.ts`. */
  readonly isStdcall: boolean;
}

/** There is one object for each type, so types compare with `===`. */
export class Type {
  /** What a pointer points to, an array or a slice holds, or an enum is stored as. */
  element: Type = this;
  isSlice = false;
  struct: StructInfo | null = null;
  enumeration: EnumInfo | null = null;
  signature: Signature | null = null;
  /** Of a tuple. */
  parts: readonly Type[] | null = null;
  pointer: Type | null = null;

  constructor(
    readonly id: number,
    readonly kind: Kind,
    readonly name: string,
    readonly ir: ir.Type,
  ) {}

  /** Whether it is stored as an integer. */
  get isIntegral(): boolean {
    return this.kind >= Kind.Bool && this.kind <= Kind.Enum;
  }

  get isAddress(): boolean {
    return this.kind === Kind.Pointer || this.kind === Kind.Function;
  }

  get isScalar(): boolean {
    return this.kind >= Kind.Bool && this.kind <= Kind.Function;
  }

  /** Of an array. */
  get length(): number {
    return (this.ir as ir.ArrayType).details.length;
  }
}

export function keyOf(types: readonly Type[]): string {
  let key = '';
  for (const type of types) key += `${type.id},`;
  return key;
}

export function namesOf(types: readonly Type[]): string {
  return types.map((type) => type.name).join(',');
}

export function isInvalid(type: Type): boolean {
  return type.kind === Kind.Invalid;
}
