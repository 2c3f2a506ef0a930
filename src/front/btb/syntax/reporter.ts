import { type Diagnostics, NO_SPAN, type Note, type Span } from '../../../source/diagnostic.ts';
import type { Position, SourceFile } from '../../../source/source-file.ts';
import type { SourceMap } from '../../../source/source-map.ts';
import { Expansions } from './macros.ts';

/** A line that `@TEST_ERROR` says has an error. */
export interface ExpectedError {
  readonly span: Span;
  readonly line: Span;
  isMet: boolean;
}

const MAX_NOTES = 6;

/** Turns BTB's errors into diagnostics: it shows macro expansions, spares the library and honours `@TEST_ERROR`. */
export class Reporter {
  readonly expansions = new Expansions();
  readonly expectedErrors: ExpectedError[] = [];
  /** The files that the lexer gave up on. Any other error in them would follow from that one. */
  readonly filesCutShort = new Set<SourceFile | null>();

  constructor(
    readonly diagnostics: Diagnostics,
    readonly sources: SourceMap,
  ) {}

  expectError(span: Span): void {
    const file = this.sources.fileOf(span.start);
    if (file === null || this.expectedErrors.some((known) => known.span.start === span.start)) return;
    const line = file.lineOf(span.start);
    this.expectedErrors.push({ span, line: { start: file.lineStart(line), end: file.lineEnd(line) }, isMet: false });
  }

  /** `causes` lead outward from the error, such as the calls that made a polymorphic function. */
  error(span: Span, message: string, help: string | null = null, notes: Note[] = [], causes: Note[] = []): void {
    const chain = [{ message, span }, ...causes].flatMap((note) => this.unfold(note));
    if (this.filesCutShort.has(this.sources.fileOf(chain[0].span.start))) return;
    const expected = this.expectedErrors.find(({ line }) => chain.some((note) => contains(line, note.span.start)));
    if (expected !== undefined) {
      expected.isMet = true;
      return;
    }
    // An error in the library's macros or polymorphic code is the user's, at the place that led there.
    const blamed = Math.max(
      chain.findIndex((note) => this.sources.fileOf(note.span.start)?.isLibrary === false),
      0,
    );
    // Recursion would repeat one note.
    const rest = chain.slice(blamed + 1).filter((note, index) => note.span.start !== chain[blamed + index].span.start);
    if (blamed > 0) rest.unshift({ message: 'the library needs that here', span: chain[0].span });
    if (rest.length > MAX_NOTES) {
      const omitted = rest.length - MAX_NOTES + 1;
      rest.splice(MAX_NOTES - 2, omitted, { message: `through ${omitted} more`, span: NO_SPAN });
    }
    const written = notes.map((note) => ({ message: note.message, span: this.expansions.written(note.span) }));
    this.diagnostics.error(chain[blamed].span, message, help).notes.push(...rest, ...written);
  }

  warning(span: Span, message: string, help: string | null = null): void {
    const written = this.expansions.written(span);
    if (this.sources.fileOf(written.start)?.isLibrary === false) this.diagnostics.warning(written, message, help);
  }

  private unfold({ message, span }: Note): Note[] {
    const { written, expansions } = this.expansions.trace(span);
    const uses = expansions.map(({ macro, use }) => ({
      message: `in the expansion of '${macro.name.text}'`,
      span: this.expansions.written(use),
    }));
    return [{ message, span: written }, ...uses];
  }
}

function contains({ start, end }: Span, position: Position): boolean {
  return position >= start && position <= end;
}
