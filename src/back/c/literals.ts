import type { Integer } from '../../ir/constants.ts';
import type { Type } from '../../ir/types.ts';

const STRING_PIECE_LENGTH = 100;
const ESCAPES = new Map([
  ['\n', '\\n'],
  ['\t', '\\t'],
  ['"', '\\"'],
  ['\\', '\\\\'],
  // Two of them could begin a trigraph.
  ['?', '\\?'],
]);

/** It has the type that a value of `type` has once C has promoted it. A negative one is a unary expression. */
export function integerLiteral(value: Integer, type: Type): string {
  if (type.size < 4) return String(value);
  if (type.size === 16) {
    const [high, low] = [BigInt(value) >> 64n, BigInt(value)].map((word) => BigInt.asUintN(64, word).toString(16));
    return `BRAID_WIDE(${type.signed ? 's128' : 'u128'}, 0x${high}, 0x${low})`;
  }
  const suffix = (type.signed ? '' : 'u') + (type.size === 8 ? 'll' : '');
  // C has no negative literals, and the minimum's magnitude does not fit the type.
  const isMinimum = value === (type.size === 4 ? -(2 ** 31) : -(2n ** 63n));
  return isMinimum ? `(${BigInt(value) + 1n}${suffix} - 1)` : `${value}${suffix}`;
}

export function floatLiteral(value: number, type: Type): string {
  const suffix = type.size === 4 ? 'f' : '';
  const sign = hasSignBit(value) ? '-' : '';
  if (Number.isNaN(value)) return `${sign}__builtin_nan${suffix}("")`;
  if (!Number.isFinite(value)) return `${sign}__builtin_inf${suffix}()`;
  const digits = String(type.size === 4 ? shortenSingle(Math.abs(value)) : Math.abs(value));
  return `${sign}${digits}${/[.e]/.test(digits) ? '' : '.0'}${suffix}`;
}

/** Six digits read best, and nine always suffice. */
function shortenSingle(value: number): number {
  const short = Number(value.toPrecision(6));
  return Math.fround(short) === value ? short : Number(value.toPrecision(9));
}

function hasSignBit(value: number): boolean {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  return view.getInt8(0) < 0;
}

/** Initializes an array of bytes. C supplies the zeros at its end. */
export function bytesLiteral(bytes: Uint8Array): string {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, end).toString('latin1');
  const pieces = [];
  for (let at = 0; at < end; at += STRING_PIECE_LENGTH) pieces.push(quote(text.slice(at, at + STRING_PIECE_LENGTH)));
  return pieces.join('\n  ') || '""';
}

/** On one line, as a directive needs it. */
export function stringLiteral(text: string): string {
  return quote(Buffer.from(text).toString('latin1'));
}

function quote(latin1: string): string {
  const escaped = (byte: string) => ESCAPES.get(byte) ?? `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${latin1.replace(/[^ -~]|["\\?]/g, escaped)}"`;
}
