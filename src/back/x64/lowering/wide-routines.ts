/**
 * The 128-bit operations that are too long to write in line, and that C programs get from libgcc. They are IR in terms
 * of the simpler operations, and are lowered like any other function.
 */
import { FunctionBuilder } from '../../../ir/builder.ts';
import { toInteger } from '../../../ir/constants.ts';
import * as ir from '../../../ir/expressions.ts';
import { binary, compare, convert, type Expr, float, int, Op, type Place } from '../../../ir/expressions.ts';
import { IrFunction, Linkage } from '../../../ir/program.ts';
import { F64, type Field, functionType, S128, type Type, U64, U128 } from '../../../ir/types.ts';
import { NO_POSITION } from '../../../source/source-file.ts';
import { handWritten, type MachineFunction } from '../machine-code.ts';

const LOW: Field = { name: 'low', type: U64, offset: 0 };
const HIGH: Field = { name: 'high', type: U64, offset: 8 };

const ENTER = [0x55, 0x48, 0x89, 0xe5];
const LEAVE = [0x5d, 0xc3];
/** `mov rax, rdi; mul rsi; mov rax, rdx` */
const MULTIPLY_HIGH = [0x48, 0x89, 0xf8, 0x48, 0xf7, 0xe6, 0x48, 0x89, 0xd0];
/** `mov rcx, rdx; mov rdx, rdi; mov rax, rsi; div rcx` */
const DIVIDE_TWO_WORDS = [0x48, 0x89, 0xd1, 0x48, 0x89, 0xfa, 0x48, 0x89, 0xf0, 0x48, 0xf7, 0xf1];

export const word = (value: number) => int(U64, value);
export const lowWord = (wide: Place) => ir.field(wide, LOW);
export const highWord = (wide: Place) => ir.field(wide, HIGH);

export class WideRoutines {
  /** The upper word of the product of two words. */
  readonly multiplyHigh: IrFunction;
  /** `(high, low, divisor)`, where the quotient fits a word. */
  private readonly divideTwoWords: IrFunction;
  private readonly byName = new Map<string, IrFunction>();

  /** Adds the two routines that are single instructions to `compiled`. */
  constructor(compiled: Map<IrFunction, MachineFunction>) {
    const instruction = (name: string, parameters: Type[], bytes: number[]) => {
      const fn = new IrFunction(name, functionType(U64, parameters), Linkage.Internal, NO_POSITION, null);
      compiled.set(fn, handWritten(fn, Uint8Array.of(...ENTER, ...bytes, ...LEAVE), [], 0));
      return fn;
    };
    this.multiplyHigh = instruction('multiply_high', [U64, U64], MULTIPLY_HIGH);
    this.divideTwoWords = instruction('divide_two_words', [U64, U64, U64], DIVIDE_TWO_WORDS);
  }

  division(op: Op.Divide | Op.Remainder, type: Type): IrFunction {
    const name = `${op === Op.Divide ? 'divide' : 'remainder'}_${nameOf(type)}`;
    return this.routine(name, type, [type, type], (code, left, right) => {
      if (op === Op.Remainder) {
        return binary(Op.Subtract, left, binary(Op.Multiply, binary(Op.Divide, left, right), right));
      }
      if (!type.signed) return this.divideUnsigned(code, left, right);
      const quotient = convert(type, binary(Op.Divide, magnitude(left), magnitude(right)));
      return withSignOf(binary(Op.BitXor, left, right), code.copy(quotient));
    });
  }

  toFloat(from: Type, to: Type): IrFunction {
    return this.routine(`${nameOf(from)}_to_${to.name}`, to, [from], (code, value) => {
      if (from.signed) {
        const result = code.copy(convert(to, magnitude(value)));
        code.when(compare(Op.Less, value, int(from, 0)), () => code.return(ir.unary(Op.Negate, result)));
        return result;
      }
      code.when(isZero(highWord(value)), () => code.return(convert(to, lowWord(value))));
      // The top 64 bits, of which the last tells if any others are set, round as the whole would.
      const zeros = code.copy(ir.bits(Op.CountLeadingZeros, highWord(value)));
      const shifted = code.copy(binary(Op.ShiftLeft, value, convert(U128, zeros)));
      const top = binary(Op.BitOr, highWord(shifted), convert(U64, ir.unary(Op.Not, isZero(lowWord(shifted)))));
      const halfScale = binary(Op.ShiftLeft, word(1), binary(Op.Subtract, word(63), zeros));
      return binary(Op.Multiply, binary(Op.Multiply, convert(to, top), convert(to, halfScale)), float(to, 2));
    });
  }

