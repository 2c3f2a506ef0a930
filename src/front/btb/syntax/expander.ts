/** The preprocessor's second pass: macros, `##`, and the directives that turn into literals. */

import { enlargeCompilerStack } from '../../../comptime/compiler-stack.ts';
import type { Span } from '../../../source/diagnostic.ts';
import { MAX_EXPANDED_TOKENS, MAX_EXPANSIONS, MAX_TEXT_MACRO_DEPTH, spellLimit } from '../../../source/limits.ts';
import { NO_POSITION, type Position } from '../../../source/source-file.ts';
import { encodeText } from '../../shared/characters.ts';
import { countOf } from '../../shared/wording.ts';
import type { Loader } from './loader.ts';
import { locationLiteral } from './location-literals.ts';
import { type Macro, MacroTable, matchMacro, VARIADIC } from './macros.ts';
import { afterTypeArguments, Gap, isWord, Token, Tokens, type Vocabulary } from './tokens.ts';
import type { TokenRange, Unit } from './unit.ts';

/** Expansions nest this far on the stack that Node starts with. */
const SHALLOW = 200;
const TOKENS_PER_WRITTEN_TOKEN = 100;

export function expandUnit(loader: Loader, unit: Unit): Tokens {
  const size = unit.pieces.reduce(
    (sum, piece) => sum + (piece.is === 'text' ? piece.range.to - piece.range.from : 0),
    0,
  );
  const expander = new Expander(loader, unit, size + (size >> 2), NO_POSITION);
  for (const piece of unit.pieces) {
    if (piece.is === 'text') expander.scan(piece.range.tokens, piece.range.from, piece.range.to);
    else if (piece.is === 'definition') expander.ownMacros.define(piece.macro);
    else expander.ownMacros.definitions.set(piece.name.id, []);
    expander.resolved.clear();
  }
  expander.output.terminate(unit.file.base + unit.file.bytes.length);
  return expander.output;
}

/** Expands a function insert as though it were written at `site`. */
export function expandInsert(loader: Loader, unit: Unit, { tokens, from, to }: TokenRange, site: Position): Tokens {
  const expander = new Expander(loader, unit, to - from, site);
  expander.scan(tokens, from, to);
  expander.output.terminate(tokens.starts[to]);
  return expander.output;
}

class Expander {
  output: Tokens;
  /** The unit's definitions so far. A macro that is used before any of them has its last. */
  readonly ownMacros = new MacroTable();
  readonly resolved = new Map<number, readonly Macro[]>();
  private readonly tables: MacroTable[];
  private readonly vocabulary: Vocabulary;
  /** A stack of macro bodies with their arguments filled in, each being scanned. */
  private readonly pending = new Tokens(256);
  /** The first token of an expansion stands where the macro's name did. */
  private inheritedGap: Gap | null = null;
  private isPasting = false;
  private depth = 0;
  /** These three belong to the outermost use of a macro. */
  private site = NO_POSITION;
  private counter = 0;
  private budget = 0;
  private tokenBudget: number;

  constructor(
    private readonly loader: Loader,
    unit: Unit,
    capacity: number,
    private readonly fixedSite: Position,
  ) {
    this.output = new Tokens(capacity);
    this.tokenBudget = MAX_EXPANDED_TOKENS + TOKENS_PER_WRITTEN_TOKEN * capacity;
    this.vocabulary = loader.store.vocabulary;
    this.tables = [...unit.withImports(true).map(({ macros }) => macros), loader.globalMacros];
  }

  scan(source: Tokens, from: number, to: number): void {
    const { kinds, values } = source;
    const { macroNames } = this.loader;
    for (let index = from; index < to; ) {
      const plainStart = index;
      if (this.inheritedGap === null && !this.isPasting) {
        for (; index < to; index++) {
          const kind = kinds[index];
          if (kind === Token.Directive || kind === Token.Paste) break;
          if (kind === Token.Name && values[index] < macroNames.length && macroNames[values[index]] === 1) break;
        }
        this.output.copyRange(source, plainStart, index);
      }
      if (index < to) index = this.step(source, index, to);
    }
  }

  /** Handles the token at `index` and whatever belongs to it, and returns the index after that. */
  private step(source: Tokens, index: number, to: number): number {
    const kind = source.kinds[index];
    if (this.depth === 0) this.site = this.fixedSite || source.starts[index];
    if (kind === Token.Paste) {
      this.isPasting = this.output.count > 0;
      return index + 1;
    }
    if (kind === Token.Directive) return this.directive(source, index, to);
    let after = kind === Token.Name ? this.invoke(source.values[index], source, index, to) : -1;
    if (after >= 0) return after;
    const wasPasting = this.isPasting;
    this.emit(kind, source, index, source.values[index]);
    const last = this.output.count - 1;
    if (wasPasting && this.output.kinds[last] === Token.Name) {
      // The joined name may be a macro's.
      this.output.count--;
      this.inheritedGap = this.output.gaps[last];
      after = this.invoke(this.output.values[last], source, index, to);
      if (after >= 0) return after;
      this.output.count++;
      this.inheritedGap = null;
    }
    return index + 1;
  }

