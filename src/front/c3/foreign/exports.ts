/** A C3 file as another language imports it: the public declarations of all its modules. */
import { ERROR } from '../../../interface/error-type.ts';
import type { FunctionDeclaration, UnavailableDeclaration, Variable } from '../../../interface/model.ts';
import { IrFunction, Linkage } from '../../../ir/program.ts';
import { functionType } from '../../../ir/types.ts';
import { NO_POSITION } from '../../../source/source-file.ts';
import { broken, type ForeignDeclaration, type ForeignModule, unavailable } from '../../shared/foreign/module.ts';
import { defaultFunction, describeValue } from '../../shared/foreign/values.ts';
import { Body } from '../check/body.ts';
import { defaultArgument } from '../check/calls/arguments.ts';
import type { Checker } from '../check/checker.ts';
import { Context } from '../check/context.ts';
import { resolve } from '../check/declarations/declarations.ts';
import { functionOf, isMarked } from '../check/declarations/functions.ts';
import { isPrototype } from '../check/declarations/interfaces.ts';
import { signatureOf } from '../check/declarations/signatures.ts';
import { isActive } from '../check/lookup.ts';
import { Kind, type Parameter, type Signature, type Type, withoutOptional } from '../check/types/types.ts';
import type { Declaration, Section } from '../modules/declaration.ts';
import type { Method } from '../modules/loader.ts';
import { Describer } from './describer.ts';
import type { Failures } from './failures.ts';

export class Exporter {
  readonly describer: Describer;

  constructor(
    private readonly checker: Checker,
    private readonly failures: Failures,
  ) {
    this.describer = new Describer(checker, (method) => this.attempt(method, () => this.function(method)));
  }

  module(sections: readonly Section[]): ForeignModule {
    const { checker } = this;
    const isOffered = (each: Declaration) => sections.includes(each.section);
    return {
      language: 'C3',
      names: () => sections.flatMap(({ declarations }) => declarations.map(({ item }) => item.name)),
      find: (name) => {
        const candidates = checker.loader.named(name).filter(isOffered);
        const found = candidates.find((each) => each.openParameters !== null || isActive(checker, each));
        return found === undefined ? [] : [this.attempt(found, () => this.describe(found))];
      },
    };
  }

  /** A failure is reported here, since only C3 catches it. */
  private attempt<Result>({ item }: Declaration, describe: () => Result): Result | UnavailableDeclaration {
    let described: Result | UnavailableDeclaration = broken(item);
    this.checker.attempt(() => (described = describe()));
    return described;
  }

  private describe(declaration: Declaration): ForeignDeclaration {
    const { item, visibility } = declaration;
    const named = { name: item.name, position: item.start };
    if (visibility !== 'public') return unavailable(named, `it is ${visibility}`);
    if (declaration.openParameters !== null) return unavailable(named, "it is generic; name an instance with 'alias'");
    if (item.is === 'attribute') return unavailable(named, 'it is an attribute');
    if (item.is === 'fault')
      return unavailable(named, "it is a fault; a call that fails has its name in the error's 'msg'");
    const value = resolve(this.checker, declaration, item);
    const { meta, type, expr } = value;
    if (meta?.is === 'function') return { ...this.function(meta.declaration), name: item.name };
    if (meta?.is === 'type') return { kind: 'alias', ...named, type: this.describer.type(meta.type) };
    if (meta !== null) return unavailable(named, 'it exists only while C3 is compiled');
    if ((declaration.target ?? declaration).fault !== null) return unavailable(named, 'it is an optional variable');
    return describeValue(item.name, item.start, this.describer.type(type), expr);
  }

  private function(declaration: Method): FunctionDeclaration | UnavailableDeclaration {
    const { checker, describer } = this;
    const { item } = declaration;
    const named = { name: item.name, position: item.start };
    if (item.is === 'macro') return unavailable(named, 'it is a macro; call it from a C3 function');
    if (isMarked(declaration, '@test') || isPrototype(declaration)) return unavailable(named, 'only C3 can call it');
    const signature = signatureOf(checker, declaration);
    if (signature.parameters.some(({ node, type }) => node.isVariadic && type?.kind === Kind.Any)) {
      return unavailable(named, 'it takes values of any type, which only C3 can describe');
    }
    const declared = signature.result as Type;
    const value = withoutOptional(declared).kind === Kind.Void ? null : withoutOptional(declared);
    const isOptional = declared.kind === Kind.Optional;
    const target = functionOf(checker, declaration);
    return {
      kind: 'function',
      ...named,
      symbol: target.name,
      signature: {
        parameters: signature.parameters.map((parameter) => this.parameter(signature, parameter)),
        results: [...(value === null ? [] : [describer.type(value)]), ...(isOptional ? [ERROR] : [])],
        isVariadic: signature.node.rawVariadicAt >= 0,
        convention: 'c',
      },
      define: () => (isOptional ? this.failures.returningError(target, value?.ir ?? null) : target),
    };
  }

  private parameter({ home }: Signature, { node, type: declared }: Parameter): Variable {
    const { checker } = this;
    const type = node.isVariadic ? checker.types.sliceOf(declared as Type) : (declared as Type);
    const variable = { name: node.name ?? '', type: this.describer.type(type), isRest: node.isVariadic };
    const written = node.default;
    if (written === null || written === 'absent') return variable;
    const define = (name: string) =>
      new IrFunction(name, functionType(type.ir, []), Linkage.Internal, NO_POSITION, () => {
        const cx = new Context(checker, home.section, home.instance, new Body(name, null));
        const isSound = checker.attempt(() => cx.builder.return(defaultArgument(cx, home, written, type, node).expr));
        return isSound ? cx.builder.finish() : null;
      });
    return { ...variable, defaultFunction: defaultFunction(variable, define) };
  }
}
