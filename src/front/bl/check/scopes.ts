import type { FunctionBuilder } from '../../../ir/builder.ts';
import type { Diagnostics, Span } from '../../../source/diagnostic.ts';
import type { Position } from '../../../source/source-file.ts';
import type { Name } from '../../shared/names.ts';
import type { Declaration } from '../syntax/ast.ts';
import type { Operand } from './operand.ts';

/** What a name stands for. */
export class Entity {
  /** Null until a top-level name has been resolved. */
  operand: Operand | null = null;
  declaration: TopLevelDeclaration | null = null;
  /** For a named scope or a named import. */
  namespace: Namespace | null = null;
  /** For a name with storage in a function's frame: that function. */
  owner: FunctionBuilder | null = null;
  isUsed = false;

  constructor(
    readonly name: Name,
    readonly span: Span,
    readonly isLibrary: boolean,
  ) {}
}

export interface TopLevelDeclaration {
  readonly node: Declaration;
  readonly scope: FileScope;
  readonly entities: readonly Entity[];
  readonly isPrivate: boolean;
}

/** An unordered set of top-level names: a module, a named scope, a file's private part, or an enum's variants. */
export class Namespace {
  /** In 0.11, `#scope std` adds to the library's scope of that name. */
  extendsLibraryScope = false;
  private readonly injected: Namespace[] = [];

  constructor(
    readonly name: string,
    readonly isLibrary: boolean,
    readonly entities = new Map<Name, Entity>(),
  ) {}

  inject(imported: Namespace): void {
    if (!this.injected.includes(imported)) this.injected.push(imported);
  }

  /** Adds the namespaces whose names show through this one, directly or not. */
  collectInjected(into: Set<Namespace>): Set<Namespace> {
    for (const imported of this.injected) {
      if (!into.has(imported)) imported.collectInjected(into.add(imported));
    }
    return into;
  }
}

/** What the top level of a file can see. */
export class FileScope {
  /** Holds nothing itself; it is the root of all the file's local scopes. */
  readonly outermost: Scope = new Scope(null, this);
  /** Top-level names already looked up from here. */
  readonly resolved = new Map<Name, Entity>();

  constructor(
    /** Innermost first. */
    readonly namespaces: readonly Namespace[],
    readonly isLibrary: boolean,
  ) {}
}

export interface UsedNamespace {
  readonly namespace: Namespace;
  /** It applies to what is written after this. */
  readonly position: Position;
}

/** Past this many names a scope is searched through a map. */
const SMALL_SCOPE = 16;

/** The names of a block. It outlives the block: nested functions and types are checked later, within it. */
export class Scope {
  readonly entities: Entity[] = [];
  usings: UsedNamespace[] | null = null;
  private index: Map<Name, Entity> | null = null;

  constructor(
    readonly parent: Scope | null,
    readonly file: FileScope,
  ) {}

  child(): Scope {
    return new Scope(this, this.file);
  }

  find(name: Name): Entity | null {
    if (this.index !== null) return this.index.get(name) ?? null;
    const { entities } = this;
    for (let index = entities.length - 1; index >= 0; index--) {
      if (entities[index].name === name) return entities[index];
    }
    return null;
  }

  add(entity: Entity): void {
    this.entities.push(entity);
    if (this.index !== null) this.index.set(entity.name, entity);
    else if (this.entities.length > SMALL_SCOPE) this.index = new Map(this.entities.map((each) => [each.name, each]));
  }
}

export function reportDuplicate(diagnostics: Diagnostics, entity: Entity, earlier: Entity): void {
  diagnostics
    .error(entity.span, `'${entity.name.text}' is already declared`)
    .notes.push({ message: 'the other declaration is here', span: earlier.span });
}
