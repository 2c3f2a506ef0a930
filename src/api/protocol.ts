/** Between the API and the compiler's process, whose arguments are the question, as JSON, and the files. */
import type { CompileOptions, CompileResult } from './public.d.ts';

export interface Question extends Omit<CompileOptions, 'files' | 'signal'> {
  readonly action: 'compile' | 'check';
}

export type Answer = Pick<CompileResult, 'output' | 'diagnostics'>;

/** The standard streams are left to compile-time code. */
export const ANSWER_DESCRIPTOR = 3;

export function failure(message: string, help: string | null): Answer {
  return { output: null, diagnostics: [{ severity: 'error', message, location: null, notes: [], help }] };
}
