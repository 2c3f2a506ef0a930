import type { Meaning, Observer, Shortcut } from '../../front/shared/observer.ts';
import type { Span } from '../../source/diagnostic.ts';
import type { Position, SourceFile } from '../../source/source-file.ts';
import type { SourceMap } from '../../source/source-map.ts';
import { PLACEHOLDER } from './unfinished-code.ts';

type Findings = Parameters<Observer['afterwards']>[0];

/** Ends a compilation that has met the placeholder. */
const OFFERED = Symbol('offered');

/** Keeps what the front ends say that names mean. */
export class Recording implements Observer {
  /** By where the name begins. */
  readonly meanings = new Map<Position, Meaning>();
  candidates: readonly Meaning[] | null = null;
  private readonly shortcutLists: (() => readonly Shortcut[])[] = [];
  /** By file: whether it is watched. */
  private readonly verdicts: boolean[] = [];
  private readonly leftOver = new Map<Findings, (() => void)[]>();

  constructor(
    private readonly sources: () => SourceMap,
    private readonly isWatched: (file: SourceFile) => boolean,
    readonly wants: (name: string) => boolean,
  ) {}

  watches(position: Position): boolean {
    const file = this.sources().fileOf(position);
    if (file === null) return false;
    this.verdicts[file.index] ??= this.isWatched(file);
    return this.verdicts[file.index];
  }

  resolved(span: Span, meaning: Meaning): void {
    this.note(span, meaning, true);
  }

  isPlaceholder(name: string): boolean {
    return name === PLACEHOLDER;
  }

  offer(candidates: Iterable<Meaning>): never {
    this.candidates = [...candidates];
    throw OFFERED;
  }

  shortcuts(list: () => readonly Shortcut[]): void {
    this.shortcutLists.push(list);
  }

  /** Checks the last declaration that begins before `position`. */
  takeShortcut(position: Position): void {
    const before = this.shortcutLists.flatMap((list) => list()).filter(({ start }) => start <= position);
    before
      .sort((left, right) => left.start - right.start)
      .at(-1)
      ?.check();
  }

  afterwards(findings: Findings, work: () => void): void {
    const queue = this.leftOver.get(findings) ?? [];
    this.leftOver.set(findings, queue);
    queue.push(work);
  }

  /** Does all that was left for afterwards. Each declaration that a name leads to then has that meaning itself. */
  finish(): void {
    for (const findings of ['error', 'warning', null] as const) this.catchUp(findings);
    if (this.candidates !== null) return;
    for (const meaning of [...this.meanings.values()]) {
      if (!this.meanings.has(meaning.declaration.start)) this.note(meaning.declaration, meaning, false);
    }
  }

  /**
   * Does one part of that work, which may add more. It checks what was never meant to compile, so a piece may fail in
   * any way.
   */
  catchUp(findings: Findings): void {
    for (const work of this.leftOver.get(findings) ?? []) {
      if (this.candidates !== null) break;
      try {
        work();
      } catch {}
    }
    this.leftOver.delete(findings);
  }

  private note(span: Span, meaning: Meaning, replaces: boolean): void {
    const start = this.watches(span.start) ? findName(this.sources(), span, meaning.name) : null;
    if (start !== null && (replaces || !this.meanings.has(start))) this.meanings.set(start, meaning);
  }
}

/** The name of a declaration. Another language may spell it differently, and some are not written at all. */
export function declaredAt(sources: SourceMap, { declaration, name }: Meaning): Span | null {
  const file = sources.fileOf(declaration.start);
  if (file === null) return null;
  const start = findName(sources, declaration, name) ?? declaration.start;
  return {
    start,
    end: start + (/^[@$#]*\w*/.exec(file.text(start, file.lineEnd(file.lineOf(start))))?.[0].length ?? 0),
  };
}

/** Null where the compiler or a macro made the name up. */
function findName(sources: SourceMap, { start, end }: Span, name: string): Position | null {
  const file = sources.fileOf(start);
  if (file === null || name === '') return null;
  const text = file.bytes.toString('latin1', start - file.base, end - file.base);
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + name.length))) return start + at;
  }
  return null;
}
