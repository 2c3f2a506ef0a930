import * as ir from '../../../ir/expressions.ts';
import { type Expr, Op, type Place } from '../../../ir/expressions.ts';
import { BOOL } from '../../../ir/types.ts';
import * as fold from '../../shared/fold.ts';
import type { Type } from './types/types.ts';

/** A checked expression. The statements that it needs have been emitted. */
export class Operand {
  constructor(
    readonly type: Type,
    /** A place if the type is an aggregate. Meaningless if it is `void` or invalid. */
    readonly expr: Expr,
    /** Whether it is a place that the program may change and take the address of. */
    readonly isVariable: boolean,
  ) {}

  get place(): Place {
    return this.expr as Place;
  }
}

export function value(type: Type, expr: Expr): Operand {
  return new Operand(type, expr, false);
}

export function variable(type: Type, place: Place): Operand {
  return new Operand(type, place, true);
}

export function integer(type: Type, number: number | bigint): Operand {
  return new Operand(type, ir.int(type.ir, number), false);
}

/** Whether a scalar is not zero, as an IR bool. */
export function truthOf({ expr }: Operand): Expr {
  return expr.op === Op.Convert && expr.left.type === BOOL ? expr.left : fold.isNonZero(expr);
}
