import { resolve } from 'node:path';
import type { TokenList } from '../../shared/token-list.ts';
import type { Dialect } from '../syntax/parser.ts';
import { Token } from '../syntax/tokens.ts';
import type { FileStore } from './file-store.ts';
import { isFile } from './locator.ts';

export interface DialectChoice {
  readonly dialect: Dialect;
  /** Whether library names are found without an import, as in 0.11. Also true where the files give no sure sign. */
  readonly seesWholeLibrary: boolean;
}

/** Reads the dialect from the user's own files: the roots, and whatever they load and import. */
export function inferDialect(roots: readonly string[], store: FileStore): DialectChoice {
  const signs = new Signs(store);
  for (const root of roots) signs.visit(root);
  const isUndeclared = (name: string) => signs.used.has(name) && !signs.declared.has(name);
  const assumesLibrary = isUndeclared('std') || isUndeclared('C') || (isUndeclared('print') && !signs.importsPrint);
  // Syntax that only 0.13 has outweighs a stray old name, which may well be in code that is never compiled.
  const isOld = signs.hasNamedScope || (assumesLibrary && !signs.hasNewSyntax);
  return { dialect: isOld ? '0.11' : '0.13', seesWholeLibrary: isOld || assumesLibrary || !signs.hasNewSyntax };
}

class Signs {
  hasNamedScope = false;
  hasNewSyntax = false;
  importsPrint = false;
  readonly used = new Set<string>();
  readonly declared = new Set<string>();
  private readonly visited = new Set<string>();

  constructor(private readonly store: FileStore) {}

  visit(path: string): void {
    if (this.visited.has(path) || this.store.locator.isInLibrary(path)) return;
    this.visited.add(path);
    const { names } = this.store;
    const tokens = this.store.tokens(path, false);
    const { kinds, values, count } = tokens;
    const [std, c, print, catchWord] = ['std', 'C', 'print', 'catch'].map((text) => names.intern(text).id);
    for (let index = 0; index < count; index++) {
      const value = values[index];
      if (kinds[index] === Token.Directive) {
        this.directive(names.all[value].text, tokens, index);
      } else if (
        kinds[index] === Token.Name &&
        (value === std || value === c || value === print || value === catchWord)
      ) {
        this.name(names.all[value].text, kinds[index - 1], kinds[index + 1]);
      }
    }
  }

  private name(text: string, before: Token, after: Token): void {
    if (before === Token.Dot) return;
    if (text === 'catch') this.hasNewSyntax ||= before === Token.CloseParen;
    else if (after === Token.Colon) this.declared.add(text);
    else if (text === 'print' ? after === Token.OpenParen : after === Token.Dot || before === Token.Using) {
      this.used.add(text);
    }
  }

  private directive(directive: string, tokens: TokenList, index: number): void {
    if (directive === 'scope') this.hasNamedScope = true;
    if (directive === 'scope_module') this.hasNewSyntax = true;
    if ((directive !== 'load' && directive !== 'import') || tokens.kinds[index + 1] !== Token.String) return;
    const written = tokens.text(index + 1).slice(1, -1);
    if (directive === 'load') {
      const path = this.store.locator.file(written, tokens.file.path);
      if (path !== null) this.visit(path);
      return;
    }
    this.hasNewSyntax ||= tokens.kinds[index - 1] === Token.Colon;
    this.importsPrint ||= written === 'std/print';
    this.visitModule(this.store.locator.module(written, tokens.file.path));
  }

  private visitModule(folder: string | null): void {
    if (folder === null || this.store.locator.isInLibrary(folder)) return;
    const manifest = this.store.manifest(folder);
    if (manifest === null || manifest.isBundled) return;
    for (const path of manifest.sources.map((source) => resolve(folder, source)).filter(isFile)) this.visit(path);
  }
}
