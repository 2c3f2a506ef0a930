/** C's arithmetic on constants. */
import {
  type ActualType,
  actual,
  type CType,
  DOUBLE,
  type EnumType,
  FLOAT,
  INT,
  integer,
  isInteger,
  LONG_DOUBLE,
  type ScalarType,
  UNKNOWN,
  Unusable,
} from './types.ts';

export interface Value {
  readonly type: CType;
  /**
   * A `bigint` for an integer or an address, a `number` for a float, and the bytes of a string. Null if it is not known
   * until the program runs, which `sizeof` and a branch that is not taken do not mind.
   */
  readonly constant: bigint | number | string | null;
}

export const NOT_CONSTANT = new Unusable('it is not a constant');

export function fits(value: bigint, type: ScalarType): boolean {
  return wrap(value, type) === value;
}

function wrap(value: bigint, { size, signed }: ScalarType | EnumType): bigint {
  return signed ? BigInt.asIntN(size * 8, value) : BigInt.asUintN(size * 8, value);
}

/** `long double` is computed as `double`, for the sake of macros that cast it to that. */
function isFloating(type: ActualType): boolean {
  return type.kind === 'float' || type === LONG_DOUBLE;
}

export function truthOf({ constant }: Value): boolean | null {
  return constant === null ? null : constant !== 0n && constant !== 0;
}

function fromTruth(truth: boolean | null): Value {
  return { type: INT, constant: truth === null ? null : BigInt(truth) };
}

export function convert(value: Value, type: CType): Value {
  return { type, constant: convertConstant(value, actual(type)) };
}

function convertConstant(value: Value, type: ActualType): Value['constant'] {
  const { constant } = value;
  if (constant === null || type.size === UNKNOWN) return null;
  if (type.kind === 'bool') return truthOf(value) ? 1n : 0n;
  if (typeof constant === 'string') return type.kind === 'pointer' ? constant : null;
  if (isFloating(type)) return type === FLOAT ? Math.fround(Number(constant)) : Number(constant);
  if (type.kind === 'pointer') return typeof constant === 'bigint' ? BigInt.asUintN(64, constant) : null;
  if (!isInteger(type)) return null;
  if (typeof constant === 'bigint') return wrap(constant, type);
  return Number.isFinite(constant) ? wrap(BigInt(Math.trunc(constant)), type) : null;
}

function promoted(written: CType): ActualType {
  const type = actual(written);
  if (isFloating(type)) return type;
  if (!isInteger(type)) throw NOT_CONSTANT;
  return type.size < INT.size ? INT : integer(type.size, type.signed);
}

/** The usual arithmetic conversions. */
export function commonType(first: CType, second: CType): ActualType {
  const [left, right] = [promoted(first), promoted(second)];
  const floating = [LONG_DOUBLE, DOUBLE, FLOAT].find((type) => type === left || type === right);
  if (floating !== undefined) return floating;
  if (left.size !== right.size) return left.size > right.size ? left : right;
  return left === right ? left : integer(left.size, false);
}

export function unary(operator: string, operand: Value): Value {
  if (operator === '!') return fromTruth(operand.constant === null ? null : !truthOf(operand));
  const { type, constant } = convert(operand, promoted(operand.type));
  if (constant === null || typeof constant === 'string' || operator === '+') return { type, constant };
  if (operator === '-') return convert({ type, constant: -constant }, type);
  return convert({ type, constant: typeof constant === 'bigint' ? ~constant : null }, type);
}

export function binary(operator: string, left: Value, right: Value): Value {
  if (operator === '&&' || operator === '||') {
    const first = truthOf(left);
    return fromTruth(first === null || first === (operator === '||') ? first : truthOf(right));
  }
  const isShift = operator === '<<' || operator === '>>';
  const type = isShift ? promoted(left.type) : commonType(left.type, right.type);
  const a = convertConstant(left, type);
  const b = isShift ? right.constant : convertConstant(right, type);
  const compare = COMPARISONS.get(operator);
  if (typeof a === 'bigint' && typeof b === 'bigint') {
    if (compare !== undefined) return fromTruth(compare(a, b));
    const isDefined = isShift ? b >= 0 && b < type.size * 8 : b !== 0n || (operator !== '/' && operator !== '%');
    return convert({ type, constant: isDefined ? (ON_INTEGERS.get(operator)?.(a, b) ?? null) : null }, type);
  }
  if (typeof a === 'number' && typeof b === 'number') {
    if (compare !== undefined) return fromTruth(compare(a, b));
    return convert({ type, constant: ON_FLOATS.get(operator)?.(a, b) ?? null }, type);
  }
  return { type: compare === undefined ? type : INT, constant: null };
}

function operators<Operand, Result>(table: Record<string, (a: Operand, b: Operand) => Result>) {
  return new Map(Object.entries(table));
}

const COMPARISONS = operators<bigint | number, boolean>({
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
});

const ON_INTEGERS = operators<bigint, bigint>({
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
});

const ON_FLOATS = operators<number, number>({
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
});
