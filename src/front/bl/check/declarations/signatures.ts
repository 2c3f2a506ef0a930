import { type Expression, type Field, type FunctionType, findDirective, Node } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import { checkConstant } from '../expressions/expressions.ts';
import type { Operand } from '../operand.ts';
import { resolveType } from '../types/type-expressions.ts';
import { isStorable, Kind, type Parameter, type Type } from '../types/types.ts';
import { requireStorable } from './structs.ts';

export interface SignatureTraits {
  /** The values of the compile-time parameters, by index. */
  readonly comptimeArguments: readonly (Operand | undefined)[];
  readonly isComptime: boolean;
  readonly isExtern: boolean;
}

/** A function type written on its own, as in `*fn (n: s32) bool`. */
export function resolveFunctionType(cx: Context, node: FunctionType): Type {
  for (const parameter of node.parameters) {
    const comptime = findDirective(parameter.directives, 'comptime');
    if (comptime !== null)
      return cx.error(comptime, "only a function with a body can have a '#comptime' parameter").type;
  }
  if (!validateParameterOrder(cx, node)) return cx.types.invalid;
  return resolveSignature(cx, node, { comptimeArguments: [], isComptime: false, isExtern: false });
}

/** The rules that need no types, so that they hold for polymorphic functions that are never called. */
export function validateParameterOrder(cx: Context, { parameters }: FunctionType): boolean {
  const errorsBefore = cx.checker.diagnostics.errorCount;
  parameters.forEach((parameter, index) => {
    const next = parameters.at(index + 1);
    if (isVariadic(parameter)) {
      const comptime = findDirective(parameter.directives, 'comptime');
      if (next !== undefined) cx.error(parameter, 'a variadic parameter must be the last one');
      else if (comptime !== null) cx.error(comptime, "a variadic parameter cannot be '#comptime'");
      else if (parameter.defaultValue !== null) cx.error(parameter, 'a variadic parameter cannot have a default value');
    } else if (parameter.defaultValue !== null && next?.defaultValue === null) {
      cx.error(parameter, 'parameters with default values must come last');
    }
  });
  return cx.checker.diagnostics.errorCount === errorsBefore;
}

export function isVariadic(parameter: Field): boolean {
  return parameter.type?.kind === Node.VariadicType;
}

/** A function type, or the invalid type. The types in it need not be complete until a call or the body needs them. */
export function resolveSignature(cx: Context, node: FunctionType, traits: SignatureTraits): Type {
  const parameters = node.parameters.map((parameter, index): Parameter => {
    const bound = traits.comptimeArguments[index];
    if (traits.isExtern && isVariadic(parameter)) return cVariadicParameter(cx, parameter);
    if (bound === undefined) return resolveParameter(cx, parameter);
    const defaultValue = parameter.defaultValue === null ? null : bound;
    return { name: parameter.name?.name.text ?? '', type: bound.type, defaultValue, isComptime: true };
  });
  const result = node.result === null ? cx.types.void : resolveResult(cx, node.result, traits.isComptime);
  if (result.kind === Kind.Invalid || parameters.some(({ type }) => type.kind === Kind.Invalid))
    return cx.types.invalid;
  return cx.types.functionOf(parameters, result, traits.isExtern && parameters.at(-1)?.type.kind === Kind.Variadic);
}

/** C's `...` has no element type. Asking for `Any` would make the runtime load BL's library into every language. */
function cVariadicParameter({ types }: Context, { name }: Field): Parameter {
  const type = types.sequenceOf(Kind.Variadic, types.u8);
  return { name: name?.name.text ?? '', type, defaultValue: null, isComptime: false };
}

export function resolveParameter(cx: Context, node: Field): Parameter {
  let type = node.type === null ? null : resolveType(cx, node.type);
  let defaultValue: Parameter['defaultValue'] = null;
  if (node.defaultValue?.kind === Node.CallLocation) {
    const location = cx.types.pointerTo(cx.checker.libraryType('CodeLocation'));
    if (type !== null && type !== location && type.kind !== Kind.Invalid) {
      cx.error(node.defaultValue, "'#call_location' is of type '*CodeLocation'");
    }
    type = location;
    defaultValue = 'call location';
  } else if (node.defaultValue !== null) {
    defaultValue = checkConstant(cx, node.defaultValue, type, 'a default value');
    type = defaultValue.type;
  }
  // The parser insists on a type or a default value.
  let checked = type as Type;
  if (checked.kind === Kind.Type) checked = cx.error(node, "a parameter that takes a type must be '#comptime'").type;
  else if (!isStorable(checked)) checked = requireStorable(cx, checked, node, 'a parameter');
  return { name: node.name?.name.text ?? '', type: checked, defaultValue, isComptime: false };
}

function resolveResult(cx: Context, node: Expression, isComptime: boolean): Type {
  const type = resolveType(cx, node);
  if (type.kind === Kind.Type && !isComptime)
    return cx.error(node, "a function that returns a type must be '#comptime'").type;
  return isStorable(type) || type.kind === Kind.Type || type.kind === Kind.Void
    ? type
    : requireStorable(cx, type, node, 'a result');
}
