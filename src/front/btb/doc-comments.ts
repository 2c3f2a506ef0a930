import type { Position, SourceFile } from '../../source/source-file.ts';
import { withoutMargin, withoutStars } from '../shared/outline-text.ts';
import type { LexedFile } from './syntax/lexer.ts';
import type { Tokens } from './syntax/tokens.ts';

/** A block comment, or line comments with no empty line between them. */
const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*(?:\r?\n[ \t]*\/\/.*)*/g;

/** BTB has no mark for documentation: any comment that touches a declaration is its own. They lie between tokens. */
export class Comments {
  private readonly file: SourceFile;
  private readonly tokens: Tokens;
  private readonly byStart = new Map<Position, number>();

  constructor({ file, tokens }: LexedFile) {
    this.file = file;
    this.tokens = tokens;
    for (let index = tokens.count - 1; index >= 0; index--) this.byStart.set(tokens.starts[index], index);
  }

  /** The index of the token that starts there, or -1. */
  tokenAt(position: Position): number {
    return this.byStart.get(position) ?? -1;
  }

  /** The file's first comment, unless that belongs to its first declaration. */
  ofFile(firstDeclaration: Position | undefined): string {
    const found = [...this.gapBefore(0).replace(/^#!.*/, '').matchAll(COMMENT)];
    const isTaken = firstDeclaration === this.tokens.starts[0] && this.above(firstDeclaration) !== '';
    return found.length > (isTaken ? 1 : 0) ? textOf(found[0][0]) : '';
  }

  above(start: Position): string {
    const index = this.tokenAt(start);
    if (index < 0) return '';
    // What shares a line with the token before is about that one.
    const gap = index === 0 ? this.gapBefore(0) : this.gapBefore(index).replace(/^.*/, '');
    const last = [...gap.matchAll(COMMENT)].at(-1);
    const touches = last !== undefined && /^[ \t]*(\r?\n)?[ \t]*$/.test(gap.slice(last.index + last[0].length));
    return touches ? textOf(last[0]) : '';
  }

  /** The comment that ends the line of a field, variant or macro. */
  after(end: Position): string {
    if (!this.file.contains(end)) return '';
    const rest = this.file.text(end, this.file.lineEnd(this.file.lineOf(end)));
    return textOf(/^[\s;,]*(\/\/.*|\/\*.*\*\/)\s*$/.exec(rest)?.[1] ?? '');
  }

  private gapBefore(index: number): string {
    return this.file.text(index === 0 ? this.file.base : this.tokens.ends[index - 1], this.tokens.starts[index]);
  }
}

function textOf(comment: string): string {
  if (comment.startsWith('/*')) return withoutMargin(withoutStars(comment.replace(/^\/\*+|\*+\/$/g, '')));
  return withoutMargin(`\n${comment.replace(/^[ \t]*\/\/[/!]*/gm, '')}`);
}
