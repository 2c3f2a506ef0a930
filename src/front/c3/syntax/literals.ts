import { toInteger } from '../../../ir/constants.ts';
import type { Span } from '../../../source/diagnostic.ts';
import { CONTROL_ESCAPES, encodeText } from '../../shared/characters.ts';
import { fail } from '../failure.ts';
import { type FloatLiteral, type IntegerLiteral, Syntax, type Text } from './ast.ts';
import type { Parser } from './parser.ts';

const INTEGER = /^(0x[\da-f_]+|0o[0-7_]+|0b[01_]+|\d[\d_]*)(|u|l|ul|ll|ull|[iu](?:8|16|32|64|128))$/;
const PLAIN_DOUBLE = /^\d{1,20}\.\d+$/;
const DECIMAL_FLOAT = /^(\d[\d_]*(?:\.[\d_]*)?(?:e[+-]?\d+)?)(|d|f|f16|f32|f64|f128|bf16)$/;
const HEX_FLOAT = /^0x([\da-f_]+)(?:\.([\da-f_]*))?p([+-]?\d+)(|d|f|f16|f32|f64|f128|bf16)$/;
const FLOAT_TYPES: Record<string, string> = { f: 'float', f32: 'float', f16: 'float16', bf16: 'bfloat' };
const SIGNED_TYPES: Record<number, string> = { 8: 'ichar', 16: 'short', 32: 'int', 64: 'long', 128: 'int128' };
const UNSIGNED_TYPES: Record<number, string> = { 8: 'char', 16: 'ushort', 32: 'uint', 64: 'ulong', 128: 'uint128' };
const BITS_PER_DIGIT: Record<string, number> = { x: 4, o: 3, b: 1 };
const ESCAPES: Record<string, string> = { ...CONTROL_ESCAPES, '"': '"', "'": "'", '\\': '\\' };

/** `isNegated` lets the literal be the least value of its type. */
export function parseNumber(p: Parser, isNegated: boolean): IntegerLiteral | FloatLiteral {
  const { span } = p;
  const text = p.raw.toLowerCase();
  p.advance();
  if (PLAIN_DOUBLE.test(text))
    return { kind: Syntax.Float, start: span.start, end: span.end, value: Number(text), type: 'double' };
  if (/__|_$|_\.|\._/.test(text)) fail(span, "in a number, '_' stands alone between digits");
  const integer = INTEGER.exec(text);
  if (integer !== null) return integerLiteral(span, integer[1].replaceAll('_', ''), integer[2], isNegated);

  const hex = HEX_FLOAT.exec(text.replaceAll('_', ''));
  const match = hex ?? DECIMAL_FLOAT.exec(text.replaceAll('_', '')) ?? fail(span, `'${text}' is not a valid number`);
  const value = hex === null ? Number(match[1]) : hexFloat(hex[1], hex[2] ?? '', Number(hex[3]));
  const type = FLOAT_TYPES[match[match.length - 1]] ?? 'double';
  if (!Number.isFinite(type === 'float' ? Math.fround(value) : value)) fail(span, `this is too large for '${type}'`);
  return { kind: Syntax.Float, start: span.start, end: span.end, value, type };
}

function hexFloat(whole: string, fraction: string, exponent: number): number {
  const scale = exponent - 4 * fraction.length;
  // In two steps, because the power alone may be out of range.
  return Number(BigInt(`0x${whole}${fraction}`)) * 2 ** (scale >> 1) * 2 ** (scale - (scale >> 1));
}