  fromFloat(to: Type): IrFunction {
    return this.routine(`f64_to_${nameOf(to)}`, to, [F64], (code, value) => {
      const isInRange = ir.logical(
        Op.And,
        compare(Op.Greater, value, float(F64, -(2 ** 127))),
        compare(Op.Less, value, float(F64, 2 ** (to.signed ? 127 : 128))),
      );
      code.when(ir.unary(Op.Not, isInRange), () => code.return(convert(to, int(U128, toInteger(2n ** 127n)))));
      code.when(compare(Op.Less, value, float(F64, 0)), () => {
        code.return(ir.unary(Op.Negate, convert(to, ir.unary(Op.Negate, value))));
      });
      const result = code.temporary(to);
      code.assign(highWord(result), convert(U64, binary(Op.Multiply, value, float(F64, 2 ** -64))));
      const upper = binary(Op.Multiply, convert(F64, highWord(result)), float(F64, 2 ** 64));
      code.assign(lowWord(result), convert(U64, binary(Op.Subtract, value, upper)));
      return result;
    });
  }

  /** As in section 9-5 of Warren's "Hacker's Delight". */
  private divideUnsigned(code: FunctionBuilder, dividend: Place, divisor: Place): Expr {
    const divide = (...args: Expr[]) => code.call(ir.functionAddress(this.divideTwoWords), args) as Place;
    code.when(isZero(highWord(divisor)), () => {
      const quotient = code.temporary(U128);
      code.assign(highWord(quotient), binary(Op.Divide, highWord(dividend), lowWord(divisor)));
      const rest = binary(Op.Remainder, highWord(dividend), lowWord(divisor));
      code.assign(lowWord(quotient), divide(rest, lowWord(dividend), lowWord(divisor)));
      code.return(quotient);
    });
    const zeros = code.copy(ir.bits(Op.CountLeadingZeros, highWord(divisor)));
    const normalized = code.copy(binary(Op.ShiftLeft, divisor, convert(U128, zeros)));
    const half = code.copy(binary(Op.ShiftRight, dividend, int(U128, 1)));
    const scaled = divide(highWord(half), lowWord(half), highWord(normalized));
    const estimate = code.copy(binary(Op.ShiftRight, scaled, binary(Op.Subtract, word(63), zeros)));
    // The estimate is right or one too large; after this, right or one too small.
    code.when(ir.unary(Op.Not, isZero(estimate)), () => code.assign(estimate, binary(Op.Subtract, estimate, word(1))));
    const rest = binary(Op.Subtract, dividend, binary(Op.Multiply, convert(U128, estimate), divisor));
    return convert(U128, binary(Op.Add, estimate, convert(U64, compare(Op.GreaterOrEqual, rest, divisor))));
  }

  private routine(
    name: string,
    result: Type,
    parameters: readonly Type[],
    build: (code: FunctionBuilder, ...parameters: Place[]) => Expr,
  ): IrFunction {
    let fn = this.byName.get(name);
    if (fn === undefined) {
      fn = new IrFunction(name, functionType(result, parameters), Linkage.Internal, NO_POSITION, () => {
        const code = new FunctionBuilder();
        code.return(build(code, ...parameters.map((type) => code.parameter('', type, NO_POSITION).place)));
        return code.finish();
      });
      this.byName.set(name, fn);
    }
    return fn;
  }
}

function nameOf(wide: Type): string {
  return (wide.signed ? S128 : U128).name;
}

function isZero(value: Expr): Expr {
  return compare(Op.Equal, value, word(0));
}

function magnitude(value: Expr): Expr {
  return convert(U128, withSignOf(value, value));
}

/** `value`, negated if `sign` is negative. */
function withSignOf(sign: Expr, value: Expr): Expr {
  const mask = binary(Op.ShiftRight, sign, int(S128, 127));
  return binary(Op.Subtract, binary(Op.BitXor, value, mask), mask);
}
