export const INTEGERS = ['s8', 'u8', 's16', 'u16', 's32', 'u32', 's64', 'u64'];
export const FLOATS = ['f32', 'f64'];

/** A small seeded generator (mulberry32), so that a failing program can be made again. */
export class Random {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  below(limit) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % limit;
  }

  oneIn(count) {
    return this.below(count) === 0;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** Between `least` and `most` results of `make`. */
  several(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }

  /** A value of an integer type, often small or beside a power of two. */
  integer(type) {
    const bits = Number(type.slice(1));
    const any = (BigInt(this.below(2 ** 32)) << 32n) | BigInt(this.below(2 ** 32));
    const nearPower = (1n << BigInt(this.below(bits))) - BigInt(this.below(2));
    const value = this.pick([BigInt(this.below(24) - 6), nearPower, any >> BigInt(this.below(60)), any]);
    return type[0] === 's' ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
  }

  /** Exact in both float types, and written without an exponent. */
  float() {
    return ((this.below(4000) - 1000) / 8).toFixed(3);
  }
}

/** A BL constant of exactly this type. */
export function literal(type, value) {
  if (type === 'bool') return String(value);
  if (FLOATS.includes(type)) return `(cast(${type}) (${value}))`;
  return `(cast(${type}) 0x${BigInt.asUintN(64, value).toString(16)})`;
}
