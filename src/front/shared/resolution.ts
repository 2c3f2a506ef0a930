import type { Diagnostics, Span } from '../../source/diagnostic.ts';

interface Step {
  readonly subject: object;
  readonly name: string;
  readonly span: Span;
}

/** Notices when resolving something on demand comes back to the thing itself, and reports the whole circle. */
export class CycleDetector {
  private readonly steps: Step[] = [];
  private readonly active = new Set<object>();

  constructor(private readonly diagnostics: Diagnostics) {}

  /** Runs `resolve`, unless `subject` is being resolved already: then it reports "`name` `complaint`" and gives null. */
  guard<Result>(subject: object, name: string, span: Span, complaint: string, resolve: () => Result): Result | null {
    if (this.active.has(subject)) {
      const circle = this.steps.slice(this.steps.findIndex((step) => step.subject === subject) + 1);
      const { notes } = this.diagnostics.error(span, `'${name}' ${complaint}`);
      for (const step of circle) notes.push({ message: `through '${step.name}'`, span: step.span });
      return null;
    }
    this.active.add(subject);
    this.steps.push({ subject, name, span });
    const result = resolve();
    this.steps.pop();
    this.active.delete(subject);
    return result;
  }
}
