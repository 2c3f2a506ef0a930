import { toInteger } from '../../../ir/constants.ts';
import { type CharacterLiteral, type FloatLiteral, type IntegerLiteral, Node, type StringLiteral } from './ast.ts';
import type { Parser } from './parser.ts';
import { Token } from './tokens.ts';

const INTEGER = /^(?:0x[\da-f]+|0b[01]+|\d+)$/i;
const FLOAT = /^(\d+\.\d*(?:e[+-]\d+)?)(f?)$/;
const ESCAPE = /\\(?:0([0-7]{0,3})|x([\da-fA-F]{0,2})|([\s\S]))/g;
const NAMED_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

export function parseNumber(parser: Parser): IntegerLiteral | FloatLiteral {
  const span = parser.span;
  const text = parser.tokens.text(parser.index);
  const float = FLOAT.exec(text);
  if (float !== null) {
    const isSingle = float[2] === 'f';
    const value = isSingle ? Math.fround(Number(float[1])) : Number(float[1]);
    if (!Number.isFinite(value)) parser.fail(span, `this number is too large for '${isSingle ? 'f32' : 'f64'}'`);
    parser.advance();
    return { kind: Node.FloatLiteral, start: span.start, end: span.end, value, isSingle };
  }

  const isOctal = parser.dialect === '0.13' && /^0\d/.test(text);
  if (!INTEGER.test(text) || (isOctal && /[89]/.test(text))) {
    parser.fail(span, `'${text}' is not a valid number`, helpForNumber(text, isOctal));
  }
  const value = BigInt(isOctal ? `0o${text}` : text);
  if (value >= 2n ** 64n) parser.fail(span, 'this number is too large for 64 bits');
  parser.advance();
  return { kind: Node.IntegerLiteral, start: span.start, end: span.end, value: toInteger(value) };
}

function helpForNumber(text: string, isOctal: boolean): string | null {
  if (/^[\d.]+e/i.test(text)) return "an exponent follows a decimal point and has a sign, as in '1.0e+10'";
  return isOctal ? 'a leading zero makes a number octal' : null;
}

// string = STRING+
export function parseString(parser: Parser): StringLiteral {
  const start = parser.start;
  let bytes = '';
  while (parser.at(Token.String)) bytes += takeQuoted(parser);
  return { kind: Node.StringLiteral, start, end: parser.end, bytes };
}

export function parseCharacter(parser: Parser): CharacterLiteral {
  const span = parser.span;
  const bytes = takeQuoted(parser);
  if (bytes.length !== 1) parser.fail(span, 'a character literal holds exactly one byte', 'text goes in double quotes');
  return { kind: Node.CharacterLiteral, start: span.start, end: span.end, value: bytes.charCodeAt(0) };
}

function takeQuoted(parser: Parser): string {
  const span = parser.span;
  const { file } = parser.tokens;
  const text = file.bytes.toString('latin1', span.start - file.base + 1, span.end - file.base - 1);
  parser.advance();
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (sequence: string, octal?: string, hex?: string, other?: string) => {
    if (other !== undefined) return NAMED_ESCAPES[other] ?? other;
    const code = octal === undefined ? Number.parseInt(`0${hex}`, 16) : Number.parseInt(`0${octal}`, 8);
    if (code > 255) parser.fail(span, `'${sequence}' does not fit in a byte`);
    return String.fromCharCode(code);
  });
}
