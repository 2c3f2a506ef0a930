/** What passes between the server and its analyst, as one line of JSON each. */
import type { Analysis } from '../driver/analysis/analysis.ts';
import type { Subject } from '../driver/analysis/questions.ts';

/** The analyst's end. Its standard streams lead nowhere, so compile-time code can print what it likes. */
export const LINK_DESCRIPTOR = 3;

export type Question = keyof Analysis;

export interface Inquiry<Asked extends Question = Question> {
  /** The same for as long as the subject is. */
  readonly key: string;
  readonly subject: Subject;
  readonly question: Asked;
  readonly args: Parameters<Analysis[Asked]>;
}

export type Reply =
  | { readonly is: 'answer'; readonly value: unknown }
  | { readonly is: 'failure'; readonly message: string }
  /** The rest are the watchdog's, and an answer is still to come. */
  | { readonly is: 'evaluating'; readonly key: string | null }
  | { readonly is: 'lacking'; readonly header: string };
