const TWO_TO_32 = 2 ** 32;

/** A growing buffer of little-endian data. */
export class ByteWriter {
  bytes = Buffer.alloc(256);
  view = viewOf(this.bytes);
  size = 0;

  get contents(): Uint8Array {
    return this.bytes.subarray(0, this.size);
  }

  /** Appends zeros, and returns where they start. */
  skip(count: number): number {
    const start = this.size;
    this.size = start + count;
    if (this.size > this.bytes.length) this.reserve(this.size * 2);
    return start;
  }

  /** Makes room for `capacity` bytes in all. */
  reserve(capacity: number): void {
    if (capacity <= this.bytes.length) return;
    const bytes = Buffer.alloc(capacity);
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }

  /** `alignment` is a power of two. Returns the new size. */
  align(alignment: number): number {
    this.skip((alignment - this.size) & (alignment - 1));
    return this.size;
  }

  u8(value: number): void {
    const at = this.skip(1);
    this.bytes[at] = value;
  }

  u16(value: number): void {
    const at = this.skip(2);
    this.view.setUint16(at, value, true);
  }

  u32(value: number): void {
    const at = this.skip(4);
    this.view.setInt32(at, value, true);
  }

  u64(value: number): void {
    this.setU64(this.skip(8), value);
  }

  setU32(at: number, value: number): void {
    this.view.setInt32(at, value, true);
  }

  setU64(at: number, value: number): void {
    this.view.setInt32(at, value, true);
    this.view.setInt32(at + 4, Math.floor(value / TWO_TO_32), true);
  }

  append(bytes: ArrayLike<number>): void {
    const at = this.skip(bytes.length);
    this.bytes.set(bytes, at);
  }

  /** Unsigned LEB128. */
  unsigned(value: number): void {
    let rest = value;
    for (; rest > 0x7f; rest = Math.floor(rest / 0x80)) this.u8(rest | 0x80);
    this.u8(rest);
  }

  /** Signed LEB128, of a 32-bit value. */
  signed(value: number): void {
    let rest = value;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) this.u8(rest | 0x80);
    this.u8(rest & 0x7f);
  }

  /** As UTF-8, with a zero after it. Returns where it starts. */
  string(text: string): number {
    const start = this.skip(text.length + 1);
    const { bytes } = this;
    let all = 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      bytes[start + index] = code;
      all |= code;
    }
    if (all > 0x7f) {
      this.skip(Buffer.byteLength(text) - text.length);
      this.bytes.write(text, start);
    }
    return start;
  }
}

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
