import type { IrSymbol } from '../../ir/program.ts';
import { IntList } from './int-list.ts';
import type { Relocation, RelocationKind } from './machine-code.ts';

/** A place in the code. The IR's labels keep their ids. */
export type CodeLabel = number;

export const UNBOUND = -1;
const BREAKPOINT = 0xcc;
/** More than any instruction needs. */
const HEADROOM = 32;

/** The bytes of the function being compiled, with its labels and the data that follows it. */
export class CodeBuffer {
  bytes = new Uint8Array(1 << 16);
  size = 0;
  readonly relocations: Relocation[] = [];
  relocationCount = 0;
  protected limit = this.bytes.length - HEADROOM;
  protected readonly labelOffsets = new IntList();
  private view = new DataView(this.bytes.buffer);
  /** Pairs of a 32-bit field and the label that it must reach. */
  private readonly labelUses = new IntList();
  /** Pairs of a label and a size, one for each of `floatValues`. */
  private readonly floatConstants = new IntList();
  private readonly floatValues: number[] = [];
  /** For each: its label, its length, its targets. */
  private readonly jumpTables = new IntList();

  begin(labelCount: number): void {
    this.size = 0;
    this.relocationCount = 0;
    this.labelOffsets.reset(labelCount, UNBOUND);
    this.labelUses.length = 0;
    this.floatConstants.length = 0;
    this.jumpTables.length = 0;
  }

  /** Appends the constants and tables, and fills in every use of a label. */
  finish(): void {
    if (this.floatConstants.length > 0) this.appendFloatConstants();
    if (this.jumpTables.length > 0) this.appendJumpTables();
    const uses = this.labelUses.items;
    for (let index = 0; index < this.labelUses.length; index += 2) {
      const field = uses[index];
      this.view.setInt32(field, this.labelOffsets.items[uses[index + 1]] - (field + 4), true);
    }
  }

  newLabel(): CodeLabel {
    this.labelOffsets.push(UNBOUND);
    return this.labelOffsets.length - 1;
  }

  bind(label: CodeLabel): void {
    this.labelOffsets.items[label] = this.size;
  }

  floatConstant(value: number, size: number): CodeLabel {
    const label = this.newLabel();
    this.floatValues[this.floatConstants.length >> 1] = value;
    this.floatConstants.push(label);
    this.floatConstants.push(size);
    return label;
  }

  /** Its entries are 32-bit distances from its start. */
  jumpTable(targets: readonly CodeLabel[]): CodeLabel {
    const label = this.newLabel();
    this.jumpTables.push(label);
    this.jumpTables.push(targets.length);
    for (const target of targets) this.jumpTables.push(target);
    return label;
  }

  /** Control must not run into the padding. */
  align(alignment: number): void {
    while (this.size % alignment !== 0) this.byte(BREAKPOINT);
  }

  protected byte(value: number): void {
    if (this.size > this.limit) this.grow();
    this.bytes[this.size++] = value;
  }

  /** Only as the rest of an instruction, which has made room. */
  protected int32(value: number): void {
    const { bytes, size } = this;
    bytes[size] = value;
    bytes[size + 1] = value >> 8;
    bytes[size + 2] = value >> 16;
    bytes[size + 3] = value >> 24;
    this.size = size + 4;
  }

  /** The field must end its instruction. */
  protected labelField(label: CodeLabel): void {
    this.labelUses.push(this.size);
    this.labelUses.push(label);
    this.size += 4;
  }

  protected relocatedField(kind: RelocationKind, symbol: IrSymbol | null, offset: number): void {
    this.relocations[this.relocationCount++] = { kind, offset: this.size, symbol, addend: offset - 4 };
    this.int32(0);
  }

  protected grow(): void {
    const bytes = new Uint8Array(this.bytes.length * 2);
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.limit = bytes.length - HEADROOM;
  }

  private appendFloatConstants(): void {
    const { items, length } = this.floatConstants;
    for (let index = 0; index < length; index += 2) {
      const size = items[index + 1];
      this.align(size);
      if (this.size > this.limit) this.grow();
      this.bind(items[index]);
      if (size === 4) this.view.setFloat32(this.size, this.floatValues[index >> 1], true);
      else this.view.setFloat64(this.size, this.floatValues[index >> 1], true);
      this.size += size;
    }
  }

  private appendJumpTables(): void {
    const { items, length } = this.jumpTables;
    this.align(4);
    for (let index = 0; index < length; ) {
      const start = this.size;
      this.bind(items[index++]);
      for (let count = items[index++]; count > 0; count--) {
        if (this.size > this.limit) this.grow();
        this.int32(this.labelOffsets.items[items[index++]] - start);
      }
    }
  }
}
