/** A BTB file as another language imports it. */
import type { FunctionDeclaration, UnavailableDeclaration, Variable } from '../../../interface/model.ts';
import type { FunctionBuilder } from '../../../ir/builder.ts';
import { functionType } from '../../../ir/types.ts';
import { constantOf } from '../../shared/constant-data.ts';
import { generated } from '../../shared/foreign/adapters.ts';
import { broken, type ForeignDeclaration, type ForeignModule, unavailable } from '../../shared/foreign/module.ts';
import { defaultFunction, describeValue } from '../../shared/foreign/values.ts';
import type { Name } from '../../shared/names.ts';
import type { Checker } from '../check/checker.ts';
import { Context } from '../check/context.ts';
import { enumMember, enumType } from '../check/declarations/enums.ts';
import type { FunctionDefinition } from '../check/declarations/functions.ts';
import { finishStructs, structType } from '../check/declarations/structs.ts';
import { checkValue } from '../check/expressions/expressions.ts';
import type { Module, Scope } from '../check/scopes.ts';
import { checkAs } from '../check/types/conversions.ts';
import { isInvalid, type Type } from '../check/types/types.ts';
import type { Expression } from '../syntax/ast.ts';
import { constantMacro } from './constant-macros.ts';
import type { Describer } from './describer.ts';

interface Whereabouts {
  readonly scope: Scope;
  readonly name: Name;
}

export class ExportedModule implements ForeignModule {
  readonly language = 'BTB';
  /** With those of the user's files that it imports. What is in a namespace goes by `Namespace_name`. */
  private readonly whereabouts = new Map<string, Whereabouts[]>();

  constructor(
    private readonly checker: Checker,
    private readonly describer: Describer,
    module: Module,
  ) {
    for (const scope of module.visibleScopes) {
      if (scope.module.isLibrary || scope !== scope.module.scope) continue;
      const macros = [...scope.module.unit.macros.definitions.values()].flatMap(([macro]) => macro?.name ?? []);
      this.list(scope, '', macros);
    }
  }

  names(): Iterable<string> {
    return this.whereabouts.keys();
  }

  find(text: string): ForeignDeclaration[] {
    const places = this.whereabouts.get(text) ?? [];
    const functions = places.flatMap(({ scope, name }) => scope.functions.get(name) ?? []);
    if (functions.length > 0)
      return functions.map((each) => ({ ...describeFunction(this.describer, each), name: text }));
    return places.slice(0, 1).flatMap((place) => this.type(text, place) ?? this.value(text, place) ?? []);
  }

  private list(scope: Scope, prefix: string, macros: readonly Name[]): void {
    for (const name of new Set([...scope.functions.keys(), ...scope.types.keys(), ...scope.values.keys(), ...macros])) {
      const entity = scope.types.get(name);
      const text = prefix + name.text;
      if (entity?.is === 'namespace') this.list(entity.scope, `${text}_`, []);
      this.whereabouts.set(text, [...(this.whereabouts.get(text) ?? []), { scope, name }]);
    }
  }

  private type(text: string, { scope, name }: Whereabouts): ForeignDeclaration | null {
    const { checker } = this;
    const entity = scope.types.get(name);
    if (entity?.is === 'namespace') return unavailable({ name: text }, `it is a namespace; write '${text}_NAME'`);
    if (entity?.is !== 'struct' && entity?.is !== 'enum') return null;
    const named = { name: text, position: entity.node.start };
    if (entity.is === 'struct' && entity.node.typeParameters.length > 0) {
      return unavailable(named, 'it is polymorphic; put an instance of it in a struct that is not');
    }
    const type = entity.is === 'struct' ? structType(checker, entity, []) : enumType(checker, entity);
    finishStructs(checker);
    return isInvalid(type) ? broken(named) : { kind: 'alias', ...named, type: this.describer.type(type) };
  }

  private value(text: string, { scope, name }: Whereabouts): ForeignDeclaration | null {
    const entity = scope.values.get(name);
    if (entity === undefined || entity.is === 'foreign') return this.macro(text, scope, name);
    const cx = new Context(this.checker, scope, null);
    const named = { name: text, position: entity.node.start };
    const { type, expr } = entity.is === 'enum' ? enumMember(cx, entity, name, entity.node) : entity.use(cx);
    return isInvalid(type) ? broken(named) : describeValue(text, named.position, this.describer.type(type), expr);
  }

  private macro(text: string, scope: Scope, name: Name): ForeignDeclaration {
    const { position, expression } = constantMacro(this.checker.loader, scope.module.unit, name);
    const cx = new Context(this.checker, scope, null);
    const operand = expression && checkValue(cx, expression, null);
    if (operand !== null && isInvalid(operand.type)) return broken({ name: text, position });
    if (operand === null || constantOf(operand.expr) === undefined) {
      return unavailable({ name: text, position }, 'it is a macro that is not a plain constant');
    }
    return describeValue(text, position, this.describer.type(operand.type), operand.expr);
  }
}

export function describeFunction(
  describer: Describer,
  definition: FunctionDefinition,
): FunctionDeclaration | UnavailableDeclaration {
  const { checker, node, owner, scope } = definition;
  const named = { name: node.name.text, position: checker.reporter.expansions.site(node.start) };
  if (definition.isPolymorphic) return unavailable(named, 'it is polymorphic; call it from a BTB function that is not');
  const instance = definition.plainInstance();
  if (!instance.hasValidSignature) return broken(named);
  const signature = describer.signature(instance.signature);
  const written = owner === null ? node.parameters : [null, ...node.parameters];

  const withDefault = (variable: Variable, type: Type, value: Expression) => {
    const emit = (builder: FunctionBuilder) => checkAs(new Context(checker, scope, null, builder), value, type).expr;
    const define = (name: string) => generated(name, functionType(type.ir, []), emit);
    return { ...variable, defaultFunction: defaultFunction(variable, define) };
  };
  const parameters = signature.parameters.map(({ type }, index) => {
    const variable = { name: written[index]?.name.text ?? 'self', type };
    const value = written[index]?.defaultValue;
    return value ? withDefault(variable, instance.signature.parameters[index], value) : variable;
  });
  const define = () => {
    instance.markUsed();
    return instance.ir;
  };
  return { kind: 'function', ...named, symbol: instance.ir.name, signature: { ...signature, parameters }, define };
}
