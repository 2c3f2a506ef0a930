import { textOf } from './decoding.ts';

/** A byte in one of a compilation's files: the file's `base` plus an offset. */
export type Position = number;

/** For generated code, and for diagnostics that concern no place. */
export const NO_POSITION: Position = 0;

const LINE_FEED = 10;
const SECOND_SURROGATES = /[\udc00-\udfff]/g;

export class SourceFile {
  private lineStartCache: Int32Array | null = null;

  constructor(
    /** The index in `SourceMap.files`. */
    readonly index: number,
    /** Absolute. */
    readonly path: string,
    /** As `decodeFile` gives them, so offsets are not those of the file on disk. Lines and columns are. */
    readonly bytes: Buffer,
    readonly base: Position,
    /** Whether the file ships with Braid. Errors are blamed on the user's code where possible. */
    readonly isLibrary: boolean,
  ) {}

  contains(position: Position): boolean {
    return position >= this.base && position <= this.base + this.bytes.length;
  }

  /** Counts from 1. */
  lineOf(position: Position): number {
    const starts = this.lineStarts();
    const offset = position - this.base;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low + 1;
  }

  /** Counts characters, from 1. */
  columnOf(position: Position): number {
    const before = this.text(this.lineStart(this.lineOf(position)), position);
    return before.replace(SECOND_SURROGATES, '').length + 1;
  }

  lineStart(line: number): Position {
    return this.base + this.lineStarts()[line - 1];
  }

  /** Where the line's text ends, before any line break. */
  lineEnd(line: number): Position {
    const starts = this.lineStarts();
    return this.base + (line < starts.length ? starts[line] - 1 : this.bytes.length);
  }

  text(start: Position, end: Position): string {
    return textOf(this.bytes, start - this.base, end - this.base);
  }

  private lineStarts(): Int32Array {
    this.lineStartCache ??= findLineStarts(this.bytes);
    return this.lineStartCache;
  }
}

function findLineStarts(bytes: Buffer): Int32Array {
  let starts = new Int32Array(16 + (bytes.length >> 4));
  let count = 1;
  for (let offset = 0; offset < bytes.length; offset++) {
    if (bytes[offset] !== LINE_FEED) continue;
    if (count === starts.length) {
      const larger = new Int32Array(count * 4);
      larger.set(starts);
      starts = larger;
    }
    starts[count++] = offset + 1;
  }
  return starts.subarray(0, count);
}
