import type { Name } from '../../shared/names.ts';
import type { Entity, Namespace } from '../check/scopes.ts';
import type { FileStore } from './file-store.ts';
import type { Loader } from './loader.ts';

export const STANDARD_SCOPE = 'std';

/** Likeliest first: a name is looked for in one module after another. */
const COMMON_MODULES = ['std/print', 'std/string', 'std/array', 'std/math', 'std/io'];

/**
 * The library as BL 0.11 shows it: not as modules, but as a few named scopes that need no import. A module belongs to
 * the scope that its manifest names, or else to `std`, whose names are also visible bare.
 */
export class LibraryScopes {
  private unloaded: string[] | null = null;

  constructor(
    private readonly loader: Loader,
    private readonly store: FileStore,
  ) {}

  has(scope: string): boolean {
    if (scope === 'C') this.loader.importLibrary('libc');
    return scope === STANDARD_SCOPE || this.loader.libraryModules.some((module) => module.manifest?.scope === scope);
  }

  find(scope: string, name: Name): Entity | null {
    for (;;) {
      const found = this.modulesOf(scope).find((module) => module.exported.entities.has(name));
      if (found !== undefined) return found.exported.entities.get(name) ?? null;
      if (scope !== STANDARD_SCOPE || !this.loadAnother()) return null;
    }
  }

  partsOf(scope: string): Namespace[] {
    return this.modulesOf(scope).map((module) => module.exported);
  }

  loadAll(): void {
    while (this.loadAnother());
  }

  /** The import that would make `name` visible. */
  moduleDeclaring(name: Name): string | null {
    if (this.find(STANDARD_SCOPE, name) === null) return null;
    return this.modulesOf(STANDARD_SCOPE).find((module) => module.exported.entities.has(name))?.name ?? null;
  }

  private modulesOf(scope: string) {
    return this.loader.libraryModules.filter(
      (module) => (module.manifest?.scope ?? STANDARD_SCOPE) === scope && !module.name.startsWith('braid/'),
    );
  }

  private loadAnother(): boolean {
    const isLoaded = (name: string) => this.loader.libraryModules.some((module) => module.name === name);
    let next = COMMON_MODULES.find((name) => !isLoaded(name));
    if (next === undefined) {
      this.unloaded ??= this.store.locator.libraryModuleNames('std');
      next = this.unloaded.shift();
    }
    return next !== undefined && this.loader.importLibrary(next) !== null;
  }
}
