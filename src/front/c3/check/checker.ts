import type { Global, IrFunction } from '../../../ir/program.ts';
import type { Diagnostics, Span } from '../../../source/diagnostic.ts';
import type { Effort } from '../../shared/effort.ts';
import type { LinkNeeds } from '../../shared/front-end.ts';
import type { Recorder } from '../editor/recorder.ts';
import { ALREADY_REPORTED, asFailure, type Failure } from '../failure.ts';
import type { Foreign } from '../foreign/foreign.ts';
import type { Declaration, Instance, Section } from '../modules/declaration.ts';
import { Loader, type Method } from '../modules/loader.ts';
import type { C3Options } from '../options.ts';
import type { Lambda } from '../syntax/ast.ts';
import type { Contract } from '../syntax/items.ts';
import { ScopeIndex } from './bindings.ts';
import { Body } from './body.ts';
import { Context } from './context.ts';
import { TypeTable } from './types/type-table.ts';
import type { Type } from './types/types.ts';
import type { Value } from './value.ts';

/** The state of checking one program. The rules are in the functions of the folders beside this file. */
export class Checker {
  readonly effort: Effort;
  readonly types = new TypeTable();
  readonly scopeIndex = new ScopeIndex();
  readonly loader: Loader;
  readonly diagnostics: Diagnostics;
  readonly linkNeeds: LinkNeeds;
  /** Whether run-time checks and contracts are compiled in. */
  readonly isSafe: boolean;
  /** Null unless the program is checked for an editor. */
  readonly recorder: Recorder | null;
  readonly instances = new Map<string, Instance>();
  /** By type or generic declaration, and then by `methodKeys`. */
  readonly methodsByOwner = new Map<Type | Declaration, Map<string, Method[]>>();
  readonly contracts = new Map<Span, Contract | null>();
  readonly strings = new Map<string, Value>();
  readonly typeids = new Map<Type, Global>();
  readonly typesByTypeid = new Map<object, Type>();
  readonly faultsByAddress = new Map<object, Declaration>();
  /** Tables and other data that are made once, by a key of their maker's choosing. */
  readonly sharedData = new Map<string, Global>();
  readonly imports = new Map<string, IrFunction>();
  readonly support = new Map<string, IrFunction>();
  readonly lambdas = new Map<Lambda, Map<string, Declaration>>();
  readonly lambdasByFunction = new Map<object, Method>();
  /** What the user's code has given rise to, and must be checked even if the program never reaches it. */
  readonly owed: (() => void)[] = [];
  /** The library's `TypeKind`, once it has been wanted. */
  typeKind: Type | null = null;
  /** Null in a program of one language. */
  foreign: Foreign | null = null;
  private readonly identities = new Map<object, number>();

  constructor(readonly options: C3Options) {
    this.effort = options.effort;
    this.diagnostics = options.diagnostics;
    this.linkNeeds = options.linkNeeds;
    this.isSafe = options.isSafe ?? options.isDebug;
    this.recorder = options.observer && new (editor().Recorder)(options.observer, this);
    this.loader = new Loader(options, (failure) => this.report(failure));
  }

  mix(): Foreign {
    const { Foreign } = require('../foreign/foreign.ts') as typeof import('../foreign/foreign.ts');
    this.foreign ??= new Foreign(this);
    return this.foreign;
  }

  /** A context outside any function. Whatever is emitted into it is thrown away. */
  contextOf(section: Section, instance: Instance | null = null): Context {
    const body = new Body('<GLOBAL>', null);
    body.mode = 'constant';
    return new Context(this, section, instance, body);
  }

  homeOf(declaration: Declaration): Context {
    return this.contextOf(declaration.section, declaration.instance);
  }

  /** As `homeOf`, for a user who binds no names in it, so that one can serve a whole section. */
  sharedHomeOf(declaration: Declaration): Context {
    if (declaration.instance !== null) return this.homeOf(declaration);
    declaration.section.home ??= this.contextOf(declaration.section);
    return declaration.section.home;
  }

  report(failure: Failure, instance: Instance | null = null): void {
    if (failure === ALREADY_REPORTED) {
      this.diagnostics.errorCount++;
      return;
    }
    if (instance !== null) this.blame(failure, instance.site, `with the generic arguments ${instance.suffix}`);
    this.diagnostics.error(failure.span, failure.message, failure.help).notes.push(...failure.notes);
  }

  /** Ties a failure to the code that led to it. One inside the standard library moves there. */
  blame(failure: Failure, site: Span, how: string): void {
    if (failure === ALREADY_REPORTED) return;
    if (this.isInLibrary(failure.span) && !this.isInLibrary(site)) {
      failure.notes.unshift({ message: 'the error is here, in the library', span: failure.span });
      failure.span = site;
    } else if (failure.notes.length < 4 && failure.span.start !== site.start) {
      failure.notes.push({ message: how, span: site });
    }
  }

  /** Reports a failure of `work`, and tells whether it succeeded. */
  attempt(work: () => void, instance: Instance | null = null): boolean {
    try {
      work();
      return true;
    } catch (thrown) {
      this.report(asFailure(thrown), instance);
      return false;
    }
  }

  /** As `attempt`, for something that its user cannot do without. */
  insist<Result>(work: () => Result, instance: Instance | null): Result {
    try {
      return work();
    } catch (thrown) {
      this.report(asFailure(thrown), instance);
      throw ALREADY_REPORTED;
    }
  }

  /** A number that stands for an object in a key. */
  identityOf(thing: object): number {
    if (!this.identities.has(thing)) this.identities.set(thing, this.identities.size);
    return this.identities.get(thing) ?? 0;
  }

  isInLibrary(span: Span): boolean {
    return this.options.sources.fileOf(span.start)?.isLibrary ?? true;
  }

  /** One character for each byte, as in all compile-time strings. */
  textOf({ start, end }: Span): string {
    const file = this.options.sources.fileOf(start);
    return file?.bytes.toString('latin1', start - file.base, end - file.base) ?? '';
  }
}

/** A compile-time string as JavaScript text. */
export function decoded(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString('utf8');
}

function editor(): typeof import('../editor/recorder.ts') {
  return require('../editor/recorder.ts');
}
