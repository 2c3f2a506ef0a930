import type { Integer } from '../../../ir/constants.ts';
import type { Span } from '../../../source/diagnostic.ts';
import type { Name } from '../../shared/names.ts';
import type { Token } from './tokens.ts';

export enum Node {
  Identifier,
  IntegerLiteral,
  FloatLiteral,
  CharacterLiteral,
  StringLiteral,
  BoolLiteral,
  NullLiteral,
  CallLocation,
  CaughtError,
  Unary,
  Binary,
  Cast,
  Conditional,
  Member,
  Index,
  Call,
  Catch,
  Compound,
  FunctionLiteral,
  FunctionGroup,

  PointerType,
  SliceType,
  DynamicArrayType,
  VariadicType,
  ArrayType,
  FunctionType,
  StructType,
  EnumType,
  TypeVariable,

  Declaration,
  Assignment,
  Block,
  If,
  Loop,
  Switch,
  Return,
  Defer,
  Using,
  Break,
  Continue,
  Unreachable,
  DebugBreak,

  Load,
  Import,
  NamedScope,
  Visibility,
}

interface Syntax<Kind extends Node> extends Span {
  readonly kind: Kind;
}

// Expressions. Types are values in BL, so type syntax is among them.

export type Expression =
  | Identifier
  | IntegerLiteral
  | FloatLiteral
  | CharacterLiteral
  | StringLiteral
  | BoolLiteral
  | Syntax<Node.NullLiteral>
  | Syntax<Node.CallLocation>
  | Syntax<Node.CaughtError>
  | Unary
  | Binary
  | Cast
  | Conditional
  | Member
  | Index
  | Call
  | Catch
  | Compound
  | FunctionLiteral
  | FunctionGroup
  | TypeSyntax;

export interface Identifier extends Syntax<Node.Identifier> {
  readonly name: Name;
}

export interface IntegerLiteral extends Syntax<Node.IntegerLiteral> {
  readonly value: Integer;
}

export interface FloatLiteral extends Syntax<Node.FloatLiteral> {
  readonly value: number;
  readonly isSingle: boolean;
}

export interface CharacterLiteral extends Syntax<Node.CharacterLiteral> {
  readonly value: number;
}

export interface StringLiteral extends Syntax<Node.StringLiteral> {
  /** One character per byte. */
  readonly bytes: string;
}

export interface BoolLiteral extends Syntax<Node.BoolLiteral> {
  readonly value: boolean;
}

/** `auto` is one of the operators. */
export interface Unary extends Syntax<Node.Unary> {
  readonly operator: Token;
  readonly operand: Expression;
}

