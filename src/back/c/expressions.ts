import {
  type BinaryExpr,
  type BitsExpr,
  type CompareExpr,
  type DerefExpr,
  type ElementExpr,
  type Expr,
  type IntExpr,
  Op,
  type UnaryExpr,
} from '../../ir/expressions.ts';
import type { Global, IrFunction, Local } from '../../ir/program.ts';
import { type StructType, type Type, TypeKind, U32, U64, unsignedOfSize } from '../../ir/types.ts';
import { floatLiteral, integerLiteral } from './literals.ts';
import { ARRAY_MEMBER, type TypeTable } from './type-table.ts';

/** How code mentions symbols. Each answer is a postfix expression. */
export interface SymbolSpelling {
  /** An lvalue of the global's type. A read-only one may be `const`. */
  place(global: Global): string;
  /** A value of the function's pointer type. */
  pointer(fn: IrFunction): string;
  /** Something that takes the function's arguments. */
  callee(fn: IrFunction): string;
}

/** C's precedence, but coarser where its rules are hard to remember, which makes for more parentheses. */
export enum Level {
  Any,
  Or,
  And,
  Compare,
  Bits,
  Sum,
  Product,
  Unary,
  Postfix,
}

const COMPARISONS = {
  [Op.Equal]: '==',
  [Op.NotEqual]: '!=',
  [Op.Less]: '<',
  [Op.LessOrEqual]: '<=',
  [Op.Greater]: '>',
  [Op.GreaterOrEqual]: '>=',
};

const BIT_HELPERS = {
  [Op.CountLeadingZeros]: 'braid_leading_zeros',
  [Op.CountTrailingZeros]: 'braid_trailing_zeros',
  [Op.CountOnes]: 'braid_ones',
  [Op.ByteSwap]: 'braid_swap_bytes',
};

const OVERFLOW_TESTS = {
  [Op.AddOverflows]: '__builtin_add_overflow',
  [Op.SubtractOverflows]: '__builtin_sub_overflow',
  [Op.MultiplyOverflows]: '__builtin_mul_overflow',
};

/**
 * Writes expressions. Each C expression has the IR's value, in the IR's type or what C promotes that to. Whatever might
 * overflow is computed unsigned and converted back, which gcc and clang define to wrap.
 */
export class ExpressionWriter {
  /** Signed operations that are known not to overflow here, and so need no detour. */
  exact: ReadonlySet<Expr> | null = null;

  constructor(
    private readonly types: TypeTable,
    private readonly symbols: SymbolSpelling,
    private readonly localName: (local: Local) => string,
  ) {}

  /** The result binds at least as tightly as `level`. */
  write(expr: Expr, level: Level = Level.Any): string {
    switch (expr.op) {
      case Op.Local:
        return this.localName(expr.data);
      case Op.Global:
        return this.symbols.place(expr.data);
      case Op.Deref:
        return this.deref(expr, level);
      case Op.Field: {
        const name = this.types.fieldName(expr.left.type as StructType, expr.data);
        return this.member(expr.left, name);
      }
      case Op.Element:
        if (expr.left.type.size === 0) return this.flexibleElement(expr);
        return `${this.member(expr.left, ARRAY_MEMBER)}[${this.index(expr.right, Level.Any)}]`;
      case Op.Int:
        return this.integer(expr, level);
      case Op.Float:
        return signedLiteral(floatLiteral(expr.data, expr.type), level);
      case Op.Zero:
        throw new Error('Zero is only ever the value of an assignment');
      case Op.AddressOf:
        return this.addressOf(expr.left, expr.type, level);
      case Op.FunctionAddress:
        return this.symbols.pointer(expr.data);
      case Op.TraceTable:
        return this.cast(expr.type, '0', level);
      case Op.ElementPointer:
        return group(
          `${this.write(expr.left, Level.Sum)} + ${this.index(expr.right, Level.Product)}`,
          Level.Sum,
          level,
        );
      case Op.Not:
        return group(`!${this.write(expr.left, Level.Unary)}`, Level.Unary, level);
      case Op.BitNot:
        return this.narrowed(expr.type, `~${this.write(expr.left, Level.Unary)}`, level);
      case Op.Convert:
        return this.convert(expr, level);
      case Op.Negate:
        if (expr.type.kind !== TypeKind.Float) return this.wrapping(expr, level);
        return group(`-${this.write(expr.left, Level.Postfix)}`, Level.Unary, level);
      case Op.Add:
      case Op.Subtract:
      case Op.Multiply:
      case Op.ShiftLeft:
        if (expr.type.kind !== TypeKind.Float && !this.exact?.has(expr)) return this.wrapping(expr, level);
        if (expr.op === Op.Multiply) return this.infix(expr, '*', Level.Product, level);
        return this.infix(expr, expr.op === Op.Add ? '+' : '-', Level.Sum, level);
      case Op.Divide:
      case Op.Remainder:
        return this.divide(expr, level);
      case Op.BitAnd:
        return this.bitwise(expr, '&', level);
      case Op.BitOr:
        return this.bitwise(expr, '|', level);
      case Op.BitXor:
        return this.bitwise(expr, '^', level);
      case Op.ShiftRight:
        return group(`${this.write(expr.left, Level.Unary)} >> ${this.shiftCount(expr)}`, Level.Bits, level);
      case Op.And:
        return this.infix(expr, '&&', Level.And, level);
      case Op.Or:
        return this.infix(expr, '||', Level.Or, level);
      case Op.CountLeadingZeros:
      case Op.CountTrailingZeros:
      case Op.CountOnes:
      case Op.ByteSwap:
      case Op.BitCast:
        return this.bits(expr, level);
      case Op.AddOverflows:
      case Op.SubtractOverflows:
      case Op.MultiplyOverflows: {
        const ignored = `&(${this.types.spell(expr.left.type)}){0}`;
        return `${OVERFLOW_TESTS[expr.op]}(${this.write(expr.left)}, ${this.write(expr.right)}, ${ignored})`;
      }
      default:
        return this.compare(expr, level);
    }
  }

