import { readdirSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { NO_SPAN, type Span } from '../../../source/diagnostic.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import { isFile } from '../../../system/file-status.ts';
import { isForeignPath } from '../../shared/front-end.ts';
import { didYouMean } from '../../shared/wording.ts';
import { type BtbOptions, predefinedMacros } from '../options.ts';
import { DirectiveReader } from './directives.ts';
import { type LexedFile, tokenize } from './lexer.ts';
import { type Macro, MacroTable } from './macros.ts';
import { Reporter } from './reporter.ts';
import { Tokens, Vocabulary } from './tokens.ts';
import { type FunctionInsert, Unit } from './unit.ts';

/** Finds, reads and lexes files, each once. */
export class FileStore {
  readonly vocabulary = new Vocabulary();
  readonly reporter: Reporter;
  readonly moduleFolder: string;
  private readonly files = new Map<string, LexedFile>();

  constructor(readonly options: BtbOptions) {
    this.reporter = new Reporter(options.diagnostics, options.sources);
    this.moduleFolder = join(options.libraryRoot, 'btb');
  }

  read(path: string): LexedFile {
    let lexed = this.files.get(path);
    if (lexed === undefined) {
      const file = this.options.sources.read(path, path.startsWith(`${this.moduleFolder}/`));
      lexed = tokenize(file, this.vocabulary, this.options.diagnostics);
      if (lexed.isCutShort) this.reporter.filesCutShort.add(file);
      this.files.set(path, lexed);
    }
    return lexed;
  }

  /** The file that an `#import` or `#include` in `importer` means, if that is one of BTB's. */
  find(written: string, importer: SourceFile, isTextual: boolean): LexedFile | null {
    if (!isTextual && isForeignPath(written, '.btb')) return null;
    const ownFolder = dirname(importer.path);
    const names = written.endsWith('.btb') ? [written] : [`${written}.btb`, written];
    if (importer.isLibrary) return this.read(join(written.startsWith('./') ? ownFolder : this.moduleFolder, names[0]));
    const folders = isAnchored(written)
      ? [ownFolder]
      : [ownFolder, '.', ...this.options.importDirectories, this.moduleFolder];
    for (const folder of folders) {
      const path = names.map((name) => resolve(folder, name)).find((candidate) => this.finds(candidate));
      if (path !== undefined) return this.read(folder === this.moduleFolder ? path : realpathSync.native(path));
    }
    return null;
  }

  reportMissing(written: string, span: Span): void {
    const modules = readdirSync(this.moduleFolder).flatMap((name) => /^(.*)\.btb$/.exec(name)?.[1] ?? []);
    const searched = 'it is not beside this file, in the working or an import directory, or a standard module';
    const help = isAnchored(written) ? null : (didYouMean(written, modules) ?? searched);
    this.reporter.error(span, `cannot find '${written}'`, help);
  }

  private finds(path: string): boolean {
    this.options.inputs.add(path);
    return isFile(path);
  }
}

function isAnchored(written: string): boolean {
  return written.startsWith('./') || isAbsolute(written);
}

/** Runs the preprocessor's first pass over a program's files, and holds what reaches across all of them. */
export class Loader {
  readonly globalMacros = new MacroTable();
  readonly inserts: FunctionInsert[] = [];
  /** By a name's id, 1 if any file has a macro of that name. Most names are ruled out by this alone. */
  macroNames = new Uint8Array(1024);
  /** The next value of `#unique`. */
  uniqueCount = 0;
  /** What every file sees without importing it. */
  readonly preload: Unit;
  private readonly units = new Map<LexedFile, Unit>();

  constructor(readonly store: FileStore) {
    const source = new Tokens(0);
    for (const text of predefinedMacros(store.options)) {
      const name = store.vocabulary.names.intern(text);
      this.define(this.globalMacros, { name, span: NO_SPAN, parameters: [], hasParentheses: false, source, body: [] });
    }
    this.preload = this.load(store.read(join(store.moduleFolder, 'internal/preload.btb')));
  }

  define(table: MacroTable, macro: Macro): void {
    table.define(macro);
    if (macro.name.id >= this.macroNames.length) {
      const larger = new Uint8Array(macro.name.id * 2);
      larger.set(this.macroNames);
      this.macroNames = larger;
    }
    this.macroNames[macro.name.id] = 1;
  }

  /** With circular imports, the unit may not be finished yet. */
  load(lexed: LexedFile): Unit {
    let unit = this.units.get(lexed);
    if (unit === undefined) {
      unit = new Unit(lexed.file);
      this.units.set(lexed, unit);
      new DirectiveReader(this, unit, lexed).read(0, lexed.tokens.count);
    }
    return unit;
  }

  /** A unit made of some ranges of a file's tokens. */
  loadParts(lexed: LexedFile, ranges: readonly (readonly [number, number])[]): Unit {
    const unit = new Unit(lexed.file);
    for (const [from, to] of ranges) new DirectiveReader(this, unit, lexed).read(from, to);
    return unit;
  }
}
