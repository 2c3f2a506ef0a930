import type { Expr } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { MAX_INSTANCE_DEPTH } from '../../../../source/limits.ts';
import type { Name } from '../../../shared/names.ts';
import { countOf, didYouMean } from '../../../shared/wording.ts';
import { type Call, type Member, type NameNode, Node } from '../../syntax/ast.ts';
import type { Token } from '../../syntax/tokens.ts';
import type { Context } from '../context.ts';
import type { FunctionDefinition, FunctionInstance } from '../declarations/functions.ts';
import { findMember, findMethods } from '../declarations/structs.ts';
import { addressOf, selectMember } from '../expressions/access.ts';
import { checkValue, firstValue } from '../expressions/expressions.ts';
import { findVariable, suggestions } from '../expressions/names.ts';
import { type Operand, value } from '../operand.ts';
import { Cost, checkAs } from '../types/conversions.ts';
import { qualifyingScope, resolveType } from '../types/type-expressions.ts';
import { isInvalid, Kind, type Type } from '../types/types.ts';
import {
  type Argument,
  argumentOf,
  bindArguments,
  checkArguments,
  convertArguments,
  preserveArguments,
} from './arguments.ts';
import { chooseOverload, fits, type Match, originOf } from './overloads.ts';
import { callAdapter } from './stdcall.ts';

const MAX_LISTED_OVERLOADS = 6;
const NO_FUNCTIONS: readonly FunctionDefinition[] = [];

export function checkCall(cx: Context, node: Call): Operand {
  const callee = node.left;
  if (callee.kind === Node.Name) return callByName(cx, node, callee);
  if (callee.kind === Node.Member) return callMember(cx, node, callee);
  return callPointer(cx, node, checkValue(cx, callee, null));
}

/** In a method, the struct's other methods come before functions. */
function callByName(cx: Context, node: Call, callee: NameNode): Operand {
  const name = callee.data;
  const scope = callee.left === null ? cx.scope : qualifyingScope(cx, callee.left);
  if (scope === null) return cx.checker.invalid;
  const { self } = cx;
  const methods =
    self === null || callee.left !== null ? NO_FUNCTIONS : findMethods(cx.checker, self.type.element, name);
  const functions = scope.findFunctions(name);
  const isUnknown = methods.length === 0 && functions.length === 0;
  const variable = findVariable(cx, callee);
  if (variable !== undefined && (isUnknown || isInvalid(variable.type) || variable.type.kind === Kind.Function))
    return callPointer(cx, node, variable);
  if (isUnknown) {
    cx.checker.recorder?.unknownName(cx, callee);
    return cx.error(
      callee,
      `there is no function '${name.text}'`,
      suggestions().suggest(cx, callee, scope.namesInSight('functions')),
    );
  }

  cx.checker.recorder?.function(callee, methods[0] ?? functions[0]);
  const typeArguments = callee.right?.map((type) => resolveType(cx, type)) ?? null;
  const args = checkArguments(cx, node.right);
  if (args === null || typeArguments?.some(isInvalid)) return cx.checker.invalid;
  const method = methods.length === 0 ? null : chooseOverload(cx, node, methods, typeArguments, args);
  if (method !== null && self !== null) return callMatch(cx, node, method, argumentOf(cx, self, callee), args);
  const match = chooseOverload(cx, node, functions, typeArguments, args);
  if (match !== null) return callMatch(cx, node, match, null, args);
  return reportMismatch(cx, node, name, [...methods, ...functions], args);
}

function callMember(cx: Context, node: Call, callee: Member): Operand {
  const object = checkValue(cx, callee.left, null);
  if (isInvalid(object.type)) return object;
  const owner = object.type.kind === Kind.Pointer ? object.type.element : object.type;
  cx.checker.recorder?.member(owner, callee);
  const methods = findMethods(cx.checker, owner, callee.data);
  if (methods.length === 0) {
    if (findMember(owner, callee.data) !== undefined) return callPointer(cx, node, selectMember(cx, object, callee));
    if (cx.checker.foreign?.explainMethod(owner, callee.data, callee)) return cx.checker.invalid;
    const { text } = callee.data;
    const names = owner.struct?.node.methods.map(({ name }) => name.text).filter((name) => !name.startsWith('_')) ?? [];
    const listed = names.length === 0 ? null : `it has ${[...new Set(names)].join(', ')}`;
    return cx.error(callee, `'${object.type.name}' has no method '${text}'`, didYouMean(text, names) ?? listed);
  }
  const receiver = argumentOf(cx, owner === object.type ? addressOf(cx, object) : object, callee);
  const typeArguments = callee.right?.map((type) => resolveType(cx, type)) ?? null;
  const args = checkArguments(cx, node.right);
  if (args === null || typeArguments?.some(isInvalid)) return cx.checker.invalid;
  const match = chooseOverload(cx, node, methods, typeArguments, args);
  return match === null
    ? reportMismatch(cx, node, callee.data, methods, args)
    : callMatch(cx, node, match, receiver, args);
}

