/** Methods that are marked `@operator`. */
import type { Span } from '../../../../source/diagnostic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { Method } from '../../modules/loader.ts';
import type { Attribute } from '../../syntax/ast.ts';
import { callMethod } from '../calls/calls.ts';
import type { Checker } from '../checker.ts';
import type { Context } from '../context.ts';
import { methodsOf } from '../declarations/methods.ts';
import { signatureOf } from '../declarations/signatures.ts';
import { snapshot } from '../memory.ts';
import { canConvert, describe } from '../types/conversions.ts';
import { toBool } from '../types/truth.ts';
import { Kind, type Type, withoutOptional } from '../types/types.ts';
import { Value } from '../value.ts';
import type { Target } from './assignment.ts';

const BINARY = ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>'];
/** How many parameters each operator's method may have. */
const ARITIES = new Map<string, number[]>([
  ...[...BINARY, ...BINARY.map((operator) => `${operator}=`), '==', '!=', '[]', '&[]'].map(
    (operator): [string, number[]] => [operator, [2]],
  ),
  ['-', [1, 2]],
  ['~', [1]],
  ['len', [1]],
  ['[]=', [3]],
]);

function markOf({ item }: Method): Attribute | undefined {
  return item.attributes.find(({ operator }) => operator !== null);
}

function overloadsOf(checker: Checker, type: Type, operator: string): readonly Method[] {
  const all = methodsOf(checker, type, '@operator');
  return all.length === 0 ? all : all.filter((method) => markOf(method)?.operator === operator);
}

export function findOverload(checker: Checker, type: Type, operator: string): Method | null {
  return type.declaration === null ? null : (overloadsOf(checker, type, operator)[0] ?? null);
}

export function hasOverload(checker: Checker, type: Type, operator: string): boolean {
  return findOverload(checker, type, operator) !== null;
}

interface Candidate {
  readonly method: Method;
  readonly self: Value;
  readonly other: Value;
}

function candidatesFor(cx: Context, operator: string, left: Value, right: Value): Candidate[] {
  const isSymmetric = operator === '==' || operator === '!=';
  const on = (self: Value, other: Value, excluded: string | null) =>
    (self.type.declaration === null ? [] : overloadsOf(cx.checker, self.type, operator))
      .filter((method) => method.item.signature.parameters.length === 2 && markOf(method)?.name !== excluded)
      .map((method) => ({ method, self, other }));
  const direct = on(left, right, '@operator_r');
  return left.type === right.type ? direct : [...direct, ...on(right, left, isSymmetric ? null : '@operator')];
}

/** An exact match wins, then one by conversion, and then a macro that takes anything. */
function choose(cx: Context, candidates: readonly Candidate[], span: Span): Candidate | null {
  const wanted = ({ method }: Candidate) => signatureOf(cx.checker, method).parameters[1].type;
  const isPointerTo = (each: Candidate) =>
    wanted(each)?.kind === Kind.Pointer && wanted(each)?.element === each.other.type;
  const exact = candidates.find((each) => wanted(each)?.canonical === each.other.type.canonical);
  if (exact !== undefined) return exact;
  const convertible = candidates.filter((each) => {
    const type = wanted(each);
    return type !== null && !isPointerTo(each) && canConvert(cx, each.other, type, span);
  });
  const [first, second] = convertible;
  if (second?.self === first?.self && second !== undefined) {
    fail(span, `${describe(first.other)} fits both '${first.method.item.name}' and '${second.method.item.name}'`);
  }
  return first ?? candidates.find((each) => wanted(each) === null) ?? null;
}

export function applyOverload(cx: Context, operator: string, left: Value, right: Value, span: Span): Value | null {
  const call = ({ method, self, other }: Candidate) => callMethod(cx, method, self, [other], span);
  const found = choose(cx, candidatesFor(cx, operator, left, right), span);
  if (found !== null) return call(found);
  const opposite = operator === '==' ? '!=' : operator === '!=' ? '==' : null;
  const negated = opposite && choose(cx, candidatesFor(cx, opposite, left, right), span);
  return negated && new Value(cx.types.bool, fold.not(toBool(cx, call(negated), span).expr));
}

export function applyAssignOverload(
  cx: Context,
  operator: string,
  target: Target,
  operand: Value,
  span: Span,
): Value | null {
  if (!hasOverload(cx.checker, target.type, `${operator}=`)) return null;
  const self = cx.speculate(() => target.get());
  const found = choose(cx, candidatesFor(cx, `${operator}=`, self, operand), span);
  if (found === null || found.self !== self || self.traits === 0) return null;
  const other = snapshot(cx, operand);
  return callMethod(cx, found.method, target.get(), [other], span);
}

export function applyUnaryOverload(cx: Context, operator: string, operand: Value, span: Span): Value | null {
  const method = overloadsOf(cx.checker, operand.type, operator).find(
    ({ item }) => item.signature.parameters.length === 1,
  );
  return method === undefined ? null : callMethod(cx, method, operand, [], span);
}

export function checkOverload(checker: Checker, method: Method): void {
  const mark = markOf(method);
  if (mark === undefined) return;
  const { owner, item } = method;
  const operator = mark.operator ?? '';
  const { parameters, result, node } = signatureOf(checker, method);
  const arities = ARITIES.get(operator) ?? fail(mark, `'${operator}' cannot be overloaded`);
  if (owner === null) fail(mark, 'only a method can be an operator');
  if (owner.declaration === null && owner !== checker.types.string)
    fail(item, 'only a user-defined type can have operators');
  if (node.rawVariadicAt >= 0 || parameters.some((each) => each.node.isVariadic))
    fail(item, 'an operator cannot be variadic');
  if (!arities.includes(parameters.length)) fail(item, `'${operator}' takes ${arities.join(' or ')} parameters`);
  if (owner.kind === Kind.Bitstruct && /^[&|^~]=?$/.test(operator)) fail(mark, `a bitstruct has '${operator}' already`);
  if (operator === '&[]' && result !== null && withoutOptional(result).kind !== Kind.Pointer)
    fail(item, "'&[]' returns a pointer");

  const otherType = (each: Method) => (operator.includes('[') ? null : signatureOf(checker, each).parameters[1]?.type);
  const twins = overloadsOf(checker, owner, operator).filter(
    (each) => otherType(each) === otherType(method) && markOf(each)?.name === mark.name,
  );
  if (twins.indexOf(method) > 0) fail(item, `'${owner.name}' has this '${operator}' already`);
  const get = operator === '&[]' || operator === '[]=' ? findOverload(checker, owner, '[]') : null;
  if (get === null) return;
  const reader = signatureOf(checker, get);
  const value = operator === '[]=' ? parameters[2].type : result && withoutOptional(result).element;
  const pairs = [
    [reader.parameters[1]?.type, parameters[1].type],
    [reader.result && withoutOptional(reader.result), value],
  ];
  if (pairs.some(([one, other]) => one && other && one.canonical !== other.canonical)) {
    fail(item, `'${operator}' must have the index and element types of '[]'`);
  }
}
