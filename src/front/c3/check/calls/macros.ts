/** A macro's body is checked anew for each call, straight into the caller's code. */

import { Block } from '../../../../ir/statements.ts';
import { MAX_MACRO_DEPTH, spellLimit } from '../../../../source/limits.ts';
import { countOf } from '../../../shared/wording.ts';
import { asFailure, fail } from '../../failure.ts';
import type { Method } from '../../modules/loader.ts';
import type * as syntax from '../../syntax/ast.ts';
import type { Closure } from '../bindings.ts';
import { Catcher, type Expansion, Frame, type MacroArgument } from '../body.ts';
import { voidValue } from '../constants.ts';
import { Context } from '../context.ts';
import { bodyOf } from '../declarations/functions.ts';
import { merge, resultType } from '../expressions/conditionals.ts';
import { ignoringFaults, requireCatcher } from '../expressions/optionals.ts';
import { closeScope, unwind } from '../statements/defers.ts';
import { refuseShadowing } from '../statements/locals.ts';
import { checkScoped, checkStatements } from '../statements/statements.ts';
import { convert, placeholder } from '../types/conversions.ts';
import { checkType } from '../types/type-expressions.ts';
import { isInferred, Kind, withoutOptional } from '../types/types.ts';
import { Trait, type Value } from '../value.ts';
import { type Actual, evaluate, spread } from './actuals.ts';
import type { Invocation } from './calls.ts';
import { checkPostconditions, checkPreconditions, contractOf } from './contracts.ts';
import { bindLazily, bindParameter, bindTrailingBody, bindValue } from './macro-parameters.ts';

export function expandMacro(cx: Context, declaration: Method, call: Invocation): Value {
  const { body, checker } = cx;
  const { signature, span } = call;
  if (body.depth >= MAX_MACRO_DEPTH) fail(span, `macros are nested more than ${spellLimit(MAX_MACRO_DEPTH)} deep here`);
  checker.effort.countExpansion();
  const home = new Context(checker, declaration.section, declaration.instance, body);
  const frame = new Frame(declaration, signature.result, body.deferred);
  frame.speculation = body.speculation;
  home.frame = frame;
  checker.recorder?.body(declaration);
  home.caller = { cx, position: span.start };
  frame.contract = contractOf(checker, declaration);
  const known: [string, Value][] = [];
  signature.parameters.forEach((parameter, index) => {
    const value = bindParameter(cx, home, parameter, call.slots[index], call);
    if (home.scope !== null) home.scope.mayBeAbsent = parameter.node.default === 'absent';
    if (value !== null) known.push([parameter.node.name ?? '', value]);
  });
  bindTrailingBody(cx, home, call);
  frame.parameters = home.scope;

  let result = voidValue(cx);
  const work = () => {
    result = expandBody(cx, home, frame, call, known);
  };
  body.depth++;
  try {
    if (call.isDiscarded && call.attributes.has('@maydiscard')) ignoringFaults(cx, work);
    else work();
  } catch (thrown) {
    const failure = asFailure(thrown, span);
    if (body.speculation === 0) checker.blame(failure, span, `in this expansion of '${call.name}'`);
    throw failure;
  }
  body.depth--;
  return result;
}

