import type { Expr } from '../../../../ir/expressions.ts';
import * as ir from '../../../../ir/expressions.ts';
import { pointerType } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { Method } from '../../modules/loader.ts';
import { type Call, NONE, Syntax } from '../../syntax/ast.ts';
import type { Contract } from '../../syntax/items.ts';
import { asFormat, guardPointer, panicIf } from '../checks.ts';
import { callReflection } from '../compile-time/reflection-calls.ts';
import { formatStatically } from '../compile-time/static-text.ts';
import { Context } from '../context.ts';
import { Attributes, attributesOf, checkAttributes } from '../declarations/attributes.ts';
import { warnIfDeprecated } from '../declarations/declarations.ts';
import { functionOf, isMarked } from '../declarations/functions.ts';
import { findDynamic, isPrototype } from '../declarations/interfaces.ts';
import { signatureOf } from '../declarations/signatures.ts';
import { decay } from '../expressions/arithmetic.ts';
import { check, rvalue } from '../expressions/expressions.ts';
import { preserveAll } from '../expressions/initializers.ts';
import { checkMember } from '../expressions/members.ts';
import { unwrapForwarding } from '../expressions/names.ts';
import { testFault } from '../expressions/optionals.ts';
import { callIntrinsic } from '../intrinsics/index.ts';
import { addressOf, pointingTo, preserve, slicePointer, snapshot } from '../memory.ts';
import { convert, describe } from '../types/conversions.ts';
import { Kind, type Signature, type Type, withoutOptional } from '../types/types.ts';
import { NOTHING, Trait, Value } from '../value.ts';
import { type Actual, evaluate, given, type Matched, match, spread } from './actuals.ts';
import { cVariadicArgument, defaultArgument, variadicArgument } from './arguments.ts';
import { checkArgumentMode, checkPreconditions, contractOf } from './contracts.ts';
import { checkFormat } from './formats.ts';
import { expandMacro, invokeBody } from './macros.ts';

/** A call, as far as it is the same for functions and macros. */
export interface Invocation extends Matched {
  readonly signature: Signature;
  readonly attributes: Attributes;
  readonly name: string;
  readonly span: Span;
  /** Null where the compiler makes the call, as for an operator. */
  readonly node: Call | null;
  readonly isDiscarded: boolean;
}

export function checkCall(cx: Context, node: Call, expected: Type | null, isDiscarded: boolean): Value {
  const written = node.callee;
  const body =
    written.kind === Syntax.Name && written.sort === '<@name>' && written.path === null ? cx.find(written.name) : null;
  if (body?.closure) return invokeBody(cx, body.closure, node);
  if (node.attributes.length > 0) checkAttributes(cx, node.attributes, 'call');
  const callee =
    written.kind === Syntax.Member
      ? checkMember(cx, written, expected, false, true)
      : check(cx, written, written.kind === Syntax.Name && written.sort !== '<CONST>' ? expected : null);
  const { meta } = callee;
  if (meta?.is === 'function') {
    cx.checker.recorder?.call(node, meta.declaration);
    const foreign = cx.checker.foreign?.call(cx, meta.declaration, meta.receiver, node, isDiscarded);
    return foreign ?? callDeclared(cx, meta.declaration, meta.receiver, node, NONE, node, isDiscarded);
  }
  if (node.trailing !== null) fail(node, 'only a macro takes a trailing body');
  if (meta?.is === 'intrinsic') {
    return meta.subject === null ? callBuiltin(cx, meta.name, node) : callReflection(cx, meta.name, meta.subject, node);
  }
  const pointer = rvalue(decay(cx, callee, written), written);
  const { signature, declaration } = pointer.type;
  if (signature === null) return fail(written, `${describe(callee)} cannot be called`);
  const attributes =
    declaration === null ? (signature.attributes ?? Attributes.NONE) : attributesOf(cx.checker, declaration);
  const name = cx.checker.textOf(unwrapForwarding(cx, written).node);
  const matched = match(signature, collect(cx, node, signature, []), name, node);
  const call: Invocation = { ...matched, signature, attributes, name, span: node, node, isDiscarded };
  const mark = cx.builder.mark();
  const args = evaluateArguments(cx, call, null);
  const target = preserve(cx, pointer, mark).expr;
  guardPointer(cx, target, node);
  return emitCall(cx, call, pointingTo(cx.types.lower(signature), target), args);
}

