import { enlargeCompilerStack } from '../../comptime/compiler-stack.ts';
import { BuildError } from '../../source/diagnostic.ts';
import {
  MAX_CONSTANT_ELEMENTS,
  MAX_DEPTH,
  MAX_EXPANSIONS,
  MAX_INSTANCES,
  MAX_NESTING,
  MAX_REPEATS,
  MAX_STEPS,
  spellLimit,
} from '../../source/limits.ts';
import { NO_POSITION, type Position } from '../../source/source-file.ts';
import type { SourceMap } from '../../source/source-map.ts';

/** A checker gets this far on the stack that Node starts with. */
const SHALLOW = 200;
/** Copying so many bytes or elements takes about as long as checking an expression. */
const COPIES_PER_STEP = 16;
const HELP = 'look for code that doubles itself, or for a loop without end';

/**
 * Counts how deep the checkers have gone and how much one statement has cost them. Whatever multiplies code (macros,
 * `defer`, default values) does so by checking it again, so the count of steps bounds them all. Past a limit the
 * compilation ends, since whatever was waiting would only fail in turn.
 */
export class Effort {
  /** The outermost statement or declaration being checked, or the last one. */
  origin: Position = NO_POSITION;
  private depth = 0;
  private imports = 0;
  private steps = 0;
  private expansions = 0;
  private repeats = 0;
  private instances = 0;
  /** What is written out, such as a long initializer, is never too much: each count may go this much higher. */
  private allowance = 0;
  private depthToReview = SHALLOW;
  private stepsToReview = MAX_STEPS;

  constructor(private readonly sources: SourceMap) {}

  enter(position: Position): void {
    if (this.depth++ === 0) this.begin(position);
    else if (this.depth > this.depthToReview || ++this.steps > this.stepsToReview) this.review(position);
  }

  leave(): void {
    this.depth--;
  }

  /** Follows an import, or the like, to a file that may have others. */
  importing<Result>(position: Position, load: () => Result): Result {
    if (++this.imports > MAX_NESTING)
      this.stop(position, `imports are nested more than ${spellLimit(MAX_NESTING)} deep`);
    this.enter(position);
    try {
      return load();
    } finally {
      this.leave();
      this.imports--;
    }
  }

  countCopies(count: number, position: Position): void {
    this.steps += Math.floor(Math.min(count / COPIES_PER_STEP, MAX_STEPS));
    if (this.steps > this.stepsToReview) this.review(position);
  }

  countExpansion(): void {
    if (this.isWithin(++this.expansions, MAX_EXPANSIONS)) return;
    this.stop(NO_POSITION, `this expands more than ${spellLimit(MAX_EXPANSIONS)} macros`, HELP);
  }

  /** For a default value or deferred code, each time it is emitted. That takes far more memory than a step. */
  countRepeat(): void {
    if (this.isWithin(++this.repeats, MAX_REPEATS)) return;
    this.stop(
      NO_POSITION,
      `this repeats default values or deferred code more than ${spellLimit(MAX_REPEATS)} times`,
      HELP,
    );
  }

  /** For an instance that another one asks for: the rest are no more than the calls that are written. */
  countInstance(position: Position): void {
    if (this.isWithin(++this.instances, MAX_INSTANCES)) return;
    this.stop(position, `generic code asks for more than ${spellLimit(MAX_INSTANCES)} instances`);
  }

  requireConstantLength(length: number): void {
    if (length <= MAX_CONSTANT_ELEMENTS) return;
    const message = `an array with initial values has at most ${spellLimit(MAX_CONSTANT_ELEMENTS)} elements`;
    this.stop(NO_POSITION, message, 'let it start as zeros, and fill it when the program runs');
  }

  /** `position` is blamed if it is in the user's own text. */
  stop(position: Position, message: string, help: string | null = null): never {
    throw new BuildError(message, help, this.sources.fileOf(position)?.isLibrary === false ? position : this.origin);
  }

  private isWithin(count: number, limit: number): boolean {
    if (count <= limit + this.allowance) return true;
    this.allowance = this.sources.ownSize;
    return count <= limit + this.allowance;
  }

  private begin(position: Position): void {
    this.steps = 0;
    this.expansions = 0;
    this.repeats = 0;
    // What comes from a BTB macro has no place in a file.
    if (position > NO_POSITION) this.origin = position;
  }

  private review(position: Position): void {
    if (this.depth > MAX_DEPTH) {
      const limit = spellLimit(MAX_DEPTH);
      this.stop(position, `a chain of operations, branches or declarations is more than ${limit} levels deep here`);
    }
    if (this.depth > this.depthToReview) {
      enlargeCompilerStack();
      this.depthToReview = MAX_DEPTH;
    }
    if (!this.isWithin(this.steps, MAX_STEPS)) {
      const message = `this expands to more than ${spellLimit(MAX_STEPS)} expressions and statements`;
      this.stop(NO_POSITION, message, HELP);
    }
    this.stepsToReview = MAX_STEPS + this.allowance;
  }
}
