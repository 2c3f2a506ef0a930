import { type Integer, toInteger } from '../constants.ts';
import { type Expr, isPlace, Op, type Place, type UnaryExpr } from '../expressions.ts';
import { printType } from '../printer.ts';
import type { Local } from '../program.ts';
import type { Label } from '../statements.ts';
import { BOOL, sameType, type Type, TypeKind } from '../types.ts';

const NUMBERS = [TypeKind.Int, TypeKind.Float];
export const BITS = [TypeKind.Int, TypeKind.Bool];
const WORDS = [TypeKind.Int, TypeKind.Bool, TypeKind.Pointer];
const SCALARS = [...WORDS, TypeKind.Float];

/** Checks the types of expressions, and that the locals they name are in scope. */
export abstract class ExpressionVerifier {
  protected readonly visible = new Set<Local | Label>();
  /** The result of the call whose operands are being checked. */
  protected callResult: Local | null = null;

  protected abstract fail(problem: string): never;

  protected operand(expr: Expr, type: Type, what: string): void {
    this.value(expr);
    this.same(expr.type, type, what);
  }

  protected value(expr: Expr): void {
    const what = Op[expr.op];
    if (isPlace(expr)) {
      this.place(expr);
      this.sized(expr.type, `the value of ${what}`);
      return;
    }
    switch (expr.op) {
      case Op.Int:
        this.oneOf(expr.type, WORDS, what);
        this.integer(expr.data, expr.type);
        break;
      case Op.Float:
        this.oneOf(expr.type, [TypeKind.Float], what);
        if (expr.type.size === 4 && !Object.is(Math.fround(expr.data), expr.data)) {
          this.fail(`${expr.data} is not rounded to f32`);
        }
        break;
      case Op.Zero:
        this.fail('Zero is used outside an assignment');
        break;
      case Op.AddressOf:
        this.addressOf(expr.left, expr.type);
        break;
      case Op.FunctionAddress:
        this.same(expr.type, expr.data.pointerType, what);
        break;
      case Op.TraceTable:
        this.oneOf(expr.type, [TypeKind.Pointer], what);
        break;
      case Op.ElementPointer:
        this.operand(expr.left, expr.type, 'the moved pointer');
        this.sized(this.pointee(expr.type), 'the element');
        this.index(expr.right);
        break;
      case Op.Convert:
        this.convert(expr);
        break;
      case Op.BitCast:
        this.value(expr.left);
        this.oneOf(expr.type, NUMBERS, what);
        this.oneOf(expr.left.type, [expr.type.kind === TypeKind.Int ? TypeKind.Float : TypeKind.Int], what);
        if (expr.type.size !== expr.left.type.size) this.fail('BitCast changes the size');
        break;
      case Op.AddOverflows:
      case Op.SubtractOverflows:
      case Op.MultiplyOverflows:
        this.oneOf(expr.left.type, [TypeKind.Int], `the left operand of ${what}`);
        this.value(expr.left);
        this.operand(expr.right, expr.left.type, `the right operand of ${what}`);
        break;
      case Op.Equal:
      case Op.NotEqual:
      case Op.Less:
      case Op.LessOrEqual:
      case Op.Greater:
      case Op.GreaterOrEqual:
        this.same(expr.type, BOOL, what);
        this.oneOf(expr.left.type, SCALARS, `the left operand of ${what}`);
        this.value(expr.left);
        this.operand(expr.right, expr.left.type, `the right operand of ${what}`);
        break;
      default:
        this.oneOf(expr.type, arithmeticKinds(expr.op), what);
        this.operand(expr.left, expr.type, `the left operand of ${what}`);
        if (expr.right !== null) this.operand(expr.right, expr.type, `the right operand of ${what}`);
    }
  }

