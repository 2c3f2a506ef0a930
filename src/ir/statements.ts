import type { Position } from '../source/source-file.ts';
import type { Integer } from './constants.ts';
import type { Expr, Place } from './expressions.ts';
import type { Local } from './program.ts';

export type Statement =
  | AssignStatement
  | CallStatement
  | ReturnStatement
  | BlockStatement
  | IfStatement
  | LoopStatement
  | SwitchStatement
  | LabelStatement
  | JumpStatement
  | TrapStatement
  | AtomicStatement;

export enum StatementKind {
  Assign,
  Call,
  Return,
  Block,
  If,
  Loop,
  Switch,
  Label,
  Jump,
  Trap,
  Atomic,
}

export enum AtomicOperation {
  /** `(pointer)` */
  Load,
  /** `(pointer, value)`, without a result. */
  Store,
  /** `(pointer, value)` */
  Exchange,
  /** `(pointer, value)` */
  Add,
  /** `(pointer, expected, desired)` */
  CompareExchange,
  /** `()`, without a result. */
  Fence,
}

/** As in C11. An ordering that C forbids for an operation counts as `Sequential`. */
export enum Ordering {
  /** The access happens exactly once, aligned or not. Such a fence binds only the compiler. */
  Volatile,
  Relaxed,
  Acquire,
  Release,
  AcquireRelease,
  Sequential,
}

export interface AtomicAccess {
  readonly operation: AtomicOperation;
  readonly ordering: Ordering;
}

/**
 * A scope. Its locals hold nothing each time it is entered and are dead once it is left, so one that is declared in a
 * loop's body does not live across iterations.
 */
export class Block {
  readonly locals: Local[] = [];
  readonly statements: Statement[] = [];
}

/** A jump may go backward or forward, but only to a label in its own block or in an enclosing one. */
export class Label {
  constructor(
    /** Counts from 0 within the function. */
    readonly id: number,
    /** A hint for readers, such as `break`. */
    readonly name: string,
  ) {}
}

/** Every statement is one object of this shape, so that the passes over them stay monomorphic. */
interface Shape<Kind extends StatementKind, Target = null, Value = null, Data = null> {
  readonly kind: Kind;
  /** The statement or call in the source; `NO_POSITION` in generated code. */
  readonly position: Position;
  readonly target: Target;
  readonly value: Value;
  readonly data: Data;
}

/** Two aggregates either coincide or do not overlap. */
export interface AssignStatement extends Shape<StatementKind.Assign, Place, Expr> {}
/**
 * Calls the function pointer `value` with the arguments in `data`; the call is direct when it is a `FunctionAddress`.
 * The callee gets its own copy of each argument. The result goes to `target`: a whole local that the callee cannot
 * reach and that no argument mentions, or nowhere.
 */
export interface CallStatement extends Shape<StatementKind.Call, Local | null, Expr, readonly Expr[]> {}
export interface ReturnStatement extends Shape<StatementKind.Return, null, Expr | null> {}
export interface BlockStatement extends Shape<StatementKind.Block, Block> {}
/** Runs `target` if `value` holds, and otherwise `data`. */
export interface IfStatement extends Shape<StatementKind.If, Block, Expr, Block | null> {}
/** Repeats `target` while `value` holds; for ever if there is none. `break` and `continue` are jumps. */
export interface LoopStatement extends Shape<StatementKind.Loop, Block, Expr | null> {}
/** Jumps to the case that holds the integer `value`, or else to `target`. */
export interface SwitchStatement extends Shape<StatementKind.Switch, Label, Expr, readonly SwitchCase[]> {}
export interface LabelStatement extends Shape<StatementKind.Label, Label> {}
export interface JumpStatement extends Shape<StatementKind.Jump, Label> {}
/** Ends the program with SIGILL or the target's like. It marks places that control should never reach. */
export interface TrapStatement extends Shape<StatementKind.Trap> {}
/**
 * Accesses an unsigned integer of at most 8 bytes, with the operands in `data`. The old value goes to `target`, which
 * no operand mentions. `atomics.ts` makes these.
 */
export interface AtomicStatement extends Shape<StatementKind.Atomic, Local | null, AtomicAccess, readonly Expr[]> {}

/** Values are distinct and in any order. Several may share a label. */
export interface SwitchCase {
  readonly value: Integer;
  readonly label: Label;
}

function shape<Kind extends StatementKind, Target, Value, Data>(
  kind: Kind,
  position: Position,
  target: Target,
  value: Value,
  data: Data,
): Shape<Kind, Target, Value, Data> {
  return { kind, position, target, value, data };
}

export function assignStatement(at: Position, target: Place, value: Expr): AssignStatement {
  return shape(StatementKind.Assign, at, target, value, null);
}

export function callStatement(at: Position, result: Local | null, callee: Expr, args: readonly Expr[]): CallStatement {
  return shape(StatementKind.Call, at, result, callee, args);
}

export function returnStatement(at: Position, value: Expr | null): ReturnStatement {
  return shape(StatementKind.Return, at, null, value, null);
}

export function blockStatement(at: Position, block: Block): BlockStatement {
  return shape(StatementKind.Block, at, block, null, null);
}

export function ifStatement(at: Position, condition: Expr, whenTrue: Block, whenFalse: Block | null): IfStatement {
  return shape(StatementKind.If, at, whenTrue, condition, whenFalse);
}

export function loopStatement(at: Position, condition: Expr | null, body: Block): LoopStatement {
  return shape(StatementKind.Loop, at, body, condition, null);
}

export function switchStatement(at: Position, value: Expr, cases: SwitchCase[], otherwise: Label): SwitchStatement {
  return shape(StatementKind.Switch, at, otherwise, value, cases);
}

export function labelStatement(at: Position, label: Label): LabelStatement {
  return shape(StatementKind.Label, at, label, null, null);
}

export function jumpStatement(at: Position, label: Label): JumpStatement {
  return shape(StatementKind.Jump, at, label, null, null);
}

export function trapStatement(at: Position): TrapStatement {
  return shape(StatementKind.Trap, at, null, null, null);
}

export function atomicStatement(
  at: Position,
  result: Local | null,
  access: AtomicAccess,
  operands: readonly Expr[],
): AtomicStatement {
  return shape(StatementKind.Atomic, at, result, access, operands);
}
