import * as ir from '../../../../ir/expressions.ts';
import { type Expr, Op } from '../../../../ir/expressions.ts';
import { U64 } from '../../../../ir/types.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { Do, For, Foreach, LoopVariable, Statement } from '../../syntax/ast.ts';
import type { JumpTarget } from '../body.ts';
import { callMethod } from '../calls/calls.ts';
import type { Context } from '../context.ts';
import { isFlexible } from '../declarations/records.ts';
import { asOwnSlice, check, checkDiscarded, checkOperand, rvalue } from '../expressions/expressions.ts';
import { NO_FAULT } from '../expressions/optionals.ts';
import { asIndexable, indexTypeOf, overloadedLength } from '../expressions/subscripts.ts';
import { dereference } from '../expressions/unary.ts';
import { addressOf, asScalar, deref, elementAt, sliceLength, snapshot, store, variable } from '../memory.ts';
import { cast, convert, describe } from '../types/conversions.ts';
import { toBool } from '../types/truth.ts';
import { checkType, requireStorable } from '../types/type-expressions.ts';
import { INFERRED, isInteger, isSequence, Kind, type Type, withoutOptional } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { checkCondition } from './conditions.ts';
import { declareLocal } from './locals.ts';
import { checkScoped, withTarget } from './statements.ts';

interface LoopParts {
  /** Null for an endless loop. */
  test(): Expr | null;
  /** Runs before the body, in each round. */
  enter?(): void;
  readonly body: Statement;
  step(): void;
}

function breakUnless(cx: Context, target: JumpTarget, test: Expr): void {
  const { builder } = cx;
  if (test.op === Op.Int && test.data === 1) return;
  const label = target.breakLabel ?? builder.label('break');
  target.breakLabel = label;
  builder.when(fold.not(test), () => builder.jump(label));
}

function emitLoop(cx: Context, target: JumpTarget, parts: LoopParts): void {
  const { builder, body } = cx;
  const { position } = builder;
  const { isReachable } = body;
  const outer = builder.enter();
  let test = parts.test();
  if (test !== null && (test.op === Op.Int || builder.mark() > 0 || builder.block.locals.length > 0)) {
    // The condition has statements of its own, so it is tested inside the body.
    breakUnless(cx, target, test);
    test = null;
  }
  parts.enter?.();
  builder.nest(checkScoped(cx, parts.body));
  if (target.continueLabel !== null) {
    builder.place(target.continueLabel);
    body.isReachable = isReachable;
  }
  builder.position = position;
  parts.step();
  builder.loop(test, builder.leave(outer));
  body.isReachable = isReachable && test !== null;
}

export function checkFor(cx: Context, node: For): void {
  withTarget(cx, 'loop', node, (target) => {
    for (const part of node.setup) checkDiscarded(cx, part);
    emitLoop(cx, target, {
      test: () => (node.condition.length === 0 ? null : checkCondition(cx, node.condition).test),
      body: node.body,
      step: () => {
        for (const part of node.step) checkDiscarded(cx, part);
      },
    });
  });
}

export function checkDo(cx: Context, node: Do): void {
  const { builder, body } = cx;
  const { condition } = node;
  let ends = false;
  withTarget(cx, 'loop', node, (target) => {
    const step = () => {
      if (condition !== null) builder.position = cx.locate(condition);
      const test = condition === null ? fold.FALSE : toBool(cx, checkOperand(cx, condition, null), condition).expr;
      ends = target.breakLabel !== null || (body.isReachable && !(test.op === Op.Int && test.data === 1));
      breakUnless(cx, target, test);
    };
    emitLoop(cx, target, { test: () => null, body: node.body, step });
  });
  body.isReachable &&= ends;
}

/** What `foreach` goes through. */
interface Sequence {
  readonly indexType: Type;
  /** Evaluated before each round of a forward loop, since a list may grow. */
  length(): Expr;
  element(index: Value): Value;
}

