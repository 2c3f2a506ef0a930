/** Attributes and assembler labels. Only those that bear on layout or on calling are kept. */
import type { Cursor } from './cursor.ts';
import { parseTypeName, startsType } from './declarators.ts';
import { parseInteger, parseString } from './expressions.ts';
import { actual, alien, alignOf, type CType, integer, isInteger, sizeOf, UNKNOWN, Unusable } from './types.ts';

const LARGEST_ALIGNMENT = 16;
const MAX_ALIGNMENT = 2 ** 28;
const ASM_KEYWORDS = new Set(['asm', '__asm', '__asm__']);
const OTHER_CONVENTIONS = new Set(['vectorcall', 'regcall', 'preserve_most', 'preserve_all', 'swiftcall']);
const INTEGER_MODES = new Map(Object.entries({ QI: 1, byte: 1, HI: 2, SI: 4, DI: 8, word: 8, pointer: 8, TI: 16 }));

export class Attributes {
  isPacked = false;
  isTransparent = false;
  /** Zero if none is asked for. */
  align = 0;
  /** What the linker calls it, if that is not its name. */
  label: string | null = null;
  mode: string | null = null;
  vectorSize = 0;
  /** Set by one that Braid cannot follow. */
  unsupported: string | null = null;

  copy(): Attributes {
    const copy = new Attributes();
    copy.isPacked = this.isPacked;
    copy.isTransparent = this.isTransparent;
    copy.align = this.align;
    copy.mode = this.mode;
    copy.vectorSize = this.vectorSize;
    copy.unsupported = this.unsupported;
    return copy;
  }

  /** The type that `mode` or `vector_size` makes of the written one. */
  applyTo(type: CType): CType {
    if (this.unsupported !== null) return alien(`the attribute '${this.unsupported}'`, UNKNOWN);
    if (this.vectorSize > 0)
      return alien('a vector type', this.vectorSize, Math.min(this.vectorSize, LARGEST_ALIGNMENT));
    if (this.mode === null) return type;
    const size = INTEGER_MODES.get(this.mode);
    const base = actual(type);
    return size !== undefined && isInteger(base) ? integer(size, base.signed) : alien(`the mode ${this.mode}`, UNKNOWN);
  }
}

/** Reads as many as there are. */
export function parseAttributes(cursor: Cursor, into: Attributes): Attributes {
  while (parseAttribute(cursor, into));
  return into;
}

// __attribute__((LIST)) | [[LIST]] | __declspec(…) | _Alignas(…) | asm("label")
export function parseAttribute(cursor: Cursor, into: Attributes): boolean {
  const { token } = cursor;
  if (token === '__attribute__' || token === '__attribute') {
    cursor.next();
    parseList(cursor, into, '(', ')');
  } else if (token === '[' && cursor.peek(1) === '[') {
    parseList(cursor, into, '[', ']');
  } else if (token === '_Alignas' || (token === 'alignas' && cursor.peek(1) === '(')) {
    cursor.next();
    parseAlignment(cursor, into);
  } else if (token === '__declspec') {
    cursor.next();
    cursor.skip();
  } else if (ASM_KEYWORDS.has(token)) {
    cursor.next();
    cursor.expect('(');
    into.label = parseString(cursor);
    cursor.expect(')');
  } else {
    return false;
  }
  return true;
}

function parseList(cursor: Cursor, into: Attributes, opener: string, closer: string): void {
  cursor.expect(opener);
  cursor.expect(opener);
  while (!cursor.accept(closer)) {
    const name = withoutUnderscores(cursor.next());
    if (name === 'aligned') parseAlignment(cursor, into);
    else if (name === 'vector_size') into.vectorSize = parseArgument(cursor, parsePowerOfTwo);
    else if (name === 'mode') into.mode = withoutUnderscores(parseArgument(cursor, () => cursor.next()));
    else if (cursor.token === '(') cursor.skip();
    into.isPacked ||= name === 'packed';
    into.isTransparent ||= name === 'transparent_union';
    if (isUnsupported(name, cursor.scope.model.isMicrosoft)) into.unsupported = name;
  }
  cursor.expect(closer);
}

function isUnsupported(name: string, isMicrosoft: boolean): boolean {
  if (name === 'ext_vector_type' || name === 'scalar_storage_order' || name === 'overloadable') return true;
  if (isMicrosoft ? name === 'sysv_abi' || name === 'gcc_struct' : name === 'ms_abi' || name === 'ms_struct')
    return true;
  return OTHER_CONVENTIONS.has(name) || name.startsWith('neon_');
}

function parseAlignment(cursor: Cursor, into: Attributes): void {
  const align = cursor.token === '(' ? parseArgument(cursor, parseAlignmentArgument) : LARGEST_ALIGNMENT;
  into.align = Math.max(into.align, align);
}

function parseAlignmentArgument(cursor: Cursor): number {
  if (!startsType(cursor, cursor.token)) return parsePowerOfTwo(cursor);
  const type = parseTypeName(cursor);
  sizeOf(type);
  return alignOf(type);
}

function parsePowerOfTwo(cursor: Cursor): number {
  const value = parseInteger(cursor);
  if (value < 0 || value > MAX_ALIGNMENT || (value & (value - 1n)) !== 0n) {
    throw new Unusable(`an attribute of it needs a power of two, and has ${value}`);
  }
  return Number(value);
}

function parseArgument<Result>(cursor: Cursor, parse: (cursor: Cursor) => Result): Result {
  cursor.expect('(');
  const result = cursor.nested(parse);
  cursor.expect(')');
  return result;
}

function withoutUnderscores(name: string): string {
  return name.startsWith('__') && name.endsWith('__') ? name.slice(2, -2) : name;
}
