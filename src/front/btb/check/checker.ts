import { join } from 'node:path';
import { int } from '../../../ir/expressions.ts';
import { BuildError, type Diagnostics } from '../../../source/diagnostic.ts';
import type { Effort } from '../../shared/effort.ts';
import type { LinkNeeds } from '../../shared/front-end.ts';
import type { Name, NameTable } from '../../shared/names.ts';
import { CycleDetector } from '../../shared/resolution.ts';
import type { Recorder } from '../editor/recorder.ts';
import type { Foreign } from '../foreign/foreign.ts';
import type { BtbOptions } from '../options.ts';
import { type FunctionNode, Node } from '../syntax/ast.ts';
import { operatorName } from '../syntax/declarations.ts';
import { expandUnit } from '../syntax/expander.ts';
import type { Loader } from '../syntax/loader.ts';
import type { Reporter } from '../syntax/reporter.ts';
import { parseFile } from '../syntax/statements.ts';
import { spelling, Token } from '../syntax/tokens.ts';
import type { Unit } from '../syntax/unit.ts';
import { CompileTime } from './comptime.ts';
import { checkDeclarations, declare } from './declarations/declarations.ts';
import type { FunctionInstance } from './declarations/functions.ts';
import type { GlobalVariable } from './declarations/globals.ts';
import { Linker } from './declarations/linking.ts';
import { findMethods, finishStructs, structType } from './declarations/structs.ts';
import { type Operand, value } from './operand.ts';
import { Module, type Scope, type StructEntity, type TypeEntity } from './scopes.ts';
import { TypeInformation } from './types/type-info.ts';
import { TypeTable } from './types/type-table.ts';
import { isInvalid, type Type } from './types/types.ts';

/** What all the checking of one program shares. */
export class Checker {
  readonly effort: Effort;
  readonly options: BtbOptions;
  readonly diagnostics: Diagnostics;
  readonly reporter: Reporter;
  readonly names: NameTable;
  readonly types = new TypeTable();
  readonly cycles: CycleDetector;
  readonly linker: Linker;
  readonly compileTime = new CompileTime(this);
  readonly typeInformation = new TypeInformation(this);
  readonly invalid = value(this.types.invalid, int(this.types.invalid.ir, 0));
  readonly nothing = value(this.types.void, this.invalid.expr);
  readonly primitives = new Map<Name, TypeEntity>();
  readonly preload: Scope;

  /** Null unless the program is checked for an editor. */
  readonly recorder: Recorder | null;
  readonly strings = new Map<string, Operand>();
  /** The operators that have an overload whose operands are neither structs nor enums. */
  readonly scalarOperators = new Set<Name>();
  /** Structs that so far were only named. See `finishStructs`. */
  readonly unfinishedStructs: Type[] = [];
  layoutDepth = 0;
  readonly userFunctions: FunctionNode[] = [];
  readonly userGlobals: GlobalVariable[] = [];
  /** Every function that checked code mentions. */
  readonly usedFunctions: FunctionInstance[] = [];

  /** Null in a program of one language. */
  foreign: Foreign | null = null;

  private readonly modules = new Map<Unit, Module>();
  private readonly knownNames = new Map<string, Name>();
  private readonly operatorNames: Name[] = [];

  constructor(
    readonly loader: Loader,
    linkNeeds: LinkNeeds,
  ) {
    const { options, reporter, vocabulary } = loader.store;
    this.options = options;
    this.effort = options.effort;
    this.diagnostics = options.diagnostics;
    this.reporter = reporter;
    this.names = vocabulary.names;
    this.cycles = new CycleDetector(options.diagnostics, options.effort);
    this.linker = new Linker(options, reporter, linkNeeds);
    this.recorder = options.observer && new (editor().Recorder)(options.observer, this);
    const { types } = this;
    const named = types.primitives.map((type) => [type.name, type] as const);
    for (const [name, type] of [...named, ['uword', types.u64], ['iword', types.i64]] as const) {
      this.primitives.set(this.names.intern(name), { is: 'type', type });
    }
    this.preload = this.parse(loader.preload).scope;
    this.load(loader.preload);
  }

