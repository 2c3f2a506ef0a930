import { FunctionBuilder } from '../../../ir/builder.ts';
import type { Expr, Place } from '../../../ir/expressions.ts';
import type { Block, Label } from '../../../ir/statements.ts';
import { NO_SPAN, type Span } from '../../../source/diagnostic.ts';
import { NO_POSITION, type Position, type SourceFile } from '../../../source/source-file.ts';
import { ALREADY_REPORTED, asFailure } from '../failure.ts';
import type { Declaration, Instance, Section } from '../modules/declaration.ts';
import type * as syntax from '../syntax/ast.ts';
import type { Contract } from '../syntax/items.ts';
import type { Checker } from './checker.ts';
import type { TypeTable } from './types/type-table.ts';
import type { Type } from './types/types.ts';
import type { Value } from './value.ts';

/** A scope with more names than this is not searched one by one. */
const LONGEST_SEARCH = 64;

/** Syntax that is checked where it is used, but means what it meant where it was written. */
export interface Closure {
  readonly node: syntax.Node;
  readonly cx: Context;
}

/** A local name. A scope is a chain of these, so keeping a scope for later costs nothing. */
export class Binding {
  /** Of an optional variable. */
  fault: Place | null = null;
  /** An optional variable that is known to hold a value here. */
  isUnwrapped = false;
  /** Of a `#parameter`, or the call that has a macro's trailing body. */
  closure: Closure | null = null;
  /** Of a `$variable` or `#parameter` that was declared with one. */
  declaredType: Type | null = null;
  /** A macro's parameter that is declared with `= ...`. */
  mayBeAbsent = false;
  /** Why it has no value. */
  lack: 'unset' | 'absent' | 'failed' | null = null;
  /** How many follow it in the chain. */
  readonly rank: number;
  /** Whether it, or one that follows it, is a `$variable`. */
  readonly leadsToStatic: boolean;

  constructor(
    readonly name: string,
    public value: Value | null,
    /** The function whose stack it lives on; null if it is static or constant. */
    readonly owner: Body | null,
    readonly next: Binding | null,
    /** Holds its name where it is declared. */
    readonly span: Span,
  ) {
    this.rank = next === null ? 0 : next.rank + 1;
    this.leadsToStatic = name[0] === '$' || next?.leadsToStatic === true;
  }

  copyOnto(next: Binding | null): Binding {
    const copy = new Binding(this.name, this.value, this.owner, next, this.span);
    return Object.assign(copy, this, { next, rank: copy.rank, leadsToStatic: copy.leadsToStatic });
  }
}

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
  /** Outside run-time code, what a slice literal or `&&` points to is static: and writable in a variable's initializer. */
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

/** A point in the source: what names mean there, and where its code goes. */
export class Context {
  scope: Binding | null = null;
  /** The end of `scope` that belongs to the code around a lambda, and whose names may be declared again. */
  outerScope: Binding | null = null;
  targets: JumpTarget | null = null;
  frame: Frame | null = null;
  /** Where nothing may return, the name of that place. */
  barrier: 'a defer' | 'a contract' | null = null;
  /** The code that asked for this macro or default argument. `$$LINE` and its kin speak of that. */
  caller: { readonly cx: Context; readonly position: Position } | null = null;
  /** Deferred code is checked once for each way out, but has its static variables only once. */
  deferredStatics: Map<syntax.Variable, Binding> | null = null;
  /** The constdef whose values are being defined, and may name one another. */
  constdef: Type | null = null;
  readonly builder: FunctionBuilder;
  readonly types: TypeTable;

  constructor(
    readonly checker: Checker,
    readonly section: Section,
    readonly instance: Instance | null,
    readonly body: Body,
  ) {
    this.builder = body.builder;
    this.types = checker.types;
  }

  /** A context whose scope can change by itself, and which emits into `body`. */
  fork(body = this.body): Context {
    const copy = new Context(this.checker, this.section, this.instance, body);
    copy.scope = this.scope;
    copy.outerScope = this.outerScope;
    copy.targets = this.targets;
    copy.frame = this.frame;
    copy.barrier = this.barrier;
    copy.caller = this.caller;
    copy.constdef = this.constdef;
    copy.deferredStatics = this.deferredStatics;
    return copy;
  }

  /** As `fork`, for code that is checked later and must see compile-time variables as they are now. */
  freeze(): Context {
    const copy = this.fork();
    const bindings: Binding[] = [];
    for (; copy.scope?.leadsToStatic; copy.scope = copy.scope.next) bindings.push(copy.scope);
    for (const binding of bindings.reverse()) copy.scope = binding.copyOnto(copy.scope);
    return copy;
  }

  find(name: string): Binding | null {
    let binding = this.scope;
    if (binding !== null && binding.rank > LONGEST_SEARCH) return this.checker.scopeIndex.find(binding, name);
    while (binding !== null && binding.name !== name) binding = binding.next;
    return binding;
  }

  bind(name: string, value: Value | null, owner: Body | null = null, span = NO_SPAN): Binding {
    this.scope = new Binding(name, value, owner, this.scope, span);
    this.checker.recorder?.binding(span, this.scope);
    return this.scope;
  }

  /** The place that traces and failed checks name for `span`. The code of a library's macro counts as its call. */
  locate(span: Span): Position {
    if (this.caller === null || !this.section.file.isLibrary || this.caller.position === NO_POSITION) return span.start;
    return this.caller.cx.locate({ start: this.caller.position, end: this.caller.position });
  }

  catching<Result>(catcher: Catcher | null, work: () => Result): Result {
    const { body } = this;
    const outer = body.catcher;
    body.catcher = catcher;
    const result = work();
    body.catcher = outer;
    return result;
  }

  /** Gives a function that undoes whatever a failure may leave half done. */
  checkpoint(): () => void {
    const { body, builder, scope, targets } = this;
    const { catcher, deferred, isReachable, mode, speculation, depth } = body;
    const { block, position } = builder;
    return () => {
      Object.assign(body, { catcher, deferred, isReachable, mode, speculation, depth });
      builder.block = block;
      builder.position = position;
      this.scope = scope;
      this.targets = targets;
    };
  }

  /** Checks code without keeping it. */
  speculate<Result>(work: (catcher: Catcher) => Result): Result {
    const restore = this.checkpoint();
    const catcher = new Catcher(() => {});
    this.builder.enter();
    this.body.catcher = catcher;
    this.body.speculation++;
    try {
      return work(catcher);
    } finally {
      restore();
    }
  }

  /** Whether `work` is valid here. Nothing of it is kept. */
  succeeds(work: () => void): boolean {
    try {
      this.speculate(work);
      return true;
    } catch (thrown) {
      if (asFailure(thrown) === ALREADY_REPORTED) throw thrown;
      return false;
    }
  }
}
