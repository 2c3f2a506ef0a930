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
  return Buffer.from(bytes, 'latin1').toString();
}

export function encodeText(text: string): string {
  return Buffer.from(text).toString('latin1');
}

const LOOK_ALIKES: Readonly<Record<string, string>> = {
  '\u00a0': 'a non-breaking space',
  '\u200b': 'a zero-width space',
  '\u2013': 'a typographic dash',
  '\u2014': 'a typographic dash',
  '\u2018': 'a curly quote',
  '\u2019': 'a curly quote',
  '\u201c': 'a curly quote',
  '\u201d': 'a curly quote',
};

/** Names the character at `offset` for a diagnostic, above all one that cannot be told from ASCII by eye. */
export function describeCharacter(bytes: Buffer, offset: number): string {
  const [character] = bytes.toString('utf8', offset, offset + 4);
  if (character === '\ufffd') return `byte 0x${bytes[offset].toString(16)}`;
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const lookAlike = LOOK_ALIKES[character];
  if (lookAlike !== undefined) return `character ${code}, ${lookAlike}`;
  return /\p{C}|\p{Z}/u.test(character) ? `character ${code}` : `character '${character}'`;
}
