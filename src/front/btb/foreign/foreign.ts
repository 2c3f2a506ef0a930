/** BTB's dealings with other languages. The checker has none of this until a file imports, or is imported by, one. */
import type { ConstantDeclaration, GlobalDeclaration, UnavailableDeclaration } from '../../../interface/model.ts';
import * as ir from '../../../ir/expressions.ts';
import type { FunctionType } from '../../../ir/types.ts';
import type { Span } from '../../../source/diagnostic.ts';
import { load } from '../../shared/constant-data.ts';
import { adapt, sliceOf } from '../../shared/foreign/adapters.ts';
import type { CStrings } from '../../shared/foreign/c-strings.ts';
import { pathToInnerField, UNKNOWN_FUNCTION } from '../../shared/foreign/importer.ts';
import { LazyMap } from '../../shared/foreign/lazy-map.ts';
import {
  type ForeignDeclaration,
  type ForeignModule,
  functionsAmong,
  reportUnavailable,
  spanOf,
  usableIn,
} from '../../shared/foreign/module.ts';
import { importedPlace, scalarValue } from '../../shared/foreign/values.ts';
import type { Name } from '../../shared/names.ts';
import type { Argument } from '../check/calls/arguments.ts';
import type { Checker } from '../check/checker.ts';
import type { Context } from '../check/context.ts';
import type { FunctionDefinition } from '../check/declarations/functions.ts';
import { finishStructs } from '../check/declarations/structs.ts';
import { addressOf, memberOf } from '../check/expressions/access.ts';
import { stringLiteral } from '../check/expressions/expressions.ts';
import { Operand, value } from '../check/operand.ts';
import { Module, Scope, type TypeEntity, type ValueEntity } from '../check/scopes.ts';
import { convert } from '../check/types/conversions.ts';
import { isInvalid, Kind, type StructInfo, type Type } from '../check/types/types.ts';
import { Node, node } from '../syntax/ast.ts';
import { Unit } from '../syntax/unit.ts';
import { ForeignFunction, passArguments } from './calls.ts';
import { Describer } from './describer.ts';
import { ExportedModule } from './exports.ts';
import { ImportedTypes } from './imported-types.ts';

export class Foreign {
  readonly types: ImportedTypes;
  readonly describer: Describer;
  private readonly scopes = new Map<ForeignModule, Scope>();
  /** The files that import a header. What they `#load` is linked once anything of a header is used. */
  private readonly importersOfC = new Set<Unit>();

  constructor(private readonly checker: Checker) {
    this.describer = new Describer(checker);
    this.types = new ImportedTypes(checker, this.describer);
  }

  export(module: Module): ForeignModule {
    return new ExportedModule(this.checker, this.describer, module);
  }

  import(module: ForeignModule, importer: Unit): Scope {
    if (module.language === 'C') this.importersOfC.add(importer);
    const scope = this.scopes.get(module) ?? this.createScope(module, importer);
    this.scopes.set(module, scope);
    return scope;
  }

  /** A slice that is stored in BL's order is read as one of BTB's. */
  read(cx: Context, operand: Operand): Operand {
    const slice = this.types.mirrors.get(operand.type)?.slice;
    return slice === undefined ? operand : value(slice, adapt(cx.builder, operand.expr, slice.ir));
  }

  /** The conversions that only foreign types have. Null if none applies. */
  convert(cx: Context, operand: Operand, to: Type, span: Span): Operand | null {
    const mirror = this.types.mirrors.get(to);
    if (mirror?.isWritable) {
      const slice = convert(cx, operand, mirror.slice, span);
      return isInvalid(slice.type) ? slice : value(to, adapt(cx.builder, slice.expr, to.ir));
    }
    const origin = to.kind === Kind.Enum && operand.type.kind === Kind.Int ? this.types.originOf(to) : null;
    if (origin !== null && origin.language === undefined) return value(to, adapt(cx.builder, operand.expr, to.ir));
    if (to.kind !== Kind.Function || operand.type.kind !== Kind.Function) return null;
    const converted = this.types.convertFunction(operand.expr, operand.type, to, () => to.ir.element as FunctionType);
    if (converted === 'unknown') return cx.error(span, UNKNOWN_FUNCTION.message, UNKNOWN_FUNCTION.help);
    return converted && value(to, converted);
  }

  /** For a call through a pointer. Null if its type is not an imported one. */
  pass(cx: Context, pointer: Type, args: readonly Argument[]): CStrings | null {
    const signature = this.types.callbacks.get(pointer);
    return signature ? passArguments(cx, this.types, signature, pointer.signature?.parameters ?? [], args) : null;
  }