export interface Binary extends Syntax<Node.Binary> {
  readonly operator: Token;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Cast extends Syntax<Node.Cast> {
  readonly type: Expression;
  readonly operand: Expression;
}

export interface Conditional extends Syntax<Node.Conditional> {
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

export interface Member extends Syntax<Node.Member> {
  readonly object: Expression;
  readonly member: Identifier;
}

export interface Index extends Syntax<Node.Index> {
  readonly object: Expression;
  readonly index: Expression;
}

export interface Call extends Syntax<Node.Call> {
  readonly callee: Expression;
  readonly args: readonly Expression[];
}

export interface Catch extends Syntax<Node.Catch> {
  readonly call: Call;
  readonly handler: Statement;
}

export interface Compound extends Syntax<Node.Compound> {
  readonly type: Expression | null;
  readonly values: readonly { readonly designator: Identifier | null; readonly value: Expression }[];
}

export interface FunctionLiteral extends Syntax<Node.FunctionLiteral> {
  readonly signature: FunctionType;
  readonly directives: readonly Directive[];
  /** Parses the body if that has been put off; gives null if it has syntax errors. */
  readonly body: (() => Block | null) | null;
}

export interface FunctionGroup extends Syntax<Node.FunctionGroup> {
  readonly variants: readonly Expression[];
}

/** A marker such as `#inline` or `#extern "name"`. */
export interface Directive extends Span {
  readonly name: string;
  readonly argument: Expression | null;
}

export type TypeSyntax = WrapperType | VariadicType | ArrayType | FunctionType | StructType | EnumType | TypeVariable;

export interface WrapperType extends Syntax<Node.PointerType | Node.SliceType | Node.DynamicArrayType> {
  readonly element: Expression;
}

export interface VariadicType extends Syntax<Node.VariadicType> {
  /** Null means `Any`. */
  readonly element: Expression | null;
}

export interface ArrayType extends Syntax<Node.ArrayType> {
  /** Null for `[_]`. */
  readonly length: Expression | null;
  readonly element: Expression;
}

export interface FunctionType extends Syntax<Node.FunctionType> {
  readonly parameters: readonly Field[];
  /** Several results are a struct. */
  readonly result: Expression | null;
  /** Each `?T` within the parameters. */
  readonly typeVariables: readonly TypeVariable[];
}

/** A parameter, a struct's member or one of several results. */
export interface Field extends Span {
  readonly name: Identifier | null;
  readonly type: Expression | null;
  readonly defaultValue: Expression | null;
  readonly directives: readonly Directive[];
}

export interface StructType extends Syntax<Node.StructType> {
  readonly form: 'struct' | 'union' | 'results';
  readonly base: Expression | null;
  readonly members: readonly Field[];
  readonly usings: readonly Using[];
}

export interface EnumType extends Syntax<Node.EnumType> {
  readonly base: Expression | null;
  readonly isFlags: boolean;
  readonly variants: readonly { readonly name: Identifier; readonly value: Expression | null }[];
}

export interface TypeVariable extends Syntax<Node.TypeVariable> {
  readonly name: Identifier;
}

// Statements

export type Statement =
  | Expression
  | Declaration
  | Assignment
  | Block
  | If
  | Loop
  | Switch
  | Return
  | Defer
  | Using
  | Syntax<Node.Break | Node.Continue | Node.Unreachable | Node.DebugBreak>;

export interface Declaration extends Syntax<Node.Declaration> {
  readonly names: readonly Identifier[];
  readonly type: Expression | null;
  readonly value: Expression | null;
  readonly isMutable: boolean;
  readonly directives: readonly Directive[];
}

export interface Assignment extends Syntax<Node.Assignment> {
  /** The binary operator of `+=` and its like; null for `=`. */
  readonly operator: Token | null;
  readonly target: Expression;
  readonly value: Expression;
}

export interface Block extends Syntax<Node.Block> {
  readonly statements: readonly Statement[];
}

export interface If extends Syntax<Node.If> {
  /** `#if`: only the chosen branch is checked. */
  readonly isStatic: boolean;
  readonly condition: Expression;
  readonly whenTrue: Statement;
  readonly whenFalse: Statement | null;
}

export interface Loop extends Syntax<Node.Loop> {
  readonly setup: Statement | null;
  readonly condition: Expression | null;
  readonly step: Statement | null;
  readonly body: Block;
}

export interface Switch extends Syntax<Node.Switch> {
  readonly value: Expression;
  readonly cases: readonly SwitchCase[];
}

export interface SwitchCase extends Span {
  /** Empty for `default`. */
  readonly values: readonly Expression[];
  readonly body: Block | null;
}

export interface Return extends Syntax<Node.Return> {
  readonly values: readonly Expression[];
}

export interface Defer extends Syntax<Node.Defer> {
  readonly statement: Statement;
}

export interface Using extends Syntax<Node.Using> {
  readonly scope: Expression;
}

// The top level of a file

export type Item = Declaration | Load | Import | NamedScope | Visibility;

export interface Load extends Syntax<Node.Load> {
  readonly path: string;
}

export interface Import extends Syntax<Node.Import> {
  readonly path: string;
  readonly alias: Identifier | null;
}

export interface NamedScope extends Syntax<Node.NamedScope> {
  readonly name: Identifier;
}

export interface Visibility extends Syntax<Node.Visibility> {
  readonly to: 'public' | 'module' | 'private';
}

export function findDirective(directives: readonly Directive[], name: string): Directive | null {
  for (const directive of directives) if (directive.name === name) return directive;
  return null;
}
