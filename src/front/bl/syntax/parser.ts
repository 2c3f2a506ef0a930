import type { Diagnostics, Span } from '../../../source/diagnostic.ts';
import type { Position } from '../../../source/source-file.ts';
import { passing } from '../../../source/trail.ts';
import type { Name, NameTable } from '../../shared/names.ts';
import { TokenCursor } from '../../shared/token-cursor.ts';
import type { TokenList } from '../../shared/token-list.ts';
import { habits } from '../../shared/wording.ts';
import { type Identifier, Node, type TypeVariable } from './ast.ts';
import { spelling, Token } from './tokens.ts';

export type Dialect = '0.11' | '0.13';

/** Thrown, after the error has been reported, to the nearest statement or item, which skips ahead. */
export class SyntaxFailure {}

/** A cursor over one file's tokens. The grammar is in the functions that take it. */
export class Parser extends TokenCursor<Token> {
  token: Token;
  /** Collects the `?T` of the parameter list being parsed; null outside one. */
  typeVariables: TypeVariable[] | null = null;
  /** Bodies of top-level functions are put off; those nested in them are not. */
  isInBody = false;
  /** The bodies that have been put off. */
  readonly postponed: (() => unknown)[] = [];

  constructor(
    tokens: TokenList,
    readonly names: NameTable,
    readonly diagnostics: Diagnostics,
    readonly dialect: Dialect,
  ) {
    super(tokens, 0);
    this.token = tokens.kinds[0];
  }

  /** Where the previous token ends. */
  get end(): Position {
    return this.tokens.ends[this.index - 1];
  }

  /** The name of the current `Name` or `Directive` token. */
  get name(): Name {
    return this.names.all[this.value];
  }

  get next(): Token {
    return this.tokens.kinds[this.index + 1];
  }

  atDirective(name: string): boolean {
    return this.token === Token.Directive && this.name.text === name;
  }

  advance(): void {
    this.token = this.tokens.kinds[++this.index];
  }

  seek(index: number): void {
    this.index = index;
    this.token = this.tokens.kinds[index];
  }

  /** `where` completes the message, as in "after the condition". */
  expect(token: Token, where: string): void {
    if (this.accept(token)) return;
    const expected = `'${spelling(token)}' ${where}`;
    // Something missing at the end of a line is shown there, not at whatever comes next.
    if (this.startsLine()) this.fail({ start: this.end, end: this.end }, `expected ${expected}`);
    this.failExpecting(expected);
  }

  identifier(what: string): Identifier {
    if (this.token !== Token.Name) this.failExpecting(what);
    const { start, name } = this;
    this.advance();
    return { kind: Node.Identifier, start, end: this.end, name };
  }

  /** Parses one statement or item. After a syntax error it gives null, with the cursor at the next one. */
  recovering<Result>(parse: (parser: Parser) => Result): Result | null {
    const { index, nesting, typeVariables } = this;
    try {
      return parse(this);
    } catch (error) {
      if (!(error instanceof SyntaxFailure)) throw passing(error, this.start);
      this.nesting = nesting;
      this.typeVariables = typeVariables;
      this.skipPast(index);
      return null;
    }
  }

  failExpecting(expected: string): never {
    const text = this.tokens.text(this.index).split('\n')[0];
    this.fail(
      this.span,
      `expected ${expected}, found ${this.token === Token.End ? 'the end of the file' : `'${text}'`}`,
    );
  }

  fail(span: Span, message: string, help: string | null = null): never {
    // Whatever is open at the end of the file fails in turn; the first complaint is enough.
    const isRepeat = this.token === Token.End && this.diagnostics.list.some((earlier) => this.isInFile(earlier.span));
    if (isRepeat) this.diagnostics.errorCount++;
    else this.diagnostics.error(span, message, help ?? habits().adviceAt('BL', this.tokens.file, span.start));
    throw new SyntaxFailure();
  }

  protected refuse(message: string): never {
    this.fail(this.span, message);
  }

  private isInFile(span: Span): boolean {
    return this.tokens.file.contains(span.start);
  }

  /** Goes back to `from` and steps over whole brace pairs, to the first likely start of something after the error. */
  private skipPast(from: number): void {
    const failedAt = this.index;
    this.seek(from);
    while (!this.at(Token.End) && !(this.at(Token.CloseBrace) && (this.isInBody || this.index > from))) {
      const { token, index } = this;
      if (token !== Token.OpenBrace) this.advance();
      else this.seek(this.value === 0 ? this.tokens.count - 2 : this.value + 1);
      const mayEnd =
        token === Token.Semicolon || token === Token.OpenBrace || (token === Token.CloseBrace && index === from);
      if (mayEnd && this.index > failedAt && this.startsLine() && !this.at(Token.Else)) return;
    }
  }

  private startsLine(): boolean {
    return this.tokens.file.lineOf(this.start) > this.tokens.file.lineOf(this.end);
  }
}
