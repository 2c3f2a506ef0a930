/** What object files and executables have in common: headers, the symbol table and the order of the bytes. */
import { alignUp } from '../../ir/types.ts';
import { ByteWriter } from '../byte-writer.ts';
import {
  Access,
  Binding,
  EntrySize,
  type FileType,
  MACHINE_X86_64,
  type Permission,
  SectionType,
  type SegmentType,
  SymbolType,
} from './format.ts';
import { type LinkSymbol, Section } from './section.ts';

/** The magic number, then: 64 bits, little-endian, version 1. */
const IDENTITY = [0x7f, 0x45, 0x4c, 0x46, 2, 1, 1];

export interface Segment {
  readonly type: SegmentType;
  readonly permission: Permission;
  /** Also its offset in the file. */
  readonly address: number;
  readonly fileSize: number;
  readonly memorySize: number;
  readonly alignment: number;
}

export interface ElfFile {
  readonly type: FileType;
  readonly entry: number;
  readonly segments: readonly Segment[];
  /** Numbered already. In an executable, those that are loaded come first and have their addresses. */
  readonly sections: readonly Section[];
}

export function numberSections(sections: readonly Section[]): void {
  sections.forEach((section, index) => {
    section.index = index + 1;
  });
}

export function stringTable(name: string, access: Access): Section {
  const strings = new Section(name, SectionType.Strings, access, 1);
  strings.u8(0);
  return strings;
}

export function table(name: string, type: SectionType, access: Access, entrySize: number, link: Section): Section {
  const section = new Section(name, type, access, 8);
  section.entrySize = entrySize;
  section.link = link;
  return section;
}

/** `.symtab` and `.strtab`. Numbers the symbols, locals first. Thread-locals count from `threadBlock`. */
export function writeSymbolTable(symbols: readonly LinkSymbol[], threadBlock: number): [Section, Section] {
  const names = stringTable('.strtab', Access.NotLoaded);
  const out = table('.symtab', SectionType.Symbols, Access.NotLoaded, EntrySize.Symbol, names);
  out.reserve((symbols.length + 1) * EntrySize.Symbol);
  out.skip(EntrySize.Symbol);
  for (const isLocal of [true, false]) {
    out.info = out.size / EntrySize.Symbol;
    for (const symbol of symbols) {
      if ((symbol.binding === Binding.Local) !== isLocal) continue;
      symbol.index = out.size / EntrySize.Symbol;
      setSymbol(out, out.skip(EntrySize.Symbol), symbol, names.string(symbol.name), threadBlock);
    }
  }
  return [out, names];
}

export function setSymbol(out: Section, at: number, symbol: LinkSymbol, name: number, threadBlock: number): void {
  out.setU32(at, name);
  out.bytes[at + 4] = (symbol.binding << 4) | symbol.type;
  if (symbol.section === null) return;
  out.view.setUint16(at + 6, symbol.section.index, true);
  out.setU64(at + 8, symbol.type === SymbolType.ThreadLocal ? symbol.address - threadBlock : symbol.address);
  out.setU64(at + 16, symbol.size);
}

export function writeFile(file: ElfFile): Uint8Array {
  const names = stringTable('.shstrtab', Access.NotLoaded);
  const sections = [...file.sections, names];
  const nameOffsets = sections.map((section) => names.string(section.name));
  let end = EntrySize.FileHeader + file.segments.length * EntrySize.Segment;
  for (const section of sections) {
    section.fileOffset = section.address !== 0 ? section.address : alignUp(end, section.alignment);
    if (section.fileSize > 0) end = section.fileOffset + section.fileSize;
  }
  const sectionHeaders = alignUp(end, 8);

  const out = new ByteWriter();
  out.reserve(sectionHeaders + (sections.length + 1) * EntrySize.Section);
  writeFileHeader(out, file, sectionHeaders, sections.length);
  for (const segment of file.segments) writeSegmentHeader(out, segment);
  for (const section of sections) if (section.fileSize > 0) out.bytes.set(section.contents, section.fileOffset);
  out.size = sectionHeaders + EntrySize.Section;
  for (let index = 0; index < sections.length; index++) writeSectionHeader(out, sections[index], nameOffsets[index]);
  return out.contents;
}

function writeFileHeader(out: ByteWriter, file: ElfFile, sectionHeaders: number, lastSection: number): void {
  const hasSegments = file.segments.length > 0;
  out.append(IDENTITY);
  out.align(16);
  out.u16(file.type);
  out.u16(MACHINE_X86_64);
  out.u32(1);
  out.u64(file.entry);
  out.u64(hasSegments ? EntrySize.FileHeader : 0);
  out.u64(sectionHeaders);
  out.u32(0);
  out.u16(EntrySize.FileHeader);
  out.u16(hasSegments ? EntrySize.Segment : 0);
  out.u16(file.segments.length);
  out.u16(EntrySize.Section);
  out.u16(lastSection + 1);
  out.u16(lastSection);
}

function writeSegmentHeader(out: ByteWriter, { type, permission, address, ...sizes }: Segment): void {
  out.u32(type);
  out.u32(permission);
  for (const field of [address, address, address, sizes.fileSize, sizes.memorySize, sizes.alignment]) out.u64(field);
}

function writeSectionHeader(out: ByteWriter, section: Section, name: number): void {
  out.u32(name);
  out.u32(section.type);
  for (const field of [section.access, section.address, section.fileOffset, section.size]) out.u64(field);
  out.u32(section.link?.index ?? 0);
  out.u32(section.info);
  out.u64(section.alignment);
  out.u64(section.entrySize);
}
