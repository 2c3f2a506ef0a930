/** The words before a declarator: storage class, qualifiers and the base type. */
import { Attributes, parseAttribute } from './attributes.ts';
import type { Cursor } from './cursor.ts';
import { parseTypeName, startsType } from './declarators.ts';
import { parseEnum } from './enums.ts';
import { parseExpression } from './expressions.ts';
import { parseRecord } from './records.ts';
import type { DataModel } from './scope.ts';
import { isIdentifier } from './tokens.ts';
import { alien, BOOL, type CType, DOUBLE, FLOAT, integer, LONG_DOUBLE, sizeOf, UNKNOWN, VOID } from './types.ts';

export interface Specifiers {
  readonly type: CType;
  /** Such as `typedef`, `static`, `inline` and `const`, in their standard spellings. */
  readonly words: readonly string[];
  readonly attributes: Attributes;
}

/** From each spelling, `word`, `__word` and `__word__`, to the first. */
function spellings(words: string): Map<string, string> {
  return new Map(words.split(/\s+/).flatMap((word) => [word, `__${word}`, `__${word}__`].map((each) => [each, word])));
}

export const QUALIFIERS = spellings(
  'const volatile restrict _Atomic _Nullable _Nonnull _Null_unspecified _Nullable_result __extension__',
);
const STORAGE = spellings('typedef extern static auto register inline _Noreturn _Thread_local __thread');
const TYPEOF = spellings('typeof typeof_unqual');
const ARITHMETIC = spellings('signed unsigned short long int char double _Complex __complex__ __int128');

/** gcc has these as keywords. For clang, the C library makes typedefs of some of them. */
const NAMED_TYPES = new Map<string, CType>([
  ['void', VOID],
  ['_Bool', BOOL],
  ['bool', BOOL],
  ['float', FLOAT],
  ['_Float32', FLOAT],
  ['_Float64', DOUBLE],
  ['_Float32x', DOUBLE],
  ['__int128_t', integer(16, true)],
  ['__uint128_t', integer(16, false)],
  ...['_Float16', '__fp16', '__bf16'].map((name) => [name, alien(`'${name}'`, 2)] as const),
  ...['_Float64x', '_Float128', '__float128', '__float80'].map((name) => [name, alien(`'${name}'`, 16)] as const),
  ...[32, 64, 128].map((bits) => [`_Decimal${bits}`, alien(`'_Decimal${bits}'`, bits / 8)] as const),
]);
const TYPE_KEYWORDS = new Set([
  ...[ARITHMETIC, NAMED_TYPES, QUALIFIERS, TYPEOF].flatMap((words) => [...words.keys()]),
  ...['struct', 'union', 'enum', '__builtin_va_list', '__attribute__'],
]);

export function isTypeKeyword(token: string): boolean {
  return TYPE_KEYWORDS.has(token);
}

export function parseSpecifiers(cursor: Cursor): Specifiers {
  const attributes = new Attributes();
  const words: string[] = [];
  const arithmetic: string[] = [];
  let type: CType | null = null;
  for (;;) {
    const { token } = cursor;
    const word = QUALIFIERS.get(token) ?? STORAGE.get(token);
    if (word === '_Atomic' && cursor.peek(1) === '(') {
      words.push(word);
      type = cursor.nested(parseTypeOperand);
    } else if (word !== undefined) {
      words.push(word);
      cursor.next();
    } else if (ARITHMETIC.has(token)) {
      arithmetic.push(ARITHMETIC.get(cursor.next()) ?? token);
    } else if (!parseAttribute(cursor, attributes)) {
      if (type !== null || !arithmetic.every(isComplex)) break;
      type = parseNamedType(cursor);
      if (type === null) break;
    }
  }
  if (type === null && arithmetic.length === 0) throw cursor.unexpected();
  type ??= arithmeticType(arithmetic, cursor.scope.model);
  if (arithmetic.some(isComplex)) type = alien('a complex type', sizeOf(type) * 2, sizeOf(type));
  if (words.includes('_Atomic')) attributes.align = Math.max(attributes.align, atomicAlignment(type));
  return { type, words, attributes };
}

function parseNamedType(cursor: Cursor): CType | null {
  const { token, scope } = cursor;
  if (token === 'struct' || token === 'union') return cursor.nested(parseRecord);
  if (token === 'enum') return cursor.nested(parseEnum);
  if (TYPEOF.has(token)) return cursor.nested(parseTypeOperand);
  if (!isIdentifier(token)) return null;
  cursor.next();
  const entity = scope.names.get(token);
  if (entity?.kind === 'typedef') return entity;
  if (token === '__builtin_va_list') return scope.model.vaList;
  // What only points to an unknown type is still of use.
  const why = entity?.kind === 'unusable' ? 'which cannot be used' : 'which the header does not declare';
  return NAMED_TYPES.get(token) ?? alien(`the type '${token}', ${why}`, UNKNOWN);
}

// typeof(TYPE) | typeof(EXPRESSION) | _Atomic(TYPE)
function parseTypeOperand(cursor: Cursor): CType {
  cursor.next();
  cursor.expect('(');
  const type = startsType(cursor, cursor.token) ? parseTypeName(cursor) : parseExpression(cursor).type;
  cursor.expect(')');
  return type;
}

function arithmeticType(words: readonly string[], model: DataModel): CType {
  const longs = words.filter((word) => word === 'long').length;
  const signed = !words.includes('unsigned');
  if (words.includes('double') || words.every(isComplex)) return longs > 0 ? LONG_DOUBLE : DOUBLE;
  if (words.includes('char')) return signed && !words.includes('signed') ? model.char : integer(1, signed);
  if (words.includes('short')) return integer(2, signed);
  if (words.includes('__int128')) return integer(16, signed);
  return integer(longs === 0 ? 4 : longs === 1 ? model.longSize : 8, signed);
}

function isComplex(word: string): boolean {
  return word === '_Complex' || word === '__complex__';
}

/** An atomic struct that an instruction can move is aligned to its size. */
function atomicAlignment(type: CType): number {
  const { kind, size } = type.kind === 'typedef' ? type.actual : type;
  return kind === 'record' && [2, 4, 8, 16].includes(size) ? size : 0;
}