  protected place(place: Place): void {
    switch (place.op) {
      case Op.Local:
        this.local(place.data);
        this.same(place.type, place.data.type, describe(place.data));
        break;
      case Op.Global:
        this.same(place.type, place.data.type, `global '${place.data.name}'`);
        break;
      case Op.Deref:
        this.value(place.left);
        this.same(place.type, this.pointee(place.left.type), 'Deref');
        break;
      case Op.Field: {
        const { type } = place.left;
        this.place(place.left);
        if (type.kind !== TypeKind.Struct || !type.details.fields.includes(place.data)) {
          this.fail(`'${place.data.name}' is not a field of ${printType(type)}`);
        }
        this.same(place.type, place.data.type, 'Field');
        break;
      }
      case Op.Element: {
        const { type } = place.left;
        this.place(place.left);
        if (type.kind !== TypeKind.Array) this.fail(`${printType(type)} is indexed, but is not an array`);
        this.same(place.type, type.element, 'Element');
        this.index(place.right);
        break;
      }
      default:
        this.fail(`${Op[(place as Expr).op]} is used as a place`);
    }
  }

  protected local(local: Local): void {
    if (!this.visible.has(local)) this.fail(`${describe(local)} is used outside its scope`);
    if (local === this.callResult) this.fail(`an operand mentions the call's target, ${describe(local)}`);
  }

  private addressOf(place: Place, type: Type): void {
    this.place(place);
    this.same(this.pointee(type), place.type, 'what AddressOf points to');
    const root = rootOf(place);
    if (root.op === Op.Local && !root.data.isAddressTaken)
      this.fail(`${describe(root.data)} is not marked as addressed`);
  }

  private convert({ type: to, left: operand }: UnaryExpr): void {
    this.value(operand);
    const from = operand.type;
    this.oneOf(from, to.kind === TypeKind.Pointer ? WORDS : SCALARS, `the operand of Convert to ${printType(to)}`);
    const targets = from.kind === TypeKind.Pointer ? [TypeKind.Int] : NUMBERS;
    this.oneOf(to, [...targets, TypeKind.Pointer], `the result of Convert from ${printType(from)}`);
  }

  private index(index: Expr): void {
    this.value(index);
    if (index.type.kind !== TypeKind.Int || index.type.size !== 8) {
      this.fail(`an index is ${printType(index.type)}, not a 64-bit integer`);
    }
  }

  protected integer(value: Integer, type: Type): void {
    const isCanonical = typeof value === 'number' ? Number.isSafeInteger(value) : toInteger(value) === value;
    if (!isCanonical) this.fail(`${value} is a ${typeof value}, but exactly the safe integers are numbers`);
    const bits = type.kind === TypeKind.Bool ? 1 : type.size * 8;
    const wrapped = (type.signed ? BigInt.asIntN : BigInt.asUintN)(bits, BigInt(value));
    if (wrapped !== BigInt(value)) this.fail(`${value} is out of the range of ${printType(type)}`);
  }

  protected pointee(type: Type): Type {
    if (type.kind !== TypeKind.Pointer) this.fail(`${printType(type)} is used as a pointer`);
    return type.element;
  }

  protected sized(type: Type, what: string): void {
    if (type.size === 0) this.fail(`${what} is ${printType(type)}, which has no size`);
  }

  protected same(actual: Type, expected: Type, what: string): void {
    if (!sameType(actual, expected)) this.fail(`${what} is ${printType(actual)}, not ${printType(expected)}`);
  }

  protected oneOf(type: Type, kinds: readonly TypeKind[], what: string): void {
    if (!kinds.includes(type.kind)) this.fail(`${what} cannot be ${printType(type)}`);
  }
}

function arithmeticKinds(op: Op): readonly TypeKind[] {
  switch (op) {
    case Op.Negate:
    case Op.Add:
    case Op.Subtract:
    case Op.Multiply:
    case Op.Divide:
      return NUMBERS;
    case Op.BitAnd:
    case Op.BitOr:
    case Op.BitXor:
      return BITS;
    case Op.Not:
    case Op.And:
    case Op.Or:
      return [TypeKind.Bool];
    default:
      return [TypeKind.Int];
  }
}

export function rootOf(place: Place): Place {
  let root = place;
  while (root.op === Op.Field || root.op === Op.Element) root = root.left;
  return root;
}

export function describe(local: Local): string {
  return local.name === '' ? `temporary ${local.id}` : `local '${local.name}'`;
}
