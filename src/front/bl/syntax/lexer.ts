import type { Diagnostics } from '../../../source/diagnostic.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import { Char, hasShebang, IDENTIFIER_BYTES, isDigit, lineEnd, strayCharacters } from '../../shared/characters.ts';
import { hashStep, type NameTable } from '../../shared/names.ts';
import { TokenList } from '../../shared/token-list.ts';
import { PUNCTUATION, Token } from './tokens.ts';

/** Punctuation by its first byte: alone, followed by `=`, and doubled. */
const ALONE = punctuationTable((character) => character);
const BEFORE_EQUALS = punctuationTable((character) => `${character}=`);
const DOUBLED = punctuationTable((character) => character + character);

function punctuationTable(spell: (character: string) => string): Uint8Array {
  const table = new Uint8Array(256);
  for (const text of Object.keys(PUNCTUATION)) table[text.charCodeAt(0)] = PUNCTUATION[spell(text[0])] ?? 0;
  return table;
}

/** Splits a whole file into tokens and pairs its braces, so that the parser can step over a function's body. */
export function tokenize(file: SourceFile, names: NameTable, diagnostics: Diagnostics): TokenList {
  const lexer = new Lexer(file, names, diagnostics);
  lexer.run();
  return lexer.tokens;
}

/** Each `scan` method takes the offset where a token starts and returns the offset after it. */
class Lexer {
  readonly tokens: TokenList;
  private readonly bytes: Buffer;

  constructor(
    private readonly file: SourceFile,
    private readonly names: NameTable,
    private readonly diagnostics: Diagnostics,
  ) {
    this.tokens = new TokenList(file);
    this.bytes = file.bytes;
  }

  run(): void {
    const { bytes } = this;
    const length = bytes.length;
    let at = hasShebang(bytes) ? lineEnd(bytes, 0) : 0;
    while (at < length) {
      const byte = bytes[at];
      if (byte === Char.Space || (byte >= Char.Tab && byte <= Char.CarriageReturn)) at++;
      else if (IDENTIFIER_BYTES[byte] === 0) at = this.scanSymbol(at, byte);
      else if (isDigit(byte)) at = this.scanNumber(at);
      else at = this.scanName(at, at);
    }
    // Twice, so that looking one token ahead needs no bounds check.
    this.add(Token.End, length, length, 0);
    this.add(Token.End, length, length, 0);
  }

  /** `start` is before `nameStart` for a directive. */
  private scanName(start: number, nameStart: number): number {
    const { bytes } = this;
    let hash = 0;
    let end = nameStart;
    while (end < bytes.length && IDENTIFIER_BYTES[bytes[end]] === 1) hash = hashStep(hash, bytes[end++]);
    const name = this.names.internBytes(bytes, nameStart, end, hash);
    return this.add(start < nameStart ? Token.Directive : name.keyword || Token.Name, start, end, name.id);
  }

  /** Takes everything that might belong to the number; `literals.ts` judges it. */
  private scanNumber(start: number): number {
    let value = 0;
    let end = start;
    for (let byte = this.peek(end); isDigit(byte); byte = this.peek(++end)) value = (value * 10 + byte - Char.Zero) | 0;
    const digitCount = end - start;
    if (this.peek(end) === Char.Dot) end++;
    while (IDENTIFIER_BYTES[this.peek(end)] === 1) {
      const isExponent = this.peek(end++) === Char.LowerE && this.peek(start + digitCount) === Char.Dot;
      if (isExponent && (this.peek(end) === Char.Plus || this.peek(end) === Char.Minus)) end++;
    }
    const isSmall =
      end === start + digitCount && digitCount <= 9 && (digitCount === 1 || this.peek(start) !== Char.Zero);
    return this.add(isSmall ? Token.SmallInteger : Token.Number, start, end, value);
  }

  private scanSymbol(start: number, byte: number): number {
    const next = this.peek(start + 1);
    if (byte === Char.Slash && next === Char.Slash) return lineEnd(this.bytes, start);
    if (byte === Char.Slash && next === Char.Star) return this.skipBlockComment(start);
    if (next === Char.Equals && BEFORE_EQUALS[byte] !== 0) return this.add(BEFORE_EQUALS[byte], start, start + 2, 0);
    if (next === byte && DOUBLED[byte] !== 0) {
      const isEllipsis = byte === Char.Dot && this.peek(start + 2) === Char.Dot;
      return isEllipsis ? this.add(Token.Ellipsis, start, start + 3, 0) : this.add(DOUBLED[byte], start, start + 2, 0);
    }
    const kind = ALONE[byte];
    if (kind === Token.OpenBrace) this.tokens.openBrace();
    else if (kind === Token.CloseBrace) this.tokens.closeBrace();
    if (kind !== 0) return this.add(kind, start, start + 1, 0);
    if (byte === Char.DoubleQuote) return this.scanQuoted(Token.String, start, 'string');
    if (byte === Char.Quote) return this.scanQuoted(Token.Character, start, 'character');
    if (byte === Char.Hash) return this.scanDirective(start);
    return this.skipStray(start);
  }

  private scanDirective(start: number): number {
    let nameStart = start + 1;
    while (this.peek(nameStart) === Char.Space) nameStart++;
    return IDENTIFIER_BYTES[this.peek(nameStart)] === 1 ? this.scanName(start, nameStart) : this.skipStray(start);
  }

  /** A string may run over several lines. */
  private scanQuoted(kind: Token, start: number, what: string): number {
    const { bytes } = this;
    const limit = kind === Token.String ? bytes.length : lineEnd(this.bytes, start);
    for (let at = start + 1; at < limit; at++) {
      if (bytes[at] === bytes[start]) return this.add(kind, start, at + 1, 0);
      if (bytes[at] === Char.Backslash) at++;
    }
    const curly = strayCharacters().curlyClosingQuote(bytes, start, kind === Token.String);
    if (curly !== null) this.error(curly.start, curly.end, curly.message);
    else this.error(start, start + 1, `unterminated ${what}: the closing quote is missing`);
    return limit;
  }

  private skipBlockComment(start: number): number {
    const close = this.bytes.indexOf('*/', start + 2);
    if (close >= 0) return close + 2;
    this.error(start, start + 2, "unterminated comment: '*/' is missing");
    return this.bytes.length;
  }

  /** The rest of the line is dropped too: it is often more of the same. */
  private skipStray(start: number): number {
    const { end, message } = strayCharacters().strayAt(this.bytes, start);
    this.error(start, end, message);
    return lineEnd(this.bytes, start);
  }

  private peek(offset: number): number {
    return offset < this.bytes.length ? this.bytes[offset] : 0;
  }

  private add(kind: Token, start: number, end: number, value: number): number {
    this.tokens.add(kind, this.file.base + start, this.file.base + end, value);
    return end;
  }

  private error(start: number, end: number, message: string): void {
    this.diagnostics.error({ start: this.file.base + start, end: this.file.base + end }, message);
  }
}
