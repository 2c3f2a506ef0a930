/** Answers an editor's questions about one program at one moment. */
import type { Meaning } from '../../front/shared/observer.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { SourceMap } from '../../source/source-map.ts';
import { type Language, languageOf } from '../languages.ts';
import { type Checked, Checking, type Interest } from './checking.ts';
import { Descriptions } from './descriptions.ts';
import type { Sandbox } from './editor-compilation.ts';
import { outlineEntries } from './file-outline.ts';
import { reportOn } from './findings.ts';
import { importedFileAt } from './imported-files.ts';
import { isInCode } from './masking.ts';
import { isSamePlace, isWithin, offsetAt, placeOf, rangeOf } from './places.ts';
import type {
  CallInProgress,
  Completions,
  Explanation,
  OutlineEntry,
  Place,
  Point,
  Range,
  Report,
  Subject,
} from './questions.ts';
import { declaredAt } from './recording.ts';
import { callsAround, finishedTexts, type Word, wordAt } from './unfinished-code.ts';

const MAX_CANDIDATES = 1000;

export class Analysis {
  private checking: Checking | null = null;
  private asWritten: (Checked & { report: Report }) | null = null;
  private inOpenFiles: Checked | null = null;
  private inAllFiles: Checked | null = null;
  /** Recording costs as much as checking, so the other files' names wait until references are asked for. */
  private readonly openFiles: Interest = { watches: (path) => path in this.subject.unsaved };

  constructor(
    private readonly subject: Subject,
    private readonly sandbox: Sandbox,
  ) {}

  diagnose(): Report {
    try {
      return this.checked().report;
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      const finding = { severity: 'error', message: error.message, place: null, notes: [] } as const;
      return { files: this.subject.program.files, findings: [finding] };
    }
  }

  explain(path: string, point: Point): Explanation | null {
    const found = this.meaningAt(path, point);
    if (found === null) return null;
    const { code, markdown } = this.descriptions(this.names().compilation.sources, path).of(found.meaning);
    return { range: found.range, markdown: `\`\`\`${this.languageOf(path)}\n${code}\n\`\`\`\n\n${markdown}`.trim() };
  }

  definition(path: string, point: Point): Place | null {
    const { sources } = this.names().compilation;
    const found = this.meaningAt(path, point);
    return found === null ? importedFileAt(sources, path, point) : declarationOf(sources, found.meaning);
  }

  /** With the declaration itself, if it is in the program's own files. */
  references(declaration: Place): Place[] {
    const { compilation, recording } = this.allNames();
    const { sources } = compilation;
    const verdicts = new Map<string, boolean>();
    return [...recording.meanings].flatMap(([start, meaning]) => {
      const key = `${meaning.declaration.start} ${meaning.name}`;
      if (!verdicts.has(key)) {
        const place = declarationOf(sources, meaning);
        verdicts.set(key, place !== null && isSamePlace(place, declaration));
      }
      return (verdicts.get(key) && placeOf(sources, { start, end: start + meaning.name.length })) || [];
    });
  }

  complete(path: string, point: Point): Completions | null {
    const [text, language] = [this.subject.unsaved[path], this.languageOf(path)];
    const offset = offsetAt(text, point);
    const word = wordAt(text, offset, language);
    const isNumber = /(?<![\w.])\d\w*\.?$/.test(text.slice(Math.max(offset - 40, 0), offset));
    // An editor asks at every colon, but only two make a path, and not in BL.
    const isAfterColon = (language === 'bl' ? /:$/ : /(?<!:):$/).test(text.slice(Math.max(offset - 2, 0), offset));
    if (!isInCode(text, offset, language) || isNumber || isAfterColon) return null;
    // A header may have ten thousand names. Beyond the first, only those that fit what is typed so far are worth
    // making.
    const typed = text.slice(word.start, offset).toLowerCase();
    const made = { any: 0, fitting: 0 };
    let isIncomplete = false;
    const found = this.probe(path, word, (name) => {
      const fits = typed !== '' && name.toLowerCase().startsWith(typed);
      const isWanted = !isReserved(name) && made[fits ? 'fitting' : 'any']++ < MAX_CANDIDATES;
      isIncomplete ||= !isWanted && !isReserved(name);
      return isWanted;
    });
    if (found === null) return null;
    const descriptions = this.descriptions(found.sources, path);
    const nearest = new Map<string, Meaning>();
    for (const meaning of found.candidates) {
      if (!isReserved(meaning.name) && !nearest.has(meaning.name)) nearest.set(meaning.name, meaning);
    }
    const candidates = [...nearest.values()].map((meaning) => {
      const { code, markdown } = descriptions.of(meaning);
      return { name: meaning.name, kind: meaning.kind, detail: code.split('\n')[0], markdown };
    });
    const start = { line: point.line, character: point.character - (offset - word.start) };
    return { range: { start, end: point }, candidates, isIncomplete };
  }