function callPointer(cx: Context, node: Call, callee: Operand): Operand {
  const { signature } = callee.type;
  if (isInvalid(callee.type)) return callee;
  if (signature === null) return cx.error(node.left, `a value of type '${callee.type.name}' cannot be called`);
  const { parameters } = signature;
  if (node.right.length !== parameters.length) {
    return cx.error(
      node,
      `'${callee.type.name}' takes ${countOf(parameters.length, 'argument')}, not ${node.right.length}`,
    );
  }
  const target = argumentOf(cx, callee, node.left);
  const { foreign } = cx.checker;
  const checkArgument = foreign?.types.callbacks.has(callee.type) ? checkValue : checkAs;
  const args = node.right.map((each, index) => argumentOf(cx, checkArgument(cx, each, parameters[index]), each));
  preserveArguments(cx, [target, ...args]);
  const strings = foreign?.pass(cx, callee.type, args);
  const values = convertArguments(cx, args, parameters);
  if (values === null) return cx.checker.invalid;
  cx.at(node);
  const { expr } = target.operand as Operand;
  const result = signature.isStdcall ? callAdapter(cx.builder, expr, signature, values) : cx.builder.call(expr, values);
  const operand = result === null ? cx.checker.nothing : value(signature.result, result);
  return strings ? value(operand.type, strings.afterCall(operand.expr)) : operand;
}

function callMatch(
  cx: Context,
  span: Span,
  match: Match,
  receiver: Argument | null,
  args: readonly Argument[],
): Operand {
  const { instance, cost, rival } = match;
  cx.checker.recorder?.call(span, instance.definition);
  if (!instance.hasValidSignature) return cx.checker.invalid;
  if (rival?.cost === cost && cost === Cost.SameSignedness && !instance.scope.module.isLibrary) {
    const notes = [instance, rival.instance].map(({ definition }) => ({
      message: 'it could be this',
      span: definition.node,
    }));
    return cx.error(
      span,
      `this call of '${instance.name}' is ambiguous`,
      'cast the argument to the type you mean',
      notes,
    );
  }
  // An error in the library, or in a polymorphic struct's method, is blamed on the first call.
  const { owner } = instance.definition;
  if (instance.state === 'unchecked' && (owner?.struct?.typeArguments.length ?? 0) > 0)
    instance.origin ??= originOf(cx, span);
  if ((instance.origin?.depth ?? 0) > MAX_INSTANCE_DEPTH) {
    return cx.error(span, `'${instance.definition.node.name.text}' needs new instances of itself without end`);
  }
  const bound = bindArguments(cx, instance, receiver, args);
  const strings = instance.definition.foreign?.pass(cx, instance, bound);
  const values = convertArguments(cx, bound, instance.signature.parameters);
  if (values === null) return cx.checker.invalid;
  const result = emitCall(cx, span, instance, values);
  return strings === undefined ? result : value(result.type, strings.afterCall(result.expr));
}

export function emitCall(cx: Context, span: Span, instance: FunctionInstance, args: readonly Expr[]): Operand {
  cx.at(span);
  const result = cx.builder.call(cx.use(instance), args);
  return result === null ? cx.checker.nothing : value(instance.signature.result, result);
}

/** Null if the operator has no overload that costs at most `maxCost` for these operands. */
export function callOperator(
  cx: Context,
  span: Span,
  operator: Token,
  operands: readonly Operand[],
  maxCost: number,
): Operand | null {
  const candidates = cx.scope.findFunctions(cx.checker.operatorName(operator));
  if (candidates.length === 0) return null;
  const args = operands.map((operand) => argumentOf(cx, operand, span));
  const match = chooseOverload(cx, span, candidates, null, args);
  return match === null || match.cost > maxCost ? null : firstValue(cx, callMatch(cx, span, match, null, args), span);
}

/** Null if the struct that `pointer` leads to has no such method for these operands. */
export function callMethod(
  cx: Context,
  span: Span,
  pointer: Operand,
  name: string,
  operands: Operand[],
): Operand | null {
  const methods = findMethods(cx.checker, pointer.type.element, cx.checker.name(name));
  const args = operands.map((operand) => argumentOf(cx, operand, span));
  const match = chooseOverload(cx, span, methods, null, args);
  return match === null ? null : callMatch(cx, span, match, argumentOf(cx, pointer, span), args);
}

export function callMethodIfAny(cx: Context, span: Span, pointer: Operand, name: string): boolean {
  return callMethod(cx, span, pointer, name, []) !== null;
}

function reportMismatch(
  cx: Context,
  node: Call,
  { text }: Name,
  candidates: readonly FunctionDefinition[],
  args: readonly Argument[],
): Operand {
  const describe = ({ name, operand }: Argument) =>
    (name === null ? '' : `${name.text} = `) + (operand?.type.name ?? '{}');
  const given = `(${args.map(describe).join(', ')})`;
  // The library's overloads are many, and where they stand is of no interest.
  const isLibrary = ({ node }: FunctionDefinition) =>
    cx.checker.loader.store.options.sources.fileOf(node.start)?.isLibrary;
  const summarized = candidates.length > 1 ? candidates.filter(isLibrary) : [];
  const summary =
    summarized.length === 0 ? null : `the library's take ${summarized.map(describeParameters).join(', ')}`;
  const notes = candidates
    .filter((definition) => !summarized.includes(definition))
    .slice(0, MAX_LISTED_OVERLOADS)
    .map((definition) => ({ message: `it takes ${describeParameters(definition)}`, span: definition.node }));
  const isOpen = candidates.length === 1 && candidates[0].isPolymorphic && fits(candidates[0].node, args);
  const help = isOpen ? `type arguments that cannot be deduced are written out, as in ${text}<i32>(...)` : summary;
  const subject = candidates.length === 1 ? `'${text}' cannot take` : `no overload of '${text}' takes`;
  return cx.error(node, `${subject} ${given}`, help, notes);
}

function describeParameters(definition: FunctionDefinition): string {
  const { node, owner } = definition;
  if (definition.isPolymorphic) return countOf(node.parameters.length, 'argument');
  const types: readonly Type[] = definition.plainInstance().signature.parameters.slice(owner === null ? 0 : 1);
  return `(${types.map((type) => type.name).join(', ')})`;
}
