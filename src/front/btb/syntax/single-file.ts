import { Diagnostics } from '../../../source/diagnostic.ts';
import { UNRECORDED_INPUTS } from '../../../source/inputs.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import { SourceMap } from '../../../source/source-map.ts';
import { Effort } from '../../shared/effort.ts';
import { LinkNeeds } from '../../shared/front-end.ts';
import { type BtbOptions, defaultBtbSettings } from '../options.ts';
import { type LexedFile, tokenize } from './lexer.ts';
import { FileStore } from './loader.ts';

/**
 * The files for preprocessing one file outside any build, as for an x86-64 Linux program. What is wrong with the
 * others, or that they are missing, is for a build to say.
 */
export class SingleFileStore extends FileStore {
  readonly root: LexedFile;
  /** The root's own, as written. */
  readonly imports: string[] = [];
  readonly includes: string[] = [];

  constructor(file: SourceFile, libraryRoot: string) {
    super(optionsAround(file, libraryRoot));
    this.root = tokenize(file, this.vocabulary, this.options.diagnostics);
  }

  override read(path: string): LexedFile {
    return path === this.root.file.path ? this.root : super.read(path);
  }

  override find(written: string, importer: SourceFile, isTextual: boolean): LexedFile | null {
    if (importer === this.root.file) (isTextual ? this.includes : this.imports).push(written);
    return super.find(written, importer, isTextual);
  }

  /** A file is read on its own, so what it imports may be absent. */
  override reportMissing(): void {}

  reportTo(diagnostics: Diagnostics): void {
    for (const { severity, span, message, help } of this.options.diagnostics.list) {
      if (severity === 'error' && this.root.file.contains(span.start)) diagnostics.error(span, message, help);
    }
  }
}

function optionsAround(file: SourceFile, libraryRoot: string): BtbOptions {
  const needsBuild = (): never => {
    throw new Error('preprocessing runs no code');
  };
  const sources = SourceMap.startingWith(file);
  return {
    ...defaultBtbSettings(),
    sources,
    diagnostics: new Diagnostics(),
    files: [file.path],
    inputs: UNRECORDED_INPUTS,
    isGuest: false,
    linkNeeds: new LinkNeeds(),
    libraryRoot,
    triples: ['x86_64-pc-linux-gnu'],
    outputKind: 'executable',
    isTesting: false,
    isDebug: true,
    checksAsserts: false,
    checksBounds: false,
    sanitizesAddresses: false,
    checksLibrary: false,
    effort: new Effort(sources),
    verifiesIr: false,
    evaluate: needsBuild,
    runtimeFunction: needsBuild,
    observer: null,
    importForeign: () => null,
  };
}