  /** Parses a unit and all that it imports, and declares their names. */
  load(root: Unit): Module {
    const units = [...this.loader.preload.withImports(true), ...root.withImports(true)];
    for (const module of units.map((unit) => this.parse(unit))) {
      if (module.visibleScopes.length > 0) continue;
      const visible = module.unit.withImports(false);
      module.visibleScopes = [...new Set([...visible.map((unit) => this.parse(unit).scope), this.preload])];
      for (const unit of visible) if (unit.foreignImports.length > 0) this.importForeign(module, unit);
      for (const [name, unit] of module.unit.namedImports) {
        module.namedImports.set(name, { is: 'namespace', scope: this.parse(unit).scope });
      }
    }
    return this.parse(root);
  }

  mix(): Foreign {
    const { Foreign } = require('../foreign/foreign.ts') as typeof import('../foreign/foreign.ts');
    this.foreign ??= new Foreign(this);
    return this.foreign;
  }

  /** Shows `module` what `unit` imports from other languages: after the user's own names, and before the library's. */
  private importForeign(module: Module, unit: Unit): void {
    for (const { module: imported, alias } of unit.foreignImports) {
      const scope = this.mix().import(imported, unit);
      const inSight = (isLibrary: boolean) =>
        module.visibleScopes.filter((each) => each.module.isLibrary === isLibrary);
      if (alias === null) module.visibleScopes = [...new Set([...inSight(false), scope, ...inSight(true)])];
      else if (unit === module.unit) module.namedImports.set(alias, { is: 'namespace', scope });
    }
  }

  /** The modules of a program whose errors are looked for even in what it does not use. Imports come first. */
  userModules(root: Module): Module[] {
    const modules = root.unit.withImports(true).map((unit) => this.parse(unit));
    return modules.filter((module) => !module.isLibrary || this.options.checksLibrary).reverse();
  }

  /** Does what a module needs even if nothing in it is used. */
  checkModule(module: Module): void {
    this.linker.addRequests(module.unit);
    checkDeclarations(this, module.entities);
    for (const statement of module.root.left) {
      if (statement.kind === Node.RunStatement) this.compileTime.schedule(statement, module.scope);
    }
  }

  /** For work on the library: checks each function that can be without being called. */
  checkAllPlainFunctions(root: Module): void {
    for (const entity of this.userModules(root).flatMap(({ entities }) => entities)) {
      const owner = entity.is === 'struct' ? entity.instances.get('') : undefined;
      const methods = owner?.struct?.node.methods.flatMap(({ name }) => findMethods(this, owner, name)) ?? [];
      for (const definition of entity.is === 'function' ? [entity] : methods) {
        if (!definition.isPolymorphic) definition.plainInstance().ir.body();
      }
    }
  }

  moduleAt(path: string): Module {
    const { store } = this.loader;
    return this.load(this.loader.load(store.read(join(store.moduleFolder, path))));
  }

  /** For the names that the compiler itself knows. Faster than interning them each time. */
  name(text: string): Name {
    let name = this.knownNames.get(text);
    if (name === undefined) {
      name = this.names.intern(text);
      this.knownNames.set(text, name);
    }
    return name;
  }

  /** `operator` may also be `cast`, or `[` for indexing. */
  operatorName(operator: Token): Name {
    this.operatorNames[operator] ??= this.names.intern(
      operatorName(operator === Token.OpenBracket ? '[]' : spelling(operator)),
    );
    return this.operatorNames[operator];
  }

  /** It may be unfinished. */
  sliceOf(element: Type): Type {
    return isInvalid(element) ? element : structType(this, this.preloadedEntity('Slice'), [element]);
  }

  preloadedStruct(name: string, typeArguments: readonly Type[] = []): Type {
    const type = structType(this, this.preloadedEntity(name), typeArguments);
    finishStructs(this);
    return type;
  }

  preloadedFunction(name: string): FunctionInstance {
    return (this.preload.functions.get(this.name(name)) ?? missing(name))[0].plainInstance();
  }

  private preloadedEntity(name: string): StructEntity {
    const entity = this.preload.types.get(this.name(name));
    return entity?.is === 'struct' ? entity : missing(name);
  }

  private parse(unit: Unit): Module {
    let module = this.modules.get(unit);
    if (module === undefined) {
      module = new Module(unit, parseFile(this.loader.store, expandUnit(this.loader, unit)));
      this.modules.set(unit, module);
      declare(this, module.scope, module.root.right ?? [], module.entities);
    }
    return module;
  }
}

function missing(name: string): never {
  throw new BuildError(`the library does not declare '${name}'`, 'install Braid again');
}

function editor(): typeof import('../editor/recorder.ts') {
  return require('../editor/recorder.ts');
}