export function checkForeach(cx: Context, node: Foreach): void {
  const { builder } = cx;
  if (node.index?.isReference) fail(node.index.name, 'an index cannot be a reference');
  withTarget(cx, 'loop', node, (target) => {
    const sequence = checkCollection(cx, node);
    const { indexType } = sequence;
    const counterType = indexType.flat.kind === Kind.Enum ? U64 : indexType.ir;
    const length = () => asScalar(counterType, sequence.length());
    const counter = variable(cx, 'index', node.isReverse ? length() : fold.zero(counterType));
    const move = (op: Op.Add | Op.Subtract) => builder.assign(counter, ir.binary(op, counter, ir.int(counterType, 1)));
    emitLoop(cx, target, {
      test: () =>
        node.isReverse
          ? ir.compare(Op.Greater, counter, fold.zero(counterType))
          : ir.compare(Op.Less, counter, length()),
      enter: () => {
        if (node.isReverse) move(Op.Subtract);
        const index = new Value(indexType, asScalar(indexType.ir, counter));
        const element = sequence.element(index);
        if (node.index !== null) declareLoopVariable(cx, node.index, index, true);
        declareLoopVariable(
          cx,
          node.item,
          node.item.isReference ? addressOf(cx, element) : rvalue(element, node.item.name),
          false,
        );
      },
      body: node.body,
      step: () => node.isReverse || move(Op.Add),
    });
  });
}

function declareLoopVariable(cx: Context, { type: written, name }: LoopVariable, value: Value, isIndex: boolean): void {
  const declared = written === null ? value.type : checkType(cx, written);
  const type = isIndex ? declared : withoutOptional(declared);
  requireStorable(type, name);
  if (isIndex && type !== value.type && !isInteger(type)) fail(name, `an index is an integer, not '${type.name}'`);
  const { expr, pointerTraits } = (isIndex ? cast : convert)(cx, value, type, name);
  const binding = declareLocal(cx, name, type);
  if (type !== declared) binding.fault = variable(cx, `${name.name}.fault`, NO_FAULT);
  binding.value.traits |= pointerTraits & Trait.PointsToInput;
  store(cx, binding.value.place, expr);
}

function checkCollection(cx: Context, { collection: node, item }: Foreach): Sequence {
  const { types } = cx;
  let value = asOwnSlice(cx, check(cx, node, null, item.isReference));
  if (value.type === types.untypedList) {
    if (item.type === null) fail(node, "an untyped list needs a type on the loop's variable");
    value = convert(cx, value, types.arrayOf(checkType(cx, item.type), INFERRED), node);
  }
  if (value.type.kind === Kind.Pointer) value = dereference(cx, rvalue(value, node), node);
  const subject = asIndexable(cx, value);
  const method = subject && (item.isReference ? subject.reference : (subject.get ?? subject.reference));
  const { flat } = subject?.value.type ?? types.void;
  const isBuiltIn =
    subject !== null && !subject.get && !subject.reference && (flat.kind === Kind.Slice || isSequence(flat));
  if (subject === null || (method === null && !isBuiltIn) || isFlexible(flat)) {
    return fail(node, `'foreach' cannot go through ${describe(value)}${item.isReference ? ' by reference' : ''}`);
  }
  const source =
    flat.kind === Kind.Slice && isBuiltIn ? snapshot(cx, rvalue(subject.value, node)) : pin(cx, subject.value);
  if (method === null) {
    const traits = flat.kind === Kind.Slice ? source.pointeeTraits : source.partTraits | Trait.Addressable;
    return {
      indexType: types.usz,
      length: () => (flat.kind === Kind.Slice ? sliceLength(source) : ir.int(U64, flat.length)),
      element: (index) => new Value(flat.element, elementAt(source, index.expr), traits),
    };
  }
  const indexType = indexTypeOf(cx, method) ?? types.usz;
  if (!isInteger(indexType) && indexType.flat.kind !== Kind.Enum)
    fail(node, `'foreach' cannot count with '${indexType.name}'`);
  return {
    indexType,
    length: () =>
      (overloadedLength(cx, source, node) ?? fail(node, `${describe(source)} has no '@operator(len)'`)).expr,
    element: (index) => {
      const result = callMethod(cx, method, source, [index], node);
      return method === subject.reference ? dereference(cx, result, node) : result;
    },
  };
}

/** The same variable throughout the loop, whatever becomes of the expression that named it. */
function pin(cx: Context, value: Value): Value {
  const { op } = value.expr;
  if (value.traits & Trait.Addressable && (op === Op.Local || op === Op.Global)) return value;
  const pointer = addressOf(cx, value);
  return new Value(
    value.type,
    deref(value.type.ir, cx.builder.snapshot(pointer.expr)),
    value.partTraits | Trait.Variable,
  );
}
