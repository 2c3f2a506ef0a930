import { alignUp } from '../../ir/types.ts';
import { Access, type Memory, outOfMemory } from '../memory.ts';

const MIB = 2 ** 20;
const TEXT_SIZE = 512 * MIB;
const DATA_SIZE = 1400 * MIB;
const VOID_SIZE = 128 * MIB;

/** Reserved addresses, handed out in order. */
export class Segment {
  used = 0;

  constructor(
    readonly start: number,
    readonly size: number,
  ) {}

  allocate(size: number, alignment: number): number {
    const offset = alignUp(this.used, alignment);
    if (offset + size > this.size) throw outOfMemory();
    this.used = offset + size;
    return this.start + offset;
  }

  contains(address: number): boolean {
    return address >= this.start && address < this.start + this.size;
  }
}

/** Where the loaded program lives. It spans less than 2 GiB, so machine code reaches all of it with 32-bit offsets. */
export class Image {
  /** Code and constants. A write to them faults, as it would at run time. */
  readonly text: Segment;
  readonly data: Segment;
  /** Never accessible. A variable that no library has is given an address here, so that only its use is a fault. */
  readonly void: Segment;
  private finishedText = 0;

  constructor(private readonly memory: Memory) {
    const start = memory.map(TEXT_SIZE + DATA_SIZE + VOID_SIZE, Access.None);
    this.text = new Segment(start, TEXT_SIZE);
    this.data = new Segment(start + TEXT_SIZE, DATA_SIZE);
    this.void = new Segment(start + TEXT_SIZE + DATA_SIZE, VOID_SIZE);
  }

  /** Zeroed. */
  allocateData(size: number, alignment: number): number {
    const { data, memory } = this;
    const accessible = alignUp(data.used, memory.pageSize);
    const address = data.allocate(size, alignment);
    if (data.used > accessible) {
      memory.protect(data.start + accessible, data.used - accessible, Access.Read | Access.Write);
    }
    return address;
  }

  /** Fills what has been allocated in `text`. It stays executable meanwhile, since other threads may be running. */
  writeText(pieces: readonly (readonly [address: number, bytes: Uint8Array])[]): void {
    const { text, memory } = this;
    const lowest = pieces.reduce((least, [address]) => Math.min(least, address), text.start + this.finishedText);
    const start = lowest - (lowest % memory.pageSize);
    const size = text.start + text.used - start;
    memory.protect(start, size, Access.Read | Access.Write | Access.Execute);
    for (const [address, bytes] of pieces) memory.write(address, bytes);
    memory.protect(start, size, Access.Read | Access.Execute);
    this.finishedText = text.used;
  }

  /** The used pages stay: the C library may still point into them, as after `putenv` or `setvbuf`. */
  dispose(): void {
    for (const { start, size, used } of [this.text, this.data]) {
      const kept = alignUp(used, this.memory.pageSize);
      this.memory.unmap(start + kept, size - kept);
    }
    this.memory.unmap(this.void.start, this.void.size);
  }
}
