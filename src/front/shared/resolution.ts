import { type Diagnostics, NO_SPAN, type Span } from '../../source/diagnostic.ts';
import { passing } from '../../source/trail.ts';
import type { Effort } from './effort.ts';

const MAX_NOTES = 8;

interface Step {
  readonly subject: object;
  readonly name: string;
  readonly span: Span;
}

/** Notices when resolving something on demand comes back to the thing itself, and reports the whole circle. */
export class CycleDetector {
  private readonly steps: Step[] = [];
  private readonly active = new Set<object>();

  constructor(
    private readonly diagnostics: Diagnostics,
    private readonly effort: Effort,
  ) {}

  /**
   * Runs `resolve`, unless `subject` is being resolved already: then it reports "`name` `complaint`" and gives null.
   */
  guard<Result>(subject: object, name: string, span: Span, complaint: string, resolve: () => Result): Result | null {
    if (this.active.has(subject)) {
      const circle = this.steps.slice(this.steps.findIndex((step) => step.subject === subject) + 1);
      const { notes } = this.diagnostics.error(span, `'${name}' ${complaint}`);
      for (const step of circle.slice(0, MAX_NOTES)) notes.push({ message: `through '${step.name}'`, span: step.span });
      if (circle.length > MAX_NOTES) notes.push({ message: `and ${circle.length - MAX_NOTES} more`, span: NO_SPAN });
      return null;
    }
    this.active.add(subject);
    this.steps.push({ subject, name, span });
    this.effort.enter(span.start);
    let result: Result;
    try {
      result = resolve();
    } catch (error) {
      throw passing(error, span.start);
    }
    this.effort.leave();
    this.steps.pop();
    this.active.delete(subject);
    return result;
  }
}
