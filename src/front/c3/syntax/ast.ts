/** Expressions and statements. Types are expressions too, since compile-time code computes with them. */
import type { Integer } from '../../../ir/constants.ts';
import type { Span } from '../../../source/diagnostic.ts';
import type { Token } from './tokens.ts';

export enum Syntax {
  Name,
  Integer,
  Float,
  Text,
  Keyword,
  Group,
  Unary,
  Postfix,
  Binary,
  Assign,
  Ternary,
  Call,
  Member,
  Index,
  Slice,
  Cast,
  List,
  Lambda,
  Generic,
  Query,
  Splat,
  Unwrap,
  Variable,
  DerivedType,
  FunctionType,

  Block,
  Variables,
  Return,
  If,
  For,
  Do,
  Foreach,
  Switch,
  Jump,
  Defer,
  Assert,
  Asm,
  StaticIf,
  StaticSwitch,
  StaticFor,
  StaticForeach,
}

interface Shape<Kind extends Syntax> extends Span {
  readonly kind: Kind;
}

// biome-ignore format: a table
export type Node =
  | Name | IntegerLiteral | FloatLiteral | Text | Keyword | Group | Unary | Postfix | Binary | Assign | Ternary | Call
  | Member | Index | Slice | Cast | List | Lambda | Generic | Query | Splat | Unwrap | Variable | DerivedType
  | FunctionType;

// biome-ignore format: a table
export type Statement =
  | Node | Block | Variables | Return | If | For | Do | Foreach | Switch | Jump | Defer | Assert | Asm | StaticIf
  | StaticSwitch | StaticFor | StaticForeach;

export interface Name extends Shape<Syntax.Name> {
  /** `io` of `io::printn`. */
  readonly path: string | null;
  readonly name: string;
  readonly sort: Token;
}

export interface IntegerLiteral extends Shape<Syntax.Integer> {
  readonly value: Integer;
  /** The name of a built-in type. */
  readonly type: string;
  /** Written in base 2, 8 or 16, or as characters. */
  readonly isBitPattern: boolean;
}

export interface FloatLiteral extends Shape<Syntax.Float> {
  readonly value: number;
  readonly type: string;
}

export interface Text extends Shape<Syntax.Text> {
  /** One character for each byte. */
  readonly value: string;
  /** `x"..."` or `b64"..."`, which is an array. */
  readonly isBytes: boolean;
}

/** `true`, `false`, `null`, `$vacount`, or `return` in an `@ensure`. */
export interface Keyword extends Shape<Syntax.Keyword> {
  readonly word: Token;
}

export interface Group extends Shape<Syntax.Group> {
  readonly inner: Node;
}

export interface Unary extends Shape<Syntax.Unary> {
  readonly operator: Token;
  readonly operand: Node;
}

export interface Postfix extends Shape<Syntax.Postfix> {
  readonly operator: Token;
  readonly operand: Node;
}

export interface Binary extends Shape<Syntax.Binary> {
  readonly operator: Token;
  readonly left: Node;
  readonly right: Node;
}

export interface Assign extends Shape<Syntax.Assign> {
  /** `+` for `+=`; null for plain assignment. */
  readonly operator: Token | null;
  readonly left: Node;
  readonly right: Node;
}

export interface Ternary extends Shape<Syntax.Ternary> {
  readonly condition: Node;
  /** Null for `?:`. */
  readonly whenTrue: Node | null;
  readonly whenFalse: Node;
  /** `???`, which checks only the branch that is taken. */
  readonly isStatic: boolean;
}

export interface Argument {
  readonly name: string | null;
  readonly value: Node;
}

export interface Call extends Shape<Syntax.Call> {
  readonly callee: Node;
  readonly args: readonly Argument[];
  readonly attributes: readonly Attribute[];
  readonly trailing: { readonly parameters: readonly Parameter[]; readonly body: Statement } | null;
}

export interface Member extends Shape<Syntax.Member> {
  readonly parent: Node;
  /** A name, or `$eval(...)`. */
  readonly member: Node;
}

export interface Bound {
  readonly value: Node;
  readonly isFromEnd: boolean;
}

export interface Index extends Shape<Syntax.Index> {
  readonly parent: Node;
  readonly index: Bound;
  /** `parent.[index]`, which first follows a pointer. */
  readonly followsPointer: boolean;
}

export interface Range {
  readonly from: Bound | null;
  readonly to: Bound | null;
  /** `from:length` rather than `from..last`. */
  readonly isLength: boolean;
}

export interface Slice extends Shape<Syntax.Slice> {
  readonly parent: Node;
  readonly range: Range;
}

export interface Cast extends Shape<Syntax.Cast> {
  readonly type: Node;
  readonly operand: Node;
}

/** `.field`, `[index]` or `[index..last]`. */
export interface Designator extends Span {
  readonly field: Node | null;
  readonly index: Node | null;
  readonly last: Node | null;
}

export interface ListItem extends Span {
  readonly path: readonly Designator[];
  /** Null for a bitstruct's `.flag`. */
  readonly value: Node | null;
}

export interface List extends Shape<Syntax.List> {
  readonly items: readonly ListItem[];
}

export interface Lambda extends Shape<Syntax.Lambda> {
  readonly signature: Signature;
  readonly attributes: readonly Attribute[];
  readonly body: Block;
}

export interface Generic extends Shape<Syntax.Generic> {
  readonly template: Name;
  readonly args: readonly Node[];
}

/** `$sizeof(x)`, `$vaarg[0]` and the like. */
export interface Query extends Shape<Syntax.Query> {
  readonly word: Token;
  readonly args: readonly Node[];
}

