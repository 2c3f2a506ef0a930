import { continuesCharacter } from '../../../source/decoding.ts';
import type { Diagnostics } from '../../../source/diagnostic.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import {
  Char,
  CONTROL_ESCAPES,
  hasShebang,
  IDENTIFIER_BYTES,
  isDigit,
  lineEnd,
  strayCharacters,
} from '../../shared/characters.ts';
import { hashStep } from '../../shared/names.ts';
import { Gap, PUNCTUATION, Token, Tokens, type Vocabulary } from './tokens.ts';

export interface LexedFile {
  readonly file: SourceFile;
  readonly tokens: Tokens;
  /** The indices of its directives and annotations, so that the preprocessor's first pass can skip all else. */
  readonly marks: readonly number[];
  /** Whether a string or comment without an end took the rest of the file. */
  readonly isCutShort: boolean;
}

const RAW_STRING_END = '@strend';
const ESCAPE = /\\(?:x([\da-fA-F]{1,2})|(0[0-7]{2})|([\s\S]))/g;

/** Punctuation of one byte, and of two: the first byte times 128 plus the second. */
const SINGLES = new Uint8Array(256);
const PAIRS = new Uint8Array(128 * 128);
for (const [index, text] of PUNCTUATION.entries()) {
  if (text.length === 1) SINGLES[text.charCodeAt(0)] = Token.OpenParen + index;
  else if (text.length === 2 && text[0] !== '>') {
    PAIRS[text.charCodeAt(0) * 128 + text.charCodeAt(1)] = Token.OpenParen + index;
  }
}

export function tokenize(file: SourceFile, vocabulary: Vocabulary, diagnostics: Diagnostics): LexedFile {
  const lexer = new Lexer(file, vocabulary, diagnostics);
  lexer.run();
  return { file, tokens: lexer.tokens, marks: lexer.marks, isCutShort: lexer.isCutShort };
}

/** Each `scan` method takes the offset where a token starts and returns the offset after it. */
class Lexer {
  readonly tokens: Tokens;
  readonly marks: number[] = [];
  isCutShort = false;
  private readonly bytes: Buffer;
  private gap = Gap.Line;

  constructor(
    private readonly file: SourceFile,
    private readonly vocabulary: Vocabulary,
    private readonly diagnostics: Diagnostics,
  ) {
    this.bytes = file.bytes;
    this.tokens = new Tokens(file.bytes.length >> 1);
  }

  run(): void {
    const { bytes } = this;
    const length = bytes.length;
    let at = hasShebang(bytes) ? lineEnd(bytes, 0) : 0;
    while (at < length) {
      const byte = bytes[at];
      if (byte <= Char.Space) {
        if (byte === Char.LineFeed) this.gap = Gap.Line;
        else if (this.gap === Gap.None) this.gap = Gap.Space;
        at++;
      } else if (IDENTIFIER_BYTES[byte] === 0) at = this.scanSymbol(at, byte);
      else if (isDigit(byte)) at = this.scanNumber(at);
      else at = this.scanName(Token.Name, at, at);
    }
    this.tokens.terminate(this.file.base + length);
  }

  private scanName(kind: Token, start: number, nameStart: number): number {
    const { bytes } = this;
    let hash = 0;
    let end = nameStart;
    while (end < bytes.length && IDENTIFIER_BYTES[bytes[end]] === 1) hash = hashStep(hash, bytes[end++]);
    const name = this.vocabulary.names.internBytes(bytes, nameStart, end, hash);
    if (kind === Token.Name) return this.add(name.keyword || kind, start, end, name.id);
    if (kind === Token.Annotation && name.text === 'strbeg') return this.scanRawString(start, end);
    this.marks.push(this.tokens.count);
    return this.add(kind, start, end, name.id);
  }

  /** Takes everything that might belong to the number; the parser judges it. */
  private scanNumber(start: number): number {
    let value = 0;
    let end = start;
    for (let byte = this.peek(end); isDigit(byte); byte = this.peek(++end)) value = (value * 10 + byte - Char.Zero) | 0;
    const digitsEnd = end;
    while (IDENTIFIER_BYTES[this.peek(end)] === 1) end++;
    if (this.peek(end) === Char.Dot && this.peek(end + 1) !== Char.Dot) {
      end++;
      while (IDENTIFIER_BYTES[this.peek(end)] === 1) end++;
    }
    const isSmall = end === digitsEnd && end - start <= 9 && (end - start === 1 || this.peek(start) !== Char.Zero);
    if (isSmall) return this.add(Token.SmallInteger, start, end, value);
    return this.addText(Token.Number, start, end, this.bytes.toString('latin1', start, end));
  }

