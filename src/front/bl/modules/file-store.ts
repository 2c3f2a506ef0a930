import { join } from 'node:path';
import type { TokenList } from '../../shared/token-list.ts';
import type { BlOptions } from '../options.ts';
import type { Item } from '../syntax/ast.ts';
import { parseFile } from '../syntax/file.ts';
import { tokenize } from '../syntax/lexer.ts';
import { type Dialect, Parser } from '../syntax/parser.ts';
import { createNameTable } from '../syntax/tokens.ts';
import { Locator } from './locator.ts';
import { MANIFEST_NAME, type Manifest, readManifest } from './manifest.ts';

/** Reads, scans and parses each file once, however often it is loaded. */
export class FileStore {
  readonly names = createNameTable();
  readonly locator: Locator;
  private readonly scanned = new Map<string, { tokens: TokenList; isSound: boolean }>();
  private readonly parsed = new Map<string, readonly Item[]>();
  private readonly manifests = new Map<string, Manifest | null>();
  private readonly userParsers: Parser[] = [];

  constructor(private readonly options: BlOptions) {
    this.locator = new Locator(options);
  }

  tokens(path: string, isLibrary: boolean): TokenList {
    return this.scan(path, isLibrary).tokens;
  }

  items(path: string, isLibrary: boolean, dialect: Dialect): readonly Item[] {
    let items = this.parsed.get(path);
    if (items === undefined) {
      const { tokens, isSound } = this.scan(path, isLibrary);
      const parser = new Parser(tokens, this.names, this.options.diagnostics, dialect);
      // After a scanning error tokens are missing, and whatever the parser said would be noise.
      items = isSound ? parseFile(parser) : [];
      this.parsed.set(path, items);
      if (!isLibrary) this.userParsers.push(parser);
    }
    return items;
  }

  /** For builds that stop before checking, which is what otherwise parses function bodies. */
  parseAllBodies(): void {
    for (const parser of this.userParsers) for (const parse of parser.postponed) parse();
  }

  manifest(folder: string): Manifest | null {
    let manifest = this.manifests.get(folder);
    if (manifest === undefined) {
      const file = this.options.sources.read(join(folder, MANIFEST_NAME), this.locator.isInLibrary(folder));
      manifest = readManifest(file, this.options.triples, this.options.diagnostics);
      this.manifests.set(folder, manifest);
    }
    return manifest;
  }

  /** For a module that has just been replaced on disk. */
  forgetManifest(folder: string): void {
    this.manifests.delete(folder);
  }

  private scan(path: string, isLibrary: boolean): { tokens: TokenList; isSound: boolean } {
    let entry = this.scanned.get(path);
    if (entry === undefined) {
      const { diagnostics } = this.options;
      const errorsBefore = diagnostics.errorCount;
      const tokens = tokenize(this.options.sources.read(path, isLibrary), this.names, diagnostics);
      entry = { tokens, isSound: diagnostics.errorCount === errorsBefore };
      this.scanned.set(path, entry);
    }
    return entry;
  }
}
