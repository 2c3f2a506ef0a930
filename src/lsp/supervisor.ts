import type { Analysis } from '../driver/analysis/analysis.ts';
import { ALL_CODE, type EditedProgram, type EditorSettings } from '../driver/analysis/questions.ts';
import { AnalystProcess, type Limits } from './analyst-process.ts';
import type { Documents } from './documents.ts';
import type { Inquiry, Question } from './link.ts';

/** The compiler itself went wrong. */
export class AnalysisFailure extends Error {}

/** After so many pieces of its compile-time code have had to be stopped, none of a program's is run. */
const MAX_OFFENCES = 3;

/** Puts questions to an analyst, one at a time. When it has to be killed, asks a new one to leave the culprit out. */
export class Supervisor {
  private analyst: AnalystProcess | null = null;
  /** Started ahead, for when the analyst has run compile-time code. */
  private spare: AnalystProcess | null = null;
  private lastKey = '';
  private queue: Promise<unknown> = Promise.resolve();
  /** Both by program. */
  private readonly misbehaving = new Map<string, Record<string, string>>();
  private readonly headers = new Map<string, string[]>();

  constructor(
    private readonly script: string,
    private readonly documents: Documents,
    private readonly settings: EditorSettings,
    private readonly limits: Limits,
  ) {
    this.spare = new AnalystProcess(script);
  }

  /** About the documents as they are now. Null if `isWanted` ceases to hold first. */
  ask<Asked extends Question>(
    program: EditedProgram,
    question: Asked,
    args: Parameters<Analysis[Asked]>,
    isWanted = () => true,
  ): Promise<ReturnType<Analysis[Asked]> | null> {
    const { revision, texts } = this.documents;
    const unsaved = Object.fromEntries(texts);
    const name = JSON.stringify(program);
    const inquiry = (): Inquiry<Asked> => {
      const [misbehaving, headers] = [this.misbehaving.get(name) ?? {}, this.headers.get(name) ?? []];
      const subject = { program, settings: this.settings, unsaved, misbehaving, headers };
      return { key: `${revision} ${name}`, subject, question, args };
    };
    const answer = this.queue.then(() => (isWanted() ? this.insist(name, inquiry, isWanted) : null));
    this.queue = answer.catch(() => {});
    return answer as Promise<ReturnType<Analysis[Asked]> | null>;
  }

  /** Lets compile-time code that had to be stopped run again. */
  forgive(): void {
    this.misbehaving.clear();
  }

  dispose(): void {
    this.analyst?.stop();
    this.spare?.stop();
  }

  private async insist(name: string, nextInquiry: () => Inquiry, isWanted: () => boolean): Promise<unknown> {
    for (;;) {
      const inquiry = nextInquiry();
      const { misbehaving, headers } = inquiry.subject;
      const analyst = this.analystFor(inquiry.key);
      const outcome = await analyst.ask(inquiry, this.limits, isWanted);
      if (analyst.lastEvaluation !== null && !this.spare?.isAlive) this.spare = new AnalystProcess(this.script);
      if (outcome.is === 'answer') return outcome.value;
      analyst.stop();
      if (!isWanted()) return null;
      if (outcome.is === 'failure') throw new AnalysisFailure(`internal error: ${outcome.message}`);
      if (outcome.is === 'lacking') {
        if (headers.includes(outcome.header)) throw new AnalysisFailure(`cannot read '${outcome.header}'`);
        this.headers.set(name, [...headers, outcome.header]);
      } else if (outcome.evaluation === null || ALL_CODE in misbehaving) {
        throw new AnalysisFailure(`the compiler ${outcome.reason}`);
      } else {
        const offences = { ...misbehaving, [outcome.evaluation]: `it ${outcome.reason}; saving a file tries it again` };
        const isHopeless = Object.keys(offences).length >= MAX_OFFENCES || outcome.evaluation in misbehaving;
        if (isHopeless) offences[ALL_CODE] = 'too much of it had to be stopped; saving a file tries it again';
        this.misbehaving.set(name, offences);
      }
    }
  }

  /** The same one for as long as possible, since V8 has optimized its code. */
  private analystFor(key: string): AnalystProcess {
    if (this.analyst?.lastEvaluation != null && key !== this.lastKey) this.analyst.stop();
    this.lastKey = key;
    if (!this.analyst?.isAlive) {
      this.analyst = this.spare?.isAlive ? this.spare : new AnalystProcess(this.script);
      this.spare = null;
    }
    return this.analyst;
  }
}
