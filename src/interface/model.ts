import type { Global, IrFunction } from '../ir/program.ts';
import type { Position } from '../source/source-file.ts';

/**
 * A module's public declarations, in terms of no one language. Front ends make it; the writers beside this file turn it
 * into headers, declaration files and documentation.
 */
export interface ModuleInterface {
  readonly fileName: string;
  /** The language that it was written in. */
  readonly language: string;
  readonly documentation: string;
  /** The types that these mention need not be listed: writers find them. */
  readonly declarations: readonly Declaration[];
}

export type Declaration =
  FunctionDeclaration | GlobalDeclaration | ConstantDeclaration | TypeDeclaration | UnavailableDeclaration;
/** There is one object for each, so they may refer to themselves, and are told apart by identity. */
export type TypeDeclaration = StructDeclaration | EnumDeclaration | AliasDeclaration;

export type InterfaceType =
  | { readonly kind: 'void' | 'bool' | 'char' }
  | { readonly kind: 'int'; readonly size: number; readonly signed: boolean }
  | { readonly kind: 'float'; readonly size: number }
  /** `isConst` says that C does not write through it. */
  | { readonly kind: 'pointer'; readonly element: InterfaceType; readonly isConst?: boolean }
  /** A pointer, then a 64-bit length. BL has the length first. */
  | { readonly kind: 'slice'; readonly element: InterfaceType; readonly isLengthFirst?: boolean }
  | { readonly kind: 'array'; readonly element: InterfaceType; readonly length: number }
  | { readonly kind: 'function-pointer'; readonly signature: Signature }
  | TypeDeclaration;

export interface Signature {
  readonly parameters: readonly Variable[];
  /** Empty if it returns nothing. */
  readonly results: readonly InterfaceType[];
  /** Of several results, where they have any. One without a name has an empty one. */
  readonly resultNames?: readonly string[];
  /** Set for a C3 optional result. The function returns the fault, and puts a value through its first parameter. */
  readonly optional?: 'value' | 'void';
  /** In C's way. */
  readonly isVariadic: boolean;
  /** C cannot call a function with its language's `own` convention, such as BTB's `@betcall`. */
  readonly convention: 'c' | 'own';
}

export interface Variable {
  /** Empty for an unnamed parameter, and for a struct or union whose fields count as its parent's. */
  readonly name: string;
  readonly type: InterfaceType;
  readonly position?: Position;
  /** A parameter's or field's default, as a literal of the module's language. */
  readonly defaultValue?: string;
  /** Gives a parameter's default to a caller in the same program. */
  readonly defaultFunction?: FunctionDeclaration;
  /** A slice that collects the remaining arguments. */
  readonly isRest?: boolean;
  /** Replaces the alignment of a field's type, in a packed struct too. */
  readonly alignment?: number;
}

interface Named {
  readonly name: string;
  /** As the source has it, where `name` is one for C that includes the module's. */
  readonly sourceName?: string;
  readonly documentation?: string;
  readonly position?: Position;
}

export interface FunctionDeclaration extends Named {
  readonly kind: 'function';
  /** What the linker calls it. */
  readonly symbol: string;
  readonly signature: Signature;
  /** Its code, if that is in the same program. Otherwise the linker finds `symbol`. */
  readonly define?: () => IrFunction;
}

export interface GlobalDeclaration extends Named {
  readonly kind: 'global';
  readonly symbol: string;
  readonly type: InterfaceType;
  /** As for a function. */
  readonly define?: () => Global;
}

export interface ConstantDeclaration extends Named {
  readonly kind: 'constant';
  readonly type: InterfaceType;
  /**
   * A string stands for its bytes, one to a character; its type is a pointer to, or a slice of, `char`. An integer
   * whose type is a pointer or a function pointer is an address, without a sign.
   */
  readonly value: number | bigint | boolean | string;
}

/** What another language cannot use, such as a generic or a macro. Naming it is an error. */
export interface UnavailableDeclaration extends Named {
  readonly kind: 'unavailable';
  /** Completes "cannot be used from BL because …". */
  readonly reason: string;
}

interface NamedType extends Named {
  /** The standard module that declares it, which users of the same language import instead. Empty if it is built in. */
  readonly standardModule?: string;
  /** Of a type from a C header: the line that includes the header, and what C calls the type. */
  readonly inC?: { readonly includeLine: string; readonly spelling: string };
  /** The language that declares it, unless that is C. */
  readonly language?: string;
  /** Its methods of one name. Each takes the value, or a pointer to it, first. */
  readonly methods?: (name: string) => readonly (FunctionDeclaration | UnavailableDeclaration)[];
  readonly methodNames?: () => readonly string[];
}

/** Its fields are laid out as C would, given `isPacked` and `alignment`. Its name is empty if it has none. */
export interface StructDeclaration extends NamedType {
  readonly kind: 'struct';
  readonly isUnion: boolean;
  /** Empty if the struct is opaque. */
  readonly fields: Variable[];
  readonly isPacked?: boolean;
  /** Where the source asks for one. */
  readonly alignment?: number;
  /** The elements of a container that begins as a BL slice does, and can be read as one. */
  readonly viewOf?: InterfaceType;
  /** Set for an instance of a generic struct, whose `name` is then the generic's own. */
  readonly generic?: Instantiation;
}

export interface Instantiation {
  readonly parameters: readonly string[];
  readonly arguments: readonly InterfaceType[];
  /** The type of each field as the module's language spells it, in terms of the parameters. */
  readonly fieldTypes: readonly string[];
}

export interface EnumDeclaration extends NamedType {
  readonly kind: 'enum';
  readonly size: number;
  readonly signed: boolean;
  /** Whether a member is named only through its enum. C then calls it `ENUM_MEMBER`. */
  readonly isScoped: boolean;
  /** Whether its members are bits, to be combined. */
  readonly isFlags?: boolean;
  readonly members: readonly { readonly name: string; readonly position?: Position; readonly value: number | bigint }[];
}

export interface AliasDeclaration extends NamedType {
  readonly kind: 'alias';
  readonly type: InterfaceType;
}
