import type { Span } from '../../../source/diagnostic.ts';
import type { Position } from '../../../source/source-file.ts';
import { strayCharacters } from '../../shared/characters.ts';
import type { Name } from '../../shared/names.ts';
import { TokenCursor } from '../../shared/token-cursor.ts';
import { habits } from '../../shared/wording.ts';
import type { Annotation } from './ast.ts';
import type { FileStore } from './loader.ts';
import { Gap, spelling, Token, type Tokens, type Vocabulary } from './tokens.ts';

/** Unwinds to the statement being parsed. The error has been reported. */
export const SYNTAX_ERROR = Symbol('syntax error');

/** A place in a list of tokens, and what the grammar needs to know about its surroundings. */
export class Parser extends TokenCursor<Token, Tokens> {
  token: Token;
  /** Where the last token taken ends. */
  end: Position = 0;
  /** In the line of an `if` or a loop, where a `{` after a name opens the body. */
  isInHeader = false;
  /** Within brackets, where a line break never ends an expression. */
  isInBrackets = false;
  /** Whether a `return` takes values even from the next line. */
  returnsValues = false;
  /** Whether anything parsed has an identity: a declaration, or code that runs once at compile time. */
  hasIdentity = false;
  /** From the `#apply_annotation` blocks around. */
  appliedAnnotations: readonly Annotation[] = [];
  readonly vocabulary: Vocabulary;

  constructor(
    readonly store: FileStore,
    tokens: Tokens,
    index: number,
  ) {
    super(tokens, index);
    this.token = tokens.kinds[index];
    this.vocabulary = store.vocabulary;
  }

  get gap(): Gap {
    return this.tokens.gaps[this.index];
  }

  /** Of a name, directive or annotation. */
  get name(): Name {
    return this.vocabulary.names.all[this.value];
  }

  peek(distance = 1): Token {
    return this.tokens.kinds[this.index + distance];
  }

  /** Whether the token that far ahead is of this kind and touches the one before it. */
  isJoined(distance: number, kind: Token): boolean {
    return this.peek(distance) === kind && this.tokens.gaps[this.index + distance] === Gap.None;
  }

  advance(): void {
    if (this.token !== Token.End) this.seek(this.index + 1);
  }

  seek(index: number): void {
    this.end = this.tokens.ends[index - 1];
    this.index = index;
    this.token = this.tokens.kinds[index];
  }

  acceptWord(kind: Token, word: string): boolean {
    return this.token === kind && this.name.text === word && this.accept(kind);
  }

  expect(kind: Token): void {
    if (!this.accept(kind)) this.failExpecting(`'${spelling(kind)}'`);
  }

  expectName(what: string): Name {
    if (this.token !== Token.Name) this.failExpecting(what);
    const { name } = this;
    this.advance();
    return name;
  }

  /** Items between commas, up to and with `close`. A comma may trail. */
  list<Item>(close: Token, parseItem: (parser: Parser) => Item): Item[] {
    const { isInHeader, isInBrackets } = this;
    this.isInHeader = false;
    this.isInBrackets = true;
    const items: Item[] = [];
    this.descend();
    while (!this.accept(close)) {
      items.push(parseItem(this));
      if (!this.accept(Token.Comma) && this.token !== close) this.failExpecting(`',' or '${spelling(close)}'`);
    }
    this.ascend();
    this.isInHeader = isInHeader;
    this.isInBrackets = isInBrackets;
    return items;
  }

  /** The index of the `}` that closes the `{` here. */
  closingBrace(): number {
    const { kinds } = this.tokens;
    let depth = 0;
    for (let index = this.index; kinds[index] !== Token.End; index++) {
      if (kinds[index] === Token.OpenBrace) depth++;
      else if (kinds[index] === Token.CloseBrace && --depth === 0) return index;
    }
    return this.fail(this.span, "this '{' is never closed");
  }

  /** After an error in what began at `from`, moves to the next line that is outside the braces opened since. */
  recover(from: number): void {
    const { kinds, gaps } = this.tokens;
    let depth = 0;
    let index = from;
    for (; kinds[index] !== Token.End; index++) {
      if (depth === 0 && index > from) {
        const startsLine = gaps[index] === Gap.Line && index >= this.index && kinds[index] !== Token.Else;
        if (startsLine || kinds[index] === Token.CloseBrace) break;
      }
      if (kinds[index] === Token.OpenBrace) depth++;
      else if (kinds[index] === Token.CloseBrace && depth > 0) depth--;
    }
    this.seek(index);
    this.isInHeader = false;
    this.isInBrackets = false;
  }

  error(span: Span, message: string, help: string | null = null): void {
    this.store.reporter.error(span, message, help);
  }

  fail(span: Span, message: string, help: string | null = null): never {
    this.error(
      span,
      message,
      help ?? habits().adviceAt('BTB', this.store.options.sources.fileOf(span.start), span.start),
    );
    throw SYNTAX_ERROR;
  }

  protected refuse(message: string): never {
    this.fail(this.span, message);
  }

  failExpecting(what: string, help: string | null = null): never {
    const text = this.vocabulary.spell(this.tokens, this.index);
    if (this.token === Token.Stray) {
      if (text === "'")
        this.fail(this.span, 'a character literal holds exactly one byte', 'text goes in double quotes');
      this.fail(this.span, strayCharacters().strayAt(Buffer.from(text, 'latin1'), 0).message);
    }
    const found = this.token === Token.End ? 'the end of the file' : `'${text}'`;
    // What is missing at the end of a line is missing there, not on the next one.
    const span = this.gap === Gap.Line && this.index > 0 ? this.tokens.span(this.index - 1) : this.span;
    return this.fail(span, `expected ${what}, found ${found}`, help);
  }
}
