import { basename } from 'node:path';
import type { ModuleInterface } from '../../interface/model.ts';
import { Address } from '../../ir/constants.ts';
import { type Expr, functionAddress, int } from '../../ir/expressions.ts';
import { IrFunction, Linkage, type Program } from '../../ir/program.ts';
import { arrayType, functionType, pointerType, S32, type Type, U8, VOID } from '../../ir/types.ts';
import { NO_POSITION } from '../../source/source-file.ts';
import { anonymousData, constantExpr, terminatedBytes } from '../shared/constant-data.ts';
import type { ForeignModule } from '../shared/foreign/module.ts';
import type { FrontEnd, LinkNeeds, TestSuite } from '../shared/front-end.ts';
import { libraryFunction } from './check/calls/calls.ts';
import { functionsMarked } from './check/calls/intrinsics.ts';
import { Checker } from './check/checker.ts';
import { Context } from './check/context.ts';
import { resolveEntity } from './check/declarations/globals.ts';
import { reportUnused } from './check/declarations/usage.ts';
import { type Entity, FileScope } from './check/scopes.ts';
import { sameType } from './check/types/types.ts';
import { inferDialect } from './modules/dialect.ts';
import { FileStore } from './modules/file-store.ts';
import { RUNTIME_MODULE } from './modules/locator.ts';
import { MANIFEST_NAME } from './modules/manifest.ts';
import type { BlOptions } from './options.ts';
import type { Item } from './syntax/ast.ts';
import { dumpSyntax, dumpTokens } from './syntax/dump.ts';

const ARGUMENT_VECTOR = pointerType(pointerType(U8));

/** The BL front end. */
export class BlProgram implements FrontEnd {
  private readonly store: FileStore;
  private readonly checker: Checker;

  constructor(private readonly options: BlOptions) {
    const { dialect, files } = options;
    this.store = new FileStore(options);
    const choice =
      dialect === null ? inferDialect(files, this.store) : { dialect, seesWholeLibrary: dialect === '0.11' };
    this.checker = new Checker(options, this.store, choice);
    const { loader } = this.checker;
    // First, so that a `#load` of one of its files finds it loaded.
    if (files.length > 0) this.checker.libraryModule('builtin');
    for (const name of options.implicitImports) loader.root.exported.inject(this.checker.libraryModule(name));
    if (!options.isGuest) for (const file of files) loader.loadRoot(file);
  }

  get linkNeeds(): LinkNeeds {
    return this.options.linkNeeds;
  }

  checkSyntax(): void {
    this.store.parseAllBodies();
  }

  get hasMain(): boolean {
    return this.mainEntity() !== undefined;
  }

  dumpTokens(): string {
    return this.userFiles()
      .map((path) => dumpTokens(this.store.tokens(path, false)))
      .join('');
  }

  dumpSyntax(): string {
    return this.userFiles()
      .map((path) => dumpSyntax(path, this.items(path)))
      .join('');
  }

  executable(): Program {
    const main = this.findMain();
    return this.program(main && this.startUp(main));
  }

  library(): Program {
    return this.program(null);
  }

  testSuite(): TestSuite {
    // Tests may be nested in any function.
    this.checker.checkEverything();
    const cases = this.checker.tests.map(({ definition: { name, node }, ir }) => ({
      name,
      position: node.start,
      run: ir,
    }));
    cases.sort((left, right) => left.position - right.position);
    return { cases, program: (main) => this.program(this.startUp(main)) };
  }

  /** A function without parameters that runs the `#build_entry` functions, or null if there are none. */
  buildScript(args: readonly string[]): IrFunction | null {
    const entries = functionsMarked(this.checker, 'build_entry');
    if (entries.length === 0) return null;
    const strings = [...args.map((text) => terminatedBytes(Buffer.from(text))), null];
    const vector = anonymousData(arrayType(ARGUMENT_VECTOR.element, strings.length), () => strings);
    return this.generate('build_script', Linkage.Internal, VOID, [], (cx) => {
      const passed = [int(S32, args.length), constantExpr(ARGUMENT_VECTOR, new Address(vector, 0))];
      cx.builder.call(functionAddress(libraryFunction(cx, '__set_arguments')), passed);
      for (const entry of entries) cx.builder.call(functionAddress(entry.ir), []);
      const finish = libraryFunction(cx, '__finish_build', this.checker.libraryModule('build'));
      return cx.builder.call(functionAddress(finish), []);
    });
  }

  runtimeFunction(name: string, module = RUNTIME_MODULE): IrFunction {
    return libraryFunction(this.detachedContext(), name, this.checker.libraryModule(module));
  }

