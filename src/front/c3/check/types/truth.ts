/** Values as conditions. */
import * as ir from '../../../../ir/expressions.ts';
import { type Expr, Op } from '../../../../ir/expressions.ts';
import { U64 } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { Context } from '../context.ts';
import { sliceLength, slicePointer } from '../memory.ts';
import { Value } from '../value.ts';
import { describe, parentOf, tryConvert } from './conversions.ts';
import { isHalf, promoteHalf } from './half-floats.ts';
import { Kind } from './types.ts';

const TESTABLE = [Kind.Int, Kind.Float, Kind.Pointer, Kind.Function, Kind.Enum, Kind.Typeid, Kind.Fault];

export function truthOf(cx: Context, value: Value): Value | null {
  const { flat } = value.type;
  let test: Expr | null;
  switch (flat.kind) {
    case Kind.Bool:
      test = value.expr;
      break;
    case Kind.OpaqueFloat:
      return isHalf(value.type) ? truthOf(cx, promoteHalf(cx, value)) : null;
    case Kind.Slice:
      test = fold.isNonZero(sliceLength(value));
      break;
    case Kind.Any:
    case Kind.Interface:
      test = fold.isNonZero(slicePointer(value));
      break;
    case Kind.Bitstruct:
      if (flat.element.flat.kind !== Kind.Int) {
        const bytes = Array.from({ length: flat.size }, (_, index) => ir.element(value.place, ir.int(U64, index)));
        test = fold.isNonZero(
          bytes.reduce((sum: Expr, byte) => fold.binary(Op.BitOr, sum, byte), fold.zero(bytes[0].type)),
        );
        break;
      }
      test = fold.isNonZero(value.expr);
      break;
    case Kind.Struct: {
      const parent = parentOf(cx, value);
      return parent && truthOf(cx, parent);
    }
    default:
      test = TESTABLE.includes(flat.kind) ? fold.isNonZero(value.expr) : null;
  }
  return test && new Value(cx.types.bool, test);
}

/** What a condition makes of a value. */
export function toBool(cx: Context, value: Value, span: Span): Value {
  const { bool } = cx.types;
  if (value.type === bool) return value;
  return tryConvert(cx, value, bool, span, true) ?? fail(span, `${describe(value)} is neither true nor false`);
}
