/** `.eh_frame`, which lets debuggers, profilers and `backtrace` step from a function to its caller, and its index. */
import type { MachineFunction } from '../../back/x64/machine-code.ts';
import { lowestRegister, Reg } from '../../back/x64/registers.ts';
import { Access, SectionType } from '../elf/format.ts';
import { Section, type Unit } from '../elf/section.ts';
import { dwarfRegister, RETURN_ADDRESS } from './registers.ts';

enum Rule {
  Advance = 0x40,
  Advance32 = 0x04,
  SavedAt = 0x80,
  FrameIs = 0x0c,
  FrameRegisterIs = 0x0d,
  FrameOffsetIs = 0x0e,
}

enum Encoding {
  Unsigned32 = 0x03,
  FromHere = 0x1b,
  FromIndex = 0x3b,
}

const RSP = dwarfRegister(Reg.Rsp);
const RBP = dwarfRegister(Reg.Rbp);
/** `push rbp` takes one byte, and `mov rbp, rsp` three. */
const PROLOGUE_RULES = Uint8Array.of(
  ...[Rule.Advance | 1, Rule.FrameOffsetIs, 16, Rule.SavedAt | RBP, 2],
  ...[Rule.Advance | 3, Rule.FrameRegisterIs, RBP],
);
const PROLOGUE_SIZE = 4;

export function writeCallFrames(unit: Unit, functions: readonly MachineFunction[], starts: readonly number[]): void {
  const { frames: out, text } = unit;
  writeCommonEntry(out);
  for (let index = 0; index < functions.length; index++) {
    const entry = out.skip(4);
    unit.frameEntries.push(starts[index], entry);
    out.u32(out.size);
    out.distanceTo(text.start, starts[index]);
    out.u32(functions[index].codeSize);
    out.u8(0);
    if (!functions[index].source.assembly?.isNaked) writeRules(out, functions[index]);
    out.setU32(entry, out.align(4) - entry - 4);
  }
}

/** An executable's sorted index of the entries. Its size is known at once, its contents after layout. */
export function createFrameIndex({ frameEntries }: Unit): Section {
  const index = new Section('.eh_frame_hdr', SectionType.Data, Access.Read, 4);
  index.append([1, Encoding.FromHere, Encoding.Unsigned32, Encoding.FromIndex]);
  index.skip(8 + frameEntries.length * 4);
  return index;
}

export function fillFrameIndex(index: Section, { frames, frameEntries, text }: Unit): void {
  index.setU32(4, frames.address - (index.address + 4));
  index.setU32(8, frameEntries.length / 2);
  for (let at = 0; at < frameEntries.length; at += 2) {
    index.setU32(12 + at * 4, text.address + frameEntries[at] - index.address);
    index.setU32(16 + at * 4, frames.address + frameEntries[at + 1] - index.address);
  }
}

function writeCommonEntry(out: Section): void {
  out.skip(8);
  out.u8(1);
  out.string('zR');
  out.unsigned(1);
  out.signed(-8);
  out.u8(RETURN_ADDRESS);
  out.append([1, Encoding.FromHere]);
  out.append([Rule.FrameIs, RSP, 8, Rule.SavedAt | RETURN_ADDRESS, 1]);
  out.setU32(0, out.align(4) - 4);
}

/** Popped registers need no rules: their old slots lie in the red zone, which nothing overwrites. */
function writeRules(out: Section, { savedRegisters, returnOffset, codeSize }: MachineFunction): void {
  out.append(PROLOGUE_RULES);
  let offset = PROLOGUE_SIZE;
  let slot = 3;
  for (let rest = savedRegisters; rest !== 0; rest ^= rest & -rest) {
    const register = lowestRegister(rest);
    const pushSize = register >= Reg.R8 ? 2 : 1;
    offset += pushSize;
    out.u8(Rule.Advance | pushSize);
    out.u8(Rule.SavedAt | dwarfRegister(register));
    out.u8(slot++);
  }
  out.u8(Rule.Advance32);
  out.u32(returnOffset - offset);
  setFrame(out, RSP, 8);
  if (codeSize === returnOffset + 1) return;
  out.u8(Rule.Advance | 1);
  setFrame(out, RBP, 16);
}

function setFrame(out: Section, register: number, offset: number): void {
  out.u8(Rule.FrameIs);
  out.u8(register);
  out.u8(offset);
}