  /** A member of an anonymous member of `owner`, which `object` is or points to. */
  innerMember(object: Operand, owner: Type, { text }: Name): Operand | null {
    const origin = this.types.originOf(owner);
    const path = origin?.kind === 'struct' ? pathToInnerField(origin, text) : null;
    const step = (outer: Operand, index: number, depth: number) =>
      memberOf(outer, ((depth === 0 ? owner : outer.type).struct as StructInfo).members[index]);
    return path?.reduce(step, object) ?? null;
  }

  methods(owner: Type, { text }: Name): FunctionDefinition[] {
    return this.functions(this.methodsNamed(owner, text), this.checker.preload, owner);
  }

  /** Reports a method that exists and cannot cross, and tells whether there was one. */
  explainMethod(owner: Type, { text }: Name, use: Span): boolean {
    const [method] = this.methodsNamed(owner, text);
    if (method?.kind === 'unavailable') reportUnavailable(this.checker.diagnostics, method, 'BTB', use);
    return method !== undefined;
  }

  private methodsNamed(owner: Type, name: string): readonly ForeignDeclaration[] {
    return usableIn('BTB', this.types.originOf(owner)?.methods?.(name) ?? []);
  }

  private createScope(module: ForeignModule, { file }: Unit): Scope {
    const home = new Module(new Unit(file), node(Node.Block, file.base, file.base, [], null, null));
    const find = ({ text }: Name) => usableIn('BTB', module.find(text));
    const allNames = () => [...module.names()].map((text) => this.checker.name(text));
    const scope: Scope = new Scope(
      null,
      home,
      new LazyMap((name) => this.typeEntity(find(name)), allNames),
      new LazyMap((name) => this.valueEntity(module, find(name), name), allNames),
      new LazyMap((name) => {
        const functions = this.functions(find(name), scope, null);
        if (functions.length > 0) this.noteUse(module);
        return functions.length === 0 ? undefined : functions;
      }, allNames),
    );
    home.visibleScopes = [scope];
    return scope;
  }

  private noteUse({ language }: ForeignModule): void {
    if (language === 'C') for (const unit of this.importersOfC) this.checker.linker.linkAll(unit);
  }

  private functions(found: readonly ForeignDeclaration[], home: Scope, owner: Type | null): FunctionDefinition[] {
    const { checker, types } = this;
    return functionsAmong(found).map((each) => new ForeignFunction(checker, types, each, home, owner).definition);
  }

  private typeEntity([first]: readonly ForeignDeclaration[]): TypeEntity | undefined {
    if (first?.kind !== 'alias') return undefined;
    return { is: 'type', type: this.finished(this.types.type(first)), declaration: spanOf(first) };
  }

  private valueEntity(
    module: ForeignModule,
    [first]: readonly ForeignDeclaration[],
    name: Name,
  ): ValueEntity | undefined {
    switch (first?.kind) {
      case 'constant':
        return { is: 'foreign', declaration: spanOf(first), use: () => this.constant(first) };
      case 'global':
        this.noteUse(module);
        return { is: 'foreign', declaration: spanOf(first), use: (cx) => this.global(cx, first) };
      case 'unavailable':
        return {
          is: 'foreign',
          declaration: spanOf(first),
          use: (cx, span) => this.refuse(cx, module, first, name, span),
        };
      default:
        return undefined;
    }
  }

  /** It does not hide the user's function of that name, nor does a macro of C's hide the library's. */
  private refuse(cx: Context, module: ForeignModule, declaration: UnavailableDeclaration, name: Name, use: Span) {
    const isMeant = ({ scope }: FunctionDefinition) => module.language === 'C' || !scope.module.isLibrary;
    if (cx.scope.findFunctions(name).some(isMeant)) return undefined;
    reportUnavailable(this.checker.diagnostics, declaration, 'BTB', use);
    return this.checker.invalid;
  }

  private constant(declaration: ConstantDeclaration): Operand {
    if (typeof declaration.value === 'string') return stringLiteral(this.checker, declaration.value);
    const type = this.finished(this.types.type(declaration.type));
    return value(type, scalarValue(declaration, type.ir));
  }

  /** As with BTB's own, the name of an array stands for a slice of it. */
  private global(cx: Context, declaration: GlobalDeclaration): Operand {
    const type = this.finished(this.types.type(declaration.type));
    const { place, isMutable } = importedPlace(declaration, type.ir);
    // An array of unknown length can be no slice, so it is read as a pointer, like one in a struct.
    if (type.kind !== Kind.Array || type.length === 0) return new Operand(type, load(place), isMutable);
    const slice = this.finished(this.checker.sliceOf(type.element));
    const elements = addressOf(cx, new Operand(type, place, true)).expr;
    return value(slice, sliceOf(cx.builder, slice.ir, elements, ir.int(cx.types.i64.ir, type.length)));
  }

  private finished(type: Type): Type {
    finishStructs(this.checker);
    return type;
  }
}
