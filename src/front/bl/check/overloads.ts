import type { Name } from '../../shared/names.ts';
import { type Call, type Expression, Node } from '../syntax/ast.ts';
import { type Argument, isAny } from './arguments.ts';
import type { Context } from './context.ts';
import { Conversion, implicitConversion } from './conversions.ts';
import { definitionContext, type FunctionDefinition } from './functions.ts';
import { deduceTypes } from './generics.ts';
import type { Operand } from './operand.ts';
import { isVariadic, resolveParameter } from './signatures.ts';
import { resolveType } from './type-expressions.ts';
import { typeName } from './type-names.ts';
import { Kind, sameType, type Type } from './types.ts';

/** How well one argument fits. The candidate with the greatest sum is called. */
enum Rank {
  None = 0,
  /** The argument merely can take the type. */
  Adapted = 1,
  /** It becomes an `Any`, or one of the variadic values. */
  Packed = 2,
  /** It converts implicitly, or the parameter is polymorphic. */
  Converted = 4,
  Exact = 6,
}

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
  const fixedTypes = fixedParameterTypes(cx, definition);
  let total = (definition.isPolymorphic ? 0 : 0.5) + (parameters.length === args.length ? 0.25 : 0);
  for (let index = 0; index < args.length; index++) {
    const at = Math.min(index, parameters.length - 1);
    const { operand } = args[index];
    const fixed = fixedTypes[at];
    let rank = Rank.Converted;
    if (fixed !== null) {
      rank = rankArgument(cx, operand, fixed);
    } else {
      const written = parameters[at].type;
      const bound = written?.kind === Node.Identifier ? deduced?.bindings.get(written.name) : undefined;
      if (bound !== undefined && rankArgument(cx, operand, bound) === Rank.None) rank = Rank.None;
    }
    if (rank === Rank.None) return -1;
    total += rank;
  }
  return total;
}

function rankArgument(cx: Context, operand: Operand, type: Type): Rank {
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

function fixedParameterTypes(cx: Context, definition: FunctionDefinition): (Type | null)[] {
  if (definition.fixedParameterTypes !== null) return definition.fixedParameterTypes;
  const { parameters, typeVariables } = definition.node.signature;
  const varying = new Set(typeVariables.map((variable) => variable.name.name));
  for (const each of parameters)
    if (each.name !== null && definition.isComptimeParameter(each)) varying.add(each.name.name);
  const home = definitionContext(cx, definition, definition.instantiation);
  definition.fixedParameterTypes =
    definition.instance?.type.details.parameters.map(({ type }) => type) ??
    parameters.map((parameter) => {
      if (parameter.type === null) return resolveParameter(home, parameter).type;
      return isFixed(parameter.type, varying) ? resolveType(home, parameter.type) : null;
    });
  return definition.fixedParameterTypes;
}

/** Whether a type is plainly free of the `varying` names. */
function isFixed(type: Expression, varying: ReadonlySet<Name>): boolean {
  switch (type.kind) {
    case Node.Identifier:
      return !varying.has(type.name);
    case Node.Member:
      return isFixed(type.object, varying);
    case Node.PointerType:
    case Node.SliceType:
    case Node.DynamicArrayType:
    case Node.VariadicType:
      return type.element === null || isFixed(type.element, varying);
    default:
      return false;
  }
}
