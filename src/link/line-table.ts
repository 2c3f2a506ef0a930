import type { MachineFunction } from '../back/x64/machine-code.ts';
import type { SourceMap } from '../source/source-map.ts';
import type { Image } from './image.ts';

/**
 * The source line of all code, in rows by rising offset, for the debugger and for stack traces. Each function has at
 * least one row. A row of generated code has line 0.
 */
export class LineTable {
  readonly offsets: Int32Array;
  readonly lines: Int32Array;
  /** Indexes into `SourceMap.files`. */
  readonly files: Int32Array;
  /** For each function, and one past the last. */
  readonly firstRows: Int32Array;
  count = 0;
  private readonly sources: SourceMap;

  constructor({ program, functions }: Image, starts: readonly number[]) {
    const capacity = functions.reduce((sum, compiled) => sum + compiled.lines.length / 2, 0);
    this.offsets = new Int32Array(capacity);
    this.lines = new Int32Array(capacity);
    this.files = new Int32Array(capacity);
    this.firstRows = new Int32Array(functions.length + 1);
    this.sources = program.sources;
    for (let index = 0; index < functions.length; index++) {
      this.addFunction(functions[index], starts[index]);
      this.firstRows[index + 1] = this.count;
    }
  }

  /** Whether any of the function comes from a source file. */
  hasSource(functionIndex: number): boolean {
    return this.lines[this.firstRows[functionIndex + 1] - 1] !== 0;
  }

  private addFunction({ lines: marks }: MachineFunction, start: number): void {
    const { offsets, lines, files } = this;
    // A debugger takes a function's second row for the end of its prologue, so that one stays even on the same line.
    const firstMergeable = this.count + 2;
    for (let index = 0; index < marks.length; index += 2) {
      const position = marks[index + 1];
      const file = this.sources.fileOf(position);
      const line = file === null ? 0 : file.lineOf(position);
      const fileIndex = file === null ? 0 : file.index;
      const row = this.count;
      if (row >= firstMergeable && lines[row - 1] === line && files[row - 1] === fileIndex) continue;
      offsets[row] = start + marks[index];
      lines[row] = line;
      files[row] = fileIndex;
      this.count++;
    }
  }
}
