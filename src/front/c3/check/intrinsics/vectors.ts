/** Operations across the lanes of vectors. */
import * as ir from '../../../../ir/expressions.ts';
import { type BinaryOp, type CompareOp, type Expr, Op } from '../../../../ir/expressions.ts';
import { S64 } from '../../../../ir/types.ts';
import { wrap } from '../../../shared/arithmetic.ts';
import * as fold from '../../../shared/fold.ts';
import { elementsOf, voidValue } from '../constants.ts';
import { aggregate, asScalar, deref, movePointer, snapshot } from '../memory.ts';
import { Kind, laneOf } from '../types/types.ts';
import { Value } from '../value.ts';
import type { Intrinsic, IntrinsicCall } from './call.ts';
import { extreme } from './integers.ts';

const ANY_COUNT = Number.POSITIVE_INFINITY;

const exprs = (lanes: readonly Value[]) => lanes.map(({ expr }) => expr);

/** The lanes of an argument, once it has the type of another. */
function lanesLike(call: IntrinsicCall, index: number, model: number): Expr[] {
  return exprs(elementsOf(snapshot(call.cx, call.as(index, call.args[model].type))) ?? call.fail('needs vectors'));
}

function comparison(op: CompareOp): Intrinsic {
  return [
    2,
    2,
    (call) => {
      const others = lanesLike(call, 1, 0);
      return call.vector(
        call.cx.types.bool,
        call.lanes(0).map(({ expr }, lane) => fold.compare(op, expr, others[lane])),
      );
    },
  ];
}

function reduction(combine: BinaryOp | 'min' | 'max', hasStart = false): Intrinsic {
  const count = hasStart ? 2 : 1;
  return [
    count,
    count,
    (call) => {
      const lanes = call.lanes(0);
      const { type } = lanes[0];
      const operands = [...(hasStart ? [call.as(1, type).expr] : []), ...exprs(lanes)];
      const step = (left: Expr, right: Expr) =>
        typeof combine === 'string' ? extreme(call, combine, left, right) : fold.binary(combine, left, right);
      return new Value(type, operands.reduce(step));
    },
  ];
}

function swizzle(call: IntrinsicCall, sources: readonly Expr[], first: number): Value {
  const picked = call.args
    .slice(first)
    .map((_, at) => sources[call.integer(first + at)] ?? call.fail('is given a lane that does not exist'));
  return call.vector(laneOf(call.args[0].type), picked);
}

/** Where each lane is: after one pointer to a vector, or behind a vector of pointers. */
function addresses(call: IntrinsicCall, count: number): ir.Place[] {
  const [pointer] = call.args;
  if (pointer.type.flat.kind === Kind.Vector)
    return call.lanes(0).map(({ type, expr }) => deref(type.flat.element.ir, expr));
  const lane = laneOf(call.of(0, Kind.Pointer).type.flat.element);
  return Array.from({ length: count }, (_, at) => deref(lane.ir, movePointer(lane, pointer.expr, ir.int(S64, at))));
}

const maskedLoad: Intrinsic = [
  3,
  4,
  (call) => {
    const mask = call.lanes(1);
    const fallback = call.lanes(2);
    const lanes = addresses(call, mask.length).map((place, at) => call.choose(mask[at].expr, place, fallback[at].expr));
    return aggregate(call.cx, call.args[2].type, lanes);
  },
];

const maskedStore: Intrinsic = [
  3,
  4,
  (call) => {
    const { builder } = call.cx;
    const [values, mask] = [call.lanes(1), call.lanes(2)];
    for (const [at, place] of addresses(call, mask.length).entries())
      builder.when(mask[at].expr, () => builder.assign(place, values[at].expr));
    return voidValue(call.cx);
  },
];

function matrix(call: IntrinsicCall, index: number, rows: number, columns: number): Expr[] {
  const lanes = exprs(call.lanes(index));
  return lanes.length === rows * columns ? lanes : call.fail(`needs ${rows * columns} lanes for that shape`);
}

