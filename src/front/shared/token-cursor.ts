import type { Span } from '../../source/diagnostic.ts';
import type { Position } from '../../source/source-file.ts';
import { NestingParser } from './nesting.ts';
import type { TokenList } from './token-list.ts';

type TokenColumns = Pick<TokenList, 'starts' | 'ends' | 'values'>;

/** A parser's place among tokens. How it words an error, and where it resumes, is up to each language. */
export abstract class TokenCursor<Token, Tokens extends TokenColumns = TokenList> extends NestingParser {
  /** The kind of the token at `index`. */
  abstract token: Token;

  constructor(
    readonly tokens: Tokens,
    public index: number,
  ) {
    super();
  }

  abstract advance(): void;
  abstract seek(index: number): void;
  abstract failExpecting(expected: string): never;

  get start(): Position {
    return this.tokens.starts[this.index];
  }

  get span(): Span {
    return { start: this.start, end: this.tokens.ends[this.index] };
  }

  /** What the lexer noted of the token, such as its name's number or a small integer's value. */
  get value(): number {
    return this.tokens.values[this.index];
  }

  /** As `token ===`, without the narrowing that outlives `advance`. */
  at(token: Token): boolean {
    return this.token === token;
  }

  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }
}
