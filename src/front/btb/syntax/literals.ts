import { toInteger } from '../../../ir/constants.ts';
import { type Expression, type IntegerLiteral, Node, node } from './ast.ts';
import type { Parser } from './parser.ts';

const INTEGER = /^(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)([us]?)$/i;
const FLOAT = /^(\d+\.?\d*)([df]?)$/;

// number = (DECIMAL | '0x' HEX | '0b' BINARY | '0o' OCTAL) ('u' | 's')? | DECIMAL '.' DECIMAL? 'd'?
export function parseNumber(parser: Parser): Expression {
  const { span } = parser;
  const written = parser.vocabulary.texts[parser.value];
  const text = written.includes('_') ? written.replaceAll('_', '') : written;
  parser.advance();
  const integer = text.includes('.') ? null : INTEGER.exec(text);
  if (integer !== null) {
    const value = BigInt(integer[1]);
    if (value >= 2n ** 64n) parser.fail(span, 'this number is too large for 64 bits');
    return node(Node.Integer, span.start, span.end, typeOf(integer[1], integer[2], value), null, toInteger(value));
  }
  const float = FLOAT.exec(text) ?? parser.fail(span, `'${written}' is not a valid number`);
  return node(Node.Float, span.start, span.end, float[2] === 'd', null, Number(float[1]));
}

/** 32 bits where they are enough, unless more than eight hexadecimal digits are written. */
function typeOf(digits: string, suffix: string, value: bigint): IntegerLiteral['left'] {
  const isWide = value >= 2n ** 32n || /^0x.{9}/i.test(digits);
  if (suffix === 'u' || value >= 2n ** 63n) return isWide ? 'u64' : 'u32';
  if (isWide) return 'i64';
  if (value < 2n ** 31n) return 'i32';
  return /^0[xbo]/i.test(digits) ? 'u32' : 'i64';
}
