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
  Quote = 39,
  Star = 42,
  Plus = 43,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Seven = 55,
  Nine = 57,
  Equals = 61,
  Backslash = 92,
  LowerE = 101,
  LowerX = 120,
}

/** 1 for the bytes that an identifier is made of. */
export const IDENTIFIER_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  /\w/.test(String.fromCharCode(byte)) ? 1 : 0,
);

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
