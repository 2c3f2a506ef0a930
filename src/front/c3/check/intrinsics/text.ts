/** Functions of constant strings. */

import { toInteger } from '../../../../ir/constants.ts';
import { decoded } from '../checker.ts';
import { countJoined } from '../compile-time/static-text.ts';
import { dataValue, integerValue, stringValue } from '../constants.ts';
import type { Intrinsic } from './call.ts';

function rewriting(rewrite: (text: string) => string): Intrinsic {
  return [1, 1, (call) => stringValue(call.cx.checker, rewrite(call.text(0)))];
}

function widening(size: number): Intrinsic {
  return [
    1,
    2,
    (call) => {
      const { types } = call.cx;
      const units = [...decoded(call.text(0))].map((character) => character.codePointAt(0) ?? 0);
      if (size === 2 && units.some((unit) => unit > 0xffff)) call.fail('cannot hold a character beyond U+FFFF');
      if (call.args[1]?.integer !== 0) units.push(0);
      if (units.length === 0) return dataValue(types.sliceOf(types.integer(size, false)), null);
      return dataValue(types.arrayOf(types.integer(size, false), units.length), units);
    },
  ];
}

/** The library's `a5hash::hash`, so that a string hashes alike while compiling and while running. */
function a5hash(bytes: Buffer): bigint {
  const { length } = bytes;
  const multiply = (left: bigint, right: bigint) => [BigInt.asUintN(64, left * right), (left * right) >> 64n];
  const word = (at: number) => bytes.readBigUInt64LE(at);
  const pair = (high: number, low: number) =>
    (BigInt(bytes.readUInt32LE(high)) << 32n) | BigInt(bytes.readUInt32LE(low));
  let [low, high] = multiply(0x243f6a8885a308d3n ^ BigInt(length), 0x452821e638d01377n ^ BigInt(length));
  let lowStep = 0x5555555555555555n;
  if (length > 16) {
    lowStep ^= low;
    const highStep = 0xaaaaaaaaaaaaaaaan ^ high;
    for (let at = 0; length - at > 16; at += 16) {
      [low, high] = multiply(word(at) ^ low, word(at + 8) ^ high);
      [low, high] = [BigInt.asUintN(64, low + lowStep), BigInt.asUintN(64, high + highStep)];
    }
    [low, high] = [low ^ word(length - 16), high ^ word(length - 8)];
  } else if (length > 3) {
    const inset = (length >> 3) * 4;
    [low, high] = [low ^ pair(0, length - 4), high ^ pair(inset, length - 4 - inset)];
  } else if (length > 0) {
    low ^= BigInt(bytes.readUIntLE(0, length));
  }
  [low, high] = multiply(low, high);
  [low, high] = multiply(low ^ lowStep, high);
  return low ^ high;
}

const upper = (text: string) => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
const lower = (text: string) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

export const TEXT_INTRINSICS: Record<string, Intrinsic> = {
  str_upper: rewriting(upper),
  str_lower: rewriting(lower),
  str_pascalcase: rewriting((text) =>
    (text.match(/[A-Za-z]+/g) ?? []).map((word) => upper(word[0]) + lower(word.slice(1))).join(''),
  ),
  str_snakecase: rewriting((text) => lower(text.replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])/g, '$1$2_'))),
  str_find: [2, 2, (call) => integerValue(call.cx.types.isz, call.text(0).indexOf(call.text(1)))],
  str_replace: [
    4,
    4,
    (call) => {
      const [text, pattern, replacement] = [call.text(0), call.text(1), call.text(2)];
      let left = call.integer(3) || Number.POSITIVE_INFINITY;
      if (pattern === '') return stringValue(call.cx.checker, text);
      const count = Math.max(0, Math.min(left, text.split(pattern).length - 1));
      countJoined(call.cx, text.length + count * (replacement.length - pattern.length), call.span);
      return stringValue(
        call.cx.checker,
        text.replaceAll(pattern, () => (left-- > 0 ? replacement : pattern)),
      );
    },
  ],
  str_hash: [
    1,
    1,
    (call) => integerValue(call.cx.types.uint, Number(BigInt.asUintN(32, a5hash(Buffer.from(call.text(0), 'latin1'))))),
  ],
  wstr16: widening(2),
  wstr32: widening(4),
  rnd: [0, 0, ({ cx }) => integerValue(cx.types.usz, toInteger(a5hash(Buffer.from(String(Math.random())))))],
};
