import { resolve } from 'node:path';
import { isFile } from '../../../system/file-status.ts';
import type { TokenList } from '../../shared/token-list.ts';
import type { Dialect } from '../syntax/parser.ts';
import { Token } from '../syntax/tokens.ts';
import type { FileStore } from './file-store.ts';

export interface DialectChoice {
  readonly dialect: Dialect;
  /** Whether library names are found without an import, as in 0.11. Also true where the files give no sure sign. */
  seesWholeLibrary: boolean;
}

/** Reads the dialect from the user's own files: the roots, and whatever they load and import. */
export function inferDialect(roots: readonly string[], store: FileStore): DialectChoice {
  const signs = new Signs(store);
  signs.visitAll(roots);
  const assumesLibrary = signs.usesUndeclared([...signs.libraryScopes, ...(signs.importsPrint ? [] : ['print'])]);
  // Syntax that only 0.13 has outweighs a stray old name, which may well be in code that is never compiled.
  const isOld = signs.hasNamedScope || (assumesLibrary && !signs.hasNewSyntax);
  return { dialect: isOld ? '0.11' : '0.13', seesWholeLibrary: isOld || assumesLibrary || !signs.hasNewSyntax };
}

class Signs {
  hasNamedScope = false;
  hasNewSyntax = false;
  importsPrint = false;
  /** The scopes that 0.11 gives the library: the two it always has, and those of the imported modules. */
  readonly libraryScopes = new Set(['std', 'C']);
  private readonly found = new Set<string>();
  private readonly visited = new Map<string, TokenList>();

  constructor(private readonly store: FileStore) {}

  /** Also visits the files that these lead to. */
  visitAll(paths: readonly string[]): void {
    for (const path of paths) this.found.add(path);
    for (const path of this.found) this.visit(path);
  }

  private visit(path: string): void {
    if (this.store.locator.isInLibrary(path)) return;
    const { names } = this.store;
    const tokens = this.store.tokens(path, false);
    this.visited.set(path, tokens);
    const { kinds, values, count } = tokens;
    const catchWord = names.intern('catch').id;
    for (let index = 0; index < count; index++) {
      if (kinds[index] === Token.Directive) this.directive(names.all[values[index]].text, tokens, index);
      else if (
        kinds[index] === Token.CloseParen &&
        kinds[index + 1] === Token.Name &&
        values[index + 1] === catchWord
      ) {
        this.hasNewSyntax = true;
      }
    }
  }

  /** Whether the files call `print`, or use another of the names as a scope, and never declare it. */
  usesUndeclared(texts: readonly string[]): boolean {
    const { names } = this.store;
    const watched = texts.map((text) => names.intern(text).id);
    const isWatched = new Uint8Array(names.all.length);
    for (const id of watched) isWatched[id] = 1;
    const used = new Set<number>();
    const declared = new Set<number>();
    for (const { kinds, values, count } of this.visited.values()) {
      for (let index = 0; index < count; index++) {
        const id = values[index];
        if (kinds[index] !== Token.Name || isWatched[id] === 0 || kinds[index - 1] === Token.Dot) continue;
        const after = kinds[index + 1];
        const isUse = names.all[id].text === 'print' ? after === Token.OpenParen : after === Token.Dot;
        if (after === Token.Colon) declared.add(id);
        else if (isUse || kinds[index - 1] === Token.Using) used.add(id);
      }
    }
    return [...used].some((id) => !declared.has(id));
  }

  private directive(directive: string, tokens: TokenList, index: number): void {
    if (directive === 'scope') this.hasNamedScope = true;
    if (directive === 'scope_module') this.hasNewSyntax = true;
    if ((directive !== 'load' && directive !== 'import') || tokens.kinds[index + 1] !== Token.String) return;
    const written = tokens.text(index + 1).slice(1, -1);
    if (directive === 'load') {
      const path = this.store.locator.file(written, tokens.file.path);
      if (path !== null) this.found.add(path);
      return;
    }
    this.hasNewSyntax ||= tokens.kinds[index - 1] === Token.Colon;
    this.importsPrint ||= written === 'std/print';
    this.visitModule(this.store.locator.module(written, tokens.file.path));
  }

  private visitModule(folder: string | null): void {
    const manifest = folder === null ? null : this.store.manifest(folder);
    if (folder === null || manifest === null) return;
    if (manifest.isBundled || this.store.locator.isInLibrary(folder)) {
      if (manifest.scope !== null) this.libraryScopes.add(manifest.scope);
      return;
    }
    for (const path of manifest.sources.map((source) => resolve(folder, source)).filter(isFile)) this.found.add(path);
  }
}
