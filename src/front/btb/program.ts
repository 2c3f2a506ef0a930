import type { ModuleInterface } from '../../interface/model.ts';
import type { IrFunction, Program } from '../../ir/program.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { decodeText } from '../shared/characters.ts';
import type { ForeignModule } from '../shared/foreign/module.ts';
import type { FrontEnd, LinkNeeds, TestCase, TestSuite } from '../shared/front-end.ts';
import { Checker } from './check/checker.ts';
import { checkReachable, type FunctionInstance } from './check/declarations/functions.ts';
import type { Module } from './check/scopes.ts';
import { findMain, startUp, testEntry } from './entry.ts';
import { describeExports } from './exported-interface.ts';
import type { BtbOptions } from './options.ts';
import { findAnnotation } from './syntax/ast.ts';
import { expandUnit } from './syntax/expander.ts';
import type { LexedFile } from './syntax/lexer.ts';
import { FileStore, Loader } from './syntax/loader.ts';
import { parseBody } from './syntax/statements.ts';
import { type CaseText, splitCases } from './test-cases.ts';

/** The BTB front end. */
export class BtbProgram implements FrontEnd {
  readonly linkNeeds: LinkNeeds;
  /** Top-level code is a `main`, even if there is none. */
  readonly hasMain = true;
  private readonly store: FileStore;
  private readonly rootFile: LexedFile;
  private readonly checker: Checker;
  private readonly checkedModules = new Set<Module>();
  /** Those that another language imports. */
  private readonly guestModules: Module[] = [];
  private exports: FunctionInstance[] = [];

  constructor(private readonly options: BtbOptions) {
    if (options.files.length > 1 && !options.isGuest) {
      throw new BuildError('a BTB program starts from one file', "'#import' the others");
    }
    this.linkNeeds = options.linkNeeds;
    this.store = new FileStore(options);
    this.rootFile = this.store.read(options.files[0]);
    this.checker = new Checker(new Loader(this.store), this.linkNeeds);
    if (!options.isTesting && !options.isGuest) this.root();
  }

  checkSyntax(): void {
    for (const { entities } of this.checker.userModules(this.root())) {
      for (const entity of entities) {
        if (entity.is === 'function') this.checker.userFunctions.push(entity.node);
        else if (entity.is === 'struct') this.checker.userFunctions.push(...entity.node.methods);
      }
    }
    this.parseUnusedBodies(this.checker);
  }

  dumpTokens(): string {
    const tokens = expandUnit(this.checker.loader, this.root().unit);
    return `${decodeText(this.store.vocabulary.spellRange(tokens, 0, tokens.count)).trim()}\n`;
  }

  executable(): Program {
    const main = this.prepare(this.checker, this.root(), true);
    return this.program(main?.ir ?? null);
  }

  library(): Program {
    this.prepare(this.checker, this.root(), false);
    return this.program(null);
  }

  testSuite(isWanted: (name: string) => boolean): TestSuite {
    const cases = splitCases(this.rootFile, this.store.vocabulary)
      .filter(({ name }) => isWanted(name))
      .map((text) => this.checkCase(text));
    // Each case is a program of its own, but they are linked as one.
    this.exports = [];
    return { cases, program: (main) => this.program(main) };
  }

  finish(): void {
    const { checker } = this;
    if (this.options.isGuest) this.library();
    checker.compileTime.runRest();
    this.parseUnusedBodies(checker);
    if (this.options.checksLibrary && !this.options.isTesting) checker.checkAllPlainFunctions(this.root());
  }

  loadModule(path: string): ForeignModule {
    const { checker } = this;
    const module = checker.load(checker.loader.load(this.store.read(path)));
    this.guestModules.push(module);
    return checker.mix().export(module);
  }

  exportedInterface(): ModuleInterface {
    return describeExports(this.rootFile.file.path, this.exports, this.checker.foreign?.describer.pairs);
  }

  private root(): Module {
    return this.checker.load(this.checker.loader.load(this.rootFile));
  }

  private program(main: IrFunction | null): Program {
    const entry = main && startUp(this.checker, main);
    return { sources: this.options.sources, entry, exports: this.exports.map((instance) => instance.ir) };
  }

  /** Checks the declarations of a program and runs its compile-time code. Gives its `main`, if it needs one. */
  private prepare(checker: Checker, root: Module, needsMain: boolean): FunctionInstance | null {
    const roots = checker === this.checker ? [...this.guestModules, root] : [root];
    const modules = [...new Set(roots.flatMap((each) => checker.userModules(each)))];
    for (const module of modules) {
      if (!this.checkedModules.has(module)) checker.checkModule(module);
      this.checkedModules.add(module);
    }
    this.exports = findExports(checker, modules, needsMain);
    const main = needsMain ? findMain(checker, root) : null;
    checker.compileTime.runAll(modules.some(({ unit }) => unit.hasRunDirective));
    return main;
  }

  private checkCase(text: CaseText): TestCase {
    const { diagnostics } = this.options;
    const { reporter } = this.store;
    const errorCount = diagnostics.errorCount;
    const checker = text.affectsImports ? new Checker(new Loader(this.store), this.linkNeeds) : this.checker;
    const main = this.prepare(checker, checker.load(checker.loader.loadParts(this.rootFile, text.ranges)), true);
    const isChecked = main !== null && checkReachable([main]) === 'checked';
    checker.compileTime.checkUsedFunctions();
    checker.compileTime.runAll(false);
    this.parseUnusedBodies(checker);
    const expected = reporter.expectedErrors.filter(({ span }) => span.start >= text.position && span.start < text.end);
    for (const { span, isMet } of expected)
      if (!isMet) diagnostics.error(span, 'this line was expected to have an error');
    const run = isChecked && diagnostics.errorCount === errorCount ? testEntry(checker, text.name, main.ir) : null;
    return { name: text.name, position: text.position, run, compileTimeChecks: expected.length };
  }

  private parseUnusedBodies({ userFunctions }: Checker): void {
    for (const fn of userFunctions) if (fn.body?.wasParsed === false) parseBody(this.store, fn, fn.body, false);
  }
}

function findExports(checker: Checker, modules: readonly Module[], hasMain: boolean): FunctionInstance[] {
  const exports = new Map<string, FunctionInstance>();
  for (const entity of modules.flatMap((module) => module.entities)) {
    if (entity.is !== 'function' || entity.isPolymorphic || findAnnotation(entity.node, 'export') === undefined)
      continue;
    const instance = entity.plainInstance();
    const { name } = instance.ir;
    const earlier = exports.get(name);
    if (earlier !== undefined) {
      const notes = [{ message: 'the other is here', span: earlier.definition.node }];
      checker.reporter.error(entity.node, `'${name}' is exported twice`, 'give one an alias="name"', notes);
    } else if (hasMain && name === 'main') checker.reporter.error(entity.node, "an executable cannot export 'main'");
    else {
      instance.markUsed();
      exports.set(name, instance);
    }
  }
  return [...exports.values()];
}
