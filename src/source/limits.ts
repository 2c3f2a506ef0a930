/** What a program may ask of the compiler. `docs/limits.md` states these for users. */

const MIB = 2 ** 20;

/** Brackets, blocks, prefix operators, types and imports, one within another. */
export const MAX_NESTING = 5_000;
/** Expressions, statements and declarations whose checking waits for one another's, as along `a + b + c`. */
export const MAX_DEPTH = 100_000;
/** What one statement or declaration may expand to, counted in expressions and statements. */
export const MAX_STEPS = 20_000_000;
/** How often one statement may emit default values and deferred code. */
export const MAX_REPEATS = 250_000;
/** Of `#include` and `$include`: within one another, and in all for one file. */
export const MAX_INCLUDE_DEPTH = 64;
export const MAX_INCLUSIONS = 10_000;

export const MAX_MACRO_DEPTH = 1_000;
/** BTB's macros are also its constants, so their chains are longer. */
export const MAX_TEXT_MACRO_DEPTH = 20_000;
/** For one use of a macro in BTB, and for one statement in C3. */
export const MAX_EXPANSIONS = 1_000_000;
/** What BTB's macros may go through in one file, besides a hundred for each token that is written there. */
export const MAX_EXPANDED_TOKENS = 10_000_000;
export const MAX_STATIC_ROUNDS = 1_000_000;
/** Of a string and of a list that C3's macros put together. */
export const MAX_JOINED_BYTES = 16 * MIB;
export const MAX_JOINED_ELEMENTS = 2 * MIB;

/** Instances of generic code, each asked for by the one before. */
export const MAX_INSTANCE_DEPTH = 200;
/** Instances that other instances ask for, in one program. */
export const MAX_INSTANCES = 100_000;
/** A generic type whose arguments keep growing shows in the length of its name. */
export const MAX_TYPE_NAME_LENGTH = 2_000;

/** x86-64 code reaches this far with a displacement. */
export const MAX_OBJECT_SIZE = 2 ** 31 - 1;
/** A function's locals, in x86-64 code. */
export const MAX_FRAME_SIZE = 1024 * MIB;
/** C3 refuses a larger local variable. */
export const DEFAULT_LARGEST_LOCAL = MIB;
/** Of an array that has other values than zeros before the program runs: the compiler holds each. */
export const MAX_CONSTANT_ELEMENTS = 32 * MIB;

/** Stores, calls and branches in one function, for gcc at full strength and at all. */
export const MAX_FULLY_OPTIMIZED_SIZE = 8_000;
export const MAX_OPTIMIZED_SIZE = 25_000;

export const COMPTIME_STACK_SIZE = 64 * MIB;
/** What one evaluation may add to the compiler's process. */
export const MAX_COMPTIME_MEMORY = 4096 * MIB;
/** Of the processor's time, for one evaluation. */
export const DEFAULT_COMPTIME_SECONDS = 15;

/** A limit as a message shows it. */
export function spellLimit(limit: number): string {
  return String(limit).replace(/\B(?=(\d{3})+$)/g, ',');
}
