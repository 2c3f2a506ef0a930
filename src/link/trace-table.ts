/**
 * The table that lib/runtime/frames.bl names stack frames from. References count from the table's start.
 *
 *     header    32 bits each: the code (signed), the number of spans, the spans
 *     steps     for each row within a span, a byte each: how far the code advances, how far the line does (signed)
 *     spans     32 bits each: offset in the code, line (0 in generated code), first step, function name, file
 *
 * A span is a run of rows in one function and file. A last span marks the end of the code and of the steps. A name
 * ends with a zero, and a file is a byte that says whether it ships with Braid, then its path. They precede the steps.
 */
import { ByteWriter } from './byte-writer.ts';
import type { Unit } from './elf/section.ts';
import type { Image } from './image.ts';
import type { LineTable } from './line-table.ts';

const SPAN_SIZE = 20;
const STEP_SIZE = 2;

/** Returns its offset in `unit.constants`. */
export function writeTraceTable({ constants: out, text }: Unit, image: Image, table: LineTable): number {
  const start = out.align(4);
  out.distanceTo(text.start, 0);
  const spanFields = out.skip(8);
  const files = image.program.sources.files.map(({ path, isLibrary }) => {
    out.u8(isLibrary ? 1 : 0);
    return out.string(path) - 1 - start;
  });
  const names = image.functions.map(({ source }) => out.string(source.name) - start);

  const spans = new ByteWriter();
  spans.reserve((names.length + 1) * SPAN_SIZE);
  out.reserve(out.size + table.count * STEP_SIZE + spans.bytes.length);
  const addSpan = (offset: number, line: number, name: number, file: number) => {
    spans.u32(offset);
    spans.u32(line);
    spans.u32(out.size - start);
    spans.u32(name);
    spans.u32(file);
  };
  const { offsets, lines, firstRows } = table;
  const addFunction = (name: number, index: number) => {
    for (let row = firstRows[index]; row < firstRows[index + 1]; row++) {
      const step = row === firstRows[index] ? -1 : stepTo(table, row);
      if (step >= 0) out.u16(step);
      else addSpan(offsets[row], lines[row], name, lines[row] === 0 ? 0 : files[table.files[row]]);
    }
  };
  names.forEach(addFunction);
  addSpan(text.size, 0, 0, 0);

  out.setU32(spanFields, spans.size / SPAN_SIZE);
  out.setU32(spanFields + 4, out.align(4) - start);
  out.append(spans.contents);
  return start;
}

/** The two bytes that lead to a row from the one before it, or -1 if it needs a span of its own. */
function stepTo({ offsets, lines, files }: LineTable, row: number): number {
  const code = offsets[row] - offsets[row - 1];
  const line = lines[row] - lines[row - 1];
  const fits = code <= 0xff && line >= -0x80 && line <= 0x7f && files[row] === files[row - 1] && lines[row - 1] !== 0;
  return fits ? code | ((line & 0xff) << 8) : -1;
}