  private emit(kind: Token, source: Tokens, index: number, value: number): void {
    const { output, vocabulary } = this;
    output.add(kind, this.inheritedGap ?? source.gaps[index], source.starts[index], source.ends[index], value);
    this.inheritedGap = null;
    if (!this.isPasting) return;
    this.isPasting = false;
    const left = output.count - 2;
    const textOf = (at: number) =>
      output.kinds[at] === Token.String ? vocabulary.texts[output.values[at]] : vocabulary.spell(output, at);
    const text = textOf(left) + textOf(left + 1);
    this.spend(text.length);
    const isString = kind === Token.String || output.kinds[left] === Token.String;
    if (isString || /^\d[\w.]*$/.test(text)) {
      output.kinds[left] = isString ? Token.String : Token.Number;
      output.values[left] = vocabulary.addText(text);
    } else if (/^\w+$/.test(text)) {
      const name = vocabulary.names.intern(text);
      output.kinds[left] = name.keyword || Token.Name;
      output.values[left] = name.id;
    } else {
      output.gaps[left + 1] = Gap.None;
      return;
    }
    output.count--;
  }

  private directive(source: Tokens, index: number, to: number): number {
    const { loader, vocabulary } = this;
    const word = vocabulary.names.all[source.values[index]].text;
    if (word === 'unwrap') return index + 1;
    if (isQuote(word) && index + 1 < to) {
      this.emit(Token.String, source, index, vocabulary.addText(vocabulary.quote(source, index + 1, index + 2)));
      return index + 2;
    }
    let literal = locationLiteral(word, this.site, loader.store.options.sources);
    if (word === 'unique') literal = loader.uniqueCount++;
    else if (word === 'counter') literal = this.counter++;
    if (literal === null) this.emit(Token.Directive, source, index, source.values[index]);
    else if (typeof literal === 'number') this.emit(Token.SmallInteger, source, index, literal);
    else this.emit(Token.String, source, index, vocabulary.addText(encodeText(literal)));
    return index + 1;
  }

  private definitionsOf(id: number): readonly Macro[] {
    let definitions = this.resolved.get(id);
    if (definitions === undefined) {
      const own = this.ownMacros.definitions.get(id);
      const others = own?.length === 0 ? [] : this.tables.flatMap((table) => table.definitions.get(id) ?? []);
      definitions = [...(own ?? []), ...others];
      this.resolved.set(id, definitions);
    }
    return definitions;
  }

  /** Expands the use of the macro `id` at `index`, and returns the index after it; -1 if this is no use of a macro. */
  private invoke(id: number, source: Tokens, index: number, to: number): number {
    if (this.loader.macroNames[id] !== 1) return -1;
    const definitions = this.definitionsOf(id);
    const use = source.span(index);
    const isCall =
      index + 1 < to &&
      source.kinds[index + 1] === Token.OpenParen &&
      source.gaps[index + 1] !== Gap.Line &&
      definitions.some((macro) => macro.hasParentheses);
    if (!isCall && !definitions.some((macro) => macro.parameters.length === 0)) return -1;
    if (this.depth === 0) {
      this.counter = 0;
      this.budget = MAX_EXPANSIONS;
    }

    const args: TokenRange[] = [];
    const close = isCall ? this.splitArguments(source, index + 2, to, args) : index;
    const { text } = definitions[0].name;
    if (close === to) return this.error(use, `the arguments of '${text}' have no closing ')'`, to);
    const macro = matchMacro(definitions, args.length);
    if (macro === null) {
      return this.error(
        use,
        `no definition of the macro '${text}' takes ${countOf(args.length, 'argument')}`,
        close + 1,
      );
    }
    if (this.budget < 0) return close + 1;
    if (this.depth >= MAX_TEXT_MACRO_DEPTH || this.budget-- === 0) {
      const limit =
        this.budget < 0 ? `${spellLimit(MAX_EXPANSIONS)} expansions` : `${spellLimit(MAX_TEXT_MACRO_DEPTH)} levels`;
      this.budget = -1;
      return this.error(use, `the macro '${text}' expands without end, or beyond ${limit}`, close + 1);
    }
    this.inheritedGap ??= source.gaps[index];
    const outputCount = this.output.count;
    if (macro !== 'nothing') this.expand(macro, args, use);
    // What an endless macro has left would only be thousands of errors, each at the end of a long chain.
    if (this.budget < 0) this.output.count = outputCount;
    // After an empty expansion, the next token keeps its own line break.
    if (this.inheritedGap !== null && this.inheritedGap < source.gaps[close + 1]) this.inheritedGap = null;
    return close + 1;
  }

