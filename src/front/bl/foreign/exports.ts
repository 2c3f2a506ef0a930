/** A BL file, or a module of the library, as another language imports it. */
import type { FunctionDeclaration, UnavailableDeclaration, Variable } from '../../../interface/model.ts';
import { functionType } from '../../../ir/types.ts';
import { generated } from '../../shared/foreign/adapters.ts';
import { broken, type ForeignDeclaration, type ForeignModule, unavailable } from '../../shared/foreign/module.ts';
import { lazily } from '../../shared/foreign/type-pairs.ts';
import { defaultFunction, describeValue } from '../../shared/foreign/values.ts';
import { isAny } from '../check/calls/arguments.ts';
import { Context } from '../check/context.ts';
import { completeSignature, type FunctionDefinition } from '../check/declarations/functions.ts';
import { resolveEntity } from '../check/declarations/globals.ts';
import { codeLocation } from '../check/library-data.ts';
import type { Entity, Namespace } from '../check/scopes.ts';
import { isStorable, Kind, type Parameter } from '../check/types/types.ts';
import type { Foreign } from './foreign.ts';

export class ExportedModule implements ForeignModule {
  readonly language = 'BL';
  private readonly namespaces = lazily(() => this.findNamespaces());

  constructor(
    private readonly foreign: Foreign,
    private readonly namespace: Namespace,
  ) {}

  names(): string[] {
    return this.namespaces().flatMap(({ entities }) => [...entities.keys()].map(({ text }) => text));
  }

  find(text: string): ForeignDeclaration[] {
    const name = this.foreign.checker.names.intern(text);
    const entity = this.namespaces()
      .flatMap(({ entities }) => entities.get(name) ?? [])
      .find((each) => each.namespace === null);
    return entity === undefined ? [] : this.describe(entity);
  }

  /** Its own, those of the user's files and modules that it takes in, and their named scopes. */
  private findNamespaces(): Namespace[] {
    const injected = [...this.namespace.collectInjected(new Set())];
    const own = [this.namespace, ...injected.filter((each) => !each.isLibrary && !this.foreign.owns(each))];
    const inner = own.flatMap(({ entities }) => [...entities.values()].flatMap(({ namespace }) => namespace ?? []));
    return [...own, ...inner.filter((each) => each.extendsLibraryScope)];
  }

  private describe(entity: Entity): ForeignDeclaration[] {
    const { checker, describer } = this.foreign;
    const operand = resolveEntity(checker, entity);
    const { type, referent } = operand;
    const named = { name: entity.name.text, position: entity.span.start };
    entity.isUsed = true;
    if (type.kind === Kind.Invalid) return [broken(named)];
    if (referent?.is === 'function') return [{ ...this.function(referent.definition), ...named }];
    if (referent?.is === 'group')
      return referent.variants.map((each) => ({ ...this.function(each), name: named.name }));
    if (referent?.is === 'foreign') return referent.variants.map(({ declaration }) => declaration);
    if (isStorable(type)) return [describeValue(named.name, named.position, describer.type(type), operand.expr)];
    const denoted = checker.denotedType(operand);
    if (denoted.kind === Kind.Invalid || !isStorable(denoted)) {
      return [unavailable(named, 'it is not a value, a function or the type of a value')];
    }
    return [{ kind: 'alias', ...named, type: describer.type(denoted) }];
  }

  private function(definition: FunctionDefinition): FunctionDeclaration | UnavailableDeclaration {
    const { checker, describer } = this.foreign;
    const { instance } = definition;
    const named = { name: definition.name, position: definition.node.start };
    if (definition.isComptime) return unavailable(named, 'it runs only while BL is compiled');
    if (instance === null) return unavailable(named, 'it is polymorphic; call it from a BL function that is not');
    const cx = new Context(checker, instance.scope, null, null);
    const { parameters, isCVariadic } = instance.type.details;
    const takesAny = parameters.some(({ type }) => isAny(cx, type.kind === Kind.Variadic ? type.element : type));
    if (takesAny && !isCVariadic) return unavailable(named, 'it takes values of any type, which only BL can describe');
    if (!instance.isEnabled) return unavailable(named, "its '#enable_if' does not hold");
    const described = describer.function(instance);
    const withDefaults = described.signature.parameters.map((variable, index) => {
      return { ...variable, defaultFunction: this.defaultOf(cx, variable, parameters[index], named.position) };
    });
    const define = () => {
      completeSignature(cx, instance.type);
      return instance.ir;
    };
    return { ...described, signature: { ...described.signature, parameters: withDefaults }, define };
  }

  private defaultOf(cx: Context, variable: Variable, { type, defaultValue }: Parameter, position: number) {
    if (defaultValue === null) return undefined;
    const value = () => (defaultValue === 'call location' ? codeLocation(cx, position) : defaultValue).expr;
    return defaultFunction(variable, (name) => generated(name, functionType(type.ir, []), value));
  }
}