/** `...operand`, or `$vasplat[range]` when there is no operand. */
export interface Splat extends Shape<Syntax.Splat> {
  readonly operand: Node | null;
  readonly range: Range | null;
}

/** `try` or `catch` in a condition. */
export interface Unwrap extends Shape<Syntax.Unwrap> {
  readonly isCatch: boolean;
  readonly type: Node | null;
  readonly variable: Name | null;
  readonly operands: readonly Node[];
}

export interface Variable extends Shape<Syntax.Variable> {
  readonly storage: 'local' | 'static' | 'tlocal' | 'const';
  readonly type: Node | null;
  readonly name: Name;
  readonly attributes: readonly Attribute[];
  readonly value: Node | null;
}

export interface DerivedType extends Shape<Syntax.DerivedType> {
  readonly form: 'pointer' | 'optional' | 'slice' | 'array' | 'vector';
  readonly element: Node;
  /** Null in `[*]` and `[<*>]`. */
  readonly length: Node | null;
}

export interface FunctionType extends Shape<Syntax.FunctionType> {
  readonly signature: Signature;
}

export interface Attribute extends Span {
  readonly path: string | null;
  readonly name: string;
  readonly args: readonly Node[];
  /** What `@operator` overloads, as written. */
  readonly operator: string | null;
}

export interface Parameter extends Span {
  readonly name: string | null;
  readonly sort: Token;
  readonly type: Node | null;
  /** `&self`. */
  readonly isReference: boolean;
  /** `int... rest` or `rest...`. */
  readonly isVariadic: boolean;
  /** `'absent'` for `= ...`: a macro's argument that may be left out. */
  readonly default: Node | 'absent' | null;
  readonly attributes: readonly Attribute[];
}

export interface Signature {
  readonly result: Node | null;
  readonly parameters: readonly Parameter[];
  /** How many parameters precede a bare `...`; -1 if there is none. */
  readonly rawVariadicAt: number;
  readonly trailing: { readonly name: string; readonly parameters: readonly Parameter[] } | null;
}

export interface Block extends Shape<Syntax.Block> {
  readonly statements: readonly Statement[];
}

export interface Variables extends Shape<Syntax.Variables> {
  readonly variables: readonly Variable[];
}

export interface Return extends Shape<Syntax.Return> {
  readonly value: Node | null;
}

/** The parts of a condition are evaluated in order, and the last one decides. */
export type Condition = readonly Node[];

export interface If extends Shape<Syntax.If> {
  readonly label: string | null;
  readonly condition: Condition;
  readonly whenTrue: Statement;
  readonly whenFalse: Statement | null;
}

/** Also `while`. */
export interface For extends Shape<Syntax.For> {
  readonly label: string | null;
  readonly setup: readonly Node[];
  readonly condition: Condition;
  readonly step: readonly Node[];
  readonly body: Statement;
}

export interface Do extends Shape<Syntax.Do> {
  readonly label: string | null;
  readonly body: Statement;
  readonly condition: Node | null;
}

export interface LoopVariable {
  readonly type: Node | null;
  readonly name: Name;
  readonly isReference: boolean;
}

export interface Foreach extends Shape<Syntax.Foreach> {
  readonly label: string | null;
  readonly isReverse: boolean;
  readonly index: LoopVariable | null;
  readonly item: LoopVariable;
  readonly collection: Node;
  readonly body: Statement;
}

export interface Case extends Span {
  /** Null for the default. */
  readonly value: Node | null;
  readonly last: Node | null;
  readonly statements: readonly Statement[];
}

export interface Switch extends Shape<Syntax.Switch> {
  readonly label: string | null;
  readonly condition: Condition;
  readonly cases: readonly Case[];
}

export interface Jump extends Shape<Syntax.Jump> {
  readonly word: 'break' | 'continue' | 'nextcase';
  readonly label: string | null;
  readonly target: Node | 'default' | null;
}

export interface Defer extends Shape<Syntax.Defer> {
  readonly when: 'always' | 'try' | 'catch';
  readonly fault: Name | null;
  readonly body: Statement;
}

/** `assert`, `$assert`, `$error` or `$echo`. The last two have no condition. */
export interface Assert extends Shape<Syntax.Assert> {
  readonly word: Token;
  readonly condition: Node | null;
  readonly message: readonly Node[];
}

export interface Asm extends Shape<Syntax.Asm> {
  /** Null for a block. */
  readonly text: Node | null;
  readonly instructions: () => readonly AsmInstruction[];
}

export interface AsmInstruction extends Span {
  readonly name: string;
  readonly isLabel: boolean;
  readonly operands: readonly AsmOperand[];
}

export interface AsmOperand {
  readonly node: Node;
  /** In square brackets. */
  readonly isIndirect: boolean;
}

export interface StaticIf extends Shape<Syntax.StaticIf> {
  readonly condition: Node;
  readonly whenTrue: readonly Statement[];
  readonly whenFalse: readonly Statement[];
}

export interface StaticSwitch extends Shape<Syntax.StaticSwitch> {
  readonly subject: Node | null;
  readonly cases: readonly Case[];
}

export interface StaticFor extends Shape<Syntax.StaticFor> {
  readonly setup: readonly Node[];
  readonly condition: Node;
  readonly step: readonly Node[];
  readonly body: readonly Statement[];
}

export interface StaticForeach extends Shape<Syntax.StaticForeach> {
  readonly index: Name | null;
  readonly item: Name;
  readonly collection: Node;
  readonly body: readonly Statement[];
}

export const NONE: readonly never[] = [];

export function withoutParentheses(node: Node): Node {
  return node.kind === Syntax.Group ? withoutParentheses(node.inner) : node;
}
