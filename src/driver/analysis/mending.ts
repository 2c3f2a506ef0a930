/**
 * A function with a syntax error is not checked, and text that is being typed nearly always has one. So that the rest
 * still has a meaning, the statements with errors are overwritten with spaces. Every line and column stays in place.
 */
import type { Language } from '../languages.ts';
import { filled, masked } from './masking.ts';
import { endOfLine, startOfLine } from './places.ts';

/** The text without what seems to cause an error at `offset`. Its braces are paired. */
export function withoutError(text: string, offset: number, language: Language): string {
  const code = masked(text, language);
  const balanced = withPairedBraces(text, code);
  if (balanced !== text) return balanced;
  const start = startOfLine(code, culprit(code, offset, language));
  const line = code.slice(start, endOfLine(code, start));
  // Within a function the block of a broken `if` is still a block. Elsewhere, a block alone would be the next error.
  const isNested = /^[ \t]/.test(line) && /[^\s{}]/.test(line);
  const end = isNested ? start + line.length : endOfBlocks(code, start, start + line.length);
  return blanked(text, code, start, end);
}

/** Keeps the braces whose partners lie outside. */
export function blanked(text: string, code: string, start: number, end: number): string {
  const part = [...filled(text.slice(start, end), ' ')];
  const { opening, closing } = unpairedBraces(code, start, end);
  for (const offset of [...opening, ...closing]) part[offset - start] = code[offset];
  return text.slice(0, start) + part.join('') + text.slice(end);
}

export function unpairedBraces(code: string, start: number, end: number): { opening: number[]; closing: number[] } {
  const opening: number[] = [];
  const closing: number[] = [];
  for (let offset = start; offset < end; offset++) {
    if (code[offset] === '{') opening.push(offset);
    else if (code[offset] === '}' && opening.pop() === undefined) closing.push(offset);
  }
  return { opening, closing };
}

/** A parser may notice only on the next line that a statement was cut short. */
function culprit(code: string, offset: number, language: Language): number {
  const before = code.slice(0, offset).trimEnd();
  const isFirstOnLine = before.length <= startOfLine(code, offset);
  const isCutShort = (language === 'btb' ? /[-+*/.=(&|<]/ : /[^;{},]/).test(before.slice(-1));
  return isFirstOnLine && isCutShort ? before.length - 1 : offset;
}

function endOfBlocks(code: string, start: number, lineEnd: number): number {
  let end = lineEnd;
  for (let depth = unpairedBraces(code, start, end).opening.length; depth > 0 && end < code.length; end++) {
    if (code[end] === '{') depth++;
    else if (code[end] === '}') depth--;
  }
  return end;
}

/** Indentation tells which block was left open: the first whose `}` seems to lie further left than its line. */
function withPairedBraces(text: string, code: string): string {
  const { opening, closing } = unpairedBraces(code, 0, code.length);
  if (closing.length > 0) return `${text.slice(0, closing[0])} ${text.slice(closing[0] + 1)}`;
  if (opening.length === 0) return text;
  const indentation = (offset: number) => code.slice(startOfLine(code, offset), offset + 1).search(/\S/);
  const open: number[] = [];
  for (let offset = opening[0]; offset < code.length; offset++) {
    if (code[offset] === '{') open.push(offset);
    if (code[offset] !== '}') continue;
    const start = open.pop() as number;
    if (indentation(offset) < indentation(start)) return `${text.slice(0, offset)}}${text.slice(offset)}`;
  }
  return `${text}\n${'}'.repeat(opening.length)}`;
}
