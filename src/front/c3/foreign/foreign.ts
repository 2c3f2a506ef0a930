/** C3's dealings with other languages. The checker has none of this until a file imports, or is imported by, one. */
import type { Span } from '../../../source/diagnostic.ts';
import { adapt } from '../../shared/foreign/adapters.ts';
import { UNKNOWN_FUNCTION } from '../../shared/foreign/importer.ts';
import { type ForeignModule, reportUnavailable, usableIn } from '../../shared/foreign/module.ts';
import type { Checker } from '../check/checker.ts';
import type { Context } from '../check/context.ts';
import { tryConvert } from '../check/types/conversions.ts';
import { Kind, type Signature, type Type } from '../check/types/types.ts';
import { Value } from '../check/value.ts';
import { ALREADY_REPORTED, fail } from '../failure.ts';
import type { Declaration, Section } from '../modules/declaration.ts';
import type { Method } from '../modules/loader.ts';
import type { Call } from '../syntax/ast.ts';
import type { Import } from '../syntax/items.ts';
import type { Token } from '../syntax/tokens.ts';
import { ForeignCall } from './calls.ts';
import { Exporter } from './exports.ts';
import { Failures } from './failures.ts';
import { ImportedTypes } from './imported-types.ts';
import { Declarer, emptySection, ImportedModule } from './imports.ts';
import { originalsOf, respell } from './spelling.ts';

export class Foreign {
  readonly exporter: Exporter;
  readonly types: ImportedTypes;
  /** By the name that C3 imports them as. */
  readonly modules = new Map<string, ImportedModule>();
  private readonly declarer: Declarer;
  private readonly home: Section;
  private readonly methods = new Map<string, Method | null>();

  constructor(private readonly checker: Checker) {
    const failures = new Failures(checker.types.string.ir);
    this.home = emptySection('$foreign', checker.loader.sections[0]?.file ?? checker.options.sources.files[0]);
    this.exporter = new Exporter(checker, failures);
    this.types = new ImportedTypes(checker, this.exporter.describer, () => checker.contextOf(this.home));
    this.declarer = new Declarer(checker, this.types, failures);
  }

  import(module: ForeignModule, written: Import, { file }: Section): void {
    const name = written.module;
    const earlier = this.modules.get(name);
    if (earlier === undefined)
      this.modules.set(name, new ImportedModule(this.declarer, module, emptySection(name, file)));
    else if (earlier.module !== module) {
      fail(
        written,
        `'${name}' stands for another file elsewhere`,
        'give this one its own name: import NAME @from("PATH");',
      );
    }
  }

  /** Gives the loader what the wanted modules call `name`. */
  declare(name: string, isWanted: (module: string) => boolean): void {
    for (const [path, module] of this.modules) {
      const declaration = isWanted(path) ? module.declare(name) : null;
      if (declaration !== null) this.checker.loader.add(declaration);
    }
  }

  /** For "did you mean". */
  namesOfSort(sort: Token): string[] {
    return [...this.modules.values()].flatMap((module) => [...module.spellings(sort).keys()]);
  }

  overloadsOf(declaration: Declaration): Method[] {
    return this.declarer.overloads.get(declaration)?.map((overload) => overload.declaration) ?? [];
  }

  /** Null if the function is C3's. */
  call(cx: Context, declaration: Method, receiver: Value | null, node: Call, isDiscarded: boolean): Value | null {
    const overloads = this.declarer.overloads.get(declaration);
    if (overloads === undefined) return null;
    if (node.trailing !== null) fail(node, 'only a macro takes a trailing body');
    return new ForeignCall(cx, this.types, node, receiver).emit(overloads, isDiscarded);
  }

  method(type: Type, name: string, use: Span): Method | null {
    const key = `${type.id} ${name}`;
    if (this.methods.has(key)) return this.methods.get(key) ?? null;
    const methods = this.types.originOf(type)?.methods;
    const found = usableIn('C3', methods === undefined ? [] : originalsOf(name).flatMap(methods));
    if (found[0]?.kind === 'unavailable') {
      reportUnavailable(this.checker.diagnostics, found[0], 'C3', use);
      throw ALREADY_REPORTED;
    }
    const method = found.length === 0 ? null : this.declarer.declare(respell(name, '<name>'), found, this.home);
    this.methods.set(key, method as Method | null);
    return method as Method | null;
  }

  /** A slice that is stored in BL's order is read as one of C3's. */
  read(cx: Context, value: Value): Value {
    const slice = this.types.mirrors.get(value.type)?.slice;
    return slice === undefined ? value : new Value(slice, adapt(cx.builder, value.expr, slice.ir));
  }

  /** The conversions that only foreign types have. Null if none applies. */
  convert(cx: Context, value: Value, to: Type, span: Span): Value | null {
    const from = value.type;
    if (from.canonical === to.canonical) return null;
    const mirror = this.types.mirrors.get(to);
    if (mirror?.isWritable) {
      const slice = tryConvert(cx, this.read(cx, value), mirror.slice.flat, span, false);
      return slice && new Value(to, adapt(cx.builder, slice.expr, to.ir));
    }
    if (this.types.mirrors.has(from)) return tryConvert(cx, this.read(cx, value), to, span, false);
    if (from.kind !== Kind.Function || to.kind !== Kind.Function) return null;
    const converted = this.types.convertFunction(value.expr, from, to, () => cx.types.lower(to.signature as Signature));
    if (converted === 'unknown') fail(span, UNKNOWN_FUNCTION.message, UNKNOWN_FUNCTION.help);
    return converted && new Value(to, converted);
  }
}
