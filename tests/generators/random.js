import { wrap } from './arithmetic.js';

/** A small seeded generator (mulberry32), so that a failing case can be made again. */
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

  /** Takes pairs of a weight and a function, and calls one. One that gives nothing did not apply: another is tried. */
  choose(...options) {
    const total = options.reduce((sum, [weight]) => sum + weight, 0);
    for (;;) {
      let rest = this.below(total);
      const [, make] = options.find(([weight]) => {
        rest -= weight;
        return rest < 0;
      });
      const result = make();
      if (result) return result;
    }
  }

  /** Between `least` and `most` results of `make`. */
  several(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }

  /** A value of a scalar type. */
  value(type) {
    if (type.kind === 'bool') return this.oneIn(2);
    return type.kind === 'float' ? this.float(type) : this.integer(type);
  }

  /** Often small, or beside a power of two. */
  integer(type) {
    const any = this.several(4, 4, () => BigInt(this.below(2 ** 32))).reduce((high, low) => (high << 32n) | low);
    const nearPower = (1n << BigInt(this.below(type.bits))) + BigInt(this.below(3) - 1);
    const short = BigInt.asUintN(1 + this.below(type.bits), any);
    return wrap(type, this.pick([BigInt(this.below(24) - 6), nearPower, -nearPower, short, any]));
  }

  /** Finite, and of a size that JavaScript writes without an exponent. */
  float(type) {
    const fraction = (1 + this.below(2 ** 30)) / 977;
    const edge = 2 ** this.pick([7, 8, 15, 16, 24, 31, 32, 53, 63, 64]) - this.pick([0, 0, 0.5, 1, 1024]);
    const magnitude = this.pick([this.below(3), this.below(4000) / 8, fraction, fraction / 100, edge]);
    const value = this.oneIn(3) ? -magnitude : magnitude;
    return type.bits === 32 ? Math.fround(value) : value;
  }
}
