import { type Expr, int } from '../../../ir/expressions.ts';
import type { IrSymbol } from '../../../ir/program.ts';
import { BuildError, type Diagnostics } from '../../../source/diagnostic.ts';
import type { Effort } from '../../shared/effort.ts';
import type { NameTable } from '../../shared/names.ts';
import { CycleDetector } from '../../shared/resolution.ts';
import type { Recorder } from '../editor/recorder.ts';
import type { Foreign } from '../foreign/foreign.ts';
import type { DialectChoice } from '../modules/dialect.ts';
import type { FileStore } from '../modules/file-store.ts';
import { LibraryScopes } from '../modules/library-scopes.ts';
import { Loader } from '../modules/loader.ts';
import type { BlOptions } from '../options.ts';
import type { FunctionInstance } from './declarations/functions.ts';
import { resolveEntity } from './declarations/globals.ts';
import { type Operand, value, valueless } from './operand.ts';
import type { Entity, Namespace } from './scopes.ts';
import type { TypeRecord } from './types/type-info.ts';
import { TypeTable } from './types/type-table.ts';
import { Kind, type Type } from './types/types.ts';
import { createUniverse } from './universe.ts';

/** What all the checking of one program shares. */
export class Checker {
  readonly effort: Effort;
  readonly diagnostics: Diagnostics;
  readonly names: NameTable;
  readonly types: TypeTable;
  readonly loader: Loader;
  readonly libraryScopes: LibraryScopes;
  readonly cycles: CycleDetector;
  /** The names that the compiler itself declares. */
  readonly universe: Namespace;
  readonly invalid: Operand;
  readonly nothing: Operand;

  /** Null unless the program is checked for an editor. */
  readonly recorder: Recorder | null;
  readonly strings = new Map<string, Expr>();
  readonly typeInfos = new Map<string, TypeRecord>();
  /** Numbers symbols for the keys of instances whose compile-time arguments hold addresses. */
  readonly symbolIds = new Map<IrSymbol, number>();
  /** Entities that were unused when their scope ended. A nested function may still use them. */
  readonly usageSuspects: Entity[] = [];
  /** The user's `#test` functions, as they are met. */
  readonly tests: FunctionInstance[] = [];
  /** Null in a program of one language. */
  foreign: Foreign | null = null;
  private readonly postponed: (() => void)[] = [];
  private finishedCount = 0;
  private builtinModule: Namespace | null = null;

  constructor(
    readonly options: BlOptions,
    store: FileStore,
    readonly choice: DialectChoice,
  ) {
    this.effort = options.effort;
    this.diagnostics = options.diagnostics;
    this.names = store.names;
    this.types = new TypeTable(store.names);
    this.loader = new Loader(options, store, choice, (module, written) => this.mix().import(module, written));
    this.libraryScopes = new LibraryScopes(this.loader, store);
    this.cycles = new CycleDetector(options.diagnostics, options.effort);
    this.invalid = valueless(this.types.invalid);
    this.nothing = valueless(this.types.void);
    this.universe = createUniverse(this);
    this.recorder = options.observer && new (editor().Recorder)(options.observer, this);
  }

  /** The module that every file sees. The runtime, which other languages load too, never asks for it. */
  get builtin(): Namespace {
    this.builtinModule ??= this.libraryModule('builtin');
    return this.builtinModule;
  }

  mix(): Foreign {
    const { Foreign } = require('../foreign/foreign.ts') as typeof import('../foreign/foreign.ts');
    this.foreign ??= new Foreign(this);
    return this.foreign;
  }

  /** Work that is done on demand, but must be done in the end even if nothing demands it. */
  postpone(work: () => void): void {
    this.postponed.push(work);
  }

  /** Checks all of the user's code that nothing has asked for. Both lists may grow meanwhile. */
  checkEverything(): void {
    const { userDeclarations, libraryDeclarations } = this.loader;
    for (const { entities } of userDeclarations) resolveEntity(this, entities[0]);
    if (this.options.checksLibrary) for (const { entities } of libraryDeclarations) resolveEntity(this, entities[0]);
    while (this.finishedCount < this.postponed.length) this.postponed[this.finishedCount++]();
  }

  libraryModule(name: string): Namespace {
    const module = this.loader.importLibrary(name);
    if (module === null) throw new BuildError(`the library's '${name}' module is missing`, 'install Braid again');
    return module.exported;
  }

  /** A declaration that the compiler relies on the library for. */
  libraryOperand(name: string, module = this.builtin): Operand {
    const entity = module.entities.get(this.names.intern(name));
    if (entity === undefined) throw new BuildError(`the library does not declare '${name}'`, 'install Braid again');
    return resolveEntity(this, entity);
  }

  libraryType(name: string): Type {
    return this.denotedType(this.libraryOperand(name));
  }

  typeOperand(type: Type): Operand {
    return type.kind === Kind.Invalid ? this.invalid : value(this.types.type, int(this.types.type.ir, type.id));
  }

  /** The type that a constant of type `type` stands for. */
  denotedType(operand: Operand): Type {
    return operand.type === this.types.type ? this.types.byId[operand.expr.data as number] : this.types.invalid;
  }
}

function editor(): typeof import('../editor/recorder.ts') {
  return require('../editor/recorder.ts');
}
