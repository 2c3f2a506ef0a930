import type { Definition } from './definitions.ts';
import type { MacroDefinition, Place } from './tokens.ts';
import {
  type AlienType,
  alien,
  type CType,
  type EnumType,
  integer,
  plainChar,
  type RecordType,
  type ScalarType,
  type Typedef,
  type Unusable,
} from './types.ts';
import type { Value } from './values.ts';

/** What an ordinary identifier stands for. */
export type Entity =
  | Typedef
  | LinkedEntity
  | ConstantEntity
  | { readonly kind: 'unusable'; readonly place: Place; readonly problem: Unusable };

export interface ConstantEntity {
  readonly kind: 'constant';
  readonly place: Place;
  readonly value: Value;
  /** The enum that it is a member of. */
  readonly owner: EnumType | null;
}

/** A function or variable. */
export interface LinkedEntity {
  readonly kind: 'linked';
  readonly name: string;
  readonly place: Place;
  readonly type: CType;
  readonly symbol: string;
  /** Set if no library has it, as with a `static inline` function. */
  readonly definition: Definition | null;
}

/** Where the targets' C differs. */
export interface DataModel {
  readonly char: ScalarType;
  readonly wideChar: ScalarType;
  readonly longSize: number;
  readonly vaList: AlienType;
  /** Bit fields and anonymous members follow Microsoft's rules. */
  readonly isMicrosoft: boolean;
  readonly alignsToUnnamedBitFields: boolean;
}

/** The file scope of one header. */
export class Scope {
  readonly names = new Map<string, Entity>();
  readonly tags = new Map<string, RecordType | EnumType>();
  readonly model: DataModel;

  /** The predefined macros tell which target the text was preprocessed for. */
  constructor(macros: ReadonlyMap<string, MacroDefinition>) {
    const isMicrosoft = macros.has('_WIN32');
    const isArm = macros.has('__aarch64__');
    this.model = {
      char: plainChar(!macros.has('__CHAR_UNSIGNED__')),
      wideChar: integer(isMicrosoft ? 2 : 4, !isMicrosoft && !isArm),
      longSize: isMicrosoft ? 4 : 8,
      vaList: alien("'va_list'", isMicrosoft ? 8 : isArm ? 32 : 24, 8),
      isMicrosoft,
      alignsToUnnamedBitFields: isArm || isMicrosoft,
    };
  }
}
