/** Expands a macro as a use of it after the header would be. The preprocessor lists only the definitions. */
import { type MacroDefinition, TOKEN } from './tokens.ts';
import { Unusable } from './types.ts';

interface Token {
  readonly text: string;
  /** Whether space comes before it, which `#` keeps. */
  readonly isSpaced: boolean;
  /** It was met within its own expansion, and is never expanded. */
  readonly isFinal?: boolean;
}

/** Tokens still to be read, the next one last. A string marks the end of that macro's expansion. */
type Pending = (Token | string)[];

/** Expansion can grow exponentially, so the characters that it makes are counted. */
const BUDGET_PER_MACRO = 100_000;
const BUDGET_PER_HEADER = 20_000_000;
const COST_OF_CALL = 50;
const MAX_NESTING = 100;
const TOO_LARGE = new Unusable('its expansion is too large');
const MALFORMED = new Unusable('it calls a macro wrongly');
const EMPTY: Token = { text: '', isSpaced: false };

export class MacroExpander {
  private readonly bodies = new Map<MacroDefinition, Token[]>();
  private readonly active = new Set<string>();
  private spent = 0;
  private limit = 0;

  constructor(private readonly macros: ReadonlyMap<string, MacroDefinition>) {}

  expand(use: string): string[] {
    this.active.clear();
    this.limit = Math.min(this.spent + BUDGET_PER_MACRO, BUDGET_PER_HEADER);
    return this.expandAll(tokenize(use), 0).map(({ text }) => text);
  }

  private expandAll(tokens: readonly Token[], nesting: number): Token[] {
    if (nesting > MAX_NESTING) throw TOO_LARGE;
    const pending: Pending = tokens.toReversed();
    const output: Token[] = [];
    for (let token = this.take(pending); token !== undefined; token = this.take(pending)) {
      const macro = token.isFinal ? undefined : this.macros.get(token.text);
      if (macro !== undefined && this.active.has(token.text)) {
        output.push({ ...token, isFinal: true });
      } else if (macro === undefined || (macro.parameters !== null && !this.takeOpener(pending))) {
        output.push(token);
      } else {
        const args = macro.parameters === null ? null : this.takeArguments(pending, macro.parameters);
        const replacement = this.substitute(macro, args, nesting);
        this.active.add(token.text);
        pending.push(token.text);
        for (const each of spacedLike(token, replacement).reverse()) pending.push(each);
      }
    }
    return output;
  }

  private take(pending: Pending): Token | undefined {
    for (;;) {
      const next = pending.pop();
      if (typeof next !== 'string') return next;
      this.active.delete(next);
    }
  }

  private takeOpener(pending: Pending): boolean {
    const next = this.take(pending);
    if (next !== undefined && next.text !== '(') pending.push(next);
    return next?.text === '(';
  }

  private takeArguments(pending: Pending, parameters: readonly string[]): Map<string, Token[]> {
    const isVariadic = parameters.at(-1)?.endsWith('...');
    const args: Token[][] = [[]];
    for (let depth = 0; ; ) {
      const token = this.take(pending);
      if (token === undefined) throw MALFORMED;
      this.spend(1);
      if (token.text === '(') depth++;
      if (token.text === ')' && depth-- === 0) break;
      if (token.text === ',' && depth === 0 && !(isVariadic && args.length === parameters.length)) args.push([]);
      else args[args.length - 1].push(token);
    }
    if (args.length > Math.max(parameters.length, 1)) throw MALFORMED;
    this.spend(parameters.length);
    const names = parameters.map((name) => (name === '...' ? '__VA_ARGS__' : name.replace('...', '')));
    return new Map(names.map((name, index) => [name, args[index] ?? []]));
  }

  private substitute(macro: MacroDefinition, args: Map<string, Token[]> | null, nesting: number): Token[] {
    this.spend(macro.body.length + COST_OF_CALL);
    const body = this.bodyOf(macro);
    const output: Token[] = [];
    for (let index = 0; index < body.length; index++) {
      const token = body[index];
      if (token.text === '##') continue;
      const isPasted = index > 0 && body[index - 1].text === '##';
      const argument = args?.get(token.text);
      let piece = [token];
      if (args !== null && token.text === '#') piece = [stringize(args.get(body[++index]?.text) ?? [])];
      else if (argument !== undefined && (isPasted || body[index + 1]?.text === '##')) piece = [...argument];
      else if (argument !== undefined) piece = this.expandAll(argument, nesting + 1);
      if (isPasted) {
        const left = output.pop() ?? EMPTY;
        piece[0] = { text: left.text + (piece[0] ?? EMPTY).text, isSpaced: left.isSpaced };
      }
      // An empty argument holds its place, in case something is pasted to it.
      for (const each of piece.length === 0 ? [EMPTY] : isPasted ? piece : spacedLike(token, piece)) {
        this.spend(each.text.length);
        output.push(each);
      }
    }
    return output.filter(({ text }) => text !== '');
  }

  private bodyOf(macro: MacroDefinition): Token[] {
    let tokens = this.bodies.get(macro);
    if (tokens === undefined) {
      tokens = tokenize(macro.body);
      this.bodies.set(macro, tokens);
    }
    return tokens;
  }

  private spend(amount: number): void {
    this.spent += Math.min(amount, BUDGET_PER_MACRO + 1);
    if (this.spent > this.limit) throw TOO_LARGE;
  }
}

function tokenize(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map((match) => ({ text: match[0], isSpaced: text[match.index - 1] === ' ' }));
}

/** The first token of a replacement takes the spacing of what it replaces. */
function spacedLike({ isSpaced }: Token, tokens: Token[]): Token[] {
  if (tokens.length > 0 && tokens[0].isSpaced !== isSpaced) tokens[0] = { ...tokens[0], isSpaced };
  return tokens;
}

function stringize(tokens: readonly Token[]): Token {
  const text = tokens.map(({ text, isSpaced }, index) => (isSpaced && index > 0 ? ` ${text}` : text)).join('');
  return { text: `"${text.replace(/["\\]/g, '\\$&')}"`, isSpaced: false };
}
