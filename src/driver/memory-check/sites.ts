import type { Position } from '../../source/source-file.ts';
import type { SourceMap } from '../../source/source-map.ts';

const LONGEST_QUOTE = 200;

/** Numbers the lines of the user's code that make calls, and keeps the text by which a report shows each. */
export class Sites {
  /** The first stands for no line. */
  readonly texts = ['in library code'];
  private readonly numbers = new Map<string, number>();

  constructor(private readonly sources: SourceMap) {}

  isUsers(position: Position): boolean {
    return this.sources.fileOf(position)?.isLibrary === false;
  }

  numberOf(position: Position): number {
    const file = this.sources.fileOf(position);
    if (file === null) return 0;
    const line = file.lineOf(position);
    const place = `${file.path}:${line}`;
    let number = this.numbers.get(place);
    if (number === undefined) {
      const quote = file.text(file.lineStart(line), file.lineEnd(line)).trim().slice(0, LONGEST_QUOTE);
      number = this.texts.push(`at ${place}\n    ${line} | ${quote}`) - 1;
      this.numbers.set(place, number);
    }
    return number;
  }
}
