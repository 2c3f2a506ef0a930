/** Names the characters that word processors, web pages and input methods put where ASCII was meant. */
import { continuesCharacter, textOf } from '../../source/decoding.ts';
import { Char, lineEnd } from './characters.ts';

export interface Stray {
  /** Offsets in the file. */
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

/** The characters, what they are called, and what to do. */
const LOOK_ALIKES: readonly (readonly [RegExp, string, string])[] = [
  [/[\u00a0\u2007\u202f]/, 'a non-breaking space', 'use an ordinary space'],
  [/\p{Zs}/u, 'a typographic space', 'use an ordinary space'],
  [/[\u0085\u2028\u2029]/, 'a Unicode line break', 'use an ordinary line break'],
  [/\ufeff/, 'a byte-order mark in the middle of the file', 'delete it'],
  [/[\u200b\u2060]/, 'a zero-width space', 'delete it'],
  [/\p{Cf}/u, 'an invisible formatting mark', 'delete it'],
  [/[\u2018-\u201b]/, 'a curly quote', "use the straight quote '"],
  [/[\u201c-\u201f]/, 'a curly quote', 'use the straight quote "'],
  [/[\u00b4\u02bc\u2032\u2039\u203a]/, 'a look-alike of a quote', "use the straight quote '"],
  [/[\u00ab\u00bb\u2033]/, 'a look-alike of a quote', 'use the straight quote "'],
  [/[\u2010-\u2015\u2212]/, 'a typographic dash', "use '-'"],
  [/[\u00d7\u2217]/, 'a mathematical sign', "use '*'"],
  [/[\u00f7\u2044\u2215]/, 'a mathematical sign', "use '/'"],
  [/\u2260/, 'a mathematical sign', "use '!='"],
  [/\u2264/, 'a mathematical sign', "use '<='"],
  [/\u2265/, 'a mathematical sign', "use '>='"],
  [/\u2192/, 'an arrow', "use '->'"],
];

/** Windows-1252 has these where Latin-1 has control characters. */
const WINDOWS_PUNCTUATION: Readonly<Record<string, string>> = {
  '\x85': '\u2026',
  '\x91': '\u2018',
  '\x92': '\u2019',
  '\x93': '\u201c',
  '\x94': '\u201d',
  '\x96': '\u2013',
  '\x97': '\u2014',
};

/** The character at `start`, which begins no token. */
export function strayAt(bytes: Buffer, start: number): Stray {
  const { character, end } = characterAt(bytes, start);
  return { start, end, message: `unexpected character ${describe(character)}` };
}

/**
 * The curly quote that was meant to close a literal, when the one at `opening` finds no end. Where strings may run over
 * lines, the mistake can be many strings earlier.
 */
export function curlyClosingQuote(bytes: Buffer, opening: number, spansLines: boolean): Stray | null {
  const isDouble = bytes[opening] === Char.DoubleQuote;
  const curly = isDouble ? /[\u201c-\u201f]/ : /[\u2018-\u201b]/;
  const firstLine = spansLines ? 0 : bytes.lastIndexOf(Char.LineFeed, opening) + 1;
  for (let line = firstLine; line <= opening; line = lineEnd(bytes, line) + 1) {
    const end = lineEnd(bytes, line);
    for (let at = opening < end ? opening : unpairedQuote(bytes, line, end); at < end; ) {
      const next = characterAt(bytes, at);
      if (curly.test(next.character)) return strayAt(bytes, at);
      at = next.end;
    }
  }
  return null;
}

/** Where a string opens that the line does not close, or else `end`. */
function unpairedQuote(bytes: Buffer, start: number, end: number): number {
  let open = end;
  for (let at = start; at < end; at++) {
    if (bytes[at] === Char.Backslash) at++;
    else if (bytes[at] === Char.DoubleQuote) open = open === end ? at : end;
    else if (open === end && bytes[at] === Char.Slash && bytes[at + 1] === Char.Slash) break;
  }
  return open;
}

function characterAt(bytes: Buffer, start: number): { character: string; end: number } {
  let end = start + 1;
  while (bytes[start] >= 0xc0 && end < start + 4 && continuesCharacter(bytes[end])) end++;
  const [character] = textOf(bytes, start, end);
  if (Buffer.byteLength(character) === end - start) return { character, end };
  return { character: WINDOWS_PUNCTUATION[character] ?? character, end: start + 1 };
}

function describe(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (/[!-~]/.test(character)) return `'${character}'`;
  const known = LOOK_ALIKES.find(([characters]) => characters.test(character));
  if (known !== undefined) return `${code}, ${known[1]}; ${known[2]}`;
  // Full-width forms, the ellipsis, ligatures and the Greek question mark.
  const plain = character.normalize('NFKC');
  if (/^[!-~]+$/.test(plain)) return `${code}, a look-alike of '${plain}'; use that instead`;
  if (/\p{L}/u.test(character)) return `'${character}' (${code}); a name takes only ASCII letters`;
  return /\p{C}|\p{M}/u.test(character) ? code : `'${character}' (${code})`;
}
