import { NO_SPAN, type Note, type Span } from '../../source/diagnostic.ts';
import { passing } from '../../source/trail.ts';

/**
 * An error in the program. It is thrown, and reported where a statement or declaration ends, so that nothing has to
 * carry on with invalid values and `$defined` can simply catch it. Not an `Error`: it needs no stack.
 */
export class Failure {
  readonly notes: Note[] = [];

  constructor(
    public span: Span,
    readonly message: string,
    readonly help: string | null,
  ) {}
}

/** Thrown on meeting something whose error has been reported already. */
export const ALREADY_REPORTED = new Failure({ start: 0, end: 0 }, '', null);

export function fail(span: Span, message: string, help: string | null = null): never {
  throw new Failure(span, message, help);
}

/** For a `catch` clause: anything else is a fault of the compiler, and goes on with word of what was at work. */
export function asFailure(thrown: unknown, subject = NO_SPAN): Failure {
  if (thrown instanceof Failure) return thrown;
  throw passing(thrown, subject.start);
}
