import type { Place } from '../../../ir/expressions.ts';
import type { Span } from '../../../source/diagnostic.ts';
import type * as syntax from '../syntax/ast.ts';
import type { Body } from './body.ts';
import type { Context } from './context.ts';
import type { Type } from './types/types.ts';
import type { Value } from './value.ts';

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

/** Finds names in long scopes. It indexes one at a time, and changes only as much as the next one differs. */
export class ScopeIndex {
  /** Oldest first. */
  private readonly bindings: Binding[] = [];
  private readonly byName = new Map<string, Binding[]>();

  find(scope: Binding, name: string): Binding | null {
    this.moveTo(scope);
    return this.byName.get(name)?.at(-1) ?? null;
  }

  private moveTo(scope: Binding): void {
    const { bindings, byName } = this;
    const fresh: Binding[] = [];
    let common: Binding | null = scope;
    for (; common !== null && bindings[common.rank] !== common; common = common.next) fresh.push(common);
    for (const { name } of bindings.splice((common?.rank ?? -1) + 1)) byName.get(name)?.pop();
    for (const binding of fresh.reverse()) {
      bindings.push(binding);
      const namesakes = byName.get(binding.name);
      if (namesakes === undefined) byName.set(binding.name, [binding]);
      else namesakes.push(binding);
    }
  }
}
