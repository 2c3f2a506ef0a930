/** Binding a macro's parameters to a call's arguments, and reaching those in its `...`. */
import { Op } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { countOf } from '../../../shared/wording.ts';
import { fail } from '../../failure.ts';
import type * as syntax from '../../syntax/ast.ts';
import type { Closure } from '../bindings.ts';
import type { Frame, MacroArgument } from '../body.ts';
import { constantInteger, requireConstant, typeValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { checkOperand, runtime } from '../expressions/expressions.ts';
import { store } from '../memory.ts';
import { convert, describe } from '../types/conversions.ts';
import { constantType } from '../types/typeids.ts';
import { Kind, type Parameter, type Type } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { type Actual, evaluate } from './actuals.ts';
import { defaultArgument, variadicArgument } from './arguments.ts';
import type { Invocation } from './calls.ts';
import { checkArgumentMode, modeOf } from './contracts.ts';

/** Gives a run-time argument that is constant, which a contract may then judge while compiling. */
export function bindParameter(
  cx: Context,
  home: Context,
  parameter: Parameter,
  actual: Actual | null,
  call: Invocation,
): Value | null {
  const { node, type } = parameter;
  const name = node.name ?? '';
  const fallback = node.default;
  if (actual === null && fallback === 'absent') {
    home.bind(name, null, null, node).lack = 'absent';
    return null;
  }
  if (node.sort === '<#name>') {
    if (actual !== null && type !== null && cx.section.isOwn)
      cx.speculate(() => convert(cx, evaluate(cx, actual, type), type, actual.span));
    const closure = actual === null ? { node: fallback as syntax.Node, cx: home.fork() } : actual.closure;
    bindLazily(home, node, closure, actual?.value ?? null, type);
    return null;
  }
  const span = actual?.span ?? call.span;
  const work = () => {
    if (node.isVariadic) return variadicArgument(cx, parameter, actual, call.rest);
    const value =
      actual === null
        ? defaultArgument(cx, home, fallback as syntax.Node, type, call.span)
        : evaluate(cx, actual, type);
    const { contract } = home.frame as Frame;
    if (contract !== null && cx.section.isOwn) checkArgumentMode(contract, name, value, span);
    return type === null ? value : convert(cx, value, type, span);
  };
  const value = bindValue(cx, home, node, type, span, work);
  return node.sort === '<name>' && (value.expr.op === Op.Int || value.expr.op === Op.Float || value.text !== null)
    ? value
    : null;
}

export function bindLazily(
  home: Context,
  node: syntax.Parameter,
  closure: Closure | null,
  value: Value | null,
  type: Type | null,
): void {
  const binding = home.bind(node.name ?? '', value, null, node);
  binding.closure = closure && { node: closure.node, cx: closure.cx.fork() };
  binding.declaredType = type;
}

/** Evaluates in `cx` an argument that is not lazy, and names it in `home`. */
export function bindValue(
  cx: Context,
  home: Context,
  node: syntax.Parameter,
  type: Type | null,
  span: Span,
  work: () => Value,
): Value {
  const name = node.name ?? '';
  if (node.sort === '<name>') {
    const value = runtime(cx, work(), span);
    if (value.type.kind === Kind.Never) fail(span, 'this never has a value, so it has no type');
    const { place } = cx.builder.local(
      name || '_',
      value.type.ir,
      home.section.file.isLibrary ? cx.builder.position : node.start,
    );
    store(cx, place, value.expr);
    home.bind(
      name,
      new Value(value.type, place, Trait.Variable | modeOf(home, home.frame?.contract ?? null, name)),
      cx.body,
      node,
    );
    return value;
  }
  const constant = requireConstant(cx, span, work);
  const named =
    node.sort === '<$Type>'
      ? (constantType(cx.checker, constant) ?? fail(span, `expected a type, found ${describe(constant)}`))
      : null;
  const value = named === null ? constant.with(constant.expr) : typeValue(cx, named);
  home.bind(name, value, null, node).declaredType = type === null || node.isVariadic ? null : value.type;
  return value;
}

export function bindTrailingBody(cx: Context, home: Context, { signature, node, name, span }: Invocation): void {
  const declared = signature.node.trailing;
  const written = node?.trailing ?? null;
  if (declared === null) {
    if (written !== null) fail(span, `'${name}' takes no trailing body`);
    return;
  }
  if (node === null || written === null) fail(span, `'${name}' needs a trailing body`);
  if (written.parameters.length !== declared.parameters.length) {
    fail(span, `the body of '${name}' has ${countOf(declared.parameters.length, 'parameter')}`);
  }
  for (const parameter of written.parameters) {
    if (parameter.default !== null) fail(parameter, "a body's parameter has no default");
  }
  home.bind(declared.name, null).closure = { node, cx: cx.fork() };
}

export function macroArguments(cx: Context, span: Span): readonly MacroArgument[] {
  const expansion = cx.frame?.expansion ?? (cx.frame?.declaration?.enclosing ?? null)?.frame?.expansion;
  return expansion?.rest ?? fail(span, "this belongs in a macro that takes '...'");
}

export function macroArgumentAt(cx: Context, node: syntax.Query): MacroArgument {
  const all = macroArguments(cx, node);
  const index = Number(constantInteger(cx, node.args[0]));
  return all[index] ?? fail(node.args[0], `there is no argument ${index} among the ${all.length} that were given`);
}

/** `$vaarg[index]`, which is evaluated once, before the macro's own code. */
export function evaluatedArgument(cx: Context, node: syntax.Query): Value {
  const { body, builder } = cx;
  const argument = macroArgumentAt(cx, node);
  const { closure } = argument;
  if (argument.value !== null || closure === null) return argument.value as Value;
  const evaluateHere = () => checkOperand(closure.cx.fork(body), closure.node, null);
  const expansion = cx.frame?.expansion;
  if (body.speculation > 0 || body.mode !== 'run' || !expansion) return evaluateHere();
  const { block } = builder;
  builder.block = expansion.prologue;
  const value = cx.catching(expansion.callerCatcher, evaluateHere);
  argument.value =
    value.isConstant || value.meta !== null ? value : value.with(builder.lastingTemporary(value.type.ir));
  if (argument.value !== value) store(cx, argument.value.place, value.expr);
  builder.block = block;
  return argument.value;
}
