import type { Position, SourceFile } from '../../source/source-file.ts';

/** A file's tokens, as columns of integers. What `kinds` and `values` mean is up to each language. */
export class TokenList {
  count = 0;
  kinds: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  values: Int32Array;
  /** Once the file is scanned, the indices of the braces that are never closed. */
  readonly openBraces: number[] = [];

  constructor(
    readonly file: SourceFile,
    byteCount = file.bytes.length,
  ) {
    const capacity = 16 + (byteCount >> 1);
    this.kinds = new Uint8Array(capacity);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.values = new Int32Array(capacity);
  }

  add(kind: number, start: Position, end: Position, value: number): void {
    const index = this.count++;
    if (index === this.kinds.length) this.grow();
    this.kinds[index] = kind;
    this.starts[index] = start;
    this.ends[index] = end;
    this.values[index] = value;
  }

  /** Says that the next token opens a pair. Its value becomes its partner's index, so a parser can step over a body. */
  openBrace(): void {
    this.openBraces.push(this.count);
  }

  closeBrace(): void {
    const open = this.openBraces.pop();
    if (open !== undefined) this.values[open] = this.count;
  }

  text(index: number): string {
    return this.file.text(this.starts[index], this.ends[index]);
  }

  private grow(): void {
    const capacity = this.kinds.length * 2;
    this.kinds = copyInto(new Uint8Array(capacity), this.kinds);
    this.starts = copyInto(new Int32Array(capacity), this.starts);
    this.ends = copyInto(new Int32Array(capacity), this.ends);
    this.values = copyInto(new Int32Array(capacity), this.values);
  }
}

function copyInto<Column extends Uint8Array | Int32Array>(larger: Column, column: Column): Column {
  larger.set(column);
  return larger;
}
