/** C's types, with what layout and constant expressions need to know. Of the qualifiers, only `const` is kept. */
import type { Place } from './tokens.ts';

/** Abandons one declaration. It is no `Error`, since thousands may be thrown and a stack trace is slow to make. */
export class Unusable {
  /** Completes "cannot be used because …". */
  constructor(readonly reason: string) {}
}

export type CType = ActualType | Typedef;
export type ActualType = ScalarType | PointerType | ArrayType | FunctionType | RecordType | EnumType | AlienType;

interface Shape {
  /** `UNKNOWN` for an incomplete type. */
  size: number;
  align: number;
  /** How far a walk may recurse into it. A pointer does not lead into a record. */
  depth: number;
}

export interface ScalarType extends Shape {
  readonly kind: 'void' | 'bool' | 'char' | 'int' | 'float';
  readonly signed: boolean;
}

export interface PointerType extends Shape {
  readonly kind: 'pointer';
  readonly element: CType;
  /** Of the element. */
  readonly isConst: boolean;
}

export interface ArrayType extends Shape {
  readonly kind: 'array';
  readonly element: CType;
  /** Zero if it is not given, and `UNKNOWN` if it is not a constant. */
  readonly length: number;
}

export interface Parameter {
  readonly name: string;
  readonly type: CType;
}

export interface FunctionType extends Shape {
  readonly kind: 'function';
  readonly result: CType;
  readonly parameters: readonly Parameter[];
  readonly isVariadic: boolean;
}

export interface Field {
  /** Empty for an anonymous struct or union. */
  readonly name: string;
  readonly place?: Place;
  readonly type: CType;
  readonly offset: number;
  readonly align: number;
}

interface Tagged extends Shape {
  /** Its tag, or else the first typedef of it, or else empty. */
  name: string;
  readonly hasTag: boolean;
  place: Place;
}

export interface RecordType extends Tagged {
  readonly kind: 'record';
  readonly isUnion: boolean;
  hasBody: boolean;
  /** Bit fields appear as the bytes that hold them. */
  fields: readonly Field[];
  isPacked: boolean;
  /** As a parameter, it is passed as its first member. */
  isTransparent: boolean;
  /** One that it holds, at any depth. */
  alien: AlienType | null;
  /** Why it stays incomplete although it has a body. */
  problem: Unusable | null;
}

export interface EnumType extends Tagged {
  readonly kind: 'enum';
  signed: boolean;
  readonly members: { readonly name: string; readonly place: Place; readonly value: bigint }[];
}

/** A type that the three languages lack, such as `long double`. It can be stored and pointed to. */
export interface AlienType extends Shape {
  readonly kind: 'alien';
  /** Completes "it uses …". */
  readonly description: string;
}

export interface Typedef {
  readonly kind: 'typedef';
  readonly name: string;
  readonly place: Place;
  readonly target: CType;
  readonly actual: ActualType;
  readonly isConst: boolean;
  /** Replaces the actual type's, unless it is 0. */
  readonly align: number;
  readonly depth: number;
}

export const UNKNOWN = -1;
export const POINTER_SIZE = 8;
const MAX_DEPTH = 100;
const MAX_SIZE = 2 ** 40;

function scalar(kind: ScalarType['kind'], size: number, signed: boolean): ScalarType {
  return { kind, size, align: Math.max(size, 1), depth: 0, signed };
}

const INTEGERS = [false, true].map((signed) => [1, 2, 4, 8, 16].map((size) => scalar('int', size, signed)));

export function integer(size: number, signed: boolean): ScalarType {
  return INTEGERS[Number(signed)][Math.log2(size)];
}

export function plainChar(signed: boolean): ScalarType {
  return scalar('char', 1, signed);
}

export function alien(description: string, size: number, align = Math.max(size, 1)): AlienType {
  return { kind: 'alien', size, align, depth: 0, description };
}

export const VOID = scalar('void', UNKNOWN, false);
export const BOOL = scalar('bool', 1, false);
export const INT = integer(4, true);
export const SIZE_T = integer(8, false);
export const FLOAT = scalar('float', 4, true);
export const DOUBLE = scalar('float', 8, true);
export const LONG_DOUBLE = alien("'long double'", 16);

export function pointerTo(element: CType, isConst = false): PointerType {
  return { kind: 'pointer', size: POINTER_SIZE, align: POINTER_SIZE, depth: deeperThan(element), element, isConst };
}

export function arrayOf(element: CType, length: number): ArrayType {
  const size = length === UNKNOWN || actual(element).size === UNKNOWN ? UNKNOWN : checkedSize(sizeOf(element) * length);
  return { kind: 'array', size, align: alignOf(element), depth: deeperThan(element), element, length };
}

export function functionOf(result: CType, parameters: readonly Parameter[], isVariadic: boolean): FunctionType {
  const depth = parameters.reduce((deepest, { type }) => Math.max(deepest, deeperThan(type)), deeperThan(result));
  return { kind: 'function', size: UNKNOWN, align: 1, depth, result, parameters, isVariadic };
}

export function typedefOf(name: string, place: Place, target: CType, align = 0, isConst = false): Typedef {
  const inherited = target.kind === 'typedef' ? target.align : 0;
  const depth = deeperThan(target);
  return { kind: 'typedef', name, place, target, actual: actual(target), isConst, align: align || inherited, depth };
}

export function deeperThan(type: CType): number {
  const depth = Math.max(type.depth, actual(type).depth) + 1;
  if (depth > MAX_DEPTH) throw new Unusable('its type is nested too deeply');
  return depth;
}

export function checkedSize(size: number): number {
  if (!(size >= 0 && size <= MAX_SIZE)) throw new Unusable('the size of its type is out of range');
  return size;
}

export function actual(type: CType): ActualType {
  return type.kind === 'typedef' ? type.actual : type;
}

export function isInteger(type: ActualType): type is ScalarType | EnumType {
  return type.kind === 'int' || type.kind === 'char' || type.kind === 'bool' || type.kind === 'enum';
}

export function sizeOf(written: CType): number {
  const type = actual(written);
  if (type.size !== UNKNOWN) return type.size;
  if (type.kind === 'alien') throw usesAlien(type);
  if (type.kind === 'array' && sizeOf(type.element) >= 0)
    throw new Unusable('the length of its array is not a constant');
  if (type.kind !== 'record') throw new Unusable('it needs the size of a type that has none');
  throw type.problem ?? new Unusable(`it needs the size of '${type.name}', which the header does not define`);
}

export function alignOf(type: CType): number {
  return type.kind === 'typedef' ? type.align || type.actual.align : type.align;
}

/** One that is part of a value of the type. */
export function alienIn(written: CType): AlienType | null {
  const type = actual(written);
  if (type.kind === 'array') return alienIn(type.element);
  return type.kind === 'alien' ? type : type.kind === 'record' ? type.alien : null;
}

export function usesAlien({ description }: AlienType): Unusable {
  return new Unusable(`it uses ${description}`);
}