function expandBody(
  cx: Context,
  home: Context,
  frame: Frame,
  call: Invocation,
  known: readonly [string, Value][],
): Value {
  const { body, builder } = cx;
  const { span, signature } = call;
  const { catcher: callerCatcher, isReachable, mode } = body;
  const { position } = builder;
  const rest =
    signature.node.rawVariadicAt < 0
      ? null
      : call.rest.map(({ closure, value }): MacroArgument => ({ closure, value }));
  const prologue = new Block();
  const prologueAt = builder.mark();
  const expansion: Expansion = {
    call: span,
    caller: cx,
    rest,
    returns: [],
    block: builder.block,
    prologue,
    callerCatcher,
    exit: null,
    hasEnded: false,
  };
  frame.expansion = expansion;
  if (rest?.length) builder.nest(prologue);
  if (frame.result === null || frame.result.kind === Kind.Optional) {
    if (frame.result !== null) requireCatcher(callerCatcher, span);
    frame.catcher = new Catcher((thrown) => {
      const outer = requireCatcher(callerCatcher, span);
      const fault = body.deferred === frame.deferred ? thrown : builder.snapshot(thrown);
      const { deferred } = body;
      unwind(home, deferred, frame.deferred, fault);
      body.deferred = frame.deferred;
      outer.leave(fault);
      body.deferred = deferred;
    });
  }
  body.catcher = null;
  if (mode === 'run' && call.attributes.has('@const')) body.mode = 'constant';
  if (frame.contract !== null) {
    const judge = home.fork();
    for (const [name, value] of known)
      judge.bind(name, Object.assign(value.with(value.expr), { traits: Trait.Variable }));
    checkPreconditions(judge, frame.contract, { cx, span });
  }
  body.isReachable = true;
  const { statements, end } = bodyOf(cx.checker, frame.declaration as Method);
  checkStatements(home, statements);
  const reachesEnd = body.isReachable;
  if (reachesEnd) checkPostconditions(home, frame, voidValue(cx), { start: end - 1, end });
  closeScope(home, null, frame.deferred);
  if (expansion.exit !== null) builder.place(expansion.exit);
  if (rest?.length && prologue.statements.length === 0) removeNested(cx, prologue, prologueAt);

  body.catcher = callerCatcher;
  body.mode = mode;
  builder.position = position;
  const comesBack =
    (reachesEnd ||
      frame.catcher?.isUsed === true ||
      expansion.returns.some(({ value }) => value.type.kind !== Kind.Never)) &&
    !call.attributes.has('@noreturn');
  body.isReachable = isReachable && comesBack;
  if (!comesBack && reachesEnd) builder.trap();
  const result = resultOf(cx, frame, expansion, reachesEnd && comesBack, call);
  if (call.attributes.has('@const') && !result.isConstant)
    fail(span, `'${call.name}' is '@const', but its result is not constant`);
  return result;
}

function removeNested({ builder }: Context, block: Block, from: number): void {
  const { statements } = builder.block;
  let index = from;
  while (statements[index].target !== block) index++;
  statements.splice(index, 1);
}

function resultOf(
  cx: Context,
  frame: Frame,
  { returns, exit }: Expansion,
  reachesEnd: boolean,
  call: Invocation,
): Value {
  const { types } = cx;
  const declared = frame.result && withoutOptional(frame.result);
  const isKnown = declared !== null && !isInferred(declared);
  const [only] = returns;
  if (returns.length === 1 && exit === null && !reachesEnd && only.value.type.kind !== Kind.Never) {
    const value = only.value.with(only.value.expr);
    value.traits &= Trait.BitPattern;
    value.width = 0;
    return value;
  }
  let type = isKnown ? declared : resultType(cx, returns, null, returns.at(-1)?.span ?? call.span);
  if (reachesEnd && type.kind === Kind.Never) type = types.void;
  if (reachesEnd && type.kind !== Kind.Void)
    fail(frame.declaration?.item ?? call.span, `not every path returns a value of type '${type.name}'`);
  if (!reachesEnd && returns.length === 0 && type.kind === Kind.Void) return placeholder(cx, types.never);
  const result = merge(cx, returns, type);
  result.width = 0;
  return result;
}

/** `@body(...)` inside a macro. */
export function invokeBody(cx: Context, { node: site, cx: caller }: Closure, node: syntax.Call): Value {
  const trailing = (site as syntax.Call).trailing as NonNullable<syntax.Call['trailing']>;
  const actuals: Actual[] = [];
  for (const { name, value } of node.args) {
    if (name !== null) fail(value, 'a body takes no named arguments');
    spread(cx, null, value, actuals, null);
  }
  if (actuals.length !== trailing.parameters.length)
    fail(node, `this body takes ${countOf(trailing.parameters.length, 'argument')}`);
  const home = caller.fork(cx.body);
  trailing.parameters.forEach((parameter, index) => {
    const actual = actuals[index];
    const type = parameter.type && checkType(home, parameter.type);
    if (parameter.name !== null) refuseShadowing(home, parameter.name, parameter);
    if (parameter.sort === '<#name>') {
      bindLazily(home, parameter, actual.closure, actual.value, type);
      return;
    }
    bindValue(cx, home, parameter, type, actual.span, () => {
      const value = evaluate(cx, actual, type);
      return type === null ? value : convert(cx, value, type, actual.span);
    });
  });
  const { position } = cx.builder;
  cx.builder.nest(cx.catching(null, () => checkScoped(home, trailing.body)));
  cx.builder.position = position;
  return voidValue(cx);
}
