/** As in btb, what a `for` runs over is evaluated again before each round, so its body may change the length. */

import * as ir from '../../../../ir/expressions.ts';
import { type Expr, fieldAt, Op } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import * as fold from '../../../shared/fold.ts';
import type { Name } from '../../../shared/names.ts';
import { type Block, type For, Node, type While } from '../../syntax/ast.ts';
import { callMethod } from '../calls/calls.ts';
import type { Context } from '../context.ts';
import { findMember } from '../declarations/structs.ts';
import { addressOf, memberOf } from '../expressions/access.ts';
import { checkCondition, checkOperand, firstValue } from '../expressions/expressions.ts';
import { type Operand, truthOf, value, variable } from '../operand.ts';
import { checkAs } from '../types/conversions.ts';
import { isInvalid, Kind, type Type } from '../types/types.ts';
import { checkNestedBlock } from './statements.ts';
import { declareLocal } from './variables.ts';

export function checkWhile(cx: Context, { data: condition, left: body }: While): void {
  cx.flow.loop(
    () => condition && checkCondition(cx, condition),
    () => checkLoopBody(cx, body),
    null,
  );
}

function checkLoopBody(cx: Context, body: Block): void {
  const { switchExit } = cx;
  cx.switchExit = null;
  checkNestedBlock(cx, body);
  cx.switchExit = switchExit;
}

export function checkFor(cx: Context, node: For): void {
  const { builder, locals } = cx;
  const subject = node.data;
  const localCount = locals.count;
  const outer = builder.enter();
  if (subject.kind === Node.Range) {
    loopOverRange(cx, node, (side) => checkAs(cx, side === 0 ? subject.left : subject.right, cx.types.i32).expr);
  } else {
    const mark = builder.mark();
    const evaluate = () => {
      const operand = checkOperand(cx, subject, null);
      return operand.type.kind === Kind.Array ? operand : firstValue(cx, operand, subject);
    };
    const first = evaluate();
    const { type } = first;
    const isRange = type === cx.checker.preloadedStruct('Range');
    if (isRange || type.isSlice || type.kind === Kind.Array) builder.takeSince(mark);
    if (isRange) loopOverRange(cx, node, (side) => fieldAt(evaluate().expr, side));
    else if (type.isSlice || type.kind === Kind.Array) loopOverElements(cx, node, type.element, evaluate);
    else if (!isInvalid(type)) loopOverIterator(cx, node, first);
  }
  locals.truncate(localCount);
  cx.at(node);
  builder.nest(builder.leave(outer));
}

function nameOf(cx: Context, node: For, position: number, fallback: string): Name {
  return node.right.names[position] ?? cx.checker.name(fallback);
}

function variableOf(cx: Context, node: For, position: number, fallback: string): Span & { name: Name } {
  return { start: node.right.start, end: node.right.end, name: nameOf(cx, node, position, fallback) };
}

/** A counter that is not yet in sight, so that the loop's own header cannot mention it. */
function createCounter({ builder }: Context, name: Name, type: Type, initial: Expr): Operand {
  const counter = variable(type, builder.local(name.text, type.ir, builder.position).place);
  builder.assign(counter.place, initial);
  return counter;
}

function plus(number: Expr, amount: number): Expr {
  return fold.binary(Op.Add, number, ir.int(number.type, amount));
}

function step(cx: Context, node: For, counter: Operand): void {
  cx.at(node);
  cx.builder.assign(counter.place, plus(counter.expr, node.right.isReversed ? -1 : 1));
}

/** `bound` evaluates the start, 0, or the end, 1. */
function loopOverRange(cx: Context, node: For, bound: (side: number) => Expr): void {
  const { names, isReversed, takesPointers } = node.right;
  if (names.length > 1 || takesPointers) cx.error(node, 'a loop over a range has only an index');
  const name = nameOf(cx, node, 0, 'nr');
  const counter = createCounter(cx, name, cx.types.i32, isReversed ? plus(bound(1), -1) : bound(0));
  cx.flow.loop(
    () => ir.compare(isReversed ? Op.GreaterOrEqual : Op.Less, counter.expr, bound(isReversed ? 0 : 1)),
    () => {
      cx.declare(name, counter, node.right);
      checkLoopBody(cx, node.left);
    },
    () => step(cx, node, counter),
  );
}

function loopOverElements(cx: Context, node: For, element: Type, evaluate: () => Operand): void {
  const { i64 } = cx.types;
  const { isReversed, takesPointers } = node.right;
  const lengthOf = ({ type, expr }: Operand) => (type.isSlice ? fieldAt(expr, 1) : ir.int(i64.ir, type.length));
  const indexName = nameOf(cx, node, 1, 'nr');
  const index = createCounter(cx, indexName, i64, isReversed ? plus(lengthOf(evaluate()), -1) : ir.int(i64.ir, 0));
  let elements = cx.checker.invalid;
  if (element.kind === Kind.Void) cx.error(node.data, "a slice of 'void' has no elements");
  cx.flow.loop(
    () => {
      elements = evaluate();
      if (isReversed) return ir.compare(Op.GreaterOrEqual, index.expr, ir.int(i64.ir, 0));
      return ir.compare(Op.Less, index.expr, lengthOf(elements));
    },
    () => {
      const base = elements.type.isSlice ? fieldAt(elements.expr, 0) : firstValue(cx, elements, node).expr;
      const pointer = ir.elementPointer(base, index.expr);
      const item = takesPointers ? value(cx.types.pointerTo(element), pointer) : value(element, ir.deref(pointer));
      declareLocal(cx, variableOf(cx, node, 0, 'it'), item.type, item.expr);
      cx.declare(indexName, index, node.right);
      checkLoopBody(cx, node.left);
    },
    () => step(cx, node, index),
  );
}

/** Over a struct with the methods `create_iterator` and `iterate`, or a pointer to one. */
function loopOverIterator(cx: Context, node: For, subject: Operand): void {
  const { builder, checker } = cx;
  const fail = (message: string, help: string | null = null) => void cx.error(node.data, message, help);
  const address = subject.type.kind === Kind.Pointer ? subject : addressOf(cx, subject);
  const owner = value(address.type, builder.snapshot(address.expr));
  const created = callMethod(cx, node.data, owner, 'create_iterator', []);
  if (created === null) {
    const help = "a loop takes a range, a slice, or a struct with the methods 'create_iterator' and 'iterate'";
    fail(`cannot loop over '${subject.type.name}'`, help);
    return;
  }
  const [item, index] = ['value', 'index'].map((name) => findMember(created.type, checker.name(name)));
  if (item === undefined || index === undefined) {
    if (!isInvalid(created.type)) fail("'create_iterator' must return a struct with the members 'value' and 'index'");
    return;
  }
  if (node.right.isReversed || node.right.takesPointers) fail("'@rev' and '@ptr' do not apply to an iterator");
  const iterator = createCounter(cx, checker.name('iterator'), created.type, created.expr);
  cx.flow.loop(
    () => {
      const goesOn = callMethod(cx, node.data, owner, 'iterate', [addressOf(cx, iterator)]);
      if (goesOn?.type.isIntegral) return truthOf(goesOn);
      fail(`'${owner.type.element.name}' needs a method 'iterate(${created.type.name}*) -> bool'`);
      return fold.FALSE;
    },
    () => {
      for (const [position, member] of [item, index].entries()) {
        const { type, expr } = firstValue(cx, memberOf(iterator, member), node);
        declareLocal(cx, variableOf(cx, node, position, position === 0 ? 'it' : 'nr'), type, expr);
      }
      checkLoopBody(cx, node.left);
    },
    null,
  );
}