  finish(): void {
    const { checker, options } = this;
    checker.checkEverything();
    if (options.checksUsage && options.diagnostics.errorCount === 0) reportUnused(checker);
  }

  /** `path` may be the folder of one of the library's modules. */
  loadModule(path: string): ForeignModule {
    const { checker, store } = this;
    if (!path.endsWith('.bl')) return checker.mix().export(checker.libraryModule(store.locator.importPath(path)));
    // Files that were written apart need not agree on importing what they use.
    if (this.options.dialect === null) checker.choice.seesWholeLibrary ||= inferDialect([path], store).seesWholeLibrary;
    return checker.mix().export(checker.loader.loadForGuest(path));
  }

  aroundEntry(entry: IrFunction): IrFunction {
    const inner = new IrFunction('start', entry.type, Linkage.Internal, NO_POSITION, () => entry.body());
    return this.generate('main', Linkage.Export, S32, [S32, ARGUMENT_VECTOR], (cx, parameters) => {
      cx.builder.call(functionAddress(libraryFunction(cx, '__set_arguments')), parameters);
      const status = cx.builder.call(functionAddress(inner), parameters);
      cx.builder.call(functionAddress(libraryFunction(cx, '__shut_down')), []);
      return status;
    });
  }

  exportedInterface(): ModuleInterface {
    const { Describer } = require('./foreign/describer.ts') as typeof import('./foreign/describer.ts');
    const describer = this.checker.foreign?.describer ?? new Describer(this.checker);
    const declarations = functionsMarked(this.checker, 'export').map((instance) => describer.function(instance));
    return { fileName: basename(this.options.files[0]), language: 'BL', documentation: '', declarations };
  }

  private program(entry: IrFunction | null): Program {
    const exports = new Map<string, IrFunction>();
    for (const { ir, definition } of functionsMarked(this.checker, 'export')) {
      if (exports.has(ir.name)) this.options.diagnostics.error(definition.span, `'${ir.name}' is exported twice`);
      exports.set(ir.name, ir);
    }
    return { sources: this.options.sources, entry, exports: [...exports.values()] };
  }

  private userFiles(): string[] {
    return this.options.sources.files
      .filter((file) => !file.isLibrary && !file.path.endsWith(MANIFEST_NAME))
      .map((file) => file.path);
  }

  private items(path: string): readonly Item[] {
    return this.store.items(path, false, this.checker.choice.dialect);
  }

  /** The public `main`, or else one that a file keeps private. */
  private mainEntity(): Entity | undefined {
    const { loader, names } = this.checker;
    const name = names.intern('main');
    const hidden = () => loader.userDeclarations.flatMap(({ entities, isPrivate }) => (isPrivate ? entities : []));
    return loader.root.exported.entities.get(name) ?? hidden().find((entity) => entity.name === name);
  }

  private findMain(): IrFunction | null {
    const { checker } = this;
    const { diagnostics, types } = checker;
    const entity = this.mainEntity();
    if (entity === undefined) {
      // With errors in the program, this would likely be one of their consequences.
      this.finish();
      if (diagnostics.errorCount > 0) return null;
      const start = this.store.tokens(this.options.files[0], false).file.base;
      diagnostics.error(
        { start, end: start },
        "the program has no 'main' function",
        'add main :: fn () s32 { return 0; }',
      );
      return null;
    }
    entity.isUsed = true;
    const { type, referent } = resolveEntity(checker, entity);
    const instance =
      referent?.is === 'function' && !referent.definition.isComptime ? referent.definition.instance : null;
    if (instance !== null && sameType(type, types.functionOf([], types.s32, false))) return instance.ir;
    if (type !== types.invalid) diagnostics.error(entity.span, "'main' must be a function of type 'fn () s32'");
    return null;
  }

  /** C's `main`, which hands over to the library. */
  private startUp(main: IrFunction): IrFunction {
    return this.generate('main', Linkage.Export, S32, [S32, ARGUMENT_VECTOR], (cx, parameters) =>
      cx.builder.call(functionAddress(libraryFunction(cx, '__start')), [...parameters, functionAddress(main)]),
    );
  }

  private detachedContext(): Context {
    return new Context(this.checker, new FileScope([], true).outermost, null, null);
  }

  private generate(
    name: string,
    linkage: Linkage,
    result: Type,
    parameterTypes: readonly Type[],
    emit: (cx: Context, parameters: Expr[]) => Expr | null,
  ): IrFunction {
    const cx = this.detachedContext();
    const parameters = parameterTypes.map((type) => cx.builder.parameter('', type, NO_POSITION).place);
    cx.builder.return(emit(cx, parameters));
    const body = cx.builder.finish();
    return new IrFunction(name, functionType(result, parameterTypes), linkage, NO_POSITION, () => body);
  }
}