  /** Adds the arguments that begin at `from` to `args`, and returns the index of their `)`, or else `to`. */
  private splitArguments(source: Tokens, from: number, to: number, args: TokenRange[]): number {
    const { kinds } = source;
    let start = from;
    let depth = 0;
    let index = from;
    for (; index < to; index++) {
      const kind = kinds[index];
      if (kind === Token.OpenParen || kind === Token.OpenBrace || kind === Token.OpenBracket) depth++;
      else if (kind === Token.CloseParen && depth === 0) break;
      else if (kind === Token.CloseParen || kind === Token.CloseBrace || kind === Token.CloseBracket) depth--;
      else if (kind === Token.Less && source.gaps[index] === Gap.None) {
        const after = afterTypeArguments(source, index, to);
        const isComparison = kinds[index - 1] === Token.Name && kinds[after] <= Token.Name;
        if (after >= 0 && !isComparison) index = after - 1;
      } else if (kind === Token.Comma && depth === 0) {
        this.addArgument(source, start, index, args);
        start = index + 1;
      }
    }
    if (start < index) this.addArgument(source, start, index, args);
    return index;
  }

  private addArgument(tokens: Tokens, from: number, to: number, args: TokenRange[]): void {
    if (tokens.kinds[from] !== Token.Directive || this.vocabulary.spell(tokens, from) !== '#unwrap') {
      args.push({ tokens, from, to });
      return;
    }
    const { output, inheritedGap, isPasting } = this;
    const unwrapped = new Tokens(16);
    Object.assign(this, { output: unwrapped, inheritedGap: null, isPasting: false });
    this.scanWithin(tokens, from + 1, to);
    Object.assign(this, { output, inheritedGap, isPasting });
    this.splitArguments(unwrapped, 0, unwrapped.count, args);
  }

  /** Arguments go in as they are written, and are expanded with the rest of the body. */
  private expand(macro: Macro, args: readonly TokenRange[], use: Span): void {
    const { pending, vocabulary } = this;
    const { source, body, parameters } = macro;
    const base = this.loader.store.reporter.expansions.begin(macro, use, this.site);
    const variadic = parameters.indexOf(VARIADIC);
    const extra = args.length - parameters.length;
    const start = pending.count;
    this.spend(body.length + 1);
    for (let offset = 0; offset < body.length; offset++) {
      const index = body[offset];
      const kind = source.kinds[index];
      const position = -(base + offset);
      const parameter =
        kind === Token.Ellipsis ? variadic : isWord(kind) ? parameters.indexOf(source.values[index]) : -1;
      if (parameter < 0) {
        pending.add(kind, source.gaps[index], position, position, source.values[index]);
        continue;
      }
      const first = variadic >= 0 && parameter > variadic ? parameter + extra : parameter;
      const last = parameter === variadic ? parameter + extra : first;
      const filled = pending.count;
      for (let at = first; at <= last; at++) {
        if (at > first) pending.add(Token.Comma, Gap.None, position, position, 0);
        this.spend(args[at].to - args[at].from);
        pending.copyRange(args[at].tokens, args[at].from, args[at].to);
      }
      if (pending.count > filled) pending.gaps[filled] = source.gaps[index];
      const before = filled - 1;
      if (filled > start && pending.kinds[before] === Token.Directive) {
        if (!isQuote(vocabulary.names.all[pending.values[before]].text)) continue;
        pending.kinds[before] = Token.String;
        const quoted = vocabulary.quote(pending, filled, pending.count);
        this.spend(quoted.length);
        pending.values[before] = vocabulary.addText(quoted);
        pending.count = filled;
      }
    }
    const end = pending.count;
    pending.add(Token.End, Gap.None, use.start, use.end, 0);
    this.scanWithin(pending, start, end);
    pending.count = start;
  }

  private scanWithin(source: Tokens, from: number, to: number): void {
    if (++this.depth === SHALLOW) enlargeCompilerStack();
    this.scan(source, from, to);
    this.depth--;
  }

  /** For tokens that are copied, and for the characters of those that are made. */
  private spend(count: number): void {
    this.tokenBudget -= count;
    if (this.tokenBudget >= 0) return;
    const message = `the macros in this file expand to more than ${spellLimit(MAX_EXPANDED_TOKENS)} tokens`;
    this.loader.store.options.effort.stop(this.site, message);
  }

  private error(span: Span, message: string, next: number): number {
    this.loader.store.reporter.error(span, message);
    return next;
  }
}

function isQuote(word: string): boolean {
  return word === 'quoted' || word === 'quote';
}