  /** Through a pointer, or the compiler could assume that the index is in range. */
  private flexibleElement({ type, left: array, right: index }: ElementExpr): string {
    return `((${this.types.unaligned(type)} *)&${this.write(array, Level.Unary)})[${this.index(index, Level.Any)}]`;
  }

  private bits({ op, type, left }: BitsExpr, level: Level): string {
    const { types } = this;
    if (op === Op.BitCast)
      return `BRAID_BIT_CAST(${types.spell(type)}, ${types.spell(left.type)}, ${this.write(left)})`;
    const operand = this.cast(unsignedOfSize(type.size), this.write(left, Level.Unary), Level.Any);
    return this.cast(type, `${BIT_HELPERS[op]}(${operand}, ${type.size * 8})`, level);
  }

  private deref({ left: pointer, type }: DerefExpr, level: Level): string {
    if (pointer.op !== Op.ElementPointer)
      return group(`*${this.access(pointer, type, Level.Unary)}`, Level.Unary, level);
    return `${this.access(pointer.left, type, Level.Postfix)}[${this.index(pointer.right, Level.Any)}]`;
  }

  private member(aggregate: Expr, name: string): string {
    if (aggregate.op === Op.Deref && aggregate.left.op !== Op.ElementPointer) {
      return `${this.access(aggregate.left, aggregate.type, Level.Postfix)}->${name}`;
    }
    return `${this.write(aggregate, Level.Postfix)}.${name}`;
  }

  /** `pointer`, made fit to be followed wherever it points. */
  private access(pointer: Expr, pointee: Type, level: Level): string {
    if (pointee.kind !== TypeKind.Struct && pointee.size <= 1) return this.write(pointer, level);
    return group(`(${this.types.unaligned(pointee)} *)${this.write(pointer, Level.Unary)}`, Level.Unary, level);
  }

  private addressOf(place: Expr, type: Type, level: Level): string {
    if (place.op === Op.Deref) return this.write(place.left, level);
    const address = `&${this.write(place, Level.Unary)}`;
    let root: Expr = place;
    while (root.op === Op.Field || root.op === Op.Element) root = root.left;
    const isConst = root.op === Op.Global && root.data.isReadOnly;
    return isConst ? this.cast(type, address, level) : group(address, Level.Unary, level);
  }

  /** Signed, because a huge unsigned index means a step backward. */
  private index(index: Expr, level: Level): string {
    if (index.op === Op.Int && index.data >= 0 && typeof index.data === 'number') return String(index.data);
    return index.type.signed ? this.write(index, level) : `(s64)${this.write(index, Level.Unary)}`;
  }

  private integer({ data, type }: IntExpr, level: Level): string {
    if (type.kind !== TypeKind.Pointer) return signedLiteral(integerLiteral(data, type), level);
    return this.cast(type, data === 0 ? '0' : integerLiteral(data, U64), level);
  }

