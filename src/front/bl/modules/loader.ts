import { realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { NO_SPAN, type Span } from '../../../source/diagnostic.ts';
import { isFile } from '../../../system/file-status.ts';
import type { ForeignModule } from '../../shared/foreign/module.ts';
import { isForeignPath } from '../../shared/front-end.ts';
import { didYouMean } from '../../shared/wording.ts';
import { Entity, FileScope, Namespace, reportDuplicate, type TopLevelDeclaration } from '../check/scopes.ts';
import type { BlOptions } from '../options.ts';
import { type Declaration, type Identifier, type Import, type Load, Node, type Visibility } from '../syntax/ast.ts';
import { bundleModule } from './bundling.ts';
import type { DialectChoice } from './dialect.ts';
import type { FileStore } from './file-store.ts';
import { MANIFEST_NAME, type Manifest } from './manifest.ts';

export class Module {
  readonly exported: Namespace;
  /** What `#scope_module` declares. */
  readonly internal: Namespace;

  constructor(
    readonly name: string,
    readonly isLibrary: boolean,
    readonly manifest: Manifest | null,
    /** Whether it stands for a file that another language imports. */
    readonly isGuest = false,
  ) {
    this.exported = new Namespace(name, isLibrary);
    this.internal = new Namespace(name, isLibrary);
  }
}

/** Where a file is loaded: its public names go to `target`, and it sees `enclosing`, innermost first. */
interface Site {
  readonly module: Module;
  readonly target: Namespace;
  readonly enclosing: readonly Namespace[];
}

/**
 * Follows `#load` and `#import`, and declares each top-level name in its namespace without looking at its meaning.
 * The library always has 0.13's rules. Under 0.11's, all the user's files and modules share the root's namespace.
 */
export class Loader {
  readonly root = new Module('', false, null);
  readonly libraryModules: Module[] = [];
  readonly userDeclarations: TopLevelDeclaration[] = [];
  readonly libraryDeclarations: TopLevelDeclaration[] = [];
  /** By import path for the library, so that a bundled copy and its original are one module; otherwise by folder. */
  private readonly modules = new Map<string, Module>();
  private readonly loadedInto = new Map<string, Set<Namespace>>();
  private readonly libraryFileOwners = new Map<string, Module>();
  private readonly beingLoaded = new Set<string>();

  constructor(
    private readonly options: BlOptions,
    private readonly store: FileStore,
    private readonly choice: DialectChoice,
    private readonly foreignNamespace: (module: ForeignModule, written: string) => Namespace,
  ) {}

  loadRoot(path: string): void {
    this.loadFile(path, moduleSite(this.root));
  }

  /** A file that another language imports. Its names are its own, apart from those of the files it has in common. */
  loadForGuest(path: string, site = moduleSite(new Module(path, false, null, true))): Namespace {
    const [loaded] = this.loadedInto.get(path) ?? [];
    if (loaded === undefined) this.loadFile(path, site);
    return loaded ?? site.target;
  }

  importLibrary(written: string): Module | null {
    return this.importModule(written, this.store.locator.library, true, NO_SPAN);
  }

  private sharesOneScope(module: Module): boolean {
    return this.choice.dialect === '0.11' && !module.isLibrary;
  }

  private loadFile(path: string, site: Site): void {
    const { module } = site;
    const targets = this.loadedInto.get(path) ?? new Set();
    if (targets.has(site.target) || this.beingLoaded.has(path)) return;
    this.loadedInto.set(path, targets.add(site.target));
    if (module.isLibrary) this.libraryFileOwners.set(path, module);
    this.beingLoaded.add(path);

    let hidden = new Namespace('', module.isLibrary);
    let scope = new FileScope([hidden, ...site.enclosing], module.isLibrary);
    let exported = site.target;
    let visibility: Visibility['to'] = 'public';
    for (const item of this.store.items(path, module.isLibrary, module.isLibrary ? '0.13' : this.choice.dialect)) {
      const target = visibility === 'private' ? hidden : visibility === 'module' ? module.internal : exported;
      if (item.kind === Node.Declaration) {
        this.declare(item, scope, target, visibility === 'private');
      } else if (item.kind === Node.Load) {
        const enclosing = visibility === 'private' ? scope.namespaces : site.enclosing;
        const inner = this.sharesOneScope(module) ? moduleSite(module) : { module, target, enclosing };
        this.options.effort.importing(item.start, () => this.load(item, path, inner));
      } else if (item.kind === Node.Import) {
        this.options.effort.importing(item.start, () => this.import(item, path, module, target));
      } else if (item.kind === Node.Visibility) {
        visibility = item.to;
        if (item.to === 'module' && module === this.root && !this.sharesOneScope(module)) {
          this.options.diagnostics.error(item, "'#scope_module' can only be used in a module's files");
        }
      } else if (!this.sharesOneScope(module)) {
        this.options.diagnostics.error(item, "BL 0.13 has no '#scope'", 'name the module where it is imported');
      } else if (exported !== site.target) {
        this.options.diagnostics.error(item, "a file can have only one '#scope'");
      } else {
        exported = this.openNamedScope(item.name, module.isGuest ? module.exported : target);
        hidden = new Namespace('', false);
        scope = new FileScope([hidden, exported, ...scope.namespaces], false);
        visibility = 'public';
      }
    }
    this.beingLoaded.delete(path);
  }

  private declare(node: Declaration, scope: FileScope, target: Namespace, isPrivate: boolean): void {
    const entities = node.names.map((name) => new Entity(name.name, name, scope.isLibrary));
    const declaration = { node, scope, entities, isPrivate };
    (scope.isLibrary ? this.libraryDeclarations : this.userDeclarations).push(declaration);
    for (const entity of entities) {
      entity.declaration = declaration;
      if (entity.name.text === '_') continue;
      // A file may hide another file's name, but not its own.
      const hiddenEntity = isPrivate ? scope.namespaces[1].entities.get(entity.name) : undefined;
      if (hiddenEntity?.declaration?.scope === scope) reportDuplicate(this.options.diagnostics, entity, hiddenEntity);
      else this.add(target, entity);
    }
  }

  private add(target: Namespace, entity: Entity): void {
    const earlier = target.entities.get(entity.name);
    if (earlier === undefined) target.entities.set(entity.name, entity);
    else reportDuplicate(this.options.diagnostics, entity, earlier);
  }

  private addNamespace(name: Identifier, namespace: Namespace, target: Namespace): void {
    if (target.entities.get(name.name)?.namespace === namespace) return;
    const entity = new Entity(name.name, name, target.isLibrary);
    entity.namespace = namespace;
    this.add(target, entity);
  }

  private openNamedScope(name: Identifier, parent: Namespace): Namespace {
    const namespace = parent.entities.get(name.name)?.namespace ?? new Namespace(name.name.text, false);
    namespace.extendsLibraryScope = true;
    this.addNamespace(name, namespace, parent);
    return namespace;
  }

  private load(item: Load, fromFile: string, site: Site): void {
    const path = this.store.locator.file(item.path, fromFile);
    if (path === null) this.options.diagnostics.error(item, `cannot find the file '${item.path}'`);
    else if (site.module.isGuest && !this.store.locator.isInLibrary(path)) this.loadShared(path, site);
    else if (site.module.isLibrary || !this.store.locator.isInLibrary(path)) this.loadFile(path, site);
    else this.inject(this.moduleOfLibraryFile(path), site.module, site.target);
  }

  /** Two imported files that load a third share its types and variables. */
  private loadShared(path: string, { module, target, enclosing }: Site): void {
    const own = new Namespace(path, false);
    target.inject(this.loadForGuest(path, { module, target: own, enclosing: [own, ...enclosing] }));
  }

  /** A user's `#load` of a library file imports the module that the file belongs to. */
  private moduleOfLibraryFile(path: string): Module | null {
    const { locator } = this.store;
    const owner = this.libraryFileOwners.get(path);
    if (owner !== undefined) return owner;
    if (isFile(join(dirname(path), MANIFEST_NAME))) return this.importLibrary(locator.importPath(dirname(path)));
    const module = new Module(locator.importPath(path), true, null);
    this.libraryModules.push(module);
    this.loadFile(path, moduleSite(module));
    return module;
  }

  private import(item: Import, fromFile: string, importer: Module, target: Namespace): void {
    if (isForeignPath(item.path, '.bl')) {
      this.importForeign(item, target);
      return;
    }
    if (!this.store.locator.isInLibrary(fromFile)) bundleModule(item.path, this.store, this.options);
    const module = this.importModule(item.path, fromFile, importer.isLibrary, item);
    if (module !== null && item.alias !== null) this.addNamespace(item.alias, module.exported, target);
    else this.inject(module, importer, target);
  }

  private importForeign(item: Import, target: Namespace): void {
    const module = this.options.importForeign(item.path, item);
    if (module === null) return;
    const namespace = this.foreignNamespace(module, item.path);
    if (item.alias === null) target.inject(namespace);
    else this.addNamespace(item.alias, namespace, target);
  }

  /** Under 0.11's rules the library is found through `LibraryScopes` instead, and builtin names are seen anyway. */
  private inject(module: Module | null, importer: Module, target: Namespace): void {
    const isSeenAnyway = this.sharesOneScope(importer) && (!importer.isGuest || module?.isLibrary);
    if (module !== null && module.name !== 'builtin' && !isSeenAnyway) target.inject(module.exported);
  }

  private importModule(written: string, fromFile: string, isForLibrary: boolean, span: Span): Module | null {
    const { store, options } = this;
    if (isForLibrary && this.modules.has(written)) return this.modules.get(written) ?? null;
    const folder = isForLibrary ? this.locateForLibrary(written) : store.locator.module(written, fromFile);
    if (folder === null) {
      const help =
        didYouMean(written, store.locator.libraryModuleNames()) ?? `a module is a folder with a ${MANIFEST_NAME}`;
      options.diagnostics.error(span, `cannot find the module '${written}'`, help);
      return null;
    }
    const manifest = store.manifest(folder);
    if (manifest === null) return null;
    if (!manifest.supportsTarget) {
      options.diagnostics.error(span, `the module '${written}' does not support ${options.triples[0]}`);
      return null;
    }

    const isLibrary = manifest.isBundled || store.locator.isInLibrary(folder);
    const key = isLibrary ? written.replace(/\/+$/, '') : folder;
    let module = this.modules.get(key);
    if (module !== undefined) return module;
    module = !isLibrary && this.choice.dialect === '0.11' ? this.root : new Module(written, isLibrary, manifest);
    this.modules.set(key, module);
    if (isLibrary) this.libraryModules.push(module);
    this.addLinkNeeds(manifest, folder);
    for (const source of manifest.sources) {
      const path = resolve(folder, source);
      if (this.store.locator.finds(path)) this.loadFile(realpathSync.native(path), moduleSite(module));
      else options.diagnostics.error(span, `the module '${written}' lists '${source}', which does not exist`);
    }
    return module;
  }

  /** The library uses a project's copy of one of its modules, but never a stand-in that merely has its name. */
  private locateForLibrary(written: string): string | null {
    const copy = this.store.locator.projectModule(written);
    return copy !== null && this.store.manifest(copy)?.isBundled ? copy : this.store.locator.libraryModule(written);
  }

  private addLinkNeeds(manifest: Manifest, folder: string): void {
    const needs = this.options.linkNeeds;
    needs.runtimeLibraries.push(...manifest.runtimeLibraries);
    needs.comptimeLibraries.push(...manifest.comptimeLibraries);
    needs.libraryPaths.push(...manifest.libraryPaths.map((path) => resolve(folder, path)));
    needs.linkerOptions.push(...manifest.linkerOptions);
    if (manifest.debianPackage === null) return;
    for (const library of manifest.runtimeLibraries) needs.debianPackages.set(library, manifest.debianPackage);
  }
}

function moduleSite(module: Module): Site {
  return { module, target: module.exported, enclosing: [module.internal, module.exported] };
}
