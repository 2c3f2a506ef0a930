// What operators and conversions give, written apart from the compiler's own folder so that it can judge it.

/** Thrown for what a generated program never does, though a careless reduction of one might. */
export class InvalidProgram extends Error {}

export function wrap({ isSigned, bits }, value) {
  return isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

function fit(type, value) {
  if (type.kind === 'integer') return wrap(type, value);
  // A double has over twice the digits of a float, so rounding twice does no harm to + - * /.
  return type.bits === 32 ? Math.fround(value) : value;
}

const OPERATORS = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

/** `type` is that of the operands. */
export function operate(rules, type, operator, left, right) {
  if (type.isVector) return left.map((lane, index) => operate(rules, type.element, operator, lane, right[index]));
  if ((operator === '/' || operator === '%') && right === 0n) throw new InvalidProgram('a division by zero');
  if ((operator === '<<' || operator === '>>') && (right < 0n || right >= type.bits))
    throw new InvalidProgram('a shift out of range');
  const result = OPERATORS[operator](left, right);
  if (operator === '%' && result < 0n && rules.hasPositiveRemainders) return result + (right < 0n ? -right : right);
  return typeof result === 'boolean' ? result : fit(type, result);
}

export function operateOnOne(type, operator, operand) {
  return operator === '!' ? !operand : fit(type, operator === '-' ? -operand : ~operand);
}

export function converted(type, value) {
  if (typeof value === 'number') return type.kind === 'float' ? fit(type, value) : truncated(type, value);
  return type.kind === 'float' ? rounded(type, BigInt(value)) : wrap(type, BigInt(value));
}

/** Out of range, the languages leave the result open. This is Braid's, from src/ir/expressions.ts. */
function truncated(type, value) {
  const width = Math.max(type.bits, 64);
  const half = 2 ** (width - 1);
  const limit = type.bits === width && !type.isSigned ? 2 * half : half;
  return wrap(type, BigInt(value >= -half && value < limit ? Math.trunc(value) : -half));
}

/** Going through a double would round twice, so for a float the low bits are first gathered into one. */
function rounded(type, value) {
  if (type.bits === 64) return Number(value);
  if (value < 0n) return -rounded(type, -value);
  const dropped = BigInt(Math.max(value.toString(2).length - 40, 0));
  const kept = value >> dropped;
  return Math.fround(Number((kept << dropped === value ? kept : kept | 1n) << dropped));
}
