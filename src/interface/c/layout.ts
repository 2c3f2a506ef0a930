/** Places the members of a struct or union as gcc does for the target. */

import { alignUp } from '../../ir/types.ts';
import type { Attributes } from './attributes.ts';
import type { DataModel } from './scope.ts';
import type { Place } from './tokens.ts';
import {
  alienIn,
  alignOf,
  arrayOf,
  type CType,
  checkedSize,
  deeperThan,
  type Field,
  integer,
  type RecordType,
} from './types.ts';

export interface Member {
  readonly name: string;
  readonly place: Place;
  readonly type: CType;
  readonly size: number;
  readonly attributes: Attributes;
  /** Null unless it is a bit field. */
  readonly width: number | null;
}

/** `packing` is the limit of `#pragma pack`, or 0. */
export function layOut(
  record: RecordType,
  members: readonly Member[],
  attributes: Attributes,
  packing: number,
  model: DataModel,
): void {
  const layout = new Layout(record.isUnion, attributes.isPacked, packing || Number.POSITIVE_INFINITY, model);
  for (const member of members) {
    layout.add(member);
    record.depth = Math.max(record.depth, deeperThan(member.type));
    record.alien ??= alienIn(member.type);
  }
  layout.coverBitFields();
  record.align = Math.max(layout.align, attributes.align);
  record.size = checkedSize(alignUp(layout.end, record.align));
  record.fields = layout.fields;
  record.isPacked = attributes.isPacked;
}

class Layout {
  readonly fields: Field[] = [];
  align = 1;
  /** In bytes. */
  end = 0;
  private nextBit = 0;
  /** Where the last of `fields` ends. Zero in a union. */
  private covered = 0;
  private bitFieldsEnd = 0;
  private runCount = 0;
  /** By Microsoft's rules, the size of the integer that the last bit field is in. Zero after any other member. */
  private unitSize = 0;

  constructor(
    private readonly isUnion: boolean,
    private readonly isPacked: boolean,
    private readonly packing: number,
    private readonly model: DataModel,
  ) {}

  add(member: Member): void {
    if (this.isUnion) this.nextBit = this.unitSize = 0;
    const isPacked = this.isPacked || member.attributes.isPacked;
    const align = Math.min(Math.max(isPacked ? 1 : alignOf(member.type), member.attributes.align), this.packing);
    if (member.width === null) this.addField(member, align);
    else if (this.model.isMicrosoft) this.addMicrosoftBitField(member, member.width, align, isPacked);
    else this.addBitField(member, member.width, align, isPacked);
    this.end = Math.max(this.end, Math.ceil(this.nextBit / 8));
    if (member.width === null) return;
    this.bitFieldsEnd = this.isUnion ? Math.max(this.bitFieldsEnd, Math.ceil(member.width / 8)) : this.end;
  }

  /** Bit fields become an array of bytes, which the calling conventions treat as they do the bit fields. */
  coverBitFields(): void {
    if (this.bitFieldsEnd <= this.covered) return;
    const type = arrayOf(integer(1, false), this.bitFieldsEnd - this.covered);
    this.fields.push({ name: `_bits${this.runCount++}`, type, offset: this.covered, align: 1 });
  }

  private addField({ name, place, type, size }: Member, align: number): void {
    if (!this.isUnion) this.coverBitFields();
    const offset = this.isUnion ? 0 : alignUp(this.end, align);
    this.fields.push({ name, place, type, offset, align });
    if (!this.isUnion) this.covered = offset + size;
    this.align = Math.max(this.align, align);
    this.nextBit = (offset + size) * 8;
    this.unitSize = 0;
  }

  private addBitField({ name, type, size, attributes }: Member, width: number, align: number, isPacked: boolean): void {
    const unit = alignOf(type) * 8;
    const isLimited = Number.isFinite(this.packing);
    if (attributes.align > 0) this.nextBit = alignUp(this.nextBit, Math.min(attributes.align, this.packing) * 8);
    const straddles = !isPacked && !isLimited && (this.nextBit % unit) + width > size * 8;
    if (width === 0 || straddles) this.nextBit = alignUp(this.nextBit, unit);
    this.nextBit += width;
    if (name === '' && !this.model.alignsToUnnamedBitFields) return;
    const limited = isLimited ? Math.min(alignOf(type), this.packing) : 1;
    this.align = Math.max(this.align, width === 0 ? alignOf(type) : Math.max(align, limited));
  }

  /** Neighbours share an integer only if their types have one size, and the integer is taken up whole. */
  private addMicrosoftBitField({ type, size }: Member, width: number, align: number, isPacked: boolean): void {
    if (width === 0 && this.unitSize === 0) return;
    if (this.isUnion) {
      this.nextBit = width;
    } else if (width === 0) {
      this.end = alignUp(this.end, align);
      this.unitSize = 0;
    } else if (size === this.unitSize && this.nextBit + width <= this.end * 8) {
      this.nextBit += width;
    } else {
      const offset = alignUp(this.end, align);
      this.nextBit = offset * 8 + width;
      this.end = offset + size;
      this.unitSize = size;
    }
    this.align = Math.max(this.align, width === 0 ? Math.min(alignOf(type), this.packing) : isPacked ? 1 : align);
  }
}
