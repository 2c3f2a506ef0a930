/** Text without its comments and strings, for the guesses that are made before, or instead of, parsing it. */
import type { Language } from '../languages.ts';

const COMMENTS = String.raw`//.*|/\*[^]*?(?:\*/|$)`;
/** One level of nesting is understood. */
const NESTING_COMMENTS = String.raw`//.*|/\*(?:/\*[^]*?(?:\*/|$)|[^/*]+|[^])*?(?:\*/|$)`;
/** One that is still being typed ends with its line. */
const LITERALS = String.raw`"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'`;
const C3_DOC_COMMENT = String.raw`<\*(?!>)[^]*?(?:\*>|$)`;
const C3_RAW_STRING = '`[^`]*`';

const PATTERNS: Readonly<Record<Language, RegExp>> = {
  bl: new RegExp(`(${COMMENTS})|${LITERALS}`, 'g'),
  btb: new RegExp(`(${NESTING_COMMENTS})|${LITERALS}`, 'g'),
  c3: new RegExp(`(${NESTING_COMMENTS}|${C3_DOC_COMMENT})|${LITERALS}|${C3_RAW_STRING}`, 'g'),
};

/** Offsets stay the same: a comment becomes spaces, and a literal a run of double quotes. */
export function masked(text: string, language: Language): string {
  return text.replace(PATTERNS[language], (found, comment) => filled(found, comment === undefined ? '"' : ' '));
}

export function withoutComments(text: string, language: Language): string {
  return text.replace(PATTERNS[language], (found, comment) => (comment === undefined ? found : filled(found, ' ')));
}

/** Whether what is typed at `offset` is code. */
export function isInCode(text: string, offset: number, language: Language): boolean {
  return masked(`${text.slice(0, offset)}x${text.slice(offset)}`, language)[offset] === 'x';
}

export function filled(text: string, filler: string): string {
  return text.replace(/[^\n]/g, filler);
}
