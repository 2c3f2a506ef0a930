import type { DataModel } from './scope.ts';
import { DOUBLE, FLOAT, INT, integer, LONG_DOUBLE, Unusable } from './types.ts';
import { convert, fits, NOT_CONSTANT, type Value } from './values.ts';

const MAX_NUMBER_LENGTH = 200;
const INTEGER = /^(0[xX][\da-fA-F]+|0[bB][01]+|0[0-7]*|[1-9]\d*)([uU]?(?:[lL]|ll|LL)?[uU]?)$/;
const DECIMAL_FLOAT = /^((?:\d*\.\d*(?:e[+-]?\d+)?|\d+e[+-]?\d+))(\w*)$/;
const HEXADECIMAL_FLOAT = /^0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)(\w*)$/;
const FLOAT_SUFFIXES = new Map(
  Object.entries({ '': DOUBLE, f: FLOAT, l: LONG_DOUBLE, f32: FLOAT, f64: DOUBLE, f32x: DOUBLE }),
);
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/g;
const SIMPLE_ESCAPES = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 }));
const MAX_CODE_POINT = 0x10ffff;

export function numberLiteral(token: string, model: DataModel): Value {
  if (token.length > MAX_NUMBER_LENGTH) throw NOT_CONSTANT;
  const whole = INTEGER.exec(token);
  return whole === null ? floatLiteral(token.toLowerCase()) : integerLiteral(whole[1], whole[2].toLowerCase(), model);
}

/** Its type is the first that holds it. Without a suffix, only a decimal one never becomes unsigned. */
function integerLiteral(digits: string, suffix: string, model: DataModel): Value {
  const constant = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  const isUnsigned = suffix.includes('u');
  const least = suffix.includes('ll') ? 8 : suffix.includes('l') ? model.longSize : 4;
  for (let size = least; size <= 8; size *= 2) {
    if (!isUnsigned && fits(constant, integer(size, true))) return { type: integer(size, true), constant };
    const mayBeUnsigned = isUnsigned || digits[0] === '0' || size === 8;
    if (mayBeUnsigned && fits(constant, integer(size, false))) return { type: integer(size, false), constant };
  }
  throw new Unusable('its value is too large');
}

function floatLiteral(token: string): Value {
  const match = DECIMAL_FLOAT.exec(token) ?? HEXADECIMAL_FLOAT.exec(token);
  const type = match === null ? undefined : FLOAT_SUFFIXES.get(match[match.length - 1]);
  if (match === null || type === undefined) throw new Unusable(`Braid has no type for the number ${token}`);
  if (!token.startsWith('0x')) return convert({ type, constant: Number(match[1]) }, type);
  const [, whole, fraction, exponent] = match;
  // The fraction is scaled first, so that the power of two is never smaller than a double can be.
  const constant = (Number(`0x0${whole}${fraction}`) / 16 ** fraction.length) * 2 ** Number(exponent);
  return convert({ type, constant }, type);
}

export function characterLiteral(token: string, model: DataModel): Value {
  const [prefix, body] = splitQuoted(token, "'");
  if (prefix === 'L' || prefix === 'u' || prefix === 'U') {
    const type = prefix === 'L' ? model.wideChar : integer(prefix === 'u' ? 2 : 4, false);
    const text = replaceEscapes(Buffer.from(body, 'latin1').toString(), codePoint, codePoint);
    return convert({ type, constant: BigInt(text.codePointAt(0) ?? 0) }, type);
  }
  const bytes = [...Buffer.from(replaceEscapes(body, byte, utf8), 'latin1').subarray(-INT.size)];
  const constant = bytes.reduce((sum, each) => (sum << 8n) | BigInt(each), 0n);
  return convert(convert({ type: INT, constant }, bytes.length === 1 ? model.char : INT), INT);
}

/** Its bytes, one to a character. */
export function stringLiteral(token: string): string {
  const [prefix, body] = splitQuoted(token, '"');
  if (prefix !== '' && prefix !== 'u8') throw new Unusable('it is a wide string');
  return replaceEscapes(body, byte, utf8);
}

function splitQuoted(token: string, quote: string): [prefix: string, body: string] {
  const start = token.indexOf(quote);
  if (start === token.length - 1 || !token.endsWith(quote)) throw NOT_CONSTANT;
  return [token.slice(0, start), token.slice(start + 1, -1)];
}

type Encoding = (code: number) => string;

const byte: Encoding = (code) => String.fromCharCode(code & 0xff);
const utf8: Encoding = (code) => Buffer.from(codePoint(code)).toString('latin1');
const codePoint: Encoding = (code) => {
  if (code > MAX_CODE_POINT) throw new Unusable('it has a character beyond Unicode');
  return String.fromCodePoint(code);
};

function replaceEscapes(text: string, numeric: Encoding, universal: Encoding): string {
  return text.replace(ESCAPE, (_, octal?: string, hex?: string, short?: string, long?: string, other = '') => {
    if (octal !== undefined) return numeric(Number.parseInt(octal, 8));
    if (hex !== undefined) return numeric(Number.parseInt(hex, 16));
    const digits = short ?? long;
    if (digits !== undefined) return universal(Number.parseInt(digits, 16));
    return String.fromCharCode(SIMPLE_ESCAPES.get(other) ?? other.charCodeAt(0));
  });
}
