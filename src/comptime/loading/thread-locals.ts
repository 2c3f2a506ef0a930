import { alignUp } from '../../ir/types.ts';
import type { Libc } from '../libc.ts';
import { Access, type Memory } from '../memory.ts';

/**
 * Compiled code finds a thread-local at a fixed offset from the thread's control block, but the room beside that block
 * was shared out when the process started. So each thread's variables get a mapping of their own, far below it.
 * A thread that we never saw start finds nothing there, and faults instead of trampling on other memory.
 */
export class ThreadLocals {
  private readonly distance: number;
  private size = 0;
  private readonly initialValues: { offset: number; bytes: Uint8Array }[] = [];
  /** By thread: the end of its mapping. */
  private readonly mappedEnds = new Map<number, number>();

  constructor(
    libc: Libc,
    private readonly memory: Memory,
  ) {
    this.distance = 2 ** (Math.floor(Math.log2(libc.word('pthread_self'))) - 2);
  }

  /** Returns the new variable's offset from `pthread_self()`. */
  allocate(size: number, alignment: number): number {
    const start = alignUp(this.size, alignment);
    this.size = start + size;
    for (const thread of this.mappedEnds.keys()) this.grow(thread);
    return start - this.distance;
  }

  initialize(offset: number, bytes: Uint8Array): void {
    this.initialValues.push({ offset, bytes });
    for (const thread of this.mappedEnds.keys()) this.memory.write(thread + offset, bytes);
  }

  /** The variables start out as those of `predecessor`, if there is one. */
  attach(thread: number, predecessor: number | null): void {
    const { memory, distance } = this;
    this.detach(thread);
    this.mappedEnds.set(thread, this.mappingStart(thread));
    this.grow(thread);
    if (predecessor !== null) memory.write(thread - distance, memory.read(predecessor - distance, this.size));
    else for (const { offset, bytes } of this.initialValues) memory.write(thread + offset, bytes);
  }

  detach(thread: number): void {
    const start = this.mappingStart(thread);
    const end = this.mappedEnds.get(thread) ?? start;
    if (end > start) this.memory.unmap(start, end - start);
    this.mappedEnds.delete(thread);
  }

  contains(address: number): boolean {
    return [...this.mappedEnds].some(([thread, end]) => address >= this.mappingStart(thread) && address < end);
  }

  private grow(thread: number): void {
    const end = this.mappedEnds.get(thread) as number;
    const needed = alignUp(thread - this.distance + this.size, this.memory.pageSize);
    if (needed <= end) return;
    this.memory.map(needed - end, Access.Read | Access.Write, end);
    this.mappedEnds.set(thread, needed);
  }

  private mappingStart(thread: number): number {
    const address = thread - this.distance;
    return address - (address % this.memory.pageSize);
  }
}
