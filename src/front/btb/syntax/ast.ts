import type { Integer } from '../../../ir/constants.ts';
import type { Span } from '../../../source/diagnostic.ts';
import type { Position } from '../../../source/source-file.ts';
import type { Name } from '../../shared/names.ts';
import type { Token, Tokens } from './tokens.ts';

export enum Node {
  Integer,
  Float,
  String,
  Character,
  Bool,
  Null,
  Name,
  Member,
  Index,
  Call,
  NamedArgument,
  Unary,
  Step,
  Binary,
  Assignment,
  Range,
  Cast,
  Initializer,
  TypeQuery,
  Run,
  FunctionName,
  Assembly,

  PointerType,
  SliceType,
  ArrayType,
  FunctionType,

  Block,
  Variables,
  If,
  While,
  For,
  Switch,
  Return,
  Break,
  Continue,
  Defer,
  Test,
  RunStatement,
  Try,
}

/** Every expression, type and statement is one object of this shape, so that checking stays monomorphic. */
export interface Shape<Kind extends Node, Left = null, Right = null, Data = null> extends Span {
  readonly kind: Kind;
  readonly left: Left;
  readonly right: Right;
  readonly data: Data;
}

export function node<Kind extends Node, const Left, const Right, const Data>(
  kind: Kind,
  start: Position,
  end: Position,
  left: Left,
  right: Right,
  data: Data,
): Shape<Kind, Left, Right, Data> {
  return { kind, start, end, left, right, data };
}

export type Expression =
  | IntegerLiteral
  /** `left` says whether it is an `f64`. */
  | Shape<Node.Float, boolean, null, number>
  /** One character a byte. */
  | Shape<Node.String, null, null, string>
  | Shape<Node.Character, null, null, number>
  | Shape<Node.Bool, null, null, boolean>
  | Shape<Node.Null>
  | Shape<Node.FunctionName>
  | NameNode
  | Member
  | Index
  | Call
  | NamedArgument
  | Unary
  | Step
  | Binary
  | Assignment
  | Range
  | Cast
  | Initializer
  | TypeQuery
  | Run
  | Assembly;

/** `left` is its type. */
export interface IntegerLiteral extends Shape<Node.Integer, 'i32' | 'u32' | 'i64' | 'u64', null, Integer> {}
/** `left::data<right>`. It names a value, a function or a type. */
export interface NameNode extends Shape<Node.Name, NameNode | null, readonly TypeNode[] | null, Name> {}
/** `left.data<right>` */
export interface Member extends Shape<Node.Member, Expression, readonly TypeNode[] | null, Name> {}
export interface Index extends Shape<Node.Index, Expression, Expression> {}
export interface Call extends Shape<Node.Call, Expression, readonly Expression[]> {}
export interface NamedArgument extends Shape<Node.NamedArgument, Expression, null, Name> {}
export interface Unary extends Shape<Node.Unary, Expression, null, Token> {}
/** `++` or `--`, by the operator `data`. `right` says whether it is written after its operand. */
export interface Step extends Shape<Node.Step, Expression, boolean, Token> {}
export interface Binary extends Shape<Node.Binary, Expression, Expression, Token> {}
/** `data` is `Token.Assign`, or the operator before the `=`. */
export interface Assignment extends Shape<Node.Assignment, Expression, Expression, Token> {}
export interface Range extends Shape<Node.Range, Expression, Expression> {}
export interface Cast extends Shape<Node.Cast, TypeNode, Expression, Token> {}
/** Without a type it takes the one that its place wants. */
export interface Initializer extends Shape<Node.Initializer, TypeNode | null, readonly Expression[]> {}
/** `sizeof`, `nameof` or `typeid`. */
export interface TypeQuery extends Shape<Node.TypeQuery, TypeNode | Expression, null, Token> {}
export interface Run extends Shape<Node.Run, Expression> {}
/** `asm<left>(right) { data }` */
export interface Assembly extends Shape<Node.Assembly, TypeNode | null, readonly Expression[], AssemblyLine[]> {}

export interface AssemblyLine extends Span {
  readonly text: string;
}

