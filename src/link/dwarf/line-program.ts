import { Access, SectionType } from '../elf/format.ts';
import { Section } from '../elf/section.ts';
import type { Image } from '../image.ts';
import type { LineTable } from '../line-table.ts';
import { DWARF_VERSION } from './abbreviations.ts';

enum LineOp {
  Extended = 0,
  AdvanceAddress = 2,
  AdvanceLine = 3,
  SetFile = 4,
  /** This and all above advance both the address and the line, and add a row. */
  FirstSpecial = 13,
}

enum ExtendedOp {
  EndSequence = 1,
  SetAddress = 2,
}

const OPERAND_COUNTS = [0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1];
const LINE_BASE = -1;
const LINE_RANGE = 5;
const LARGEST_SPECIAL_ADVANCE = Math.floor((256 - LineOp.FirstSpecial) / LINE_RANGE) - 1;

/** `.debug_line`. A file's number is its index plus one. */
export function writeLineProgram(image: Image, table: LineTable, text: Section): Section {
  const out = new Section('.debug_line', SectionType.Data, Access.NotLoaded, 1);
  out.reserve(table.count * 3);
  writeHeader(out, image);
  // Generated functions get no rows, so that a debugger steps over them. Each run of the others is a sequence.
  const count = image.functions.length;
  for (let first = 0; first < count; first++) {
    if (!table.hasSource(first)) continue;
    let last = first;
    while (last + 1 < count && table.hasSource(last + 1)) last++;
    const end = table.offsets[table.firstRows[last]] + image.functions[last].codeSize;
    writeSequence(out, table, table.firstRows[first], table.firstRows[last + 1], text, end);
    first = last;
  }
  out.setU32(0, out.size - 4);
  return out;
}

function writeHeader(out: Section, { program }: Image): void {
  out.skip(4);
  out.u16(DWARF_VERSION);
  const headerLength = out.skip(4);
  const [instructionSize, operationsPerInstruction, rowsAreStatements] = [1, 1, 1];
  out.append([instructionSize, operationsPerInstruction, rowsAreStatements, LINE_BASE, LINE_RANGE]);
  out.append([LineOp.FirstSpecial, ...OPERAND_COUNTS]);
  // No folders: paths are absolute. Each is followed by its folder, time and size, all zero.
  out.u8(0);
  for (const file of program.sources.files) {
    out.string(file.path);
    out.skip(3);
  }
  out.u8(0);
  out.setU32(headerLength, out.size - headerLength - 4);
}

function writeSequence(out: Section, table: LineTable, from: number, to: number, text: Section, end: number): void {
  const { offsets, lines, files } = table;
  let offset = offsets[from];
  let line = 1;
  let file = 0;
  out.append([LineOp.Extended, 9, ExtendedOp.SetAddress]);
  out.addressOf(text.start, offset);
  for (let row = from; row < to; row++) {
    // A generated function with statements from the source starts on the first of them.
    const source = lines[row] === 0 ? row + 1 : row;
    let advance = offsets[row] - offset;
    let lineAdvance = lines[source] - line;
    offset = offsets[row];
    line = lines[source];
    if (files[source] !== file) {
      file = files[source];
      out.u8(LineOp.SetFile);
      out.unsigned(file + 1);
    }
    if (advance > LARGEST_SPECIAL_ADVANCE) {
      out.u8(LineOp.AdvanceAddress);
      out.unsigned(advance);
      advance = 0;
    }
    if (lineAdvance < LINE_BASE || lineAdvance >= LINE_BASE + LINE_RANGE) {
      out.u8(LineOp.AdvanceLine);
      out.signed(lineAdvance);
      lineAdvance = 0;
    }
    out.u8(LineOp.FirstSpecial + advance * LINE_RANGE + lineAdvance - LINE_BASE);
  }
  out.u8(LineOp.AdvanceAddress);
  out.unsigned(end - offset);
  out.append([LineOp.Extended, 1, ExtendedOp.EndSequence]);
}
