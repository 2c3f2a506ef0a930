import { isAbsolute, relative } from 'node:path';
import picocolors from 'picocolors';
import type { Diagnostic, Span } from './diagnostic.ts';
import type { SourceFile } from './source-file.ts';
import type { SourceMap } from './source-map.ts';

export interface RenderOptions {
  readonly color: boolean;
  /** Paths below this folder are shown relative to it. Null shows every path in full. */
  readonly relativeTo: string | null;
}

type Colors = ReturnType<typeof picocolors.createColors>;

const TAB = '    ';
/** How much of a very long line is shown on either side of where the mark starts. */
const CONTEXT_BYTES = 100;
const WIDE = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60]/u;

export function renderDiagnostic(diagnostic: Diagnostic, sources: SourceMap, options: RenderOptions): string {
  const colors = picocolors.createColors(options.color);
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
  const line = file.lineOf(start);
  const column = [...file.text(file.lineStart(line), start)].length + 1;
  const below = relativeTo === null ? file.path : relative(relativeTo, file.path);
  return `${below.startsWith('..') || isAbsolute(below) ? file.path : below}:${line}:${column}`;
}

/** The first line of the span, and under it the marks. */
function excerpt(file: SourceFile, span: Span, paint: Colors['red'], colors: Colors): string[] {
  const line = file.lineOf(span.start);
  const from = Math.max(file.lineStart(line), span.start - CONTEXT_BYTES);
  const to = Math.max(span.start, Math.min(file.lineEnd(line), span.start + CONTEXT_BYTES));
  const before = (from > file.lineStart(line) ? '…' : '') + printable(file.text(from, span.start));
  const marked = printable(file.text(span.start, Math.min(span.end, to)));
  const rest = printable(file.text(span.start, to)) + (to < file.lineEnd(line) ? '…' : '');
  const number = String(line).padStart(5);
  const marks = ' '.repeat(displayWidth(before)) + paint('^'.repeat(Math.max(1, displayWidth(marked.trimEnd()))));
  return [
    `${colors.dim(`${number} |`)} ${before}${rest}`.trimEnd(),
    `${colors.dim(`${' '.repeat(number.length)} |`)} ${marks}`,
  ];
}

/** Control characters in a source file must not reach the terminal. */
function printable(text: string): string {
  return text.replaceAll('\t', TAB).replace(/\p{Cc}/gu, '\ufffd');
}

function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) width += /\p{Mark}|\p{Cf}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}
