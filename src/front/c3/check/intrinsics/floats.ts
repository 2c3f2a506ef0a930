/** The functions of floats are those of C's library. */
import * as ir from '../../../../ir/expressions.ts';
import { type Expr, Op } from '../../../../ir/expressions.ts';
import { S32 } from '../../../../ir/types.ts';
import * as fold from '../../../shared/fold.ts';
import { callLibc } from '../checks.ts';
import { voidValue } from '../constants.ts';
import type { Context } from '../context.ts';
import { needLibrary } from '../declarations/linkage.ts';
import { asScalar, snapshot } from '../memory.ts';
import { Kind } from '../types/types.ts';
import { Value } from '../value.ts';
import type { Intrinsic, IntrinsicCall } from './call.ts';

// biome-ignore format: a table
const ARITIES = new Map(Object.entries({
  acos: 1, asin: 1, atan: 1, ceil: 1, cos: 1, cosh: 1, exp: 1, exp2: 1, fabs: 1, floor: 1, log: 1, log10: 1, log2: 1,
  nearbyint: 1, rint: 1, round: 1, sin: 1, sinh: 1, sqrt: 1, tan: 1, tanh: 1, trunc: 1, copysign: 2, pow: 2, fma: 3,
}));

/** Those whose results are exact, and so can be had while compiling. */
const EXACT = new Map(Object.entries({ ceil: Math.ceil, floor: Math.floor, trunc: Math.trunc, fabs: Math.abs }));

function callMath(cx: Context, name: string, operands: readonly Expr[]): Expr {
  const [first] = operands;
  const exact = EXACT.get(name);
  if (exact !== undefined && first.op === Op.Float) return ir.float(first.type, exact(first.data));
  needLibrary(cx.checker, 'm');
  return callLibc(cx, first.type.size === 4 ? `${name}f` : name, first.type, operands) as Expr;
}

function lanewise(count: number, operate: (cx: Context, ...operands: Expr[]) => Expr): Intrinsic {
  return [count, count, (call) => call.each(count, [Kind.Float], (...operands) => operate(call.cx, ...operands))];
}

/** C's `FE_` constants, by C3's modes: toward zero, to the nearest, upward, downward. */
function roundingModes({ checker }: Context): number[] {
  needLibrary(checker, 'm');
  return checker.options.triples[0].startsWith('x86_64') ? [0xc00, 0, 0x800, 0x400] : [0xc00000, 0, 0x400000, 0x800000];
}

/** The element of `to` at the place where `from` has the key. */
function translate(call: IntrinsicCall, key: Expr, from: readonly number[], to: readonly number[]): Expr {
  const choose = (otherwise: Expr, each: number, index: number) =>
    call.choose(fold.compare(Op.Equal, key, ir.int(S32, each)), ir.int(S32, to[index]), otherwise);
  return from.reduce(choose, ir.int(S32, -1));
}

function getRoundingMode(call: IntrinsicCall): Value {
  const { cx } = call;
  const modes = roundingModes(cx);
  return new Value(
    cx.types.int,
    translate(call, callLibc(cx, 'fegetround', S32, []) as Expr, modes, [...modes.keys()]),
  );
}

function setRoundingMode(call: IntrinsicCall): Value {
  const { cx } = call;
  const modes = roundingModes(cx);
  callLibc(cx, 'fesetround', S32, [
    translate(call, asScalar(S32, call.of(0, Kind.Int, Kind.Enum).expr), [...modes.keys()], modes),
  ]);
  return voidValue(cx);
}

export function floatIntrinsic(name: string): Intrinsic | null {
  const arity = ARITIES.get(name);
  if (arity !== undefined) return lanewise(arity, (cx, ...operands) => callMath(cx, name, operands));
  switch (name) {
    case 'roundeven':
      return lanewise(1, (cx, value) => callMath(cx, 'nearbyint', [value]));
    case 'get_rounding_mode':
      return [0, 0, getRoundingMode];
    case 'set_rounding_mode':
      return [1, 1, setRoundingMode];
    case 'exp10':
      return lanewise(1, (cx, value) => callMath(cx, 'pow', [ir.float(value.type, 10), value]));
    case 'fmuladd':
      return lanewise(3, (_, left, right, addend) =>
        fold.binary(Op.Add, fold.binary(Op.Multiply, left, right), addend),
      );
    case 'pow_int':
      return [
        2,
        2,
        (call) => {
          const { expr } = snapshot(call.cx, call.of(1, Kind.Int));
          return call.each(1, [Kind.Float], (base) =>
            callMath(call.cx, 'pow', [base, fold.convert(base.type, asScalar(S32, expr))]),
          );
        },
      ];
    default:
      return null;
  }
}
