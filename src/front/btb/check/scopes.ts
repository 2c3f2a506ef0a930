import type { Span } from '../../../source/diagnostic.ts';
import type { Name } from '../../shared/names.ts';
import type { Block, EnumNode, StructNode } from '../syntax/ast.ts';
import type { Unit } from '../syntax/unit.ts';
import type { Context } from './context.ts';
import type { FunctionDefinition } from './declarations/functions.ts';
import type { GlobalVariable } from './declarations/globals.ts';
import type { Operand } from './operand.ts';
import type { Type } from './types/types.ts';

export interface StructEntity {
  readonly is: 'struct';
  readonly node: StructNode;
  readonly scope: Scope;
  /** By the key of their type arguments. */
  readonly instances: Map<string, Type>;
}

export interface EnumEntity {
  readonly is: 'enum';
  readonly node: EnumNode;
  readonly scope: Scope;
  type: Type | null;
}

export type TypeEntity =
  | StructEntity
  | EnumEntity
  /** A primitive type, or a bound type parameter. */
  | { readonly is: 'type'; readonly type: Type; readonly declaration?: Span }
  | { readonly is: 'namespace'; readonly scope: Scope; readonly declaration?: Span };

/** An enum stands for whichever of its members was looked up. */
export type ValueEntity = GlobalVariable | EnumEntity | ForeignValue;

/** Another language's constant or variable, or a name of its that cannot be used here. */
export interface ForeignValue {
  readonly is: 'foreign';
  readonly declaration: Span;
  /** Undefined if the name must mean something else. */
  use(cx: Context, span: Span): Operand | undefined;
}

export type Entity = StructEntity | EnumEntity | GlobalVariable | FunctionDefinition;

/** A file, or one test case of a file. It sees the declarations of all that it imports, directly or not. */
export class Module {
  readonly scope = new Scope(null, this);
  /** Its own scope first, and the preloaded one last. */
  visibleScopes: readonly Scope[] = [];
  /** From `#import "file" as name`. Importers do not see these. */
  readonly namedImports = new Map<Name, TypeEntity>();
  /** At the top level and in namespaces. */
  readonly entities: Entity[] = [];
  readonly overloadCache = new Map<Name, readonly FunctionDefinition[]>();

  constructor(
    readonly unit: Unit,
    readonly root: Block,
  ) {}

  get isLibrary(): boolean {
    return this.unit.file.isLibrary;
  }
}

/** The declarations of a module, a namespace or a block. Local variables are the `Context`'s. */
export class Scope {
  constructor(
    readonly parent: Scope | null,
    readonly module: Module,
    readonly types = new Map<Name, TypeEntity>(),
    readonly values = new Map<Name, ValueEntity>(),
    readonly functions = new Map<Name, FunctionDefinition[]>(),
  ) {}

  /** A scope within this one that binds type parameters. */
  binding(parameters: readonly Name[], types: readonly Type[]): Scope {
    if (parameters.length === 0) return this;
    const scope = new Scope(this, this.module);
    for (const [index, name] of parameters.entries()) scope.types.set(name, { is: 'type', type: types[index] });
    return scope;
  }

  findType(name: Name): TypeEntity | undefined {
    if (this.parent !== null) return this.types.get(name) ?? this.parent.findType(name);
    for (const scope of this.module.visibleScopes) {
      const entity = scope.types.get(name);
      if (entity !== undefined) return entity;
    }
    return undefined;
  }

  findValue(name: Name): ValueEntity | undefined {
    if (this.parent !== null) return this.values.get(name) ?? this.parent.findValue(name);
    for (const scope of this.module.visibleScopes) {
      const entity = scope.values.get(name);
      if (entity !== undefined) return entity;
    }
    return undefined;
  }

  /** All overloads in sight, the nearest first. */
  findFunctions(name: Name): readonly FunctionDefinition[] {
    if (this.parent !== null) {
      const own = this.functions.get(name);
      return own === undefined ? this.parent.findFunctions(name) : [...own, ...this.parent.findFunctions(name)];
    }
    const { overloadCache, visibleScopes } = this.module;
    let overloads = overloadCache.get(name);
    if (overloads === undefined) {
      overloads = [];
      for (const scope of visibleScopes) {
        const own = scope.functions.get(name);
        if (own !== undefined) overloads = overloads.length === 0 ? own : [...overloads, ...own];
      }
      overloadCache.set(name, overloads);
    }
    return overloads;
  }

  /** For "did you mean". */
  namesInSight(table: 'types' | 'values' | 'functions'): string[] {
    const scopes = this.parent === null ? this.module.visibleScopes : [this];
    const names = scopes.flatMap((scope) => [...scope[table].keys()].map((name) => name.text));
    return [...names, ...(this.parent?.namesInSight(table) ?? [])];
  }
}
