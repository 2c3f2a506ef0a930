import { enlargeCompilerStack } from '../../comptime/compiler-stack.ts';
import { MAX_DEPTH, MAX_NESTING, spellLimit } from '../../source/limits.ts';

/** A parser gets this far on the stack that Node starts with, even when a checker calls it from deep down. */
const SHALLOW = 100;

/** What the parsers share: the guard on their recursion. */
export abstract class NestingParser {
  /** Whoever recovers from a syntax error puts this back, so that no `finally` is needed. */
  nesting = 0;
  private links = 0;

  /** Fails at the current token. */
  protected abstract refuse(message: string): never;

  descend(): void {
    if (++this.nesting <= SHALLOW) return;
    if (this.nesting > MAX_NESTING) this.refuse(`this is nested more than ${spellLimit(MAX_NESTING)} levels deep`);
    enlargeCompilerStack();
  }

  ascend(): void {
    this.nesting--;
  }

  nested<Result>(parse: (parser: this) => Result): Result {
    this.descend();
    const result = parse(this);
    this.nesting--;
    return result;
  }

  /** Parses the rest of what is a list to the reader and nested only in the tree, such as an `else if`. */
  chained<Result>(parse: (parser: this) => Result): Result {
    if (this.links >= MAX_DEPTH) this.refuse(`this chain has more than ${spellLimit(MAX_DEPTH)} links`);
    if (this.links >= SHALLOW) enlargeCompilerStack();
    this.links++;
    try {
      return parse(this);
    } finally {
      this.links--;
    }
  }
}