  private scanSymbol(start: number, byte: number): number {
    const next = this.peek(start + 1);
    if (byte === Char.Slash && next === Char.Slash) return lineEnd(this.bytes, start);
    if (byte === Char.Slash && next === Char.Star) return this.skipBlockComment(start);
    const pair = byte < 128 && next < 128 ? PAIRS[byte * 128 + next] : 0;
    if (pair === Token.DoubleDot && this.peek(start + 2) === Char.Dot) {
      return this.add(Token.Ellipsis, start, start + 3, 0);
    }
    if (pair !== 0) return this.add(pair, start, start + 2, 0);
    if (SINGLES[byte] !== 0) return this.add(SINGLES[byte], start, start + 1, 0);
    if (byte === Char.DoubleQuote || byte === Char.Quote) return this.scanQuoted(start, byte);
    if ((byte === Char.Hash || byte === Char.At) && IDENTIFIER_BYTES[next] === 1) {
      return this.scanName(byte === Char.Hash ? Token.Directive : Token.Annotation, start, start + 1);
    }
    return this.scanStray(start);
  }

  /** It is an error only if it reaches the parser: it may stand in a dropped branch or an unused macro. */
  private scanStray(start: number): number {
    let end = start + 1;
    while (continuesCharacter(this.peek(end))) end++;
    return this.addText(Token.Stray, start, end, this.bytes.toString('latin1', start, end));
  }

  /** A string may run over several lines. */
  private scanQuoted(start: number, quote: number): number {
    const { bytes } = this;
    const limit = quote === Char.Quote ? lineEnd(this.bytes, start) : bytes.length;
    let close = start + 1;
    while (close < limit && bytes[close] !== quote) close += bytes[close] === Char.Backslash ? 2 : 1;
    const text = decodeEscapes(bytes.toString('latin1', start + 1, Math.min(close, limit)));
    if (quote === Char.Quote) {
      if (close >= limit)
        return this.scanStray(strayCharacters().curlyClosingQuote(bytes, start, false)?.start ?? start);
      if (text.length !== 1) return this.scanStray(start);
      return this.add(Token.Character, start, close + 1, text.charCodeAt(0));
    }
    if (close >= limit) this.reportUnterminated(start);
    return this.addText(Token.String, start, Math.min(close + 1, limit), text);
  }

  private reportUnterminated(start: number): void {
    const curly = strayCharacters().curlyClosingQuote(this.bytes, start, true);
    if (curly === null) this.error(start, 1, 'unterminated string: the closing quote is missing');
    else this.error(curly.start, curly.end - curly.start, curly.message);
  }

  /** One space or line break at each end belongs to the markers, as does the indentation of the last. */
  private scanRawString(start: number, textStart: number): number {
    const close = this.bytes.indexOf(RAW_STRING_END, textStart);
    if (close < 0) return this.error(start, textStart - start, `unterminated string: '${RAW_STRING_END}' is missing`);
    const text = this.bytes.toString('latin1', textStart, close);
    return this.addText(Token.String, start, close + RAW_STRING_END.length, text.replace(/^\s|\n[ \t]*$|\s$/g, ''));
  }

  private skipBlockComment(start: number): number {
    const { bytes } = this;
    if (this.gap === Gap.None) this.gap = Gap.Space;
    let depth = 0;
    for (let at = start; at < bytes.length; at++) {
      if (bytes[at] === Char.LineFeed) this.gap = Gap.Line;
      else if (bytes[at] === Char.Slash && this.peek(at + 1) === Char.Star) {
        depth++;
        at++;
      } else if (bytes[at] === Char.Star && this.peek(at + 1) === Char.Slash) {
        if (--depth === 0) return at + 2;
        at++;
      }
    }
    return this.error(start, 2, "unterminated comment: '*/' is missing");
  }

  private peek(offset: number): number {
    return offset < this.bytes.length ? this.bytes[offset] : 0;
  }

  private add(kind: Token, start: number, end: number, value: number): number {
    this.tokens.add(kind, this.gap, this.file.base + start, this.file.base + end, value);
    this.gap = Gap.None;
    return end;
  }

  private addText(kind: Token, start: number, end: number, text: string): number {
    return this.add(kind, start, end, this.vocabulary.addText(text));
  }

  /** Gives up on the rest of the file. */
  private error(start: number, length: number, message: string): number {
    this.isCutShort = true;
    this.diagnostics.error({ start: this.file.base + start, end: this.file.base + start + length }, message);
    return this.bytes.length;
  }
}

function decodeEscapes(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (_: string, hex?: string, octal?: string, other = '') => {
    if (hex !== undefined) return String.fromCharCode(Number.parseInt(hex, 16));
    return octal === undefined ? (CONTROL_ESCAPES[other] ?? other) : String.fromCharCode(Number.parseInt(octal, 8));
  });
}
