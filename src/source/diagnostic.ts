import { NO_POSITION, type Position } from './source-file.ts';

export interface Span {
  readonly start: Position;
  readonly end: Position;
}

export const NO_SPAN: Span = { start: NO_POSITION, end: NO_POSITION };

export interface Note {
  readonly message: string;
  readonly span: Span;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly span: Span;
  readonly notes: Note[];
  /** What to do about it. */
  help: string | null;
}

/** Stops a build for a cause outside the program's text: a missing tool or library, a failed write. */
export class BuildError extends Error {
  constructor(
    message: string,
    readonly help: string | null = null,
    /** The declaration that needed the missing thing, where there is one. */
    readonly position: Position = NO_POSITION,
  ) {
    super(message);
  }
}

export class Diagnostics {
  readonly list: Diagnostic[] = [];
  /** Counts repeats too, so that a change in it tells that something just failed. */
  errorCount = 0;
  private readonly seen = new Set<string>();

  error(span: Span, message: string, help: string | null = null): Diagnostic {
    this.errorCount++;
    return this.add('error', span, message, help);
  }

  warning(span: Span, message: string, help: string | null = null): Diagnostic {
    return this.add('warning', span, message, help);
  }

  /** Generic and deferred code is checked many times, but each complaint about it is listed once. */
  private add(severity: Diagnostic['severity'], span: Span, message: string, help: string | null): Diagnostic {
    const diagnostic = { severity, message, span: { start: span.start, end: span.end }, notes: [], help };
    const key = `${span.start} ${message}`;
    if (!this.seen.has(key)) {
      this.seen.add(key);
      this.list.push(diagnostic);
    }
    return diagnostic;
  }
}

/** The cause of a failed file operation, without Node's code and call: "no such file or directory". */
export function describeSystemError(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
