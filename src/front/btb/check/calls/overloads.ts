/** Chooses among the functions of one name, and deduces type arguments. */
import type { Span } from '../../../../source/diagnostic.ts';
import type { Name } from '../../../shared/names.ts';
import { type FunctionNode, Node, type TypeNode } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import type { FunctionDefinition, FunctionInstance, Origin } from '../declarations/functions.ts';
import { Cost, conversionCost } from '../types/conversions.ts';
import { Kind, type Type } from '../types/types.ts';
import type { Argument } from './arguments.ts';

export interface Match {
  readonly instance: FunctionInstance;
  readonly cost: number;
  /** Another overload whose conversions are of the same classes. */
  rival: Match | null;
}

/**
 * A plain function wins, even by conversions, unless another is as good: then a polymorphic one is tried. Among equals
 * the nearest wins.
 */
export function chooseOverload(
  cx: Context,
  span: Span,
  candidates: readonly FunctionDefinition[],
  typeArguments: readonly Type[] | null,
  args: readonly Argument[],
): Match | null {
  let plain: Match | null = null;
  let hasPolymorphic = false;
  for (const definition of candidates) {
    if (definition.isPolymorphic) hasPolymorphic = true;
    else if (typeArguments === null && fits(definition.node, args)) {
      plain = better(plain, match(cx, definition.plainInstance(), args));
      if (plain?.cost === Cost.Exact) return plain;
    }
  }
  if (!hasPolymorphic || (plain !== null && plain.rival === null)) return plain;

  let polymorphic: Match | null = null;
  for (const definition of candidates) {
    const { node } = definition;
    if (!definition.isPolymorphic || !fits(node, args)) continue;
    const types = node.parameters.map((_, index) => argumentFor(node, index, args)?.operand?.type ?? null);
    const instance = instanceForTypes(cx, definition, types, span, typeArguments ?? []);
    const found = instance && match(cx, instance, args);
    polymorphic = isMoreSpecific(found, polymorphic) ? found : better(polymorphic, found);
  }
  return polymorphic ?? plain;
}

function better(best: Match | null, other: Match | null): Match | null {
  if (best === null || other === null) return best ?? other;
  const [winner, loser] = other.cost < best.cost ? [other, best] : [best, other];
  const isSameClass = Math.floor(winner.cost / Cost.SameSignedness) === Math.floor(loser.cost / Cost.SameSignedness);
  const { parameters } = loser.instance.signature;
  const hides = winner.instance.signature.parameters.every((type, index) => type === parameters[index]);
  if (isSameClass && !hides) winner.rival = loser;
  return winner;
}

function isMoreSpecific(found: Match | null, best: Match | null): boolean {
  return found?.cost === best?.cost && specificity(found) > specificity(best);
}

/** `Box<T>*` says more than `T*`, and that more than `T`. */
function specificity(found: Match | null): number {
  const depth = (type: TypeNode): number => {
    if (type.kind === Node.Name) return (type.right ?? []).reduce((sum, argument) => sum + 1 + depth(argument), 0);
    return type.kind === Node.FunctionType ? 1 : 1 + depth(type.left);
  };
  return found?.instance.definition.node.parameters.reduce((sum, { type }) => sum + depth(type), 0) ?? 0;
}

/** Whether each argument has a parameter, and each parameter a value. Named arguments come last. */
export function fits({ parameters, isVariadic }: FunctionNode, args: readonly Argument[]): boolean {
  if (args.length > parameters.length && !isVariadic) return false;
  let positionalCount = 0;
  for (const { name } of args) {
    if (name === null) positionalCount++;
    else if (parameters.findIndex((parameter) => parameter.name === name) < positionalCount) return false;
  }
  for (let index = positionalCount; index < parameters.length; index++) {
    const { name, defaultValue } = parameters[index];
    if (defaultValue === null && !args.some((argument) => argument.name === name)) return false;
  }
  return true;
}

export function argumentFor(node: FunctionNode, index: number, args: readonly Argument[]): Argument | undefined {
  if (index < args.length && args[index].name === null) return args[index];
  return args.find(({ name }) => name === node.parameters[index].name);
}

function match(cx: Context, instance: FunctionInstance, args: readonly Argument[]): Match | null {
  const { node, owner, foreign } = instance.definition;
  const { parameters } = instance.signature;
  let cost = 0;
  for (let index = 0; index < node.parameters.length; index++) {
    const argument = argumentFor(node, index, args);
    const position = owner === null ? index : index + 1;
    const type = parameters[position];
    if (argument === undefined) continue;
    if (argument.operand !== null && foreign !== null) cost += foreign.costOf(cx, argument, position, type);
    else if (argument.operand !== null) cost += conversionCost(cx, argument.operand.type, type, argument.span);
    else if (argument.pending?.kind !== Node.Initializer) cost += type.kind === Kind.Function ? 0 : Cost.Impossible;
    else if (type.struct === null) cost += argument.pending.right.length <= 1 ? Cost.Natural : Cost.Impossible;
    else if (argument.pending.right.length > type.struct.members.length) cost += Cost.Impossible;
  }
  return cost >= Cost.Impossible ? null : { instance, cost, rival: null };
}

/** The function for arguments of these types. Null if they leave a type parameter open. */
export function instanceForTypes(
  cx: Context,
  definition: FunctionDefinition,
  types: readonly (Type | null)[],
  call: Span,
  given: readonly Type[] = [],
): FunctionInstance | null {
  const { typeParameters, parameters } = definition.node;
  if (given.length > typeParameters.length) return null;
  if (!definition.isPolymorphic) return definition.plainInstance();
  const bound = new Map(given.map((type, index) => [typeParameters[index], type]));
  for (const [index, parameter] of parameters.entries())
    deduce(parameter.type, types[index] ?? null, typeParameters, bound);
  if (bound.size < typeParameters.length) return null;
  const typeArguments = typeParameters.map((name) => bound.get(name) as Type);
  return definition.instance(typeArguments, originOf(cx, call));
}

export function originOf({ fn }: Context, call: Span): Origin {
  return { call, caller: fn, depth: (fn?.origin?.depth ?? 0) + 1 };
}

/** The first argument that says anything about a type parameter decides it. */
function deduce(pattern: TypeNode, type: Type | null, open: readonly Name[], bound: Map<Name, Type>): void {
  if (type === null) return;
  const deduceEach = (patterns: readonly TypeNode[], types: readonly Type[]) => {
    for (const [index, each] of patterns.entries()) deduce(each, types[index] ?? null, open, bound);
  };
  if (pattern.kind === Node.Name) {
    if (open.includes(pattern.data) && !bound.has(pattern.data)) bound.set(pattern.data, type);
    else if (type.struct?.node.name === pattern.data) deduceEach(pattern.right ?? [], type.struct.typeArguments);
  } else if (pattern.kind === Node.FunctionType) {
    deduceEach(pattern.left, type.signature?.parameters ?? []);
    deduceEach(pattern.right, type.signature?.results ?? []);
  } else if (pattern.kind === Node.PointerType ? type.kind === Kind.Pointer : type.isSlice) {
    deduce(pattern.left, type.element, open, bound);
  }
}
