import type { Span } from '../../../source/diagnostic.ts';
import type { Position } from '../../../source/source-file.ts';
import type { Name } from '../../shared/names.ts';
import type { Tokens } from './tokens.ts';

export interface Macro {
  readonly name: Name;
  /** Of its name. */
  readonly span: Span;
  /** The ids of their names, with `VARIADIC` for `...`. */
  readonly parameters: readonly number[];
  readonly hasParentheses: boolean;
  readonly source: Tokens;
  /** Indices into `source`. */
  readonly body: readonly number[];
}

export const VARIADIC = -1;

/** By the id of a name, its definitions. They differ in how many arguments they take. */
export class MacroTable {
  readonly definitions = new Map<number, readonly Macro[]>();

  define(macro: Macro): void {
    const others = (this.definitions.get(macro.name.id) ?? []).filter((other) => arity(other) !== arity(macro));
    this.definitions.set(macro.name.id, [macro, ...others]);
  }
}

function arity({ parameters }: Macro): number {
  return parameters.includes(VARIADIC) ? VARIADIC : parameters.length;
}

/** The definition for so many arguments. A variadic macro without one for none expands to 'nothing'. */
export function matchMacro(definitions: readonly Macro[], count: number): Macro | 'nothing' | null {
  const exact = definitions.find((macro) => arity(macro) === count);
  if (exact !== undefined) return exact;
  const variadic = definitions.find((macro) => arity(macro) === VARIADIC);
  if (variadic === undefined) return null;
  if (count >= variadic.parameters.length - 1) return variadic;
  return count === 0 ? 'nothing' : null;
}

export interface Expansion {
  readonly macro: Macro;
  /** The macro's name where it is used, which may itself be in an expansion. */
  readonly use: Span;
  /** Where the outermost expansion began. */
  readonly site: Position;
  readonly base: number;
}

/**
 * Gives each token that is copied from a macro's body a negative position of its own. So the syntax tree needs nothing
 * but positions for an error to show the expansions that led to it.
 */
export class Expansions {
  readonly all: Expansion[] = [];
  private nextBase = 1;

  /** Token `i` of the body gets the position `-(result + i)`. */
  begin(macro: Macro, use: Span, site: Position): number {
    const base = this.nextBase;
    this.nextBase += macro.body.length + 1;
    this.all.push({ macro, use, site, base });
    return base;
  }

  /** The place in a file that stands for a position: for a macro's token, the outermost use. */
  site(position: Position): Position {
    return position >= 0 ? position : this.at(position).site;
  }

  /** Where a span's text is written, and the expansions around it, innermost first. */
  trace({ start, end }: Span): { written: Span; expansions: Expansion[] } {
    // What begins in a macro's argument and ends in its body was put together by the macro.
    const span = { start: start >= 0 && end < 0 && start > this.site(end) ? end : start, end };
    const expansions: Expansion[] = [];
    for (let at = span.start; at < 0; at = expansions[expansions.length - 1].use.start) expansions.push(this.at(at));
    return { written: this.written(span), expansions };
  }

  written({ start, end }: Span): Span {
    if (start >= 0) return { start, end: Math.max(start, end) };
    const { macro, base } = this.at(start);
    const last = end < 0 && this.at(end).base === base ? end : start;
    return { start: macro.source.starts[macro.body[-start - base]], end: macro.source.ends[macro.body[-last - base]] };
  }

  private at(position: Position): Expansion {
    let low = 0;
    let high = this.all.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.all[middle].base <= -position) low = middle;
      else high = middle - 1;
    }
    return this.all[low];
  }
}
