import type { Span } from '../../../source/diagnostic.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import { Char, hasShebang, IDENTIFIER_BYTES, isDigit, lineEnd, strayCharacters } from '../../shared/characters.ts';
import { hashStep, NameTable } from '../../shared/names.ts';
import { TokenList } from '../../shared/token-list.ts';
import { BUILTIN_TYPE_NAMES, classify, codeOf, KEYWORDS, PUNCTUATION } from './tokens.ts';

const LONGEST_NAME = 127;
const [END, INVALID, CONTRACT, INTEGER, NUMBER, CHARACTER, STRING, BYTES, OPEN_BRACE, CLOSE_BRACE] = (
  ['<end>', '<invalid>', '<contract>', '<integer>', '<number>', '<character>', '<string>', '<bytes>', '{', '}'] as const
).map(codeOf);

/** Punctuation by its first byte, the longest first. */
const SYMBOLS: { text: string; code: number }[][] = Array.from({ length: 256 }, () => []);
for (const text of PUNCTUATION.toSorted((left, right) => right.length - left.length)) {
  SYMBOLS[text.charCodeAt(0)].push({ text, code: codeOf(text) });
}

export function c3Names(): NameTable {
  const names = new NameTable();
  for (const keyword of KEYWORDS) names.intern(keyword).keyword = codeOf(keyword);
  for (const type of BUILTIN_TYPE_NAMES) names.intern(type).keyword = codeOf('<builtin type>');
  return names;
}

/**
 * Splits text into tokens and pairs its braces, so that the parser can step over a function's body. A mistake becomes
 * an `<invalid>` token, which is reported only if the parser comes to it.
 *
 * Each `scan` method takes the offset where a token starts and returns the offset after it.
 */
export class Lexer {
  readonly tokens: TokenList;
  readonly complaints: string[] = [];
  /** The `/** ... *\/` comments, by the index of the token that follows. */
  readonly starredComments = new Map<number, Span>();
  private readonly bytes: Buffer;

  constructor(
    readonly file: SourceFile,
    readonly names: NameTable,
    from = 0,
    private readonly limit = file.bytes.length,
  ) {
    this.tokens = new TokenList(file, limit - from);
    this.bytes = file.bytes;
    this.run(from === 0 && hasShebang(this.bytes) ? lineEnd(this.bytes, 0, this.limit) : from);
  }

  private run(from: number): void {
    const { bytes, limit } = this;
    let at = from;
    while (at < limit) {
      const byte = bytes[at];
      if (byte === Char.Space || byte === Char.Tab || byte === Char.LineFeed || byte === Char.CarriageReturn) at++;
      else if (IDENTIFIER_BYTES[byte] === 0) at = this.scanSymbol(at, byte);
      else if (isDigit(byte)) at = this.scanNumber(at);
      else at = this.scanName(at, at, 0);
    }
    // Three, so that looking ahead needs no bounds check.
    for (let count = 0; count < 3; count++) this.add(END, limit, limit, 0);
  }

  private scanName(start: number, afterSigil: number, sigilHash: number): number {
    const { bytes, limit } = this;
    let hash = sigilHash;
    let end = afterSigil;
    while (end < limit && IDENTIFIER_BYTES[bytes[end]] === 1) hash = hashStep(hash, bytes[end++]);
    const name = this.names.internBytes(bytes, start, end, hash);
    const next = end < limit ? bytes[end] : 0;
    if (isQuote(next) && (name.text === 'x' || name.text === 'b64')) return this.scanQuoted(start, end, BYTES);
    if (name.keyword === 0) {
      if (end - start > LONGEST_NAME) return this.invalid(start, end, `a name has at most ${LONGEST_NAME} characters`);
      name.keyword = codeOf(classify(name.text));
    }
    return this.add(name.keyword, start, end, name.id);
  }

  /** Takes everything that might belong to the number; `literals.ts` judges all but short decimal integers. */
  private scanNumber(start: number): number {
    const { bytes, limit } = this;
    let value = 0;
    let end = start;
    while (end < limit && isDigit(bytes[end])) value = value * 10 + bytes[end++] - Char.Zero;
    const digitsEnd = end;
    const exponent = (bytes[start + 1] | 32) === Char.LowerX ? Char.LowerP : Char.LowerE;
    for (let hasPoint = false; end < limit; end++) {
      const byte = bytes[end];
      if (byte === Char.Dot) {
        if (hasPoint || bytes[end + 1] === Char.Dot) break;
        hasPoint = true;
      } else if (byte === Char.Plus || byte === Char.Minus) {
        if ((bytes[end - 1] | 32) !== exponent) break;
      } else if (IDENTIFIER_BYTES[byte] === 0) {
        break;
      }
    }
    return end === digitsEnd && end - start < 10
      ? this.add(INTEGER, start, end, value)
      : this.add(NUMBER, start, end, 0);
  }

