/** `.debug_info`: one unit for the whole program, with its types first, then its globals and functions. */
import type { MachineFunction, Scope, Variable } from '../../back/x64/machine-code.ts';
import { Reg } from '../../back/x64/registers.ts';
import type { Global } from '../../ir/program.ts';
import { TypeKind } from '../../ir/types.ts';
import { Access, FixupType, SectionType } from '../elf/format.ts';
import { type LinkSymbol, Section, type Unit } from '../elf/section.ts';
import type { Image } from '../image.ts';
import type { LineTable } from '../line-table.ts';
import { DWARF_VERSION, Entry, writeAbbreviations } from './abbreviations.ts';
import { writeLineProgram } from './line-program.ts';
import { dwarfRegister } from './registers.ts';
import { TypeEntries } from './type-entries.ts';

/** Debuggers know none of Braid's languages, and C's expressions suit all three. */
const LANGUAGE_C99 = 0x0c;
const ADDRESS_SIZE = 8;

enum Location {
  Address = 0x03,
  Constant64 = 0x0e,
  InRegister = 0x90,
  InFrame = 0x91,
  CallFrame = 0x9c,
  InThreadBlock = 0xe0,
}

/** Offsets count from the call frame, which is right even in a prologue. The return address and rbp lie between. */
const CALL_FRAME_TO_RBP = -16;

export function writeDebugInfo(
  unit: Unit,
  image: Image,
  starts: readonly number[],
  lines: LineTable,
  symbolOf: (global: Global) => LinkSymbol,
): void {
  const abbreviations = writeAbbreviations();
  const lineProgram = writeLineProgram(image, lines, unit.text);
  const info = debugSection('.debug_info');
  writeUnitHeader(info, image, unit.text, abbreviations, lineProgram);

  const writer = new EntryWriter(new TypeEntries(info.size), unit.text);
  for (const global of image.globals) if (global.name !== '') writer.writeGlobal(global, symbolOf(global));
  for (let index = 0; index < starts.length; index++) {
    if (!lines.hasSource(index)) continue;
    const row = lines.firstRows[index];
    writer.writeFunction(image.functions[index], starts[index], lines.files[row] + 1, lines.lines[row]);
  }

  info.reserve(info.size + writer.types.out.size + writer.out.size + 1);
  info.append(writer.types.out.contents);
  info.appendSection(writer.out);
  info.u8(Entry.EndOfChildren);
  info.setU32(0, info.size - 4);
  unit.debugSections.push(info, abbreviations, lineProgram, writer.ranges);
}

function writeUnitHeader(out: Section, image: Image, text: Section, abbreviations: Section, lines: Section): void {
  const { files } = image.program.sources;
  out.skip(4);
  out.u16(DWARF_VERSION);
  out.offsetIn(abbreviations, 0);
  out.u8(ADDRESS_SIZE);
  out.u8(Entry.CompileUnit);
  out.string('Braid');
  out.u16(LANGUAGE_C99);
  out.string(files.find((file) => !file.isLibrary)?.path ?? '');
  out.addressOf(text.start, 0);
  out.u32(text.size);
  out.offsetIn(lines, 0);
}

class EntryWriter {
  readonly out = debugSection('');
  readonly ranges = debugSection('.debug_ranges');

  constructor(
    readonly types: TypeEntries,
    private readonly text: Section,
  ) {}

  writeGlobal(global: Global, symbol: LinkSymbol): void {
    const { out } = this;
    out.u8(Entry.Variable);
    out.string(global.name);
    out.u32(this.types.referenceTo(global.type));
    if (global.isThreadLocal) {
      out.u8(2 + ADDRESS_SIZE);
      out.u8(Location.Constant64);
      out.fix(FixupType.OffsetInThreadBlock, out.skip(ADDRESS_SIZE), symbol, 0);
      out.u8(Location.InThreadBlock);
    } else {
      out.u8(1 + ADDRESS_SIZE);
      out.u8(Location.Address);
      out.addressOf(symbol, 0);
    }
  }

  writeFunction(compiled: MachineFunction, start: number, file: number, line: number): void {
    const { out } = this;
    const { name, type } = compiled.source;
    const hasResult = type.element.kind !== TypeKind.Void;
    out.u8(hasResult ? Entry.Function : Entry.VoidFunction);
    out.string(name);
    out.unsigned(file);
    out.unsigned(line);
    out.addressOf(this.text.start, start);
    out.u32(compiled.codeSize);
    out.u8(1);
    out.u8(Location.CallFrame);
    if (hasResult) out.u32(this.types.referenceTo(type.element));
    this.writeContents(compiled.scope, start, compiled.parameterCount);
  }

  private writeContents({ variables, firstChild }: Scope, start: number, parameterCount: number): void {
    for (let index = 0; index < variables.length; index++) {
      this.writeVariable(index < parameterCount ? Entry.Parameter : Entry.Variable, variables[index]);
    }
    for (let scope = firstChild; scope !== null; scope = scope.nextSibling) {
      if (scope.start === scope.end) continue;
      this.out.u8(Entry.Block);
      this.out.offsetIn(this.ranges, this.ranges.size);
      this.writeRange(start + scope.start, start + scope.end);
      if (scope.coldStart < scope.coldEnd) this.writeRange(start + scope.coldStart, start + scope.coldEnd);
      this.ranges.skip(2 * ADDRESS_SIZE);
      this.writeContents(scope, start, 0);
    }
    this.out.u8(Entry.EndOfChildren);
  }

  private writeVariable(entry: Entry, { name, type, register, frameOffset }: Variable): void {
    const { out } = this;
    out.u8(entry);
    out.string(name);
    out.u32(this.types.referenceTo(type));
    const length = out.skip(1);
    if (register === Reg.None) {
      out.u8(Location.InFrame);
      out.signed(frameOffset + CALL_FRAME_TO_RBP);
    } else {
      out.u8(Location.InRegister);
      out.u8(dwarfRegister(register));
    }
    out.bytes[length] = out.size - length - 1;
  }

  private writeRange(start: number, end: number): void {
    this.ranges.u64(start);
    this.ranges.u64(end);
  }
}

function debugSection(name: string): Section {
  return new Section(name, SectionType.Data, Access.NotLoaded, 1);
}
