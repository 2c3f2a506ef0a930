import { type Integer, toInteger } from '../../ir/constants.ts';
import type { Type } from '../../ir/types.ts';

/** To divide, take the upper 64 bits of the product with `multiplier`, and shift them right. */
export interface Reciprocal {
  /** Its lower 64 bits. */
  readonly multiplier: Integer;
  /** Whether it is too large for the multiplication, so that the dividend must be added once more. */
  readonly overflows: boolean;
  readonly shift: number;
}

/** Granlund and Montgomery's division by multiplication. Remembered, since programs repeat their divisors. */
export class Reciprocals {
  private readonly known: Map<Integer, Reciprocal>[] = [new Map(), new Map(), new Map(), new Map()];

  /** `divisor` is at least 2. */
  of(divisor: Integer, type: Type): Reciprocal {
    const known = this.known[(type.size === 8 ? 2 : 0) + (type.signed ? 1 : 0)];
    let reciprocal = known.get(divisor);
    if (reciprocal === undefined) {
      reciprocal = findReciprocal(BigInt(divisor), type.size === 8 ? 64n : 32n, type.signed);
      known.set(divisor, reciprocal);
    }
    return reciprocal;
  }
}

function findReciprocal(divisor: bigint, bits: bigint, signed: boolean): Reciprocal {
  const signBits = signed ? 1n : 0n;
  for (let shift = 0; ; shift++) {
    const power = 1n << BigInt(64 + shift);
    const multiplier = power / divisor + 1n;
    const error = multiplier * divisor - power;
    if (error << (bits - signBits) > power) continue;
    const overflows = multiplier >> (64n - signBits) !== 0n;
    return { multiplier: toInteger(BigInt.asIntN(64, multiplier)), overflows, shift };
  }
}