  private scanSymbol(start: number, byte: number): number {
    const { bytes } = this;
    const next = start + 1 < this.limit ? bytes[start + 1] : 0;
    if (byte === Char.Slash && next === Char.Slash) return lineEnd(this.bytes, start, this.limit);
    if (byte === Char.Slash && next === Char.Star) return this.scanComment(start);
    if (byte === Char.Less && next === Char.Star && bytes[start - 1] !== Char.OpenBracket)
      return this.scanContract(start);
    const candidates = SYMBOLS[byte];
    for (let index = 0; index < candidates.length; index++) {
      const { text, code } = candidates[index];
      let length = 1;
      while (length < text.length && bytes[start + length] === text.charCodeAt(length)) length++;
      if (length < text.length) continue;
      if (code === OPEN_BRACE) this.tokens.openBrace();
      else if (code === CLOSE_BRACE) this.tokens.closeBrace();
      return this.add(code, start, start + length, 0);
    }
    if (isQuote(byte)) return this.scanQuoted(start, start, byte === Char.Quote ? CHARACTER : STRING);
    if (byte === Char.Dollar || byte === Char.At || byte === Char.Hash) {
      const isBuiltin = byte === Char.Dollar && next === Char.Dollar;
      const first = start + (isBuiltin ? 2 : 1);
      if (IDENTIFIER_BYTES[bytes[first]] !== 1 || isDigit(bytes[first])) {
        return this.invalid(start, first, `a name must follow '${bytes.toString('latin1', start, first)}'`);
      }
      return this.scanName(start, first, isBuiltin ? hashStep(byte, byte) : byte);
    }
    const { end, message } = strayCharacters().strayAt(bytes, start);
    return this.invalid(start, end, message);
  }

  private scanQuoted(start: number, opening: number, kind: number): number {
    const { bytes, limit } = this;
    const quote = bytes[opening];
    const isRaw = quote === Char.Backtick;
    for (let at = opening + 1; at < limit; at++) {
      const byte = bytes[at];
      if (byte === quote) {
        if (!isRaw || bytes[at + 1] !== quote) return this.add(kind, start, at + 1, 0);
        at++;
      } else if (byte === Char.Backslash && !isRaw) {
        at++;
      } else if (byte === Char.LineFeed && !isRaw && kind !== BYTES) {
        break;
      }
    }
    const curly = isRaw ? null : strayCharacters().curlyClosingQuote(bytes, opening, false);
    if (curly !== null) return this.invalid(curly.start, curly.end, curly.message);
    return this.invalid(
      start,
      lineEnd(this.bytes, start, this.limit),
      `the closing ${String.fromCharCode(quote)} is missing`,
    );
  }

  private scanComment(start: number): number {
    const { bytes, limit } = this;
    let depth = 1;
    for (let at = start + 2; at + 1 < limit; at++) {
      if (bytes[at] === Char.Slash && bytes[at + 1] === Char.Star) {
        depth++;
        at++;
      } else if (bytes[at] === Char.Star && bytes[at + 1] === Char.Slash) {
        at++;
        if (--depth > 0) continue;
        if (bytes[start + 2] === Char.Star && at > start + 3) {
          this.starredComments.set(this.tokens.count, { start: this.file.base + start, end: this.file.base + at + 1 });
        }
        return at + 1;
      }
    }
    // As in c3c, the end of the file closes it.
    return limit;
  }

  private scanContract(start: number): number {
    let close = this.bytes.indexOf('*>', start + 2, 'latin1');
    // A contract may mention a vector of any length, `[<*>]`.
    while (close > start + 3 && this.bytes.toString('latin1', close - 2, close + 3) === '[<*>]') {
      close = this.bytes.indexOf('*>', close + 2, 'latin1');
    }
    if (close >= 0) return this.add(CONTRACT, start, close + 2, 0);
    this.invalid(start, start + 2, "this comment has no closing '*>'");
    return this.limit;
  }

  private invalid(start: number, end: number, complaint: string): number {
    return this.add(INVALID, start, end, this.complaints.push(complaint) - 1);
  }

  private add(kind: number, start: number, end: number, value: number): number {
    this.tokens.add(kind, this.file.base + start, this.file.base + end, value);
    return end;
  }
}

function isQuote(byte: number): boolean {
  return byte === Char.DoubleQuote || byte === Char.Quote || byte === Char.Backtick;
}