function integerLiteral(span: Span, digits: string, suffix: string, isNegated: boolean): IntegerLiteral {
  const bitsPerDigit = BITS_PER_DIGIT[digits[1]] ?? 0;
  const isBitPattern = bitsPerDigit > 0;
  if (isBitPattern && digits.length === 2) fail(span, 'this number has no digits');

  const isUnsigned = suffix[0] === 'u' || (isBitPattern && suffix === '' && !isNegated);
  const { start, end } = span;
  const small = digits.length < 10 && suffix.length < 2 ? Number(digits) : Number.NaN;
  if (small < 2 ** 31) {
    const type = (isUnsigned ? UNSIGNED_TYPES : SIGNED_TYPES)[suffix === 'l' ? 64 : 32];
    return { kind: Syntax.Integer, start, end, value: small, type, isBitPattern };
  }
  const value = BigInt(digits);
  const exactBits = Number(/\d+/.exec(suffix)?.[0] ?? 0);
  const writtenBits = digits[2] === '0' ? Math.min(128, (digits.length - 2) * bitsPerDigit) : 0;
  const leastBits = Math.max(suffix.endsWith('ll') ? 128 : suffix.endsWith('l') ? 64 : 32, writtenBits);
  const fits = (bits: number) => value < (1n << BigInt(isUnsigned ? bits : bits - 1)) + (isNegated ? 1n : 0n);
  const bits = (exactBits > 0 ? [exactBits] : [32, 64, 128].filter((size) => size >= leastBits)).find(fits);
  if (bits === undefined) fail(span, 'this number is too large for its type');
  const type = (isUnsigned ? UNSIGNED_TYPES : SIGNED_TYPES)[bits];
  return { kind: Syntax.Integer, start, end, value: toInteger(value), type, isBitPattern };
}

/** One character, a code point, or up to 16 bytes as one integer. */
export function parseCharacter(p: Parser): IntegerLiteral {
  const { span } = p;
  const inner = p.raw.slice(1, -1);
  p.advance();
  const bytes = Buffer.from(withoutEscapes(inner, span), 'latin1');
  if (bytes.length === 0) fail(span, 'a character literal cannot be empty');
  if (bytes.length > 16) fail(span, 'a character literal holds at most 16 bytes');
  let value = BigInt(`0x${bytes.toString('hex')}`);
  let bits = [8, 16, 32, 64, 128].find((size) => size >= bytes.length * 8) ?? 128;
  if (/[\x80-\xff]|^\\[uU]|[^\\]\\[uU]/.test(inner)) {
    const characters = [...bytes.toString('utf8')];
    if (characters.length > 1) fail(span, 'a Unicode character must be alone in its literal');
    value = BigInt(characters[0].codePointAt(0) ?? 0);
    bits = 32;
  }
  const { start, end } = span;
  return { kind: Syntax.Integer, start, end, value: toInteger(value), type: UNSIGNED_TYPES[bits], isBitPattern: true };
}

/** Neighbouring literals are joined. */
export function parseText(p: Parser): Text {
  const { start, token } = p;
  let value = '';
  for (; p.token === token; p.advance()) {
    const { raw, span } = p;
    if (token === '<bytes>') value += decodeBytes(raw, span);
    else if (raw[0] === '`') value += raw.slice(1, -1).replaceAll('``', '`').replaceAll('\r', '');
    else value += withoutEscapes(raw.slice(1, -1), span);
  }
  return { kind: Syntax.Text, start, end: p.end, value, isBytes: token === '<bytes>' };
}

function decodeBytes(raw: string, span: Span): string {
  const isHex = raw[0] === 'x';
  const digits = raw.slice(isHex ? 2 : 4, -1).replace(/\s/g, '');
  const isValid = (isHex ? /^([\da-fA-F]{2})*$/ : /^[\w+/-]*={0,2}$/).test(digits);
  if (!isValid) fail(span, isHex ? 'expected pairs of hexadecimal digits' : 'this is not valid base64');
  return Buffer.from(digits, isHex ? 'hex' : 'base64').toString('latin1');
}

function withoutEscapes(text: string, span: Span): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[\s\S])/g, (whole, code: string) => {
    if (code.endsWith('\n')) return '';
    if (code.length === 1) return ESCAPES[code] ?? fail(span, `'${whole}' is not a complete, known escape`);
    const value = Number.parseInt(code.slice(1), 16);
    if (code[0] === 'x') return String.fromCharCode(value);
    if (value > 0x10ffff) fail(span, `'${whole}' is beyond Unicode`);
    return encodeText(String.fromCodePoint(value));
  });
}
