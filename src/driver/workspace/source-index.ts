/** What the source files around an open one say of each other. It is read by patterns, as it only guides a guess. */
import { type Dirent, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { decodeFile, textOf } from '../../source/decoding.ts';
import { withoutComments } from '../analysis/masking.ts';
import { type Language, languageOf } from '../languages.ts';

export interface Summary {
  readonly path: string;
  readonly language: Language;
  readonly hasMain: boolean;
  /** The paths in `#load`, `#import`, `#include`, `$include` and `@from`, as written. */
  readonly links: readonly string[];
  /** C3's. */
  readonly modules: readonly string[];
  readonly imports: readonly string[];
  /** Of a BL build script, without comments; otherwise null. */
  readonly script: string | null;
}

const MAINS: Readonly<Record<Language, RegExp>> = {
  bl: /^main\s*::\s*fn\b/m,
  btb: /^fn\s+main\s*\(/m,
  c3: /^fn\s+\S+\s+main\s*\(/m,
};
const LINK = /(?:#\s*(?:load|import|include)\s*|(?:\$include|@from)\s*\(\s*)"([^"\n]+)"/g;
const SKIPPED_FOLDERS = /^\.|^node_modules$|\.c3l$/;
/** A home folder may be the workspace. */
const MAX_ENTRIES = 20_000;
const MAX_FILE_SIZE = 1 << 24;
/** In milliseconds. Not every editor tells of changes on the disk. */
const LISTING_LIFETIME = 3000;

export class SourceIndex {
  private readonly known = new Map<string, { readonly stamp: string; readonly summary: Summary }>();
  /** By the folder that they were made for. */
  private readonly listings = new Map<string, { readonly summaries: Summary[]; readonly expiry: number }>();

  /** `unsaved` is by path, and changes as the user types. */
  constructor(private readonly unsaved: ReadonlyMap<string, string>) {}

  /** By path: the files below `top`. Without a top, those below `folder` and in its parent. */
  around(folder: string, top: string | null): Map<string, Summary> {
    let listing = this.listings.get(folder);
    if (listing === undefined || performance.now() > listing.expiry) {
      listing = { summaries: this.summariesOf(this.list(folder, top)), expiry: performance.now() + LISTING_LIFETIME };
      this.listings.set(folder, listing);
    }
    const open = [...this.unsaved.keys()].filter((path) => isBelow(path, top ?? dirname(folder)));
    return new Map([...listing.summaries, ...this.summariesOf(open)].map((summary) => [summary.path, summary]));
  }

  forgetDisk(): void {
    this.listings.clear();
  }

  /** As far as a budget goes, those nearest to `folder` first. */
  private list(folder: string, top: string | null): string[] {
    const paths: string[] = [];
    const visited = new Set<string>();
    let budget = top === null ? MAX_ENTRIES / 10 : MAX_ENTRIES;
    for (let start = folder; ; start = dirname(start)) {
      const queue = visited.has(start) ? [] : [start];
      for (const each of queue) {
        if (budget < 0 && each !== start) break;
        visited.add(each);
        for (const entry of entriesOf(each)) {
          const path = join(each, entry.name);
          budget--;
          if (entry.isFile() && languageOf(path) !== undefined) paths.push(path);
          const isWanted = entry.isDirectory() && !SKIPPED_FOLDERS.test(entry.name) && !visited.has(path);
          if (isWanted && (top !== null || start === folder)) queue.push(path);
        }
      }
      if (start === (top ?? dirname(folder)) || start === dirname(start)) break;
    }
    return paths;
  }

  private summariesOf(paths: readonly string[]): Summary[] {
    return paths.flatMap((path) => this.summaryOf(path) ?? []);
  }

  private summaryOf(path: string): Summary | null {
    try {
      const text = this.unsaved.get(path);
      const status = text === undefined ? statSync(path) : null;
      if (status !== null && status.size > MAX_FILE_SIZE) return null;
      const stamp = text ?? `${status?.mtimeMs} ${status?.size}`;
      let entry = this.known.get(path);
      if (entry?.stamp !== stamp) {
        entry = { stamp, summary: summarize(path, text ?? textOf(decodeFile(readFileSync(path)))) };
        this.known.set(path, entry);
      }
      return entry.summary;
    } catch {
      // It has just been removed, or is not ours to read.
      return null;
    }
  }
}

export function isBelow(path: string, folder: string): boolean {
  return path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function summarize(path: string, text: string): Summary {
  const language = languageOf(path) as Language;
  const code = withoutComments(text, language);
  const captured = (pattern: RegExp) => Array.from(code.matchAll(pattern), ([, found]) => found);
  const isC3 = language === 'c3';
  return {
    path,
    language,
    hasMain: MAINS[language].test(code),
    links: captured(LINK),
    modules: isC3 ? captured(/(?:^|;)[ \t]*module\s+([\w:]+)/gm) : [],
    imports: isC3
      ? captured(/\bimport\s+([\w\s:,@]+)/g).flatMap((list) => list.match(/(?<![@\w])\w[\w:]*/g) ?? [])
      : [],
    script: language === 'bl' && code.includes('#build_entry') ? code : null,
  };
}
