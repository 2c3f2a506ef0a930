import { closeSync } from 'node:fs';
import { alignUp } from '../ir/types.ts';
import { BuildError } from '../source/diagnostic.ts';
import type { Libc } from './libc.ts';

export enum Access {
  None = 0,
  Read = 1,
  Write = 2,
  Execute = 4,
}

const MAP_PRIVATE_ANONYMOUS_NORESERVE = 0x4022;
const O_NONBLOCK = 0x800;
const O_CLOEXEC = 0x80000;

/** The program handed the compiler a pointer to nothing. */
export class BadAddressError extends BuildError {
  constructor(address: number | bigint) {
    super(`invalid memory access at address ${formatAddress(address)}`);
  }
}

export function formatAddress(address: number | bigint): string {
  return `0x${BigInt.asUintN(64, BigInt(address)).toString(16)}`;
}

export function openPipe(libc: Libc, flags = 0): { readEnd: number; writeEnd: number } {
  const ends = Buffer.alloc(8);
  if (libc.int('pipe2', ends, O_CLOEXEC | flags) !== 0) throw new BuildError('too many files are open');
  return { readEnd: ends.readInt32LE(0), writeEnd: ends.readInt32LE(4) };
}

/** The process's memory, from JavaScript. */
export class Memory {
  readonly pageSize: number;
  /** The kernel copies through it, and answers a bad address with an error where `memcpy` would crash. */
  private readonly probe: { readEnd: number; writeEnd: number };

  constructor(private readonly libc: Libc) {
    this.pageSize = libc.int('getpagesize');
    this.probe = openPipe(libc, O_NONBLOCK);
  }

  /** For addresses that are known to be good. */
  read(address: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    if (length > 0) this.libc.word('memcpy', bytes, address, length);
    return bytes;
  }

  /** For addresses that are known to be good. */
  write(address: number, bytes: Uint8Array): void {
    if (bytes.length > 0) this.libc.word('memcpy', address, bytes, bytes.length);
  }

  readWord(address: number): number {
    return Number(this.read(address, 8).readBigInt64LE());
  }

  writeWords(address: number, ...words: (number | bigint)[]): void {
    this.write(address, new Uint8Array(BigInt64Array.from(words, BigInt).buffer));
  }

  /** Null unless all the bytes are readable. */
  tryRead(address: number, length: number): Buffer | null {
    if (!Number.isSafeInteger(address)) return length === 0 ? Buffer.alloc(0) : null;
    const bytes = Buffer.allocUnsafe(length);
    for (let done = 0; done < length; ) {
      const count = this.libc.word('write', this.probe.writeEnd, address + done, length - done);
      if (count <= 0) return null;
      done += this.libc.word('read', this.probe.readEnd, bytes.subarray(done), count);
    }
    return bytes;
  }

  /** False unless all the bytes are writable. */
  tryWrite(address: number, bytes: Uint8Array): boolean {
    if (!Number.isSafeInteger(address)) return bytes.length === 0;
    for (let done = 0; done < bytes.length; ) {
      const count = this.libc.word('write', this.probe.writeEnd, bytes.subarray(done), bytes.length - done);
      if (this.libc.word('read', this.probe.readEnd, address + done, count) !== count) {
        this.libc.word('read', this.probe.readEnd, Buffer.allocUnsafe(count), count);
        return false;
      }
      done += count;
    }
    return true;
  }

  /** Whether the compiler's `malloc` is glibc's, working below `sbrk(0)`. One that is preloaded is not. */
  usesMainHeap(): boolean {
    const block = this.libc.word('malloc', 2048);
    this.libc.int('free', block);
    return block < this.libc.word('sbrk', 0);
  }

  /** Zeroed pages that cost nothing until they are touched; at `address` exactly, if one is given. */
  map(size: number, access: number, address = 0): number {
    const start = this.libc.word('mmap', address, size, access, MAP_PRIVATE_ANONYMOUS_NORESERVE, -1, 0);
    if (start !== -1 && (address === 0 || start === address)) return start;
    if (start !== -1) this.unmap(start, size);
    throw outOfMemory();
  }

  protect(start: number, size: number, access: number): void {
    if (this.libc.int('mprotect', start, alignUp(size, this.pageSize), access) !== 0) throw outOfMemory();
  }

  unmap(start: number, size: number): void {
    this.libc.int('munmap', start, size);
  }

  dispose(): void {
    closeSync(this.probe.readEnd);
    closeSync(this.probe.writeEnd);
  }
}

export function outOfMemory(): BuildError {
  return new BuildError('there is not enough memory to run code at compile time');
}
