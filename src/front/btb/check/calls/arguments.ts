import type { Expr } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import type { Name } from '../../../shared/names.ts';
import { type Expression, Node } from '../../syntax/ast.ts';
import type { Context } from '../context.ts';
import type { FunctionInstance } from '../declarations/functions.ts';
import { checkValue } from '../expressions/expressions.ts';
import { isOverloadSet } from '../expressions/names.ts';
import { type Operand, value } from '../operand.ts';
import { checkAs, convert, convertScalar } from '../types/conversions.ts';
import { isInvalid, Kind, type Type } from '../types/types.ts';
import { argumentFor } from './overloads.ts';

export interface Argument {
  readonly span: Span;
  readonly name: Name | null;
  operand: Operand | null;
  /** Instead of an operand: what can be checked only once its parameter is known, such as `{ 1, 2 }`. */
  readonly pending: Expression | null;
  /** Where its evaluation ended. */
  readonly mark: number;
}

export function argumentOf(cx: Context, operand: Operand, span: Span): Argument {
  return { span, name: null, operand, pending: null, mark: cx.builder.mark() };
}

/** From left to right. Null after an error. */
export function checkArguments(cx: Context, nodes: readonly Expression[]): Argument[] | null {
  const args: Argument[] = [];
  let isValid = true;
  for (const written of nodes) {
    const name = written.kind === Node.NamedArgument ? written.data : null;
    const node = written.kind === Node.NamedArgument ? written.left : written;
    const isPending = node.kind === Node.Initializer ? node.left === null : isOverloadSet(cx, node);
    let operand = isPending ? null : checkValue(cx, node, null);
    if (args.length > 0 && args[args.length - 1].name !== null) {
      if (name === null) operand = cx.error(node, 'an argument after a named one needs a name too');
      else if (args.some((other) => other.name === name)) operand = cx.error(written, `'${name.text}' is given twice`);
    }
    if (operand !== null && isInvalid(operand.type)) isValid = false;
    args.push({ span: node, name, operand, pending: isPending ? node : null, mark: cx.builder.mark() });
  }
  return isValid ? args : null;
}

/** Makes each argument keep the value that it had when it was evaluated. `args` are in that order. */
export function preserveArguments({ builder }: Context, args: readonly Argument[]): void {
  for (let index = args.length - 1; index >= 0; index--) {
    const { operand, mark } = args[index];
    if (operand === null || mark === builder.mark()) continue;
    args[index].operand = value(operand.type, builder.preserve(operand.expr, mark));
  }
}

/** An argument for each of a function's parameters, with defaults. They are not converted yet. */
export function bindArguments(
  cx: Context,
  instance: FunctionInstance,
  receiver: Argument | null,
  args: readonly Argument[],
): Argument[] {
  const { node } = instance.definition;
  const { parameters } = instance.signature;
  const evaluated = receiver === null ? [...args] : [receiver, ...args];
  const bound = receiver === null ? [] : [receiver];
  for (let index = 0; index < node.parameters.length; index++) {
    let argument = argumentFor(node, index, args);
    if (argument === undefined || argument.pending !== null) {
      const written = argument?.pending ?? (node.parameters[index].defaultValue as Expression);
      if (argument === undefined) cx.checker.effort.countRepeat();
      const where = argument === undefined ? cx.elsewhere(instance.scope) : cx;
      argument = argumentOf(cx, checkAs(where, written, parameters[bound.length]), written);
      evaluated.push(argument);
    }
    bound.push(argument);
  }
  if (node.isVariadic) bound.push(...args.slice(node.parameters.length));
  preserveArguments(cx, evaluated);
  return bound;
}

/** Null after an error. */
export function convertArguments(cx: Context, args: readonly Argument[], parameters: readonly Type[]): Expr[] | null {
  const values: Expr[] = [];
  for (const { operand, span } of args) {
    if (operand === null) cx.error(span, "an argument for '...' needs a type of its own");
    if (operand === null) return null;
    const isExtra = values.length >= parameters.length;
    const converted = isExtra ? promote(cx, operand) : convert(cx, operand, parameters[values.length], span);
    if (isInvalid(converted.type)) return null;
    values.push(converted.expr);
  }
  return values;
}

/** As C does for the arguments of `...`. */
function promote(cx: Context, operand: Operand): Operand {
  const { type } = operand;
  if (type.kind === Kind.Float) return convertScalar(cx, operand, cx.types.f64);
  return type.isIntegral && type.ir.size < 4 ? convertScalar(cx, operand, cx.types.i32) : operand;
}
