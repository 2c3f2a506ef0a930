import type { IrSymbol } from './program.ts';

/** In the range of its type. A `number` whenever it is a safe integer, so equal values are `===`. */
export type Integer = number | bigint;

/**
 * Data known at compile time. It does not carry its type:
 *
 * | Type | Forms |
 * | --- | --- |
 * | any | `null`: all bytes are zero |
 * | bool, integer | `Integer` |
 * | float | `number`, already rounded to the type |
 * | pointer | `Address`, or an `Integer` |
 * | array | one constant per element; `Uint8Array` for an array of `u8` |
 * | struct | one constant per field |
 * | union | `UnionConstant`, or its bytes as a `Uint8Array` |
 */
export type Constant = null | Integer | Address | UnionConstant | Uint8Array | Constant[];

/** Never of a thread-local variable. */
export class Address {
  constructor(
    readonly symbol: IrSymbol,
    readonly offset: number,
  ) {}
}

/** One field's value. The other bytes are zero. */
export class UnionConstant {
  constructor(
    readonly field: number,
    readonly value: Constant,
  ) {}
}

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function toInteger(value: bigint): Integer {
  return value >= -MAX_SAFE && value <= MAX_SAFE ? Number(value) : value;
}
