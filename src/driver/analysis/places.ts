/** Between the compiler's positions, which count bytes, and an editor's lines and UTF-16 columns. */
import type { Span } from '../../source/diagnostic.ts';
import type { Position, SourceFile } from '../../source/source-file.ts';
import type { SourceMap } from '../../source/source-map.ts';
import type { Place, Point, Range } from './questions.ts';

export function placeOf(sources: SourceMap, span: Span): Place | null {
  const file = sources.fileOf(span.start);
  return file && { path: file.path, range: rangeOf(file, span) };
}

export function rangeOf(file: SourceFile, { start, end }: Span): Range {
  return { start: pointOf(file, start), end: pointOf(file, end > start && file.contains(end) ? end : start) };
}

function pointOf(file: SourceFile, position: Position): Point {
  const line = file.lineOf(position);
  return { line: line - 1, character: file.text(file.lineStart(line), position).length };
}

export function wholeText(file: SourceFile): string {
  return file.text(file.base, file.base + file.bytes.length);
}

export function lineText(file: SourceFile, line: number): string {
  return file.text(file.lineStart(line), file.lineEnd(line));
}

/** A point past the end of its line, or of the text, means that end. */
export function offsetAt(text: string, { line, character }: Point): number {
  let start = 0;
  for (let count = 0; count < line; count++) {
    start = text.indexOf('\n', start) + 1;
    if (start === 0) return text.length;
  }
  return Math.min(start + character, endOfLine(text, start));
}

export function startOfLine(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

export function isWithin({ line, character }: Point, { start, end }: Range): boolean {
  return line === start.line && character >= start.character && character <= end.character;
}

export function isSamePlace(left: Place, right: Place): boolean {
  const [one, other] = [left.range.start, right.range.start];
  return left.path === right.path && one.line === other.line && one.character === other.character;
}