export function collect(cx: Context, node: Call, signature: Signature | null, actuals: Actual[]): Actual[] {
  for (const { name, value } of node.args) spread(cx, name, value, actuals, signature);
  return actuals;
}

export function callMethod(
  cx: Context,
  method: Method,
  receiver: Value | null,
  args: readonly Value[],
  span: Span,
): Value {
  return callDeclared(
    cx,
    method,
    receiver,
    null,
    args.map((value) => given(value, span)),
    span,
    false,
  );
}

export function callDeclared(
  cx: Context,
  declaration: Method,
  receiver: Value | null,
  node: Call | null,
  extra: readonly Actual[],
  span: Span,
  isDiscarded: boolean,
): Value {
  const { checker } = cx;
  const { name } = declaration.item;
  const signature = signatureOf(checker, declaration);
  const attributes = attributesOf(checker, declaration);
  const isDynamic = isPrototype(declaration);
  if (isDynamic && receiver === null) fail(span, "an interface's method is called on a value");
  const self = receiver && (isDynamic ? snapshot(cx, rvalue(receiver, span)) : adaptReceiver(cx, receiver, signature));
  const actuals =
    self === null ? [] : [given(isDynamic ? new Value(cx.types.voidPointer, slicePointer(self)) : self, span)];
  actuals.push(...extra);
  if (node !== null) collect(cx, node, signature, actuals);
  const { slots, rest } = match(signature, actuals, name, span);
  const call: Invocation = { slots, rest, signature, attributes, name, span, node, isDiscarded };
  if (declaration.owner !== null) warnIfDeprecated(cx, declaration, span);
  if (isDiscarded && attributes.has('@nodiscard')) fail(span, `the result of '${name}' must be used`);
  if (cx.section.isOwn) checkFormat(cx, call);
  if (declaration.item.is === 'macro') return expandMacro(cx, declaration, call);

  if (node?.trailing) fail(node, 'only a macro takes a trailing body');
  if (cx.section.isOwn && isMarked(declaration, '@test') && !checker.options.isTesting)
    fail(span, 'a test cannot be called outside testing');
  const contract = cx.section.isOwn ? contractOf(checker, declaration) : null;
  const isVouchedFor = node?.attributes.some((attribute) => attribute.name === '@pure');
  if (cx.body.isPure && cx.section.isOwn && cx.frame?.expansion === null && !contract?.isPure && !isVouchedFor) {
    fail(
      span,
      `a '@pure' function cannot call '${name}', which is not`,
      "write '@pure' after the call to vouch for it",
    );
  }
  const args = evaluateArguments(cx, call, contract);
  if (contract !== null && cx.barrier !== 'a contract') checkAtCaller(cx, declaration, contract, args, span);
  if (self === null || !isDynamic)
    return emitCall(cx, call, ir.functionAddress(functionOf(checker, declaration)), args);
  const target = findDynamic(cx, self, name, span);
  const isMissing = fold.compare(ir.Op.Equal, target, fold.zero(target.type));
  panicIf(cx, isMissing, span, asFormat(`No method '${name}' could be found on this '${self.type.name}'`));
  return emitCall(cx, call, pointingTo(cx.types.lower(signature), target), args);
}

/** A method that takes a pointer gets the address of the value that it was reached through. */
export function adaptReceiver(cx: Context, receiver: Value, { parameters: [{ type }] }: Signature): Value {
  const wantsAddress =
    type?.kind === Kind.Pointer &&
    type.canonical !== receiver.type.canonical &&
    type.element.kind === receiver.type.kind;
  if (!wantsAddress) return receiver;
  const pointer = addressOf(cx, receiver);
  const isConstant = receiver.traits & Trait.Addressable && !(receiver.traits & Trait.Assignable);
  if (isConstant) pointer.traits |= Trait.PointsToInput;
  return pointer;
}

