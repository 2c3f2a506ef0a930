import type { Expr } from '../../../../ir/expressions.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { countOf } from '../../../shared/wording.ts';
import { fail } from '../../failure.ts';
import { elementsOf, textOf } from '../constants.ts';
import type { Context } from '../context.ts';
import { runtime } from '../expressions/expressions.ts';
import { aggregate, snapshot } from '../memory.ts';
import { convert, describe, toInteger } from '../types/conversions.ts';
import { Kind, laneOf, type Type } from '../types/types.ts';
import { Value } from '../value.ts';

/** The least and most arguments, and what to do with them. */
export type Intrinsic = readonly [number, number, (call: IntrinsicCall) => Value];

/** A call of a `$$` function, with the ways of asking for its arguments. */
export class IntrinsicCall {
  constructor(
    readonly cx: Context,
    readonly name: string,
    readonly args: readonly Value[],
    readonly span: Span,
  ) {}

  run([least, most, emit]: Intrinsic): Value {
    const { length } = this.args;
    if (length < least || length > most) this.fail(`takes ${countOf(length < least ? least : most, 'argument')}`);
    return emit(this);
  }

  fail(complaint: string): never {
    return fail(this.span, `'${this.name}' ${complaint}`);
  }

  as(index: number, type: Type): Value {
    return convert(this.cx, this.args[index], type, this.span);
  }

  /** A scalar or vector whose lanes are of one of these kinds. */
  of(index: number, ...kinds: Kind[]): Value {
    const value = runtime(this.cx, this.args[index], this.span);
    return kinds.includes(laneOf(value.type).flat.kind) ? value : this.fail(`cannot take ${describe(value)}`);
  }

  integer(index: number): number {
    return Number(toInteger(this.cx, this.args[index], this.span).integer ?? this.fail('needs a constant integer'));
  }

  text(index: number): string {
    return textOf(this.args[index]) ?? this.fail('needs a constant string');
  }

  lanes(index: number): readonly Value[] {
    const value = this.args[index];
    const lanes = value.type.flat.kind === Kind.Vector ? elementsOf(snapshot(this.cx, value)) : null;
    return lanes ?? this.fail(`needs a vector, not ${describe(value)}`);
  }

  vector(lane: Type, lanes: readonly Expr[]): Value {
    return aggregate(this.cx, this.cx.types.vectorOf(lane, lanes.length), lanes);
  }

  /** Applies `operate` to the first `count` arguments, which get the type of the first; lane by lane for vectors. */
  each(count: number, kinds: Kind[], operate: (...operands: Expr[]) => Expr): Value {
    const { cx } = this;
    const typed = this.args.slice(0, count).findIndex((value) => !value.isConstant);
    const { type } = this.of(this.args[0].type.flat.kind === Kind.Vector ? 0 : Math.max(typed, 0), ...kinds);
    const operands = this.args.slice(0, count).map((_, index) => snapshot(cx, this.as(index, type)));
    if (type.flat.kind !== Kind.Vector) return new Value(type, operate(...operands.map(({ expr }) => expr)));
    const columns = operands.map((operand) => elementsOf(operand) ?? []);
    return aggregate(
      cx,
      type,
      columns[0].map((_, lane) => operate(...columns.map((column) => column[lane].expr))),
    );
  }

  choose(condition: Expr, whenTrue: Expr, whenFalse: Expr): Expr {
    const { builder } = this.cx;
    if (typeof condition.data === 'number') return condition.data === 1 ? whenTrue : whenFalse;
    const result = builder.copy(whenFalse);
    builder.when(condition, () => builder.assign(result, whenTrue));
    return result;
  }
}
