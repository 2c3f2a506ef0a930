/** The compilations by which questions about one subject are answered. */
import type { FrontEnd } from '../../front/shared/front-end.ts';
import type { Meaning } from '../../front/shared/observer.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { NO_POSITION, type SourceFile } from '../../source/source-file.ts';
import type { SourceMap } from '../../source/source-map.ts';
import { CHeaders } from '../c/headers.ts';
import { type Preprocessed, preprocess } from '../c/preprocessor.ts';
import { LANGUAGES, languageOf } from '../languages.ts';
import type { BuildRequest } from '../request.ts';
import { EditorCompilation, type Sandbox } from './editor-compilation.ts';
import { withoutError } from './mending.ts';
import { offsetAt, rangeOf, wholeText } from './places.ts';
import { requestFor } from './program-request.ts';
import type { Subject } from './questions.ts';
import { Recording } from './recording.ts';
import { PLACEHOLDER } from './unfinished-code.ts';

type Texts = Subject['unsaved'];

export interface Checked {
  readonly compilation: EditorCompilation;
  readonly recording: Recording;
  /** False if errors in loading it kept the program from being checked. */
  readonly isLoaded: boolean;
}

/** What a recording is for. */
export interface Interest {
  /** Whether the names in this file are needed. */
  watches(path: string): boolean;
  /** As `Observer.wants`. */
  readonly wants?: (name: string) => boolean;
}

export interface Offer {
  readonly candidates: readonly Meaning[];
  readonly sources: SourceMap;
}

/** C3's parser finds one error in a function at a time. */
const MAX_MENDING_ROUNDS = 8;

export class Checking {
  private readonly request: BuildRequest;
  private readonly headers = new Map<string, Preprocessed | null>();

  /** Throws `BuildError` for a project that cannot be built. */
  constructor(
    private readonly subject: Subject,
    private readonly sandbox: Sandbox,
  ) {
    this.request = requestFor(subject);
    for (const header of subject.headers) this.preprocess(this.begin(subject.unsaved, null), header, NO_POSITION);
  }

  /** Does what `braid check` does. What that leaves out is waiting in the recording. */
  check(texts: Texts, interest: Interest): Checked {
    const { tests, kind, scriptArguments } = this.request;
    return this.record(texts, interest, (source, compilation) => {
      if (tests !== null) source.testSuite?.(() => true);
      else if (kind === 'executable' && source.hasMain && scriptArguments === null) source.executable();
      else source.library();
      compilation.finish();
    });
  }

  /** What the checker has in sight where it meets the placeholder, in the first of the texts in which it does. */
  probe(path: string, versions: Iterable<string>, wants: Interest['wants']): Offer | null {
    const interest = { watches: (each: string) => each === path, wants };
    for (const text of versions) {
      const written = { ...this.subject.unsaved, [path]: text };
      const offer = offerOf(this.checkPlaceholder(written, interest));
      if (offer !== null) return offer;
      const mended = this.mended(written, (texts) => texts[path].includes(PLACEHOLDER));
      if (mended === null) continue;
      const later = mended === written ? null : offerOf(this.checkPlaceholder(mended, interest));
      if (later !== null) return later;
      const checked = this.check(mended, interest);
      checked.recording.finish();
      if (checked.recording.candidates !== null) return offerOf(checked);
    }
    return null;
  }

  /** Without syntax errors, as far as that can be done. The same object if there were none; null once it is useless. */
  mended(original: Texts, isUseful = (_: Texts) => true): Texts | null {
    let texts = original;
    for (let round = 0; round < MAX_MENDING_ROUNDS; round++) {
      const compilation = this.begin(texts, null);
      this.conduct(compilation, null, (source) => source.checkSyntax());
      const changes: Record<string, string> = {};
      for (const { severity, span } of compilation.diagnostics.list) {
        const file = severity === 'error' ? compilation.sources.fileOf(span.start) : null;
        const language = file === null ? undefined : languageOf(file.path);
        if (file === null || language === undefined) continue;
        const text = changes[file.path] ?? wholeText(file);
        const changed = withoutError(text, offsetAt(text, rangeOf(file, span).start), language);
        if (changed !== text) changes[file.path] = changed;
        // A missing brace causes any number of errors.
        if (changed.length !== text.length) break;
      }
      if (Object.keys(changes).length === 0) break;
      texts = { ...texts, ...changes };
      if (!isUseful(texts)) return null;
    }
    return texts;
  }

  /** Only the declaration that holds it. That is enough unless it is generic. */
  private checkPlaceholder(texts: Texts, interest: Interest): Checked {
    return this.record(texts, interest, (_, { sources }, recording) => {
      const file = sources.files.find(({ path }) => interest.watches(path));
      if (file !== undefined) recording.takeShortcut(file.base + file.bytes.indexOf(PLACEHOLDER));
    });
  }

  private record(
    texts: Texts,
    { watches, wants = () => true }: Interest,
    check: (source: FrontEnd, compilation: EditorCompilation, recording: Recording) => void,
  ): Checked {
    const { libraryFile } = this.subject.program;
    const isWatched = ({ path, isLibrary }: SourceFile) => (!isLibrary || path === libraryFile) && watches(path);
    const recording: Recording = new Recording(() => compilation.sources, isWatched, wants);
    const compilation = this.begin(texts, recording);
    let isLoaded = false;
    this.conduct(compilation, recording, (source) => {
      isLoaded = !compilation.hasErrors;
      if (isLoaded) check(source, compilation, recording);
      else source.checkSyntax();
    });
    return { compilation, recording, isLoaded };
  }

  private begin(texts: Texts, recording: Recording | null): EditorCompilation {
    const { program } = this.subject;
    const compilation = new EditorCompilation(this.request, recording, this.subject, this.sandbox);
    const { unsaved } = compilation.sources;
    for (const [path, text] of Object.entries(texts)) unsaved.set(path, Buffer.from(text));
    if (program.rootText !== undefined) unsaved.set(program.files[0], Buffer.from(program.rootText));
    compilation.cHeaders = new CHeaders(compilation, (...args) => this.preprocess(...args));
    return compilation;
  }

  private conduct(compilation: EditorCompilation, recording: Recording | null, work: (source: FrontEnd) => void): void {
    try {
      work(compilation.load<FrontEnd>(LANGUAGES[this.request.language].load));
    } catch (error) {
      if (recording?.candidates == null) compilation.absorb(error);
    }
  }

  private preprocess(...[compilation, header, position]: Parameters<typeof preprocess>): Preprocessed | null {
    if (!this.headers.has(header)) {
      if (this.sandbox.isEntered) {
        this.sandbox.watchdog.lacksHeader(header);
        throw new BuildError(`the C header '${header}' was not read in time`, null, position);
      }
      this.headers.set(header, preprocess(compilation, header, position));
    }
    return this.headers.get(header) ?? null;
  }
}

function offerOf({ recording: { candidates }, compilation: { sources } }: Checked): Offer | null {
  return candidates && { candidates, sources };
}
