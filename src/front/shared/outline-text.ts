/** What the languages' outline readers share: their contract with the driver, and tidying copied text. */
import type { SectionOutline } from '../../interface/outline.ts';
import type { Diagnostics } from '../../source/diagnostic.ts';
import type { SourceFile } from '../../source/source-file.ts';

/** After a syntax error, which it reports, a reader still gives the other declarations. */
export type OutlineReader = (file: SourceFile, diagnostics: Diagnostics, libraryRoot: string) => SectionOutline[];

interface TokenSpans {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** The text of the tokens from `from` up to `to`, with their line breaks and without the comments among them. */
export function textWithoutComments(file: SourceFile, { starts, ends }: TokenSpans, from: number, to: number): string {
  const margin = /^[ \t]*/.exec(file.text(file.lineStart(file.lineOf(starts[from])), starts[from]))?.[0] ?? '';
  let text = file.text(starts[from], ends[from]);
  for (let index = from + 1; index < to; index++) {
    const gap = file.text(ends[index - 1], starts[index]);
    const token = file.text(starts[index], ends[index]);
    // C3's doc comments are tokens.
    if (token.startsWith('<*')) continue;
    const indentation = /\n([ \t]*)[^\n]*$/.exec(gap)?.[1];
    if (indentation !== undefined) text += `\n${indentation.slice(margin.length).replaceAll('\t', '    ')}`;
    else if (gap !== '') text += ' ';
    text += token;
  }
  return text;
}

/** Takes off the margin that the lines of a comment share. The first follows the opening mark, and so has its own. */
export function withoutMargin(comment: string): string {
  const [first, ...rest] = comment.split(/\r?\n/).map((line) => line.trimEnd());
  const filled = rest.filter((line) => line !== '');
  const margin = filled.reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return [first.trimStart(), ...rest.map((line) => line.slice(margin))].join('\n').trim();
}

/** For a block comment that has a column of stars down its side. */
export function withoutStars(comment: string): string {
  return comment.replace(/^[ \t]*\*+(?= |\t|\r?$)/gm, '');
}
