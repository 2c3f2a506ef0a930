/** An identifier. There is one object per spelling, so names compare with `===`. */
export interface Name {
  readonly id: number;
  readonly text: string;
  /** The token kind of a reserved word; 0 for any other name. */
  keyword: number;
}

/** The hash that `internBytes` expects is built with this, one byte at a time, starting from 0. */
export function hashStep(hash: number, byte: number): number {
  return (Math.imul(hash, 31) + byte) | 0;
}

/** Interns names straight from source bytes, so that a repeated identifier allocates nothing. */
export class NameTable {
  readonly all: Name[] = [];
  private readonly hashes: number[] = [];
  /** Open addressing. A slot holds a name's id plus one. */
  private slots = new Int32Array(4096);

  intern(text: string): Name {
    const bytes = Buffer.from(text, 'latin1');
    return this.internBytes(bytes, 0, bytes.length, bytes.reduce(hashStep, 0));
  }

  internBytes(bytes: Buffer, start: number, end: number, hash: number): Name {
    const mask = this.slots.length - 1;
    let slot = scatter(hash) & mask;
    for (let entry = this.slots[slot]; entry !== 0; entry = this.slots[slot]) {
      const name = this.all[entry - 1];
      if (spells(name.text, bytes, start, end)) return name;
      slot = (slot + 1) & mask;
    }
    const name = { id: this.all.length, text: bytes.toString('latin1', start, end), keyword: 0 };
    this.slots[slot] = this.all.push(name);
    this.hashes.push(hash);
    if (this.all.length * 2 > mask) this.grow();
    return name;
  }

  private grow(): void {
    this.slots = new Int32Array(this.slots.length * 4);
    const mask = this.slots.length - 1;
    this.hashes.forEach((hash, id) => {
      let slot = scatter(hash) & mask;
      while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
      this.slots[slot] = id + 1;
    });
  }
}

/** Names such as `item1`, `item2` have neighbouring hashes, which would make long runs of full slots. */
function scatter(hash: number): number {
  return Math.imul(hash, 0x9e3779b1 | 0) >>> 8;
}

function spells(text: string, bytes: Buffer, start: number, end: number): boolean {
  if (text.length !== end - start) return false;
  for (let index = 0; index < text.length; index++) {
    if (text.charCodeAt(index) !== bytes[start + index]) return false;
  }
  return true;
}