export type TypeNode = NameNode | PointerType | SliceType | ArrayType | FunctionType;
export interface PointerType extends Shape<Node.PointerType, TypeNode> {}
export interface SliceType extends Shape<Node.SliceType, TypeNode> {}
export interface ArrayType extends Shape<Node.ArrayType, TypeNode, Expression> {}
/** `fn (left) -> right`. `data` says whether it is `@stdcall`. */
export interface FunctionType extends Shape<Node.FunctionType, readonly TypeNode[], readonly TypeNode[], boolean> {}

export type Statement =
  | Expression
  | Block
  | Variables
  | If
  | While
  | For
  | Switch
  | Return
  | Shape<Node.Break>
  | Shape<Node.Continue>
  | Defer
  | Test
  | RunStatement
  | Shape<Node.Try>;

/** Its declarations, in `right`, are visible throughout it. */
export interface Block extends Shape<Node.Block, readonly Statement[], readonly Declaration[] | null> {}
/** `left = right`, or an array with the elements `data`. */
export interface Variables extends Shape<Node.Variables, readonly Variable[], Expression | null, Initializer | null> {}
export interface If extends Shape<Node.If, Block, Block | null, Expression> {}
export interface While extends Shape<Node.While, Block, null, Expression | null> {}
export interface For extends Shape<Node.For, Block, LoopHeader, Expression> {}
export interface Switch extends Shape<Node.Switch, readonly Case[], null, Expression> {}
export interface Return extends Shape<Node.Return, readonly Expression[]> {}
export interface Defer extends Shape<Node.Defer, Block> {}
export interface Test extends Shape<Node.Test, Expression, Expression> {}
export interface RunStatement extends Shape<Node.RunStatement, Block> {}

export interface Variable extends Span {
  readonly name: Name;
  type: TypeNode | null;
  /** False for a variable that exists already and is only assigned. */
  isNew: boolean;
}

/** It spans the names. */
export interface LoopHeader extends Span {
  readonly names: readonly Name[];
  readonly isReversed: boolean;
  readonly takesPointers: boolean;
}

export interface Case extends Span {
  /** Null for the default. */
  readonly value: Expression | null;
  readonly body: Block;
  readonly fallsThrough: boolean;
}

/** Each spans its name. */
export type Declaration = FunctionNode | StructNode | EnumNode | GlobalNode | NamespaceNode;

export interface Annotation extends Span {
  readonly word: string;
  /** The bare name among its arguments, as in `@import(Library)`. */
  readonly subject: Name | null;
  /** Its `key="value"` arguments. */
  readonly settings: ReadonlyMap<string, string>;
}

interface Named extends Span {
  readonly name: Name;
  readonly annotations: readonly Annotation[];
}

/** A parameter, or a member of a struct. */
export interface Field extends Span {
  readonly name: Name;
  readonly type: TypeNode;
  readonly defaultValue: Expression | null;
}

export interface FunctionNode extends Named {
  readonly is: 'function';
  readonly typeParameters: readonly Name[];
  readonly parameters: readonly Field[];
  readonly isVariadic: boolean;
  readonly results: readonly TypeNode[];
  readonly body: LazyBody | null;
}

/** A function's body, which is parsed when it is needed. */
export interface LazyBody {
  readonly tokens: Tokens;
  readonly open: number;
  wasParsed: boolean;
  /** Kept only where something is remembered by its nodes. */
  block: Block | null;
}

export interface StructNode extends Named {
  readonly is: 'struct';
  readonly typeParameters: readonly Name[];
  readonly fields: readonly Field[];
  readonly methods: readonly FunctionNode[];
}

export interface EnumNode extends Named {
  readonly is: 'enum';
  readonly base: TypeNode | null;
  readonly members: readonly (Span & { readonly name: Name; readonly value: Expression | null })[];
}

export interface GlobalNode extends Named {
  readonly is: 'global';
  readonly type: TypeNode | null;
  readonly value: Expression | null;
  readonly elements: Initializer | null;
}

export interface NamespaceNode extends Named {
  readonly is: 'namespace';
  readonly declarations: readonly Declaration[];
}

export function findAnnotation({ annotations }: Named, word: string): Annotation | undefined {
  return annotations.length === 0 ? undefined : annotations.find((annotation) => annotation.word === word);
}
