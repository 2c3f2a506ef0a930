import { dirname, resolve as resolvePath } from 'node:path';
import type { ModuleInterface } from '../../interface/model.ts';
import { Op } from '../../ir/expressions.ts';
import type { Hook, IrFunction, IrSymbol, Program } from '../../ir/program.ts';
import { NO_SPAN } from '../../source/diagnostic.ts';
import { MAX_INCLUSIONS } from '../../source/limits.ts';
import type { ForeignModule } from '../shared/foreign/module.ts';
import type { FrontEnd, LinkNeeds, TestSuite } from '../shared/front-end.ts';
import { Checker, decoded } from './check/checker.ts';
import { constantText } from './check/constants.ts';
import { attributesOf, checkAttributes } from './check/declarations/attributes.ts';
import { resolve } from './check/declarations/declarations.ts';
import { bodyOf, functionOf, isMarked } from './check/declarations/functions.ts';
import { isExported } from './check/declarations/linkage.ts';
import { ownerOf } from './check/declarations/methods.ts';
import { checkProgram } from './check/declarations/sections.ts';
import { startUp, startUpWith, testRunner } from './check/declarations/start-up.ts';
import { isActive, isSectionActive } from './check/lookup.ts';
import { exportedInterface } from './exported-interface.ts';
import { fail } from './failure.ts';
import type { Declaration, Section } from './modules/declaration.ts';
import { HOOKS, hasAttribute } from './modules/library-index.ts';
import type { Method } from './modules/loader.ts';
import { followOutsideImports } from './modules/outside-imports.ts';
import type { C3Options } from './options.ts';

const DEFAULT_PRIORITY = 65535;

/** The C3 front end. */
export class C3Program implements FrontEnd {
  private readonly checker: Checker;
  private isFinished = false;

  constructor(private readonly options: C3Options) {
    this.checker = new Checker(options);
    const { loader } = this.checker;
    for (const path of options.isGuest ? [] : options.files) {
      loader.load(path, options.dependencyFiles.includes(path) ? 'dependency' : 'own');
    }
    for (const path of options.dependencyFiles) loader.load(path, 'dependency');
    if (options.checksLibrary) for (const path of loader.index.allPaths) loader.load(path, 'library');
    for (const section of [...loader.sections]) this.includeFiles(section);
    for (const section of loader.sections) if (section.isOwn) followOutsideImports(this.checker, section);
  }

  get linkNeeds(): LinkNeeds {
    return this.checker.linkNeeds;
  }

  get hasMain(): boolean {
    return this.mains().length > 0;
  }

  get programName(): string | undefined {
    const section = this.mains()[0]?.section ?? this.checker.loader.sections[0];
    return section?.module.split('::').at(-1);
  }

  checkSyntax(): void {
    for (const declaration of this.declarations()) {
      if (declaration.section.isOwn && 'body' in declaration.item && declaration.item.body !== null) {
        this.checker.attempt(() => bodyOf(this.checker, declaration as Method));
      }
    }
  }

  executable(): Program {
    const { checker } = this;
    const [main, second] = this.mains();
    let entry: IrFunction | null = null;
    if (main === undefined) {
      // With errors in the program, this would likely be one of their consequences.
      this.finish();
      const start = checker.loader.sections[0]?.file.base ?? NO_SPAN.start;
      if (checker.diagnostics.errorCount === 0) {
        checker.diagnostics.error({ start, end: start }, "the program has no 'main' function", 'add fn void main() {}');
      }
    } else {
      if (second !== undefined) checker.diagnostics.error(second.item, `'${main.section.module}' has a 'main' already`);
      checker.attempt(() => {
        entry = startUp(checker, main);
      });
    }
    return this.program(entry);
  }

  library(): Program {
    return this.program(null);
  }

  testSuite(isWanted: (name: string) => boolean): TestSuite {
    const { checker } = this;
    const tests = this.functions(
      (each) => each.section.isOwn && !each.section.isGuest && !each.section.file.isLibrary && isMarked(each, '@test'),
    );
    const cases = tests
      .filter((test) => isWanted(test.qualifiedName))
      .map((test) => {
        let run: IrFunction | null = null;
        checker.attempt(() => {
          if (functionOf(checker, test).body() !== null) run = testRunner(checker, test);
        });
        return { name: test.qualifiedName, position: test.item.start, run };
      });
    return { cases, program: (main) => this.program(startUpWith(checker, main)) };
  }

  finish(): void {
    if (!this.isFinished) checkProgram(this.checker);
    this.isFinished = true;
  }

