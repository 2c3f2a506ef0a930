import type { FunctionBuilder } from '../../../ir/builder.ts';
import { toInteger } from '../../../ir/constants.ts';
import * as ir from '../../../ir/expressions.ts';
import { binary, compare, convert, type Expr, Op, type Place } from '../../../ir/expressions.ts';
import type { IrFunction } from '../../../ir/program.ts';
import { F64, isWide, pointerType, S64, TypeKind, U64 } from '../../../ir/types.ts';
import { highWord, lowWord, type WideRoutines, word } from './wide-routines.ts';

/** Two u64s, each cheap to mention again. */
interface Words {
  readonly low: Expr;
  readonly high: Expr;
}

const ZERO = word(0);

/** Works out 128-bit operations on pairs of words. */
export class WideArithmetic {
  constructor(
    private readonly code: FunctionBuilder,
    private readonly routines: WideRoutines,
    /** For places, and for operands that are not wide. */
    private readonly lower: (expr: Expr) => Expr,
  ) {}

  evaluate(value: Expr): Place {
    const result = this.code.temporary(value.type);
    this.store(result, value);
    return result;
  }

  store(target: Place, value: Expr): void {
    const { code } = this;
    const { low, high } = this.words(value);
    // Writing the first word must change neither the second nor where it goes.
    const second = code.snapshot(high);
    const place = target.op === Op.Local ? target : ir.deref(code.copy(ir.addressOf(pointerType(target.type), target)));
    code.assign(lowWord(place), low);
    code.assign(highWord(place), second);
  }

  /** A conversion or comparison whose operands are wide. */
  narrow(expr: Expr): Expr {
    if (expr.op !== Op.Convert) return this.compare(expr as ir.CompareExpr);
    if (expr.type.kind !== TypeKind.Float) return convert(expr.type, this.words(expr.left).low);
    return this.call(this.routines.toFloat(expr.left.type, expr.type), this.lower(expr.left));
  }

  private words(expr: Expr): Words {
    if (ir.isPlace(expr)) return this.wordsAt(this.lower(expr) as Place);
    switch (expr.op) {
      case Op.Int: {
        const wordAt = (bit: bigint) => ir.int(U64, toInteger(BigInt.asUintN(64, BigInt(expr.data) >> bit)));
        return { low: wordAt(0n), high: wordAt(64n) };
      }
      case Op.Convert:
        return this.widen(expr);
      case Op.Negate:
        return this.subtract({ low: ZERO, high: ZERO }, this.words(expr.left));
      case Op.BitNot: {
        const { low, high } = this.words(expr.left);
        return this.pair(ir.unary(Op.BitNot, low), ir.unary(Op.BitNot, high));
      }
      case Op.CountLeadingZeros:
      case Op.CountTrailingZeros:
      case Op.CountOnes:
      case Op.ByteSwap:
        return this.bits(expr.op, this.words(expr.left));
      case Op.Divide:
      case Op.Remainder: {
        const routine = this.routines.division(expr.op, expr.type);
        return this.wordsAt(this.call(routine, this.lower(expr.left), this.lower(expr.right)));
      }
      default: {
        const { op, type, left, right } = expr as ir.BinaryExpr;
        return this.binary(op, this.words(left), this.words(right), type.signed);
      }
    }
  }

  private widen({ type, left }: ir.UnaryExpr): Words {
    if (isWide(left.type)) return this.words(left);
    const operand = this.lower(left);
    if (left.type.kind === TypeKind.Float) {
      return this.wordsAt(this.call(this.routines.fromFloat(type), convert(F64, operand)));
    }
    const low = this.code.snapshot(convert(U64, operand));
    return this.pair(low, left.type.signed ? shiftRight(low, word(63), true) : ZERO);
  }

