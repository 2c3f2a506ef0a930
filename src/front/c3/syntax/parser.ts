import type { Position } from '../../../source/source-file.ts';
import { Char } from '../../shared/characters.ts';
import { TokenCursor } from '../../shared/token-cursor.ts';
import { habits } from '../../shared/wording.ts';
import { fail } from '../failure.ts';
import { type Name, Syntax } from './ast.ts';
import type { Lexer } from './lexer.ts';
import { TOKENS, type Token } from './tokens.ts';

/** A position among tokens. The grammar is in the functions of the files beside this one. */
export class Parser extends TokenCursor<Token> {
  token: Token = '<end>';
  /** In an `@ensure`, where `return` is a value. */
  allowsReturn = false;

  constructor(
    readonly lexer: Lexer,
    index = 0,
  ) {
    super(lexer.tokens, index);
    this.seek(index);
  }

  /** The end of the last token taken. */
  get end(): Position {
    return this.tokens.ends[this.index - 1];
  }

  /** The spelling of an identifier or keyword. */
  get word(): string {
    return this.lexer.names.all[this.value].text;
  }

  /** The token's bytes, one character each. */
  get raw(): string {
    const { bytes, base } = this.lexer.file;
    return bytes.toString('latin1', this.start - base, this.tokens.ends[this.index] - base);
  }

  get isAtLineStart(): boolean {
    const { bytes, base } = this.lexer.file;
    for (let at = this.end; at < this.start; at++) if (bytes[at - base] === Char.LineFeed) return true;
    return this.index === 0;
  }

  peek(distance: number): Token {
    return TOKENS[this.tokens.kinds[this.index + distance]];
  }

  seek(index: number): void {
    this.index = index;
    this.token = TOKENS[this.tokens.kinds[index]];
  }

  advance(): void {
    this.token = TOKENS[this.tokens.kinds[++this.index]];
  }

  expect(token: Token): void {
    if (this.accept(token)) return;
    // What is missing from the end of a line belongs to that line.
    if (this.token !== '<invalid>' && this.isAtLineStart && this.index > 0 && (token === ';' || token === ')')) {
      fail({ start: this.end - 1, end: this.end }, `expected '${token}' after this`);
    }
    this.failExpecting(`'${token}'`);
  }

  /** Takes an identifier of any class. */
  takeName(path: string | null = null, start = this.start): Name {
    const { word, token } = this;
    this.advance();
    return { kind: Syntax.Name, start, end: this.end, path, name: word, sort: token };
  }

  expectName(sort: Token, wanted: string): Name {
    return this.token === sort ? this.takeName() : this.failExpecting(wanted);
  }

  /** Items with commas between them and perhaps after them, and then `close`. */
  list<Item>(close: Token, parseItem: (p: Parser) => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(close)) {
      items.push(parseItem(this));
      if (this.token !== close && !this.accept(',')) this.failExpecting(`',' or '${close}'`);
    }
    return items;
  }

  protected refuse(message: string): never {
    fail(this.span, message);
  }

  failExpecting(wanted: string): never {
    if (this.token === '<invalid>') fail(this.span, this.lexer.complaints[this.value]);
    if (this.token === '<end>')
      fail({ start: this.end - 1, end: this.end }, `expected ${wanted} after this`, this.advice());
    const found = this.token === '<contract>' ? 'a documentation comment' : `'${this.tokens.text(this.index)}'`;
    return fail(this.span, `expected ${wanted}, found ${found}`, this.advice());
  }

  private advice(): string | null {
    const { file, openBraces } = this.tokens;
    const habit = habits().adviceAt('C3', file, this.start);
    const unclosed = openBraces.findLast((index) => index < this.index);
    if (habit !== null || unclosed === undefined) return habit;
    return `a '}' is missing from the block that starts on line ${file.lineOf(this.tokens.starts[unclosed])}`;
  }
}
