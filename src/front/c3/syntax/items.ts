/** What a file holds at its top level. A declaration's span is that of its name. */
import type { Span } from '../../../source/diagnostic.ts';
import type { Assert, Attribute, Block, Name, Node, Parameter, Signature } from './ast.ts';

/** A documentation comment, which is parsed only when its contracts are wanted. */
export interface DocComment extends Span {
  /** In the older style, between slashes and stars: its mistakes are only warnings. */
  readonly isStarred: boolean;
}

interface Declared<Is extends string> extends Span {
  readonly is: Is;
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly doc: DocComment | null;
  /** Its own generic parameters. */
  readonly generics: readonly string[] | null;
}

export interface FunctionItem extends Declared<'function' | 'macro'> {
  readonly isExtern: boolean;
  readonly receiver: Node | null;
  readonly signature: Signature;
  /** Parses the body, anew each time. */
  readonly body: (() => Block) | null;
}

export interface GlobalItem extends Declared<'variable' | 'constant'> {
  readonly isExtern: boolean;
  readonly isThreadLocal: boolean;
  readonly type: Node | null;
  readonly value: Node | null;
}

export interface FieldItem extends Span {
  /** Empty for an anonymous inner struct. */
  readonly name: string;
  readonly type: Node | StructItem;
  readonly isInline: boolean;
  readonly attributes: readonly Attribute[];
  /** In a bitstruct: the first bit, and the last if that is given. */
  readonly bits: readonly Node[];
}

export interface StructItem extends Declared<'struct' | 'union' | 'bitstruct'> {
  readonly interfaces: readonly Node[];
  readonly container: Node | null;
  readonly fields: readonly FieldItem[];
}

export interface EnumeratorItem extends Span {
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly doc: DocComment | null;
  readonly value: Node | null;
  /** Written `NAME = value` rather than `NAME { values }`. */
  readonly hasEquals: boolean;
}

export interface EnumItem extends Declared<'enum' | 'constdef'> {
  readonly interfaces: readonly Node[];
  readonly base: Node | null;
  readonly isInline: boolean;
  readonly associated: readonly Parameter[];
  /** The index of the associated value that is marked `inline`, or -1. */
  readonly inlineAssociated: number;
  readonly enumerators: readonly EnumeratorItem[];
}

export interface TypedefItem extends Declared<'typedef'> {
  readonly interfaces: readonly Node[];
  readonly isInline: boolean;
  readonly type: Node;
}

export interface AliasItem extends Declared<'alias'> {
  readonly target: Node;
}

export interface FaultItem extends Declared<'fault'> {}

export interface AttributeItem extends Declared<'attribute'> {
  readonly parameters: readonly Parameter[];
  readonly expansion: readonly Attribute[];
}

export interface InterfaceItem extends Declared<'interface'> {
  readonly interfaces: readonly Node[];
  readonly methods: readonly FunctionItem[];
}

export type Item =
  | FunctionItem
  | GlobalItem
  | StructItem
  | EnumItem
  | TypedefItem
  | AliasItem
  | FaultItem
  | AttributeItem
  | InterfaceItem;

export interface Import extends Span {
  readonly module: string;
  readonly isRecursive: boolean;
  readonly seesPrivate: boolean;
  /** For `alias name = module path`. */
  readonly alias: string | null;
  /** The path in `@from`: a file of another language. */
  readonly source: string | null;
}

/** `$include` or `$exec`. */
export interface Inclusion extends Span {
  readonly isExec: boolean;
  readonly path: Node;
  readonly attributes: readonly Attribute[];
}

/** From one `module` line to the next. */
export interface SectionSyntax extends Span {
  /** Null where the file names none. */
  readonly module: string | null;
  readonly generics: readonly string[] | null;
  readonly attributes: readonly Attribute[];
  readonly doc: DocComment | null;
  readonly imports: Import[];
  readonly items: Item[];
  readonly assertions: Assert[];
  readonly inclusions: Inclusion[];
}

export interface Clause {
  readonly condition: Node;
  readonly message: string | null;
}

export interface ParameterNote extends Span {
  readonly name: string;
  readonly mode: 'in' | 'out' | 'inout' | null;
  readonly isNonNull: boolean;
}

export interface Contract {
  readonly isStarred: boolean;
  requires: Clause[];
  ensures: Clause[];
  readonly parameters: ParameterNote[];
  /** The faults it may return; `name!` stands for those of another function. Null if it does not say. */
  faults: { readonly name: Name; readonly isFunction: boolean }[] | null;
  isPure: boolean;
  deprecation: string | null;
}