  call(path: string, point: Point): CallInProgress | null {
    const text = this.subject.unsaved[path];
    for (const { callee, argument } of callsAround(text, offsetAt(text, point), this.languageOf(path))) {
      const name = text.slice(callee.start, callee.end);
      const found = this.probe(path, callee, (each) => each === name);
      if (found === null) continue;
      const descriptions = this.descriptions(found.sources, path);
      const all = found.candidates.flatMap((each) => (each.name === name ? descriptions.signaturesOf(each) : []));
      const signatures = [...new Map(all.map((signature) => [signature.label, signature])).values()];
      if (signatures.length > 0) return { signatures, argument };
    }
    return null;
  }

  outline(path: string): OutlineEntry[] {
    return outlineEntries(path, this.subject.unsaved[path], this.subject.settings.libraryRoot);
  }

  private compiler(): Checking {
    this.checking ??= new Checking(this.subject, this.sandbox);
    return this.checking;
  }

  private checked(): Checked & { report: Report } {
    if (this.asWritten === null) {
      const checked = this.compiler().check(this.subject.unsaved, this.openFiles);
      this.asWritten = { ...checked, report: reportOn(checked, this.subject.program) };
    }
    return this.asWritten;
  }

  /** A compilation that has seen as many of the open files' names as can be. */
  private names(): Checked {
    if (this.inOpenFiles === null) {
      const texts = this.soundTexts();
      this.inOpenFiles = texts === this.subject.unsaved ? this.checked() : this.compiler().check(texts, this.openFiles);
      this.inOpenFiles.recording.finish();
    }
    return this.inOpenFiles;
  }

  private allNames(): Checked {
    if (this.inAllFiles === null) {
      this.inAllFiles = this.compiler().check(this.soundTexts(), { watches: () => true });
      this.inAllFiles.recording.finish();
    }
    return this.inAllFiles;
  }

  private soundTexts(): Subject['unsaved'] {
    const { unsaved } = this.subject;
    return (this.checked().compilation.hasErrors ? this.compiler().mended(unsaved) : null) ?? unsaved;
  }

  private meaningAt(path: string, point: Point): { meaning: Meaning; range: Range } | null {
    const { compilation, recording } = this.names();
    for (const file of compilation.sources.files) {
      if (file.path !== path || file.lineOf(file.base + file.bytes.length) <= point.line) continue;
      // From the right, so that between two names the one that begins there wins.
      for (let start = file.lineEnd(point.line + 1); start >= file.lineStart(point.line + 1); start--) {
        const meaning = recording.meanings.get(start);
        if (meaning === undefined) continue;
        const range = rangeOf(file, { start, end: start + meaning.name.length });
        if (isWithin(point, range)) return { meaning, range };
      }
    }
    return null;
  }

  private probe(path: string, word: Word, wants: (name: string) => boolean) {
    return this.compiler().probe(path, finishedTexts(this.subject.unsaved[path], word, this.languageOf(path)), wants);
  }

  private descriptions(sources: SourceMap, path: string): Descriptions {
    return new Descriptions(sources, this.subject.settings.libraryRoot, this.languageOf(path));
  }

  private languageOf(path: string): Language {
    return languageOf(path) ?? this.subject.program.language;
  }
}

/** Operators, and what the library and the compiler keep for themselves. */
function isReserved(name: string): boolean {
  return !/^[@$#]?\w+$/.test(name) || /^__|__$/.test(name);
}

function declarationOf(sources: SourceMap, meaning: Meaning): Place | null {
  const span = declaredAt(sources, meaning);
  return span && placeOf(sources, span);
}
