import { alignUp } from '../../ir/types.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { createFrameIndex, fillFrameIndex } from '../dwarf/call-frames.ts';
import { DynamicTables } from './dynamic.ts';
import { numberSections, type Segment, writeFile, writeSymbolTable } from './file.ts';
import { Access, Binding, EntrySize, FileType, FixupType, Permission, SectionType, SegmentType } from './format.ts';
import { resolveImports } from './imports.ts';
import { Indirections } from './indirections.ts';
import { type LinkSymbol, Section, type Unit } from './section.ts';
import { addStartupCode } from './startup.ts';

const LOADER = '/lib64/ld-linux-x86-64.so.2';
const PAGE_SIZE = 4096;
const SEGMENT_COUNT = 10;
const HEADERS_SIZE = EntrySize.FileHeader + SEGMENT_COUNT * EntrySize.Segment;
/** Code reaches everything by 32-bit distances. */
const LARGEST_IMAGE = 2 ** 31;

/** A position-independent executable over shared libraries. The same input gives the same bytes. */
export function writeExecutable(unit: Unit, libraries: readonly string[], runPaths: readonly string[]): Uint8Array {
  if (unit.entry === null) throw new BuildError("an executable needs a 'main' function");
  const { text, frames, threadData, threadZeros } = unit;
  yieldNameToUsersMain(unit, unit.entry);
  const start = addStartupCode(unit, unit.entry);

  const external = unit.symbols.filter((symbol) => symbol.binding !== Binding.Local);
  const imports = external.filter((symbol) => symbol.section === null);
  const dynamic = new DynamicTables(external, resolveImports(imports, libraries));
  const indirections = new Indirections(dynamic);
  text.fixups = text.fixups.map((fixup) => indirections.resolve(fixup));
  for (const section of [threadData, unit.relocatedConstants, unit.data]) {
    for (const { offset, target, addend } of section.fixups) dynamic.addPointer(section, offset, target, addend);
  }
  dynamic.writeDirectory(runPaths, unit.finalizer);

  const loader = new Section('.interp', SectionType.Data, Access.Read, 1);
  loader.string(LOADER);
  const frameIndex = createFrameIndex(unit);
  // An empty entry ends the list.
  frames.u32(0);
  const readOnly = [loader, ...dynamic.readOnlySections, unit.constants, frameIndex, frames];
  const code = [text, indirections.stubs];
  const relocated = [threadData, threadZeros, unit.relocatedConstants, dynamic.directory, indirections.slots];
  const writable = [unit.data, unit.zeros];
  threadData.alignment = Math.max(threadData.alignment, threadZeros.alignment);
  assignAddresses([readOnly, code, relocated, writable]);
  const sections = [...readOnly, ...code, ...relocated, ...writable, ...unit.debugSections].filter(({ size }) => size);
  numberSections(sections);

  const threadBlock = segment(
    SegmentType.ThreadLocal,
    Permission.Read,
    [threadData, threadZeros],
    threadData.alignment,
  );
  for (const section of sections) applyFixups(section, threadBlock);
  fillFrameIndex(frameIndex, unit);
  dynamic.fillSymbols(threadBlock.address);
  sections.push(...writeSymbolTable(unit.symbols, threadBlock.address));
  numberSections(sections);

  const loadAlignment = Math.max(PAGE_SIZE, ...sections.map(({ alignment }) => alignment));
  const segments = [
    range(SegmentType.Headers, Permission.Read, EntrySize.FileHeader, HEADERS_SIZE, 8),
    segment(SegmentType.Interpreter, Permission.Read, [loader], 1),
    range(SegmentType.Load, Permission.Read, 0, frames.address + frames.size, loadAlignment),
    segment(SegmentType.Load, Permission.Execute, code, loadAlignment),
    segment(SegmentType.Load, Permission.Write, [...relocated, ...writable], loadAlignment),
    segment(SegmentType.Dynamic, Permission.Write, [dynamic.directory], 8),
    threadBlock,
    segment(SegmentType.FrameIndex, Permission.Read, [frameIndex], 4),
    range(SegmentType.Stack, Permission.Write, 0, 0, 16),
    range(SegmentType.ReadOnlyAfterRelocation, Permission.Read, threadData.address, unit.data.address, 1),
  ];
  return writeFile({ type: FileType.Shared, entry: start.address, segments, sections });
}

/** A debugger stops at `main` and ends backtraces there, so that name goes to the user's function if there is one. */
function yieldNameToUsersMain({ symbols }: Unit, entry: LinkSymbol): void {
  entry.binding = Binding.Local;
  if (symbols.some((symbol) => symbol !== entry && symbol.name === entry.name)) entry.name = '_start_main';
}

/** Each group starts a page. A section's address is also its offset in the file. */
function assignAddresses(groups: readonly Section[][]): void {
  let end = HEADERS_SIZE;
  for (const group of groups) {
    for (const section of group) {
      section.address = alignUp(end, section.alignment);
      // Each thread gets these zeros elsewhere, so they take no room here.
      const isElsewhere = section.type === SectionType.Zeros && section.access === Access.ThreadLocal;
      if (!isElsewhere) end = section.address + section.size;
    }
    end = alignUp(end, PAGE_SIZE);
  }
  if (end >= LARGEST_IMAGE) {
    throw new BuildError('the global variables take more than 2 GiB', 'allocate large arrays on the heap');
  }
}

function applyFixups(section: Section, threadBlock: Segment): void {
  const { fixups } = section;
  for (let index = 0; index < fixups.length; index++) {
    const { type, offset, target, addend } = fixups[index];
    const address = target.address + addend;
    switch (type) {
      case FixupType.Absolute64:
        section.setU64(offset, address);
        break;
      case FixupType.Absolute32:
        section.setU32(offset, address);
        break;
      case FixupType.OffsetInThreadBlock:
        section.setU64(offset, address - threadBlock.address);
        break;
      case FixupType.ThreadOffset:
        // The executable's block ends at the thread pointer.
        section.setU64(offset, address - threadBlock.address - alignUp(threadBlock.memorySize, threadBlock.alignment));
        break;
      default:
        section.setU32(offset, address - (section.address + offset));
    }
  }
}

function segment(type: SegmentType, permission: Permission, sections: readonly Section[], alignment: number): Segment {
  const { address } = sections[0];
  const last = sections[sections.length - 1];
  const lastInFile = sections.findLast((section) => section.fileSize > 0) ?? sections[0];
  const fileSize = lastInFile.address + lastInFile.fileSize - address;
  return { type, permission, address, fileSize, memorySize: last.address + last.size - address, alignment };
}

function range(type: SegmentType, permission: Permission, start: number, end: number, alignment: number): Segment {
  return { type, permission, address: start, fileSize: end - start, memorySize: end - start, alignment };
}
