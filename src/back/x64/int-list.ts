/** A list of 32-bit integers that keeps its storage when it is cleared. */
export class IntList {
  items = new Int32Array(256);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.grow(this.length + 1);
    this.items[this.length++] = value;
  }

  /** Makes it `length` copies of `value`. */
  reset(length: number, value: number): void {
    if (length > this.items.length) this.grow(length);
    const { items } = this;
    for (let index = 0; index < length; index++) items[index] = value;
    this.length = length;
  }

  private grow(length: number): void {
    const items = new Int32Array(length * 2);
    items.set(this.items);
    this.items = items;
  }
}
