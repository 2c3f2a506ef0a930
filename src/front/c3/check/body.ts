/** The function being made, and the ways out of it: faults, jumps, returns and what is deferred. */
import { FunctionBuilder } from '../../../ir/builder.ts';
import type { Expr, Place } from '../../../ir/expressions.ts';
import type { Block, Label } from '../../../ir/statements.ts';
import type { Span } from '../../../source/diagnostic.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import type { Declaration } from '../modules/declaration.ts';
import type * as syntax from '../syntax/ast.ts';
import type { Contract } from '../syntax/items.ts';
import type { Binding, Closure } from './bindings.ts';
import type { Context } from './context.ts';
import type { Type } from './types/types.ts';
import type { Value } from './value.ts';

/**
 * Where the fault of an optional goes. Evaluating an optional tests its fault at once and leaves through the innermost
 * catcher, so operators and calls only ever see plain values. An expression is optional if it used its catcher.
 */
export class Catcher {
  isUsed = false;

  /** `leave` emits code that does not fall through. */
  constructor(readonly leave: (fault: Expr) => void) {}
}

export interface Deferred {
  readonly node: syntax.Defer;
  readonly cx: Context;
  readonly previous: Deferred | null;
  isChecked: boolean;
}

/** A statement that `break` can leave. Its labels are made when first needed. */
export class JumpTarget {
  breakLabel: Label | null = null;
  continueLabel: Label | null = null;
  nextcase: ((cx: Context, node: syntax.Jump) => void) | null = null;

  constructor(
    readonly kind: 'loop' | 'switch' | 'if',
    readonly label: string | null,
    readonly deferred: Deferred | null,
    readonly outer: JumpTarget | null,
  ) {}
}

/** One of the arguments in a macro's `...`. */
export interface MacroArgument {
  readonly closure: Closure | null;
  /** Evaluated on first use, and then kept. */
  value: Value | null;
}

/** A `return` in a macro, whose value is stored once the type of the result is known. */
export interface PendingReturn {
  readonly value: Value;
  readonly span: Span;
  readonly block: Block;
}

/** What `return` leaves: a function, or one expansion of a macro. */
export class Frame {
  contract: Contract | null = null;
  /** The parameters, which are all that an `@ensure` sees. */
  parameters: Binding | null = null;
  /** Where a function with an optional result puts the value. */
  resultPlace: Place | null = null;
  /** Takes the faults that are returned. Null if none may be. */
  catcher: Catcher | null = null;
  expansion: Expansion | null = null;
  /** The body's `speculation` when the frame began. */
  speculation = 0;

  constructor(
    readonly declaration: Declaration | null,
    /** Null in a macro that does not declare it. */
    readonly result: Type | null,
    /** What was deferred before the frame began. */
    readonly deferred: Deferred | null,
  ) {}
}

export interface Expansion {
  readonly call: Span;
  readonly caller: Context;
  readonly rest: readonly MacroArgument[] | null;
  readonly returns: PendingReturn[];
  /** The block that the macro's statements go to. */
  readonly block: Block;
  /** Runs before them, and evaluates the arguments that `$vaarg` asks for. */
  readonly prologue: Block;
  readonly callerCatcher: Catcher | null;
  exit: Label | null;
  /** Set by a `return` that is certain to run. What follows it is not even checked. */
  hasEnded: boolean;
}

/** The function being made, which all the macros expanded in it share. */
export class Body {
  readonly builder = new FunctionBuilder();
  /** Null where an optional is an error. */
  catcher: Catcher | null = null;
  deferred: Deferred | null = null;
  isReachable = true;
  /**
   * Outside run-time code, what a slice literal or `&&` points to is static: and writable in a variable's initializer.
   */
  mode: 'run' | 'constant' | 'static' = 'run';
  /** Above zero where only the type or validity of an expression is wanted. */
  speculation = 0;
  /** How many macros, contracts and default arguments are being expanded. */
  depth = 0;
  isPure = false;

  /** What its failed checks say about where they are. */
  site: { readonly file: SourceFile | null; readonly names: Expr } | null = null;

  constructor(
    readonly name: string,
    readonly declaration: Declaration | null,
  ) {}
}
