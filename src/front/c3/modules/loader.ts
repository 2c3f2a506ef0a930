import { basename, join } from 'node:path';
import type { BuildError } from '../../../source/diagnostic.ts';
import type { SourceFile } from '../../../source/source-file.ts';
import { type Failure, fail } from '../failure.ts';
import type { C3Options } from '../options.ts';
import { Syntax } from '../syntax/ast.ts';
import { parseFile } from '../syntax/file.ts';
import type { FunctionItem, Inclusion, Item, SectionSyntax } from '../syntax/items.ts';
import { c3Names, Lexer } from '../syntax/lexer.ts';
import { Declaration, isWithin, Section } from './declaration.ts';
import { type IndexEntry, LibraryIndex, methodKeys } from './library-index.ts';

export type Method = Declaration<FunctionItem>;

/** Reads files and files their declarations by name. A library file is read when one of its names is first wanted. */
export class Loader {
  readonly names = c3Names();
  readonly sections: Section[] = [];
  readonly index: LibraryIndex;
  /** By `methodKeys`: the methods whose types have not been looked up yet. */
  readonly pendingMethods = new Map<string, Method[]>();
  /** Whether any method is declared for a pointer to a named type. Few programs have one, so few need look. */
  hasPointerMethods = false;
  private readonly byName = new Map<string, Declaration[]>();
  private readonly modules = new Set<string>();
  private readonly loadedPaths = new Set<string>();
  private readonly entries = new Map<string, IndexEntry[]>();

  constructor(
    private readonly options: C3Options,
    private readonly report: (failure: Failure) => void,
  ) {
    this.index = new LibraryIndex(join(options.libraryRoot, options.usesStandardLibrary ? 'c3' : 'c3/braid'));
    for (const module of this.index.modules) this.modules.add(module);
  }

  load(path: string, origin: 'own' | 'guest' | 'dependency' | 'library'): void {
    if (this.loadedPaths.has(path)) return;
    this.loadedPaths.add(path);
    const file = this.read(path, origin === 'library');
    const isOwn = origin === 'own' || origin === 'guest' || (origin === 'library' && this.options.checksLibrary);
    for (const syntax of this.parse(file)) {
      const section = new Section(syntax.module ?? moduleNameOf(path), syntax, file, isOwn);
      section.isGuest = origin === 'guest';
      this.sections.push(section);
      this.modules.add(section.module);
      for (const item of syntax.items) this.declare(item, section);
    }
  }

  /** Adds a file's declarations to the section that says `$include`. */
  include(path: string, section: Section, site: Inclusion): void {
    let file: SourceFile;
    try {
      file = this.read(path, section.file.isLibrary);
    } catch (error) {
      fail(site, (error as BuildError).message);
    }
    for (const syntax of this.parse(file)) {
      if (syntax.module !== null) fail(syntax, 'an included file cannot name a module');
      section.imports.push(...syntax.imports);
      section.syntax.assertions.push(...syntax.assertions);
      section.syntax.inclusions.push(...syntax.inclusions);
      for (const item of syntax.items) this.declare(item, section);
    }
  }

  /** Loads the library files that the index lists under `key`, and that `isWanted`. */
  loadLibrary(key: string, isWanted: (entry: IndexEntry) => boolean = () => true): void {
    let entries = this.entries.get(key);
    if (entries === undefined) {
      entries = this.index.find(key);
      this.entries.set(key, entries);
    }
    for (const entry of entries) if (isWanted(entry)) this.load(entry.path, 'library');
  }

  /** For another language's declaration. */
  add(declaration: Declaration): void {
    append(this.byName, declaration.item.name, declaration);
  }

  /** Among the files loaded so far, in any module. */
  named(name: string): readonly Declaration[] {
    return this.byName.get(name) ?? [];
  }

  get allNames(): Iterable<string> {
    return this.byName.keys();
  }

  get allModules(): string[] {
    return [...this.modules];
  }

  hasModule(name: string): boolean {
    return this.modules.has(name) || [...this.modules].some((module) => isWithin(module, name));
  }

  private read(path: string, isLibrary: boolean): SourceFile {
    this.options.inputs.add(path);
    return this.options.sources.read(path, isLibrary);
  }

  private parse(file: SourceFile): SectionSyntax[] {
    return parseFile(new Lexer(file, this.names), this.report);
  }

  private declare(item: Item, section: Section): void {
    const declaration = new Declaration(item, section);
    section.declarations.push(declaration);
    if ((item.is === 'function' || item.is === 'macro') && item.receiver !== null) {
      const { receiver } = item;
      this.hasPointerMethods ||=
        receiver.kind === Syntax.DerivedType && receiver.form === 'pointer' && !section.file.isLibrary;
      for (const key of methodKeys(item)) append(this.pendingMethods, key, declaration as Method);
    } else {
      append(this.byName, item.name, declaration);
    }
  }
}

export function append<Key, Element>(lists: Map<Key, Element[]>, key: Key, element: Element): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [element]);
  else list.push(element);
}

export function moduleNameOf(path: string): string {
  return basename(path)
    .replace(/\.[^.]*$/, '')
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '_');
}
