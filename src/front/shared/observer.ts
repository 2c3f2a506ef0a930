/**
 * How a front end tells an editor what names mean. Each language's `editor/recorder.ts` feeds it from the checker's own
 * name resolution. A build has no observer, and those folders are not in its bundle.
 */

import { NO_SPAN, type Span } from '../../source/diagnostic.ts';
import type { Position } from '../../source/source-file.ts';
import type { NameTable } from './names.ts';

export interface Observer {
  /** Whether names here are of interest. Those in the library mostly are not. */
  watches(position: Position): boolean;
  /** The first word in `span` that spells the meaning's name has that meaning. A later word on the same place wins. */
  resolved(span: Span, meaning: Meaning): void;
  /** Whether this is the made-up name that stands for what the user is about to type. */
  isPlaceholder(name: string): boolean;
  /** Whether a candidate of this name would be shown. Another language's are costly to make, and may be thousands. */
  wants(name: string): boolean;
  /** All that could stand in the placeholder's place, the nearest first. This ends the compilation. */
  offer(candidates: Iterable<Meaning>): never;
  /**
   * Lists the declarations once they are loaded, so that the one with the placeholder can be checked before the rest.
   */
  shortcuts(list: () => readonly Shortcut[]): void;
  /**
   * Checks code that a build leaves out, once all else is done. `findings` is what its errors count as, if anything.
   */
  afterwards(findings: 'error' | 'warning' | null, work: () => void): void;
}

export interface Shortcut {
  readonly start: Position;
  check(): void;
}

/** What a name stands for. */
export interface Meaning {
  readonly name: string;
  readonly kind: MeaningKind;
  /** Holds the name where it is declared, perhaps in another language. `NO_SPAN` if it is built in. */
  readonly declaration: Span;
  /** Its name and type, on one line, in the language that uses it. */
  describe(): string;
  /** The functions that a call of it chooses among, if it is not one itself. */
  overloads?(): readonly Meaning[];
  /** Whether a call leaves out its first parameter, which is what stands before the dot. */
  readonly hasReceiver?: boolean;
}

export type MeaningKind =
  | 'variable'
  | 'constant'
  | 'field'
  | 'variant'
  | 'function'
  | 'method'
  | 'macro'
  | 'type'
  | 'struct'
  | 'enum'
  | 'interface'
  | 'module'
  | 'keyword';

export function builtIn(name: string, kind: MeaningKind, description = name): Meaning {
  return { name, kind, declaration: NO_SPAN, describe: () => description };
}

export function keywordsOf({ all }: NameTable): Meaning[] {
  return all.filter(({ keyword }) => keyword !== 0).map(({ text }) => builtIn(text, 'keyword'));
}