  private binary(op: ir.BinaryOp, left: Words, right: Words, signed: boolean): Words {
    switch (op) {
      case Op.Add: {
        const low = this.code.copy(add(left.low, right.low));
        return this.pair(low, add(add(left.high, right.high), isBelow(low, left.low)));
      }
      case Op.Subtract:
        return this.subtract(left, right);
      case Op.Multiply: {
        const carry = this.call(this.routines.multiplyHigh, left.low, right.low);
        const crossed = add(binary(op, left.low, right.high), binary(op, left.high, right.low));
        return this.pair(binary(op, left.low, right.low), add(crossed, carry));
      }
      case Op.ShiftLeft:
      case Op.ShiftRight:
        return this.shift(op, left, right.low, signed);
      default:
        return this.pair(binary(op, left.low, right.low), binary(op, left.high, right.high));
    }
  }

  private subtract(left: Words, right: Words): Words {
    const high = binary(Op.Subtract, binary(Op.Subtract, left.high, right.high), isBelow(left.low, right.low));
    return this.pair(binary(Op.Subtract, left.low, right.low), high);
  }

  /** Shifts by the count modulo 64, as each word does, and then by a whole word if need be. */
  private shift(op: Op.ShiftLeft | Op.ShiftRight, { low, high }: Words, count: Expr, signed: boolean): Words {
    const { code } = this;
    const isLeft = op === Op.ShiftLeft;
    const [from, to] = isLeft ? [low, high] : [high, low];
    // In two steps, since a word cannot be shifted by 64.
    const back = isLeft ? Op.ShiftRight : Op.ShiftLeft;
    const crossing = binary(back, binary(back, from, word(1)), ir.unary(Op.BitNot, count));
    const filled = code.copy(binary(Op.BitOr, binary(op, to, count), crossing));
    const emptied = code.copy(isLeft ? binary(op, from, count) : shiftRight(from, count, signed));
    code.when(compare(Op.NotEqual, binary(Op.BitAnd, count, word(64)), ZERO), () => {
      code.assign(filled, emptied);
      code.assign(emptied, signed && !isLeft ? shiftRight(from, word(63), true) : ZERO);
    });
    return isLeft ? { low: emptied, high: filled } : { low: filled, high: emptied };
  }

  private bits(op: ir.BitsOp, { low, high }: Words): Words {
    if (op === Op.ByteSwap) return this.pair(ir.bits(op, high), ir.bits(op, low));
    if (op === Op.CountOnes) return this.pair(add(ir.bits(op, low), ir.bits(op, high)), ZERO);
    const [first, second] = op === Op.CountLeadingZeros ? [high, low] : [low, high];
    const more = binary(Op.Multiply, ir.bits(op, second), convert(U64, compare(Op.Equal, first, ZERO)));
    return this.pair(add(ir.bits(op, first), more), ZERO);
  }

  private compare({ op, left: leftOperand, right: rightOperand }: ir.CompareExpr): Expr {
    const [left, right] = [this.words(leftOperand), this.words(rightOperand)];
    const type = leftOperand.type.signed ? S64 : U64;
    const byHigh = compare(op, convert(type, left.high), convert(type, right.high));
    const byLow = compare(op, left.low, right.low);
    if (op === Op.Equal || op === Op.NotEqual) return ir.logical(op === Op.Equal ? Op.And : Op.Or, byLow, byHigh);
    return ir.logical(
      Op.Or,
      ir.logical(Op.And, compare(Op.Equal, left.high, right.high), byLow),
      ir.logical(Op.And, compare(Op.NotEqual, left.high, right.high), byHigh),
    );
  }

  private wordsAt(place: Place): Words {
    const words = { low: lowWord(place), high: highWord(place) };
    return place.op === Op.Local ? words : this.pair(words.low, words.high);
  }

  private pair(low: Expr, high: Expr): Words {
    return { low: this.code.snapshot(low), high: this.code.snapshot(high) };
  }

  private call(routine: IrFunction, ...args: Expr[]): Place {
    return this.code.call(ir.functionAddress(routine), args) as Place;
  }
}

function add(left: Expr, right: Expr): Expr {
  return binary(Op.Add, left, right);
}

/** As 0 or 1. */
function isBelow(left: Expr, right: Expr): Expr {
  return convert(U64, compare(Op.Less, left, right));
}

function shiftRight(value: Expr, count: Expr, signed: boolean): Expr {
  if (!signed) return binary(Op.ShiftRight, value, count);
  return convert(U64, binary(Op.ShiftRight, convert(S64, value), convert(S64, count)));
}
