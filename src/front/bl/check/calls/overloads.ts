import type { Name } from '../../../shared/names.ts';
import { type Call, type Expression, Node } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { definitionContext, type FunctionDefinition } from '../declarations/functions.ts';
import { bindingsKey, type Deduction, declareBindings, deduceTypes } from '../declarations/generics.ts';
import { isVariadic, resolveParameter } from '../declarations/signatures.ts';
import type { Operand } from '../operand.ts';
import { Conversion, implicitConversion } from '../types/conversions.ts';
import { resolveType } from '../types/type-expressions.ts';
import { typeName } from '../types/type-names.ts';
import { isStorable, Kind, sameType, type Type } from '../types/types.ts';
import { type Argument, isAny } from './arguments.ts';

/** How well one argument fits. The candidate with the greatest sum is called. */
export enum Rank {
  None = 0,
  /** The argument merely can take the type. */
  Adapted = 1,
  /** It becomes an `Any` or one of the variadic values, or only an instance could tell. */
  Packed = 2,
  /** It converts implicitly, or the parameter is polymorphic. */
  Converted = 4,
  Exact = 6,
}

const NO_BINDINGS: Deduction['bindings'] = new Map();

export function arityOf({ node }: FunctionDefinition): { required: number; allowed: number } {
  const { parameters } = node.signature;
  let required = parameters.length;
  const takesMore = required > 0 && isVariadic(parameters[required - 1]);
  if (takesMore) required--;
  while (required > 0 && parameters[required - 1].defaultValue !== null) required--;
  return { required, allowed: takesMore ? Number.POSITIVE_INFINITY : parameters.length };
}

/** Null after an error. */
export function chooseOverload(
  cx: Context,
  node: Call,
  name: string,
  variants: readonly FunctionDefinition[],
  args: readonly Argument[],
): FunctionDefinition | null {
  const callable = variants.filter((variant) => {
    const { required, allowed } = arityOf(variant);
    return args.length >= required && args.length <= allowed;
  });
  // Calling the only candidate gives the most precise error.
  if (callable.length === 1) return callable[0];

  const scores = callable.map((variant) => score(cx, variant, args));
  const bestScore = Math.max(0, ...scores);
  const best = callable.filter((_, index) => scores[index] === bestScore);
  if (best.length === 1) return best[0];

  const given = `(${args.map(({ operand }) => typeName(operand.type)).join(', ')})`;
  const message =
    best.length > 1 ? `the call of '${name}' with ${given} is ambiguous` : `no function in '${name}' takes ${given}`;
  const notes = (best.length > 1 ? best : variants).map(({ span }) => ({ message: 'this is a candidate', span }));
  cx.error(node, message, null, notes);
  return null;
}

/** Negative if the function cannot be called. Fractions settle ties: for a plain function, and for a shorter one. */
function score(cx: Context, definition: FunctionDefinition, args: readonly Argument[]): number {
  const { parameters } = definition.node.signature;
  const deduced = definition.isPolymorphic ? deduceTypes(cx, definition, args) : null;
  if (deduced?.failure) return -1;
  const candidates = candidateParameters(cx, definition, deduced?.bindings ?? NO_BINDINGS);
  let total = (definition.isPolymorphic ? 0 : 0.5) + (parameters.length === args.length ? 0.25 : 0);
  for (let index = 0; index < args.length; index++) {
    const { type, isPolymorphic } = candidates[Math.min(index, parameters.length - 1)];
    const rank = type === null ? Rank.Packed : rankArgument(cx, args[index].operand, type);
    if (rank === Rank.None) return -1;
    total += isPolymorphic && type !== null ? Rank.Converted : rank;
  }
  return total;
}

export function rankArgument(cx: Context, operand: Operand, type: Type): Rank {
  if (type.kind === Kind.Variadic && !sameType(operand.type, type)) {
    return rankArgument(cx, operand, type.element) === Rank.None ? Rank.None : Rank.Packed;
  }
  switch (implicitConversion(cx, operand, type)) {
    case Conversion.Identity:
      return Rank.Exact;
    case Conversion.Impossible:
      return isAny(cx, type) ? Rank.Packed : Rank.None;
    case Conversion.Compound:
      return type.kind === Kind.Struct && !isAny(cx, type) ? Rank.Packed : Rank.Adapted;
    case Conversion.Literal:
    case Conversion.Auto:
      return Rank.Adapted;
    default:
      return Rank.Converted;
  }
}

/** What is known of a candidate's parameter without making an instance, whose errors would not be the call's. */
export interface CandidateParameter {
  readonly type: Type | null;
  readonly isPolymorphic: boolean;
}

function candidateParameters(cx: Context, definition: FunctionDefinition, bindings: Deduction['bindings']) {
  const key = bindingsKey(bindings);
  definition.candidateParameters ??= new Map();
  let candidates = definition.candidateParameters.get(key);
  if (candidates === undefined) {
    candidates =
      definition.instance?.type.details.parameters.map(({ type }) => ({ type, isPolymorphic: false })) ??
      resolveCandidateParameters(definitionContext(cx, definition, definition.instantiation), definition, bindings);
    definition.candidateParameters.set(key, candidates);
  }
  return candidates;
}

function resolveCandidateParameters(home: Context, definition: FunctionDefinition, bindings: Deduction['bindings']) {
  const { parameters } = definition.node.signature;
  declareBindings(home, definition, bindings);
  const comptime = parameters.flatMap((each) => (definition.isComptimeParameter(each) && each.name?.name) || []);
  const variables = [...comptime, ...bindings.keys()];
  const unusable = [...bindings].flatMap(([name, type]) => (isStorable(type) ? [] : name));
  return parameters.map((parameter): CandidateParameter => {
    const written = parameter.type;
    if (written === null) return { type: resolveParameter(home, parameter).type, isPolymorphic: false };
    const type = isFreeOf(written, [...comptime, ...unusable], variables) ? resolveType(home, written) : null;
    return { type, isPolymorphic: !isFreeOf(written, variables, variables) };
  });
}

/** Whether a type has a simple form, mentions none of `names`, and asks for no member of the `variables`. */
function isFreeOf(type: Expression | null, names: readonly Name[], variables: readonly Name[]): boolean {
  const isFree = (part: Expression | null) => isFreeOf(part, names, variables);
  switch (type?.kind) {
    case undefined:
      return true;
    case Node.Identifier:
      return !names.includes(type.name);
    case Node.TypeVariable:
      return !names.includes(type.name.name);
    case Node.Member:
      return isFreeOf(type.object, variables, variables);
    case Node.PointerType:
    case Node.SliceType:
    case Node.DynamicArrayType:
    case Node.VariadicType:
      return isFree(type.element);
    case Node.FunctionType:
      return isFree(type.result) && type.parameters.every((parameter) => isFree(parameter.type));
    default:
      return false;
  }
}
