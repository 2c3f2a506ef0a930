/** What a program may ask of the compiler. `docs/limits.md` states these for users. */

const MIB = 2 ** 20;

/** Brackets, blocks, prefix operators and types, one within another. */
export const MAX_NESTING = 5_000;
/** Expressions, statements and declarations whose checking waits for one another's, as along `a + b + c`. */
export const MAX_DEPTH = 100_000;
/** What one statement or declaration may expand to, counted in expressions and statements. */
export const MAX_STEPS = 20_000_000;
export const MAX_INCLUDE_DEPTH = 64;

export const MAX_MACRO_DEPTH = 1_000;
/** For one use of a macro in BTB, and for one statement in C3. */
export const MAX_EXPANSIONS = 1_000_000;
/** What BTB's macros may add to one file. */
export const MAX_EXPANDED_TOKENS = 20_000_000;
export const MAX_STATIC_ROUNDS = 1_000_000;
/** The bytes or elements of a string or list that macros put together. */
export const MAX_JOINED_LENGTH = 16 * MIB;

/** Instances of generic code, each asked for by the one before. */
export const MAX_INSTANCE_DEPTH = 200;
/** Instances that other instances ask for, in one program. */
export const MAX_INSTANCES = 50_000;
/** A generic type whose arguments keep growing shows in the length of its name. */
export const MAX_TYPE_NAME_LENGTH = 2_000;

/** x86-64 code reaches this far with a displacement. */
export const MAX_OBJECT_SIZE = 2 ** 31 - 1;

export const COMPTIME_STACK_SIZE = 64 * MIB;
/** Of the processor's time, for one evaluation. */
export const DEFAULT_COMPTIME_SECONDS = 30;

/** A limit as a message shows it. */
export function spellLimit(limit: number): string {
  return String(limit).replace(/\B(?=(\d{3})+$)/g, ',');
}