  private convert({ type: to, left: operand }: UnaryExpr, level: Level): string {
    const from = operand.type;
    if (from.kind === TypeKind.Float && to.kind === TypeKind.Int) {
      const call = `braid_float_to_${to.size < 8 ? 's64' : this.types.spell(to)}(${this.write(operand)})`;
      return to.size >= 8 ? call : this.cast(to, call, level);
    }
    if (from.kind !== TypeKind.Float && to.kind === TypeKind.Float) {
      // Not a cast: gcc 12 turns `0.0 - (f64)n` into `-(f64)n`, which for n = 0 is the wrong zero.
      return `(${this.types.spell(to)}){${this.write(operand)}}`;
    }
    // Compilers differ in how they widen an integer to a pointer.
    const isResized = (from.kind === TypeKind.Pointer || to.kind === TypeKind.Pointer) && from.size !== to.size;
    return this.cast(to, (isResized ? '(u64)' : '') + this.write(operand, Level.Unary), level);
  }

  private wrapping(expr: Expr, level: Level): string {
    const { type } = expr;
    if (type.size >= 4 && !type.signed) return this.unsigned(expr, level);
    return this.cast(type, this.unsigned(expr, Level.Unary), level);
  }

  /** An unsigned value with the low bits of `expr`. A whole tree of wrapping operations stays in its type. */
  private unsigned(expr: Expr, level: Level): string {
    const type = expr.type.size < 4 ? U32 : unsignedOfSize(expr.type.size);
    switch (expr.op) {
      case Op.Add:
      case Op.Subtract: {
        const left = this.unsigned(expr.left, Level.Sum);
        const right = this.unsigned(expr.right, Level.Product);
        return group(`${left} ${expr.op === Op.Add ? '+' : '-'} ${right}`, Level.Sum, level);
      }
      case Op.Multiply: {
        const left = this.unsigned(expr.left, Level.Product);
        return group(`${left} * ${this.unsigned(expr.right, Level.Unary)}`, Level.Product, level);
      }
      case Op.ShiftLeft:
        return group(`${this.unsigned(expr.left, Level.Unary)} << ${this.shiftCount(expr)}`, Level.Bits, level);
      case Op.Negate:
        return group(`-${this.unsigned(expr.left, Level.Postfix)}`, Level.Unary, level);
      default:
        if (expr.op === Op.Int && expr.data >= 0) return integerLiteral(expr.data, type);
        if (expr.type.size >= 4 && !expr.type.signed) return this.write(expr, level);
        return this.cast(type, this.write(expr, Level.Unary), level);
    }
  }

  private shiftCount({ type, right: count }: BinaryExpr): string {
    const mask = Math.max(type.size * 8, 32) - 1;
    if (count.op === Op.Int) return String(BigInt(count.data) & BigInt(mask));
    return `(${this.write(count, Level.Unary)} & ${mask})`;
  }

  private divide(expr: BinaryExpr, level: Level): string {
    const { op, type, left, right } = expr;
    const isHarmless = type.kind === TypeKind.Float || (right.op === Op.Int && right.data !== 0 && right.data !== -1);
    if (isHarmless) return this.infix(expr, op === Op.Divide ? '/' : '%', Level.Product, level);
    const width = type.size < 4 ? 's32' : this.types.spell(type);
    const helper = `braid_${op === Op.Divide ? 'divide' : 'remainder'}_${width}`;
    return this.narrowed(type, `${helper}(${this.write(left)}, ${this.write(right)})`, level);
  }

  private bitwise({ op, left, right }: BinaryExpr, operator: string, level: Level): string {
    const first = this.write(left, left.op === op ? Level.Bits : Level.Unary);
    return group(`${first} ${operator} ${this.write(right, Level.Unary)}`, Level.Bits, level);
  }

  private compare({ op, left, right }: CompareExpr, level: Level): string {
    // C orders only pointers into one object.
    const isAddressOrder = left.type.kind === TypeKind.Pointer && op !== Op.Equal && op !== Op.NotEqual;
    const side = (expr: Expr) =>
      isAddressOrder ? `(u64)${this.write(expr, Level.Unary)}` : this.write(expr, Level.Sum);
    return group(`${side(left)} ${COMPARISONS[op]} ${side(right)}`, Level.Compare, level);
  }

  private infix({ left, right }: { left: Expr; right: Expr }, operator: string, own: Level, level: Level): string {
    return group(`${this.write(left, own)} ${operator} ${this.write(right, own + 1)}`, own, level);
  }

  /** Undoes C's promotion of small integers. */
  private narrowed(type: Type, unary: string, level: Level): string {
    return type.size < 4 ? this.cast(type, unary, level) : group(unary, Level.Unary, level);
  }

  private cast(type: Type, unary: string, level: Level): string {
    return group(`(${this.types.spell(type)})${unary}`, Level.Unary, level);
  }
}

function group(text: string, own: Level, needed: Level): string {
  return own < needed ? `(${text})` : text;
}

function signedLiteral(text: string, level: Level): string {
  return text.startsWith('-') ? group(text, Level.Unary, level) : text;
}
