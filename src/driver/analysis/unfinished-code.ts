/**
 * To learn what could be written at the cursor, a made-up name is put there, and the real checker says what it had in
 * sight when it met that name. The text around is seldom a program yet, so there are several ways to finish it.
 */
import type { Language } from '../languages.ts';
import { masked } from './masking.ts';
import { blanked, unpairedBraces } from './mending.ts';
import { endOfLine, startOfLine } from './places.ts';

export const PLACEHOLDER = 'braid_cursor__';

const OPENERS = '([{';
const CLOSERS = ')]}';
const NEEDS_BLOCK = /^\s*(?:else\s+)?(?:if|while|for|foreach|foreach_r|loop|switch)\b/;
const IN_LOOP_CONDITION = /^\s*(?:for|loop)\b[^;]*;[^;]*$/;
const FUNCTION_HEADS: Readonly<Record<Language, string>> = {
  bl: 'braid_holder__ :: fn ()',
  btb: 'fn braid_holder__()',
  c3: 'fn void braid_holder__()',
};

export interface Word {
  readonly start: number;
  readonly end: number;
}

/** The name that touches `offset`, which may be empty. */
export function wordAt(text: string, offset: number, language: Language): Word {
  let [start, end] = [offset, offset];
  while (/\w/.test(text.charAt(start - 1))) start--;
  while (language === 'c3' && /[@$#]/.test(text.charAt(start - 1))) start--;
  while (/\w/.test(text.charAt(end))) end++;
  return { start, end };
}

/** Texts with the placeholder instead of the word, from the most faithful to the most likely to compile. */
export function* finishedTexts(text: string, word: Word, language: Language): Generator<string> {
  const code = masked(text, language);
  const before = text.slice(0, word.start) + PLACEHOLDER;
  const lineEnd = word.end + code.slice(word.end, endOfLine(code, word.end)).trimEnd().length;
  const isEnded = /[;{},]/.test(code[lineEnd - 1]) && lineEnd > word.end;
  if (isEnded || lineEnd > word.end) yield before + text.slice(word.end);
  if (!isEnded || code[lineEnd - 1] === '}') yield `${before}${text.slice(word.end, lineEnd)};${text.slice(lineEnd)}`;

  // The statement ends at the cursor.
  const { start, unclosed } = statementBefore(code, word.start);
  const { opening, closing } = unpairedBraces(code, word.end, lineEnd);
  const end = Math.min(lineEnd, ...opening, ...closing);
  const head = code.slice(start, word.start);
  const closed = IN_LOOP_CONDITION.test(head) ? unclosed.replace(language === 'c3' ? /\)$/ : /$/, ';$&') : unclosed;
  const finished = before + closed + (code[end] === '{' ? '' : NEEDS_BLOCK.test(head) ? ' {}' : ';');
  yield finished + text.slice(end);
  if (lineEnd === word.end) yield before + text.slice(word.end);

  // Nothing is left of the statement but the name and what it is a member of.
  const alone = `${text.slice(startOfChain(code, word.start, language), word.start)}${PLACEHOLDER};`;
  yield text.slice(0, start) + alone + text.slice(end);

  // A brace on this line may be one that is not closed yet: a block's, or an initializer's.
  const lineStart = startOfLine(code, start);
  const braces = unpairedBraces(code, lineStart, start).opening.length;
  if (braces > 0) {
    yield finished + '}'.repeat(braces) + text.slice(lineEnd);
    yield text.slice(0, lineStart) + alone + text.slice(lineEnd);
  }

  // Outside any function, what the whole file sees is seen.
  yield `${blanked(text, code, start, lineEnd)}\n${FUNCTION_HEADS[language]} { ${alone} }\n`;
}

/** Where its line begins, or the block within that line; and what would close the brackets that are open since. */
function statementBefore(code: string, offset: number): { start: number; unclosed: string } {
  let unclosed = '';
  let anchor = offset;
  for (const open of openBrackets(code, offset)) {
    if (code[open] === '{') return { start: Math.max(open + 1, startOfLine(code, anchor)), unclosed };
    unclosed += CLOSERS[OPENERS.indexOf(code[open])];
    anchor = open;
  }
  return { start: startOfLine(code, anchor), unclosed };
}

/** The offsets of the brackets around `offset`, the innermost first. Only a block outlasts a line that ends in `;`. */
function* openBrackets(code: string, offset: number): Generator<number> {
  let depth = 0;
  let isPastStatement = false;
  for (let at = offset - 1; at >= 0; at--) {
    const character = code[at];
    if (character === ';' && depth === 0 && code[at + 1] === '\n') isPastStatement = true;
    if (isPastStatement && character !== '{' && character !== '}') continue;
    if (CLOSERS.includes(character)) depth++;
    else if (OPENERS.includes(character) && depth > 0) depth--;
    else if (OPENERS.includes(character)) yield at;
  }
}

/** Where `a.b(c)[d].` or `a::b::` begins, that ends at `offset`. */
function startOfChain(code: string, offset: number, language: Language): number {
  const link = language === 'bl' ? /(?<!\.)\.\s*$/ : /(?:(?<!\.)\.|::)\s*$/;
  let start = offset;
  for (;;) {
    const found = link.exec(code.slice(Math.max(start - 80, 0), start));
    if (found === null) return start;
    start -= found[0].length;
    while (/\s/.test(code.charAt(start - 1))) start--;
    while (/[)\]}!"]/.test(code.charAt(start - 1))) {
      start = CLOSERS.includes(code[start - 1]) ? (openBrackets(code, start - 1).next().value ?? 0) : start - 1;
    }
    start = wordAt(code, start, language).start;
  }
}

/** The calls around `offset`, the innermost first: the callee's name, and how many arguments come before. */
export function* callsAround(text: string, offset: number, language: Language) {
  const code = masked(text, language);
  let end = offset;
  for (const open of openBrackets(code, offset)) {
    const inside = code.slice(open + 1, end);
    end = open;
    if (code[open] === '{' && inside.includes(';')) return;
    if (code[open] !== '(') continue;
    const head = code.slice(startOfLine(code, open), open);
    const typeArguments = /(?:<[^()]*>|\{[^()]*\})?\s*$/.exec(head)?.[0] ?? '';
    const callee = wordAt(code, open - typeArguments.length, language);
    const isName = callee.start < callee.end && !NEEDS_BLOCK.test(code.slice(callee.start, callee.end));
    if (isName) yield { callee, argument: splitList(inside, 0, /,/).length - 1 };
  }
}

/** The parts of a list that begins at `start`, up to the bracket that closes it. */
export function splitList(code: string, start: number, separator: RegExp, brackets = OPENERS + CLOSERS): Word[] {
  const parts: Word[] = [];
  let [from, at, depth] = [start, start, 0];
  for (; at < code.length; at++) {
    const bracket = code[at - 1] === '-' && code[at] === '>' ? -1 : brackets.indexOf(code[at]);
    if (bracket >= 0) depth += bracket < brackets.length / 2 ? 1 : -1;
    if (depth < 0) break;
    if (depth > 0 || !separator.test(code[at])) continue;
    parts.push({ start: from, end: at });
    from = at + 1;
  }
  return [...parts, { start: from, end: at }];
}