  loadModule(path: string): ForeignModule {
    const { checker, options } = this;
    const { sections } = checker.loader;
    const known = sections.length;
    // All that are announced at once, since they may import one another.
    for (const each of options.isGuest ? [...options.files, path] : [path]) checker.loader.load(each, 'guest');
    for (let index = known; index < sections.length; index++) {
      if (!sections[index].isGuest) continue;
      this.includeFiles(sections[index]);
      followOutsideImports(checker, sections[index]);
    }
    return checker.mix().exporter.module(sections.filter(({ file }) => file.path === path));
  }

  exportedInterface(): ModuleInterface {
    return exportedInterface(this.checker, this.exported());
  }

  private includeFiles(section: Section): void {
    const { checker } = this;
    // The list grows as included files include others.
    for (const inclusion of section.syntax.inclusions) {
      checker.attempt(() => {
        const cx = checker.contextOf(section);
        if (!isSectionActive(checker, section) || !checkAttributes(cx, inclusion.attributes, 'inclusion').isActive)
          return;
        if (inclusion.isExec)
          fail(inclusion, "'$exec' is not supported", "run the program yourself, and '$include' its output");
        if (section.syntax.inclusions.length > MAX_INCLUSIONS)
          fail(inclusion, 'these files include one another without end');
        const folder = dirname(this.options.sources.fileOf(inclusion.start)?.path ?? '.');
        checker.loader.include(resolvePath(folder, decoded(constantText(cx, inclusion.path))), section, inclusion);
      });
    }
  }

  private declarations(): Declaration[] {
    return this.checker.loader.sections.flatMap((section) => section.declarations);
  }

  private functions(isWanted: (declaration: Method) => boolean): Method[] {
    const all = this.declarations().filter(({ item }) => item.is === 'function') as Method[];
    return all.filter((each) => isWanted(each) && this.isInEffect(each));
  }

  private isInEffect(declaration: Declaration): boolean {
    const { checker } = this;
    const isMethod = 'receiver' in declaration.item && declaration.item.receiver !== null;
    if (isMethod) checker.attempt(() => ownerOf(checker, declaration as Method));
    return (
      declaration.openParameters === null && (!isMethod || declaration.owner !== null) && isActive(checker, declaration)
    );
  }

  private mains(): Method[] {
    const { checker } = this;
    const all = checker.loader
      .named('main')
      .filter(({ item, section }) => item.is === 'function' && !section.file.isLibrary && !section.isGuest);
    return all.filter((each) => each.openParameters === null && isActive(checker, each)) as Method[];
  }

  private exported(): Declaration[] {
    const { checker } = this;
    return this.declarations().filter((declaration) => {
      const { item, section } = declaration;
      const isDefined =
        item.is === 'function'
          ? item.body !== null
          : (item.is === 'variable' || item.is === 'constant') && !item.isExtern && item.type !== null;
      const mayBeExported = item.attributes.length > 0 || section.syntax.attributes.length > 0;
      if (!isDefined || !mayBeExported || section.file.isLibrary || declaration.openParameters !== null) return false;
      return (
        this.isInEffect(declaration) &&
        isExported(checker, declaration) &&
        !(item.name === 'main' && this.options.outputKind === 'executable')
      );
    });
  }

  private program(entry: IrFunction | null): Program {
    const { checker } = this;
    const exports = new Map<string, IrSymbol>();
    for (const declaration of this.exported()) {
      checker.attempt(() => {
        const { expr } = resolve(checker, declaration, declaration.item);
        const symbol = expr.op === Op.Global ? expr.data : functionOf(checker, declaration as Method);
        if (exports.has(symbol.name)) fail(declaration.item, `'${symbol.name}' is exported twice`);
        exports.set(symbol.name, symbol);
      });
    }
    checker.loader.loadLibrary(HOOKS);
    const [initializers, finalizers] = ['@init', '@finalizer'].map((attribute) => this.hooks(attribute));
    return { sources: this.options.sources, entry, exports: [...exports.values()], initializers, finalizers };
  }

  private hooks(attribute: string): Hook[] {
    const { checker } = this;
    const hooks: Hook[] = [];
    for (const declaration of this.functions(({ item }) => hasAttribute(item.attributes, attribute))) {
      checker.attempt(() => {
        const priority = attributesOf(checker, declaration).integer(attribute) ?? DEFAULT_PRIORITY;
        hooks.push({ run: functionOf(checker, declaration), priority });
      });
    }
    return hooks;
  }
}
