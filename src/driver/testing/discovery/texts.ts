import { readFileSync } from 'node:fs';
import { decodeFile, textOf } from '../../../source/decoding.ts';
import type { Inputs } from '../../../source/inputs.ts';
import { type Language, languageOf } from '../../languages.ts';

const MARKS: Readonly<Record<Language, RegExp>> = { bl: /#test\b/, btb: /@TEST_CASE\b/, c3: /@test\b/ };
/** As all three languages write them. */
const LITERAL_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])')|\/\/.*|\/\*[\s\S]*?\*\//g;

/** The text of source files, for telling which are worth compiling. */
export class Texts {
  private readonly known = new Map<string, Buffer | null>();

  constructor(private readonly inputs: Inputs | undefined) {}

  /** Null if it cannot be read. */
  bytes(path: string): Buffer | null {
    if (!this.known.has(path)) this.known.set(path, this.read(path));
    return this.known.get(path) ?? null;
  }

  withoutComments(path: string): string {
    return this.text(path).replace(LITERAL_OR_COMMENT, '$1');
  }

  /** True of a file that cannot be read: compiling it says what is wrong. */
  mayHaveTests(path: string): boolean {
    const mark = MARKS[languageOf(path) ?? 'bl'];
    const text = this.text(path);
    return this.bytes(path) === null || (mark.test(text) && mark.test(text.replace(LITERAL_OR_COMMENT, '')));
  }

  private text(path: string): string {
    return textOf(this.bytes(path) ?? Buffer.alloc(0));
  }

  private read(path: string): Buffer | null {
    this.inputs?.add(path);
    try {
      return decodeFile(readFileSync(path));
    } catch {
      return null;
    }
  }
}
