import type { FunctionBuilder } from '../../../ir/builder.ts';
import { NO_SPAN, type Span } from '../../../source/diagnostic.ts';
import { NO_POSITION, type Position } from '../../../source/source-file.ts';
import { ALREADY_REPORTED, asFailure } from '../failure.ts';
import type { Instance, Section } from '../modules/declaration.ts';
import type * as syntax from '../syntax/ast.ts';
import { Binding } from './bindings.ts';
import { type Body, Catcher, type Frame, type JumpTarget } from './body.ts';
import type { Checker } from './checker.ts';
import type { TypeTable } from './types/type-table.ts';
import type { Type } from './types/types.ts';
import type { Value } from './value.ts';

/** A scope with more names than this is not searched one by one. */
const LONGEST_SEARCH = 64;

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
