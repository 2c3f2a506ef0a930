import { FunctionBuilder } from '../../../ir/builder.ts';
import { type Expr, functionAddress } from '../../../ir/expressions.ts';
import type { Label } from '../../../ir/statements.ts';
import type { Note, Span } from '../../../source/diagnostic.ts';
import { ControlFlow } from '../../shared/control-flow.ts';
import { convert } from '../../shared/fold.ts';
import type { Name } from '../../shared/names.ts';
import type { Checker } from './checker.ts';
import type { FunctionInstance } from './declarations/functions.ts';
import { type Operand, value } from './operand.ts';
import type { Scope } from './scopes.ts';
import type { TypeTable } from './types/type-table.ts';
import type { StructInfo, Type } from './types/types.ts';

export interface Binding {
  readonly name: Name;
  readonly operand: Operand;
  /** Holds its name, if that is written. */
  readonly span: Span;
  readonly shadowed: Binding | undefined;
  /** How many were declared before it. */
  readonly rank: number;
}

/** The local variables in sight. */
export class Locals {
  private readonly byName = new Map<Name, Binding | undefined>();
  private readonly stack: Binding[] = [];
  /** Ranks that deferred code does not see, because they were declared after it. */
  private readonly hidden: { readonly from: number; readonly to: number }[] = [];

  get count(): number {
    return this.stack.length;
  }

  /** Oldest first. */
  get inSight(): Binding[] {
    return this.stack.filter((binding) => !this.isHidden(binding));
  }

  get names(): string[] {
    return this.inSight.map(({ name }) => name.text);
  }

  find(name: Name): Operand | undefined {
    let binding = this.byName.get(name);
    while (binding !== undefined && this.isHidden(binding)) binding = binding.shadowed;
    return binding?.operand;
  }

  add(name: Name, operand: Operand, span: Span): Binding {
    const binding = { name, operand, span, shadowed: this.byName.get(name), rank: this.count };
    this.byName.set(name, binding);
    this.stack.push(binding);
    return binding;
  }

  /** Forgets all but the first `count`. */
  truncate(count: number): void {
    while (this.stack.length > count) {
      const { name, shadowed } = this.stack.pop() as Binding;
      this.byName.set(name, shadowed);
    }
  }

  /** Runs `work` with only the first `count` in sight. */
  rewound(count: number, work: () => void): void {
    this.hidden.push({ from: count, to: this.count });
    work();
    this.hidden.pop();
  }

  private isHidden({ rank }: Binding): boolean {
    for (const { from, to } of this.hidden) if (rank >= from && rank < to) return true;
    return false;
  }
}

/** Where checking stands within one function's body, or one expression outside any. */
export class Context {
  readonly types: TypeTable;
  readonly flow: ControlFlow;
  readonly locals = new Locals();
  /** In a method, `this`. */
  self: Operand | null = null;
  /** What a `return` gives. Null where there can be none. */
  results: readonly Type[] | null = null;
  /** Where `break` goes if a `switch` is nearer than any loop. */
  switchExit: { readonly label: Label; readonly deferDepth: number; isUsed: boolean } | null = null;
  isCompileTime = false;
  /** Within `sizeof` and its like, where only types matter. */
  isUnevaluated = false;
  /** The struct whose members are being resolved. */
  laidOut: StructInfo | null = null;

  constructor(
    readonly checker: Checker,
    public scope: Scope,
    /** The function that the code is written in. */
    readonly fn: FunctionInstance | null,
    readonly builder = new FunctionBuilder(),
    /** The functions that the code mentions. */
    readonly uses: FunctionInstance[] = [],
  ) {
    this.types = checker.types;
    this.flow = new ControlFlow(builder);
  }

  /** Emits here what is written in another scope, such as a default value. */
  elsewhere(scope: Scope): Context {
    const other = new Context(this.checker, scope, this.fn, this.builder, this.uses);
    other.isCompileTime = this.isCompileTime;
    other.isUnevaluated = this.isUnevaluated;
    return other;
  }

  declare(name: Name, operand: Operand, span: Span): void {
    const binding = this.locals.add(name, operand, span);
    this.checker.recorder?.declaredLocal(binding);
  }

  /** Statements from now on come from there. */
  at({ start }: Span): void {
    this.builder.position = this.checker.reporter.expansions.site(start);
  }

  /** The function's address, which makes it part of the program. */
  use(instance: FunctionInstance): Expr {
    if (!this.isUnevaluated) {
      instance.markUsed();
      this.uses.push(instance);
    }
    return functionAddress(instance.ir);
  }

  boolean(condition: Expr): Operand {
    return value(this.types.bool, convert(this.types.bool.ir, condition));
  }

  /** Returns the invalid operand, which silences whatever would follow from this error. */
  error(span: Span, message: string, help: string | null = null, notes: Note[] = []): Operand {
    this.checker.reporter.error(span, message, help, notes, this.causes());
    return this.checker.invalid;
  }

  /** The uses of polymorphic code that led here, the nearest first. */
  causes(): Note[] {
    // A method's signature is resolved before any call of it is known.
    const struct = this.laidOut ?? (this.fn?.origin === null ? this.fn.definition.owner?.struct : null);
    const causes = struct?.causes?.() ?? [];
    for (let fn = this.fn; fn?.origin; fn = fn.origin.caller) {
      causes.push({ message: `in '${fn.name}', needed here`, span: fn.origin.call });
    }
    return causes;
  }
}
