/**
 * The other languages of a program. Each has one front end, which takes all the files that are imported in it, so
 * there is one copy of its library and of each file, however many routes lead there.
 */

import type { ForeignDeclaration, ForeignModule } from '../../front/shared/foreign/module.ts';
import type { FrontEnd, FrontEndOptions } from '../../front/shared/front-end.ts';
import type { Program } from '../../ir/program.ts';
import { BuildError, type Span } from '../../source/diagnostic.ts';
import { passing } from '../../source/trail.ts';
import type { Compilation } from '../compilation.ts';
import { LANGUAGES, type Language } from '../languages.ts';
import { headerModule } from './header-module.ts';
import { type Located, locate } from './locator.ts';

export class Mixture {
  private readonly imports = new Map<string, Import>();
  private readonly guests = new Map<Language, FrontEnd>();
  /** No front end is ever asked to load a file while it is loading another, so imports may form a circle. */
  private isLoading: boolean;

  constructor(
    private readonly compilation: Compilation,
    private readonly options: FrontEndOptions,
    /** The front end of the program's own language. Null while that is loading. */
    private host: FrontEnd | null,
  ) {
    this.isLoading = host === null;
  }

  /** The module is loaded once its importer is. */
  import(written: string, span: Span): ForeignModule | null {
    const located = this.reporting(span, () => locate(this.compilation, written, span));
    if (located === null) return null;
    const imported = this.imports.get(located.path) ?? new Import(located, () => this.load(located, span));
    this.imports.set(located.path, imported);
    if (!this.isLoading) this.loadImports(this.host as FrontEnd);
    return imported;
  }

  loadImports(host: FrontEnd): void {
    this.host = host;
    this.isLoading = true;
    for (const imported of this.imports.values()) imported.load();
    this.isLoading = false;
  }

  /** Adds what the other languages export, and their start-up and shutdown. */
  complete(own: Program): Program {
    const guests = [...this.guests.values()];
    const parts = [...guests.map((guest) => guest.library()), own];
    const exports = parts.flatMap((part) => part.exports);
    const names = new Set([own.entry?.name]);
    for (const { name, position } of exports) {
      if (names.has(name))
        this.options.diagnostics.error({ start: position, end: position }, `'${name}' is exported twice`);
      names.add(name);
    }
    return {
      sources: own.sources,
      entry: own.entry && guests.reduce((entry, guest) => guest.aroundEntry?.(entry) ?? entry, own.entry),
      exports,
      initializers: parts.flatMap((part) => part.initializers ?? []),
      finalizers: parts.flatMap((part) => part.finalizers ?? []),
    };
  }

  finish(): void {
    for (const guest of this.guests.values()) guest.finish();
  }

  private load({ language, path }: Located, span: Span): ForeignModule | null {
    if (language !== 'c') return this.frontEndFor(language).loadModule(path);
    const { importCHeader } = require('../c/headers.ts') as typeof import('../c/headers.ts');
    return this.reporting(span, () => headerModule(importCHeader(this.compilation, path, span.start)));
  }

  private frontEndFor(language: Language): FrontEnd {
    const { request, host } = this.compilation;
    if (language === request.language && this.host !== null) return this.host;
    let guest = this.guests.get(language);
    if (guest === undefined) {
      const files = [...this.imports].flatMap(([path, { located }]) => (located.language === language ? path : []));
      guest = LANGUAGES[language].load({ ...this.options, files, isGuest: true, isTesting: false }, request, host);
      this.guests.set(language, guest);
    }
    return guest;
  }

  private reporting<Result>(span: Span, work: () => Result): Result | null {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof BuildError)) throw passing(error, span.start);
      const isElsewhere = error.position !== span.start && error.position > 0;
      const place = isElsewhere ? { start: error.position, end: error.position } : span;
      this.options.diagnostics.error(place, error.message, error.help);
      return null;
    }
  }
}

class Import implements ForeignModule {
  readonly language: ForeignModule['language'];
  /** Null if it could not be read. */
  private module: ForeignModule | null | undefined = undefined;
  private readonly found = new Map<string, readonly ForeignDeclaration[]>();

  constructor(
    readonly located: Located,
    private readonly read: () => ForeignModule | null,
  ) {
    this.language = located.language === 'c' ? 'C' : LANGUAGES[located.language].name;
  }

  load(): ForeignModule | null {
    if (this.module === undefined) this.module = this.read();
    return this.module;
  }

  names(): Iterable<string> {
    return this.load()?.names() ?? [];
  }

  find(name: string): readonly ForeignDeclaration[] {
    // An imported file may be a program too, whose `main` is not this one's.
    const found = this.found.get(name) ?? (name === 'main' ? [] : (this.load()?.find(name) ?? []));
    this.found.set(name, found);
    return found;
  }
}
