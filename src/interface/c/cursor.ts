import type { Scope } from './scope.ts';
import type { Place, PreprocessedText } from './tokens.ts';
import { Unusable } from './types.ts';

const MAX_NESTING = 200;
const NOWHERE: Place = { file: '', line: 0 };

/** The text does not follow the grammar. */
export class Unexpected extends Unusable {}

/** A place among the tokens of a header, or of one macro's expansion. Past the end, the token is empty. */
export class Cursor {
  index = 0;
  private nesting = 0;
  private closers: Int32Array | null = null;

  constructor(
    readonly scope: Scope,
    private readonly tokens: readonly string[],
    private readonly text: Pick<PreprocessedText, 'places' | 'packing'> | null = null,
  ) {}

  get token(): string {
    return this.peek(0);
  }

  get isAtEnd(): boolean {
    return this.index >= this.tokens.length;
  }

  get place(): Place {
    return this.text?.places[this.index] ?? NOWHERE;
  }

  /** The limit of `#pragma pack` at this closing brace, or 0. */
  get packing(): number {
    return this.text?.packing.get(this.index) ?? 0;
  }

  peek(distance: number): string {
    const index = this.index + distance;
    return index < this.tokens.length ? this.tokens[index] : '';
  }

  next(): string {
    if (this.isAtEnd) throw this.unexpected();
    return this.tokens[this.index++];
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.index++;
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected();
  }

  unexpected(): Unusable {
    return new Unexpected(`Braid cannot read its declaration ${this.isAtEnd ? 'to the end' : `at '${this.token}'`}`);
  }

  /** Steps over one token, or over a whole group if the token is an opening bracket. */
  skip(): void {
    this.closers ??= pairBrackets(this.tokens);
    this.index = (this.closers[this.index] || this.index) + 1;
  }

  /** Every cycle of the grammar goes through here, which bounds the recursion. */
  nested<Result>(parse: (cursor: Cursor) => Result): Result {
    if (this.nesting >= MAX_NESTING) throw new Unusable('its declaration is nested too deeply');
    this.nesting++;
    try {
      return parse(this);
    } finally {
      this.nesting--;
    }
  }

  /** Parses the group that opens here, and ends up after it come what may. The result says what went wrong. */
  tryGroup(parse: () => void): Unusable | null {
    const start = this.index;
    try {
      this.index++;
      this.nested(parse);
      return null;
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      return error;
    } finally {
      const reached = this.index;
      this.index = start;
      this.skip();
      // Never backward, or an unclosed bracket would have what follows it read again at each level.
      this.index = Math.max(this.index, reached);
    }
  }
}

/** For each opening bracket, the index of its partner. Zero for other tokens. */
function pairBrackets(tokens: readonly string[]): Int32Array {
  const closers = new Int32Array(tokens.length);
  const open: number[] = [];
  tokens.forEach((token, index) => {
    if (token === '(' || token === '[' || token === '{') open.push(index);
    else if (open.length > 0 && (token === ')' || token === ']' || token === '}')) closers[open.pop() ?? 0] = index;
  });
  return closers;
}