export const VECTOR_INTRINSICS: Record<string, Intrinsic> = {
  veccompeq: comparison(Op.Equal),
  veccompne: comparison(Op.NotEqual),
  veccomplt: comparison(Op.Less),
  veccomple: comparison(Op.LessOrEqual),
  veccompgt: comparison(Op.Greater),
  veccompge: comparison(Op.GreaterOrEqual),
  reduce_add: reduction(Op.Add),
  reduce_mul: reduction(Op.Multiply),
  reduce_and: reduction(Op.BitAnd),
  reduce_or: reduction(Op.BitOr),
  reduce_xor: reduction(Op.BitXor),
  reduce_min: reduction('min'),
  reduce_max: reduction('max'),
  reduce_fadd: reduction(Op.Add, true),
  reduce_fmul: reduction(Op.Multiply, true),
  reverse: [1, 1, (call) => aggregate(call.cx, call.args[0].type, exprs(call.lanes(0)).reverse())],
  swizzle: [2, ANY_COUNT, (call) => swizzle(call, exprs(call.lanes(0)), 1)],
  swizzle2: [3, ANY_COUNT, (call) => swizzle(call, [...exprs(call.lanes(0)), ...lanesLike(call, 1, 0)], 2)],
  select: [
    3,
    3,
    (call) => {
      const [yes, no] = [call.lanes(1), lanesLike(call, 2, 1)];
      if (call.lanes(0).length !== yes.length) call.fail('needs a mask as long as the vectors');
      return aggregate(
        call.cx,
        call.args[1].type,
        call.lanes(0).map(({ expr }, at) => call.choose(expr, yes[at].expr, no[at])),
      );
    },
  ],
  masked_load: maskedLoad,
  gather: maskedLoad,
  masked_store: maskedStore,
  scatter: maskedStore,
  int_to_mask: [
    2,
    2,
    (call) => {
      const { expr, type } = snapshot(call.cx, call.of(0, Kind.Int));
      const length = call.integer(1);
      if (length < 1 || length > type.size * 8) call.fail(`cannot make ${length} lanes of ${type.size * 8} bits`);
      const bit = (at: number) => fold.binary(Op.BitAnd, expr, ir.int(type.ir, wrap(1n << BigInt(at), type.ir)));
      return call.vector(
        call.cx.types.bool,
        Array.from({ length }, (_, at) => fold.isNonZero(bit(at))),
      );
    },
  ],
  mask_to_int: [
    1,
    1,
    (call) => {
      const lanes = call.lanes(0);
      const size = [1, 2, 4, 8, 16].find((bytes) => bytes * 8 >= lanes.length) ?? call.fail('takes at most 128 lanes');
      const type = call.cx.types.integer(size, false);
      const placed = lanes.map(({ expr }, at) =>
        fold.binary(Op.ShiftLeft, asScalar(type.ir, expr), ir.int(type.ir, at)),
      );
      return new Value(
        type,
        placed.reduce((sum, bit) => fold.binary(Op.BitOr, sum, bit)),
      );
    },
  ],
  // Matrices are stored column by column.
  matrix_transpose: [
    3,
    3,
    (call) => {
      const [rows, columns] = [call.integer(1), call.integer(2)];
      const cells = matrix(call, 0, rows, columns);
      return aggregate(
        call.cx,
        call.args[0].type,
        cells.map((_, at) => cells[(at % columns) * rows + Math.floor(at / columns)]),
      );
    },
  ],
  matrix_mul: [
    5,
    5,
    (call) => {
      const [rows, inner, columns] = [call.integer(2), call.integer(3), call.integer(4)];
      const [left, right] = [matrix(call, 0, rows, inner), matrix(call, 1, inner, columns)];
      const cell = (at: number) =>
        Array.from({ length: inner }, (_, step) =>
          fold.binary(Op.Multiply, left[step * rows + (at % rows)], right[Math.floor(at / rows) * inner + step]),
        ).reduce((sum, product) => fold.binary(Op.Add, sum, product));
      return call.vector(
        laneOf(call.args[0].type),
        Array.from({ length: rows * columns }, (_, at) => cell(at)),
      );
    },
  ],
};
