import { isAbsolute, relative } from 'node:path';
import { type Colors, colorsFor } from './colors.ts';
import { continuesCharacter } from './decoding.ts';
import type { Diagnostic, Span } from './diagnostic.ts';
import type { Position, SourceFile } from './source-file.ts';
import type { SourceMap } from './source-map.ts';

export interface RenderOptions {
  readonly color: boolean;
  /** Paths below this folder are shown relative to it. Null shows every path in full. */
  readonly relativeTo: string | null;
}

const TAB = '    ';
/** How much of a very long line is shown on either side of where the mark starts. */
const CONTEXT_BYTES = 100;

export function renderDiagnostic(diagnostic: Diagnostic, sources: SourceMap, options: RenderOptions): string {
  const colors = colorsFor(options.color);
  const render = (label: string, paint: Colors['red'], message: string, span: Span) => {
    const file = sources.fileOf(span.start);
    const place = file === null ? '' : colors.bold(`${describePlace(file, span, options)}: `);
    const heading = `${place}${colors.bold(paint(`${label}:`))} ${message}`;
    return file === null ? [heading] : [heading, ...excerpt(file, span, paint, colors)];
  };
  const { severity, message, span, notes, help } = diagnostic;
  const lines = [
    ...render(severity, severity === 'error' ? colors.red : colors.yellow, colors.bold(message), span),
    ...notes.flatMap((note) => render('note', colors.cyan, note.message, note.span)),
    ...(help === null ? [] : [`${colors.bold(colors.green('help:'))} ${help}`]),
  ];
  return `${lines.join('\n')}\n`;
}

function describePlace(file: SourceFile, { start }: Span, { relativeTo }: RenderOptions): string {
  const below = relativeTo === null ? file.path : relative(relativeTo, file.path);
  return `${below.startsWith('..') || isAbsolute(below) ? file.path : below}:${file.lineOf(start)}:${file.columnOf(start)}`;
}

/** The first line of the span, and under it the marks. */
function excerpt(file: SourceFile, span: Span, paint: Colors['red'], colors: Colors): string[] {
  const line = file.lineOf(span.start);
  const from = Math.max(file.lineStart(line), characterBoundary(file, span.start - CONTEXT_BYTES));
  const to = Math.max(span.start, Math.min(file.lineEnd(line), characterBoundary(file, span.start + CONTEXT_BYTES)));
  const before = (from > file.lineStart(line) ? '…' : '') + printable(file.text(from, span.start));
  const marked = printable(file.text(span.start, Math.min(characterBoundary(file, span.end), to)));
  const rest = printable(file.text(span.start, to)) + (to < file.lineEnd(line) ? '…' : '');
  const number = String(line).padStart(5);
  const marks = ' '.repeat(displayWidth(before)) + paint('^'.repeat(Math.max(1, displayWidth(marked.trimEnd()))));
  return [
    `${colors.dim(`${number} |`)} ${before}${rest}`.trimEnd(),
    `${colors.dim(`${' '.repeat(number.length)} |`)} ${marks}`,
  ];
}

/** The first place at or after `position` that splits no character. */
function characterBoundary({ bytes, base }: SourceFile, position: Position): Position {
  let boundary = position;
  while (boundary < position + 3 && continuesCharacter(bytes[boundary - base])) boundary++;
  return boundary;
}

/** Control characters in a source file must not reach the terminal, nor marks that would reorder the line. */
function printable(text: string): string {
  return text.replaceAll('\t', TAB).replace(/[\p{Cc}\p{Bidi_Control}]/gu, '\ufffd');
}

function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return (require('string-width') as typeof import('string-width')).default(text);
}
