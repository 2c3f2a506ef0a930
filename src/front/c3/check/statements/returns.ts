import { type Expr, Op } from '../../../../ir/expressions.ts';
import { Block, StatementKind } from '../../../../ir/statements.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { Return } from '../../syntax/ast.ts';
import { Catcher, type Frame } from '../body.ts';
import { checkListedFault, checkPostconditions } from '../calls/contracts.ts';
import { voidValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { checkDiscarded, checkOperand } from '../expressions/expressions.ts';
import { snapshot, store } from '../memory.ts';
import { convert } from '../types/conversions.ts';
import { Kind, type Type, VOID_POINTER, withoutOptional } from '../types/types.ts';
import type { Value } from '../value.ts';
import { unwind } from './defers.ts';

export function functionCatcher(cx: Context, frame: Frame): Catcher {
  const { body, builder } = cx;
  return new Catcher((thrown) => {
    const fault = body.deferred === null ? thrown : builder.snapshot(thrown);
    unwind(cx, body.deferred, frame.deferred, fault);
    builder.return(fault);
  });
}

/** The frame that a `return` or a `!` here would leave. */
export function frameToLeave(cx: Context, span: Span, what: string): Frame {
  if (cx.barrier !== null) fail(span, `${what} cannot leave ${cx.barrier}`);
  return cx.frame ?? fail(span, `${what} belongs in a function or macro`);
}

export function checkReturn(cx: Context, node: Return): void {
  const frame = frameToLeave(cx, node, "'return'");
  const type = frame.result && withoutOptional(frame.result);
  const written = node.value;
  let value: Value | null = null;
  if (written === null) {
    if (type !== null && type.kind !== Kind.Void) fail(node, `this must return a value of type '${type.name}'`);
  } else if (frame.result?.kind === Kind.Void && written.start === node.start) {
    // After `=>`, a value that nobody wants is dropped.
    checkDiscarded(cx, written);
  } else {
    const { body, builder } = cx;
    const mark = builder.mark();
    const catcher =
      frame.contract?.faults && frame.catcher ? listedOnly(cx, frame, frame.catcher, node) : frame.catcher;
    const outer = body.catcher;
    body.catcher = catcher;
    value = checkOperand(cx, written, type);
    if (type !== null && value.type.kind !== Kind.Never) value = convert(cx, value, type, written);
    body.catcher = outer;
    if (frame.expansion === null && cx.section.isOwn) refuseLocalAddress(cx, value, mark, written);
  }
  emitReturn(cx, value, node);
  cx.body.isReachable = false;
}

function listedOnly(cx: Context, frame: Frame, catcher: Catcher, span: Span): Catcher {
  return new Catcher((fault) => {
    checkListedFault(cx, frame, fault, span);
    catcher.isUsed = true;
    catcher.leave(fault);
  });
}

function refuseLocalAddress({ builder }: Context, value: Value, mark: number, span: Span): void {
  let pointer: Expr | null = value.expr;
  if (value.type.flat.kind === Kind.Slice && pointer.op === Op.Local && pointer.data.name === '') {
    // A slice that was made just now: its pointer is assigned first, and then its length.
    const made = builder.mark() - mark >= 2 ? builder.block.statements.at(-2) : undefined;
    const isPart = made?.kind === StatementKind.Assign && made.target.op === Op.Field && made.target.left === pointer;
    pointer = isPart ? made.value : null;
  } else if (value.type.flat.kind !== Kind.Pointer) {
    return;
  }
  while (pointer?.op === Op.Convert || pointer?.op === Op.ElementPointer) pointer = pointer.left;
  if (pointer?.op !== Op.AddressOf) return;
  let root = pointer.left;
  while (root.op === Op.Field || root.op === Op.Element) root = root.left;
  if (root.op === Op.Local) fail(span, 'this points to a local value, which is gone once the function returns');
}

/** `returned` has the frame's result type, if it declares one. */
export function emitReturn(cx: Context, returned: Value | null, span: Span): void {
  const { body, builder } = cx;
  const frame = cx.frame as Frame;
  const { expansion, contract } = frame;
  let value = returned ?? voidValue(cx);
  const givesValue = value.type.kind !== Kind.Never;
  const hasEnsures = contract !== null && contract.ensures.length > 0;
  if (hasEnsures || body.deferred !== frame.deferred) value = snapshot(cx, value);
  if (hasEnsures && givesValue) checkPostconditions(cx, frame, value, span);

  if (expansion !== null) {
    const block = new Block();
    const isLast = builder.block === expansion.block;
    expansion.returns.push({ value, span, block });
    expansion.hasEnded = isLast;
    if (!givesValue) return;
    if (!isLast || expansion.returns.length > 1) builder.nest(block);
    unwind(cx, body.deferred, frame.deferred, null);
    if (isLast) return;
    expansion.exit ??= builder.label('return');
    builder.jump(expansion.exit);
  } else if (givesValue) {
    if (frame.resultPlace !== null) store(cx, frame.resultPlace, value.expr);
    unwind(cx, body.deferred, null, null);
    const { kind } = frame.result as Type;
    builder.return(kind === Kind.Optional ? fold.zero(VOID_POINTER) : kind === Kind.Void ? null : value.expr);
  }
}
