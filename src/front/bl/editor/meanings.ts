/** BL's entities and members as an editor shows them. */

import { Op } from '../../../ir/expressions.ts';
import { NO_SPAN } from '../../../source/diagnostic.ts';
import { foreignFields, foreignMethods } from '../../shared/editor/foreign-members.ts';
import { spanOf } from '../../shared/foreign/module.ts';
import type { Meaning, MeaningKind } from '../../shared/observer.ts';
import type { Checker } from '../check/checker.ts';
import type { FunctionDefinition } from '../check/declarations/functions.ts';
import { resolveEntity } from '../check/declarations/globals.ts';
import { baseOf, completeMembers } from '../check/declarations/structs.ts';
import type { Operand } from '../check/operand.ts';
import type { Entity } from '../check/scopes.ts';
import { typeName } from '../check/types/type-names.ts';
import { type FunctionType, hasMembers, Kind, type Type } from '../check/types/types.ts';
import { ForeignFunction } from '../foreign/calls.ts';
import { Node } from '../syntax/ast.ts';

export function meaningOfEntity(checker: Checker, entity: Entity): Meaning {
  const { text: name } = entity.name;
  const operand = () => resolveEntity(checker, entity);
  return {
    name,
    kind: entity.operand === null ? kindBySyntax(entity) : kindOfOperand(checker, entity, entity.operand),
    declaration: entity.span,
    describe: () => describeOperand(checker, name, operand()),
    overloads: () => {
      const { referent } = operand();
      if (referent?.is === 'foreign') return referent.variants.map((each) => meaningOfForeign(name, each));
      return referent?.is === 'group' ? referent.variants.map((each) => meaningOfFunction(checker, each)) : [];
    },
  };
}

/** Those that follow a dot after a value of the type, or after the type itself. Of methods, those called `wanted`. */
export function membersOf(checker: Checker, written: Type, wanted: string | null): Meaning[] {
  const { types } = checker;
  const owner = written.kind === Kind.Pointer ? written.element : written;
  const field = (name: string, type: Type, declaration = NO_SPAN): Meaning => {
    return { name, kind: 'field', declaration, describe: () => `${name}: ${describeType(type)}` };
  };
  if (owner.kind === Kind.Array) return [field('len', types.s64), field('ptr', types.pointerTo(owner.element))];
  const imported = checker.foreign?.types;
  const origin = imported?.originOf(owner) ?? null;
  if (imported !== undefined && origin?.kind === 'struct') {
    const methods = foreignMethods(origin, wanted, 'BL').map((method) => new ForeignFunction(imported, method));
    return [
      ...foreignFields(origin).map((each) => field(each.name, imported.type(each.type), spanOf(each))),
      ...methods.map(
        (each): Meaning => ({ ...meaningOfForeign(each.declaration.name, each), kind: 'method', hasReceiver: true }),
      ),
    ];
  }
  const members: Meaning[] = [];
  for (let type: Type | null = owner; type !== null && hasMembers(type); type = baseOf(checker, type)) {
    members.push(...completeMembers(checker, type).map((each) => field(each.name.text, each.type, each.span)));
  }
  return members;
}

/** Listing the library's names must not resolve them all. */
function kindBySyntax({ declaration }: Entity): MeaningKind {
  if (declaration === null) return 'module';
  switch (declaration.node.value?.kind) {
    case Node.FunctionLiteral:
    case Node.FunctionGroup:
      return 'function';
    case Node.StructType:
      return 'struct';
    case Node.EnumType:
      return 'enum';
    default:
      return declaration.node.isMutable ? 'variable' : 'constant';
  }
}

function kindOfOperand(checker: Checker, entity: Entity, operand: Operand): MeaningKind {
  const { referent, type, place, isMutable } = operand;
  if (referent !== null) return referent.is === 'namespace' ? 'module' : 'function';
  if (type.kind === Kind.Type) {
    const { kind } = checker.denotedType(operand);
    return kind === Kind.Struct ? 'struct' : kind === Kind.Enum ? 'enum' : 'type';
  }
  if (type.kind === Kind.Enum && place === null && entity.declaration === null) return 'variant';
  const isLocal = entity.owner !== null && operand.expr === place;
  return isMutable || isLocal || type.kind === Kind.Invalid ? 'variable' : 'constant';
}

function meaningOfFunction(checker: Checker, definition: FunctionDefinition): Meaning {
  const { name, span } = definition;
  return { name, kind: 'function', declaration: span, describe: () => describeFunction(checker, name, definition) };
}

function meaningOfForeign(name: string, { declaration, type }: ForeignFunction): Meaning {
  const describe = () => `${name} :: ${describeSignature(type)}`;
  return { name, kind: 'function', declaration: spanOf(declaration), describe };
}

function describeOperand(checker: Checker, name: string, operand: Operand): string {
  const { referent, type, expr } = operand;
  if (referent?.is === 'function') return describeFunction(checker, name, referent.definition);
  if (referent?.is === 'foreign') return meaningOfForeign(name, referent.variants[0]).describe();
  if (referent?.is === 'group') return `${name} :: fn { ${referent.variants.map((each) => each.name).join('; ')} }`;
  if (referent !== null || type.kind === Kind.Invalid) return name;
  if (type.kind === Kind.Type) {
    const denoted = checker.denotedType(operand);
    if (denoted.name !== name) return `${name} :: ${describeType(denoted)}`;
    if (denoted.kind === Kind.Struct) return `${name} :: ${denoted.details.form}`;
    return denoted.kind === Kind.Enum ? `${name} :: enum` : name;
  }
  const isNumber = expr.op === Op.Float || (expr.op === Op.Int && (type.kind === Kind.Int || type.kind === Kind.Enum));
  return `${name}: ${describeType(type)}${isNumber ? ` : ${expr.data}` : ''}`;
}

/** A polymorphic function has no type, so it is shown as written. */
function describeFunction(checker: Checker, name: string, { instance, span }: FunctionDefinition): string {
  if (instance !== null) return `${name} :: ${describeSignature(instance.type)}`;
  const written = checker.options.sources.fileOf(span.start)?.text(span.start, span.end) ?? 'fn';
  return `${name} :: ${written.replace(/\s+/g, ' ')}`;
}

/** As `typeName`, with the names of parameters. */
function describeType(type: Type): string {
  if (type.kind === Kind.Pointer) return `*${describeType(type.element)}`;
  return type.kind === Kind.Function ? describeSignature(type) : typeName(type);
}

function describeSignature({ details, element: result }: FunctionType): string {
  const parameters = details.parameters.map(({ name, type }) => `${name || '_'}: ${typeName(type)}`);
  if (details.isCVariadic) parameters[parameters.length - 1] = '...';
  return `fn (${parameters.join(', ')})${result.kind === Kind.Void ? '' : ` ${typeName(result)}`}`;
}
