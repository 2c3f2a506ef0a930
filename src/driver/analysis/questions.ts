/** What an editor asks about a program, and the answers. All of it is plain data, as it goes between processes. */
import type { BlSettings } from '../../front/bl/options.ts';
import type { MeaningKind } from '../../front/shared/observer.ts';
import type { Category } from '../../interface/outline.ts';
import type { Language } from '../languages.ts';

/** Both count from 0; `character` counts UTF-16 code units. */
export interface Point {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Point;
  readonly end: Point;
}

export interface Place {
  readonly path: string;
  readonly range: Range;
}

/** Files that are compiled together. Paths are real and absolute. */
export interface EditedProgram {
  readonly language: Language;
  readonly files: readonly string[];
  /** The working directory of its build. */
  readonly folder: string;
  /** For a BL module that nothing imports: the text of its one root file, which is made up. */
  readonly rootText?: string;
  /** The one file of Braid's own library that is being read. */
  readonly libraryFile?: string;
  /** Of the C3 project in `folder`. */
  readonly target?: string;
  /** What a BL build script sets. */
  readonly moduleDirectory?: string;
  readonly constants?: Readonly<Record<string, boolean>>;
  /** Why these may not be the files that its build uses. */
  readonly doubt?: string;
}

/** What stays the same while the editor runs. */
export interface EditorSettings {
  readonly libraryRoot: string;
  /** Takes what a build would unpack into its own folder. */
  readonly scratchFolder: string;
  readonly includePaths: readonly string[];
  readonly blVersion: BlSettings['dialect'];
}

/** A program at one moment. */
export interface Subject {
  readonly program: EditedProgram;
  readonly settings: EditorSettings;
  /** By path. Lines end in line feeds. */
  readonly unsaved: Readonly<Record<string, string>>;
  /**
   * Compile-time code that has gone wrong before, and how, by the key that `Watchdog.evaluating` gave or `ALL_CODE`.
   */
  readonly misbehaving: Readonly<Record<string, string>>;
  /** C headers to read before any code runs, since a confined process cannot start the preprocessor. */
  readonly headers: readonly string[];
}

export const ALL_CODE = '*';

/** Whoever can stop an analysis from outside. */
export interface Watchdog {
  /** The descriptor by which it is reached, which compile-time code must not write to. */
  readonly descriptor: number;
  /** Compile-time code begins, or with null, has ended. */
  evaluating(key: string | null): void;
  /** The analysis has to begin again in a new process, with this among the subject's `headers`. */
  lacksHeader(header: string): void;
}

export interface Report {
  /** The program's own files. */
  readonly files: readonly string[];
  readonly findings: readonly Finding[];
}

export interface Finding {
  readonly severity: 'error' | 'warning' | 'hint';
  readonly message: string;
  /** Null if it concerns the program as a whole. */
  readonly place: Place | null;
  readonly notes: readonly { readonly message: string; readonly place: Place }[];
}

export interface Explanation {
  readonly range: Range;
  readonly markdown: string;
}

export interface Completions {
  /** What a candidate replaces. */
  readonly range: Range;
  /** The likeliest first. */
  readonly candidates: readonly Candidate[];
  /** Whether more would come up if more of the name were typed. */
  readonly isIncomplete: boolean;
}

export interface Candidate {
  readonly name: string;
  readonly kind: MeaningKind;
  readonly detail: string;
  readonly markdown: string;
}

export interface CallInProgress {
  readonly signatures: readonly CallSignature[];
  /** Which argument is being written. */
  readonly argument: number;
}

export interface CallSignature {
  readonly label: string;
  /** Offsets in `label`. */
  readonly parameters: readonly [start: number, end: number][];
  readonly isVariadic: boolean;
  readonly markdown: string;
}

export interface OutlineEntry {
  readonly name: string;
  readonly category: Category | 'method';
  readonly detail: string;
  readonly range: Range;
  readonly nameRange: Range;
  readonly members: readonly OutlineEntry[];
}
