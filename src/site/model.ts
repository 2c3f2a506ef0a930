import type { ContractNote, Outline } from '../interface/outline.ts';

/** All that a site is made from. */
export interface Reference {
  readonly title: string;
  /** In the order of the index. */
  readonly modules: readonly Module[];
}

export type SiteLanguage = 'bl' | 'btb' | 'c3';

export interface Module {
  readonly language: SiteLanguage;
  /** As another module imports it: `std/fs`, `Logger` or `std::io`. */
  readonly name: string;
  /** Its first sentence is the module's summary. */
  readonly documentation: string;
  /** Those that all its declarations have. */
  readonly generics: readonly string[];
  readonly notes: readonly ContractNote[];
  readonly imports: readonly string[];
  /** Only the public ones. */
  readonly declarations: readonly Declaration[];
}

export interface Declaration extends Outline {
  /** A relative path, a colon and a line. */
  readonly source: string;
  readonly members?: readonly Declaration[];
}

/** Paths, with forward slashes and from the site's folder, to contents. */
export type SiteFiles = Map<string, string>;

/** One row of the search index. It is loaded with a script, since `fetch` does not work from `file://`. */
export type SearchRow = readonly [page: number, name: string, anchor: string, kind: string, summary: string];

export interface SearchData {
  readonly pages: readonly (readonly [path: string, module: string, language: string])[];
  readonly rows: readonly SearchRow[];
}
