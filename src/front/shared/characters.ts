import { textOf } from '../../source/decoding.ts';

/** The ASCII codes that scanners ask for by name. */
export enum Char {
  Tab = 9,
  LineFeed = 10,
  CarriageReturn = 13,
  Space = 32,
  Bang = 33,
  DoubleQuote = 34,
  Hash = 35,
  Dollar = 36,
  Quote = 39,
  Star = 42,
  Plus = 43,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Less = 60,
  Equals = 61,
  At = 64,
  OpenBracket = 91,
  Backslash = 92,
  Backtick = 96,
  LowerE = 101,
  LowerP = 112,
  LowerX = 120,
}

/** 1 for the bytes that an identifier is made of. */
export const IDENTIFIER_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  /\w/.test(String.fromCharCode(byte)) ? 1 : 0,
);

/** What a backslash makes of a letter, or of a zero, in BTB and C3. */
// biome-ignore format: a table
export const CONTROL_ESCAPES: Readonly<Record<string, string>> = {
  0: '\0', a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v',
};

/** Whether a file begins with `#!`, which makes its first line the system's. */
export function hasShebang(bytes: Buffer): boolean {
  return bytes[0] === Char.Hash && bytes[1] === Char.Bang;
}

export function isDigit(byte: number): boolean {
  return byte >= Char.Zero && byte <= Char.Nine;
}

/** The offset of the next line feed, or `limit`. */
export function lineEnd(bytes: Buffer, start: number, limit = bytes.length): number {
  let end = start;
  while (end < limit && bytes[end] !== Char.LineFeed) end++;
  return end;
}

/** A literal's bytes as text, and back. */
export function decodeText(bytes: string): string {
  return textOf(Buffer.from(bytes, 'latin1'));
}

export function encodeText(text: string): string {
  return Buffer.from(text).toString('latin1');
}

/** Loaded only for an error. */
export function strayCharacters(): typeof import('./stray-characters.ts') {
  return require('./stray-characters.ts');
}
