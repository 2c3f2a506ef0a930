/**
 * The table that lib/runtime/frames.bl names stack frames from. All fields have 32 bits, and all references count from
 * the table's start:
 *
 *     header    the code (signed), its size, the number of rows
 *     rows      offset in the code, line (0 in generated code), origin
 *
 * Then come the origins (function name, file path, whether the file ships with Braid) and their zero-ended strings.
 */
import type { Unit } from './elf/section.ts';
import type { Image } from './image.ts';
import type { LineTable } from './line-table.ts';

const ROW_SIZE = 12;

/** Returns its offset in `unit.constants`. */
export function writeTraceTable({ constants: out, text }: Unit, image: Image, table: LineTable): number {
  const { functions } = image;
  const { files } = image.program.sources;
  const start = out.align(4);
  out.distanceTo(text.start, 0);
  out.u32(text.size);
  out.u32(table.count);
  const rows = out.skip(table.count * ROW_SIZE);

  const paths = new Int32Array(files.length);
  for (let index = 0; index < functions.length; index++) {
    const name = out.string(functions[index].source.name) - start;
    let origin = 0;
    for (let row = table.firstRows[index]; row < table.firstRows[index + 1]; row++) {
      const file = table.files[row];
      if (table.lines[row] !== 0 && (origin === 0 || file !== table.files[row - 1])) {
        if (paths[file] === 0) paths[file] = out.string(files[file].path) - start;
        origin = out.align(4) - start;
        out.u32(name);
        out.u32(paths[file]);
        out.u32(files[file].isLibrary ? 1 : 0);
      }
      const at = rows + row * ROW_SIZE;
      out.setU32(at, table.offsets[row]);
      out.setU32(at + 4, table.lines[row]);
      out.setU32(at + 8, origin);
    }
  }
  return start;
}