function evaluateArguments(cx: Context, call: Invocation, contract: Contract | null): Value[] {
  const { signature, slots, rest } = call;
  const values: Value[] = [];
  const marks: number[] = [];
  const add = (value: Value) => {
    values.push(value);
    marks.push(cx.builder.mark());
  };
  signature.parameters.forEach((parameter, index) => {
    const actual = slots[index];
    const { node } = parameter;
    const type = parameter.type as Type;
    if (node.isVariadic) {
      add(variadicArgument(cx, parameter, actual, rest));
    } else if (actual !== null) {
      const value = evaluate(cx, actual, type);
      if (contract !== null) checkArgumentMode(contract, node.name, value, actual.span);
      add(convert(cx, value, type, actual.span));
    } else if (node.default !== null && node.default !== 'absent') {
      add(defaultArgument(cx, signature.home, node.default, type, call.span));
    }
  });
  if (signature.node.rawVariadicAt >= 0) for (const actual of rest) add(cVariadicArgument(cx, actual));
  preserveAll(cx, values, marks);
  return values;
}

/** The function checks them too, for the calls that come through a pointer. */
function checkAtCaller(cx: Context, declaration: Method, contract: Contract, args: Value[], span: Span): void {
  const hasConditions = contract.requires.length > 0 || contract.parameters.some((note) => note.isNonNull);
  if (!hasConditions || (!cx.checker.isSafe && !args.some((value) => value.isConstant))) return;
  const home = new Context(cx.checker, declaration.section, declaration.instance, cx.body);
  home.caller = { cx, position: span.start };
  declaration.item.signature.parameters.forEach((parameter, position) => {
    const { name } = parameter;
    const index = isPrototype(declaration) ? position + 1 : position;
    if (cx.checker.isSafe) args[index] = snapshot(cx, args[index]);
    if (name !== null) home.bind(name, new Value(args[index].type, args[index].expr), null, parameter);
  });
  checkPreconditions(home, contract, { cx, span });
}

function emitCall(cx: Context, call: Invocation, callee: Expr, args: readonly Value[]): Value {
  const { builder, body } = cx;
  const declared = call.signature.result as Type;
  const type = withoutOptional(declared);
  const exprs = args.map(({ expr }) => expr);
  const result = type === declared || type.flat.kind === Kind.Void ? null : builder.temporary(type.ir);
  if (result !== null) exprs.unshift(ir.addressOf(pointerType(type.ir), result));
  const { position } = builder;
  builder.position = cx.locate(call.span);
  const returned = builder.call(callee, exprs);
  builder.position = position;
  if (call.attributes.has('@noreturn')) {
    body.isReachable = false;
    if (callee.op !== ir.Op.FunctionAddress) builder.trap();
    return new Value(cx.types.never, NOTHING);
  }
  if (type === declared) return new Value(type, returned ?? NOTHING);
  if (!call.isDiscarded || !call.attributes.has('@maydiscard')) testFault(cx, returned as Expr, call.span);
  return new Value(type, result ?? NOTHING);
}

function callBuiltin(cx: Context, name: string, node: Call): Value {
  const actuals = collect(cx, node, null, []);
  const marks: number[] = [];
  const values = actuals.map((actual) => {
    if (actual.name !== null) fail(actual.span, `'${name}' takes no named arguments`);
    const value = evaluate(cx, actual, null);
    marks.push(cx.builder.mark());
    return value;
  });
  preserveAll(cx, values, marks);
  if (name === '$$sprintf') return formatStatically(cx, values, node);
  return callIntrinsic(cx, name, values, node) ?? fail(node.callee, `unknown built-in '${name}'`);
}
