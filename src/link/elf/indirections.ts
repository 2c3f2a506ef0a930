import { POINTER_SIZE } from '../../ir/types.ts';
import type { DynamicTables } from './dynamic.ts';
import { Access, FixupType, SectionType } from './format.ts';
import { type Fixup, type LinkSymbol, Section } from './section.ts';

const JUMP_THROUGH_SLOT = [0xff, 0x25];
const STUB_SIZE = 8;

/** The slots and stubs through which code reaches imports and thread-locals. All are bound when the program loads. */
export class Indirections {
  readonly slots = new Section('.got', SectionType.Data, Access.Write, POINTER_SIZE);
  readonly stubs = new Section('.plt', SectionType.Data, Access.Execute, 16);
  private readonly slotOffsets = new Map<LinkSymbol, number>();
  private readonly stubOffsets = new Map<LinkSymbol, number>();

  constructor(private readonly dynamic: DynamicTables) {}

  /** Turns a fixup in code into a plain distance. */
  resolve(fixup: Fixup): Fixup {
    const { type, offset, target, addend } = fixup;
    if (type === FixupType.Relative32 || (type === FixupType.Call && target.section !== null)) return fixup;
    const section = type === FixupType.Call ? this.stubs : this.slots;
    const entry = type === FixupType.Call ? this.stubFor(target) : this.slotFor(target, type);
    return { type: FixupType.Relative32, offset, target: section.start, addend: entry + addend };
  }

  private stubFor(target: LinkSymbol): number {
    let offset = this.stubOffsets.get(target);
    if (offset === undefined) {
      offset = this.stubs.align(STUB_SIZE);
      this.stubOffsets.set(target, offset);
      this.stubs.append(JUMP_THROUGH_SLOT);
      this.stubs.distanceTo(this.slots.start, this.slotFor(target, FixupType.AddressSlot) - 4);
    }
    return offset;
  }

  private slotFor(target: LinkSymbol, type: FixupType): number {
    const { slots, dynamic } = this;
    let offset = this.slotOffsets.get(target);
    if (offset !== undefined) return offset;
    offset = slots.skip(POINTER_SIZE);
    this.slotOffsets.set(target, offset);
    const contents = type === FixupType.AddressSlot ? FixupType.SlotContents : FixupType.ThreadOffset;
    if (target.section === null) dynamic.addImport(contents, slots, offset, target, 0);
    else if (type === FixupType.AddressSlot) dynamic.addPointer(slots, offset, target, 0);
    else slots.fix(FixupType.ThreadOffset, offset, target, 0);
    return offset;
  }
}
