/** A bitstruct is its container in the IR: an integer, or an array of bytes. */
import * as ir from '../../../../ir/expressions.ts';
import { type Expr, Op, type Place } from '../../../../ir/expressions.ts';
import { type Type as IrType, S64, S128, TypeKind, U8, unsignedOfSize } from '../../../../ir/types.ts';
import type { Span } from '../../../../source/diagnostic.ts';
import { wrap } from '../../../shared/arithmetic.ts';
import { load } from '../../../shared/constant-data.ts';
import * as fold from '../../../shared/fold.ts';
import { fail } from '../../failure.ts';
import type { StructItem } from '../../syntax/items.ts';
import { constantInteger } from '../constants.ts';
import type { Context } from '../context.ts';
import { aggregate, asScalar } from '../memory.ts';
import { checkType } from '../types/type-expressions.ts';
import { type Field, isInteger, Kind, type Type } from '../types/types.ts';
import { Trait, Value } from '../value.ts';
import { type Attributes, checkAttributes } from './attributes.ts';
import { completeLazily, requireDistinctNames } from './records.ts';

export function declareBitstruct(cx: Context, item: StructItem, name: string, attributes: Attributes): Type {
  const container = item.container === null ? cx.types.int : checkType(cx, item.container);
  const { flat } = container;
  const isBytes = flat.kind === Kind.Array && flat.length > 0 && isInteger(flat.element) && flat.element.size === 1;
  if (!isBytes && !isInteger(flat))
    fail(item.container ?? item, 'a bitstruct is based on an integer or an array of bytes');
  const type = cx.types.create(Kind.Bitstruct, name, container, container.ir);
  type.isBigEndian = attributes.has('@bigendian');
  type.explicitAlign = attributes.alignment;
  completeLazily(
    cx,
    type,
    () => item,
    () => {
      type.knownFields = checkFields(cx, item, container.size * 8, attributes.has('@overlap'));
    },
  );
  return type;
}

function checkFields(cx: Context, item: StructItem, capacity: number, mayOverlap: boolean): Field[] {
  const fields: Field[] = [];
  const hasRanges = item.fields[0]?.bits.length > 0;
  for (const node of item.fields) {
    const attributes = checkAttributes(cx, node.attributes, 'member');
    if (!attributes.isActive || 'is' in node.type) continue;
    const type = checkType(cx, node.type);
    const { kind } = type.flat;
    if (kind !== Kind.Bool && kind !== Kind.Int && kind !== Kind.Enum)
      fail(node.type, `a bitstruct cannot hold '${type.name}'`);
    if (hasRanges !== node.bits.length > 0) fail(node, 'either every member gives its bits, or none does');
    if (node.bits.length < 2 && kind !== Kind.Bool) fail(node, "a member that is not a 'bool' needs a range of bits");
    const [firstBit = fields.length, lastBit = firstBit] = node.bits.map((bit) => Number(constantInteger(cx, bit)));
    const bitCount = lastBit - firstBit + 1;
    if (firstBit < 0 || lastBit >= capacity) fail(node, `the container has only the bits 0 to ${capacity - 1}`);
    if (bitCount < 1) fail(node, 'the first bit comes after the last');
    if (bitCount > (kind === Kind.Bool ? 1 : type.size * 8))
      fail(node, `'${type.name}' has fewer than ${bitCount} bits`);
    const other = fields.find((each) => each.firstBit <= lastBit && firstBit < each.firstBit + each.bitCount);
    if (other !== undefined && !mayOverlap) fail(node, `this overlaps '${other.name}'`, "'@overlap' allows that");
    const { start, end, name } = node;
    fields.push({ start, end, name, type, index: fields.length, isInline: false, attributes, firstBit, bitCount });
  }
  requireDistinctNames(fields, new Set());
  return fields;
}

export function bitField(cx: Context, parent: Value, field: Field, span: Span): Value {
  const record = parent.type.flat;
  const value = new Value(
    field.type,
    readBits(record, parent.expr, field),
    parent.traits & (Trait.Input | Trait.Output),
  );
  if (parent.traits & Trait.Assignable) {
    value.setter = (assigned) => {
      requireFit(field, assigned, span);
      const pieces = withBits(record, piecesOf(parent.expr), field, cx.builder.snapshot(assigned.expr));
      piecesOf(parent.expr, false).forEach((old, index) => {
        if (pieces.length === 1 || isTouched(field, index)) cx.builder.assign(old as Place, pieces[index]);
      });
    };
  }
  return value;
}

export function requireFit({ bitCount, name, type }: Field, { integer }: Value, span: Span): void {
  if (integer === null || type.kind === Kind.Distinct) return;
  const limit = 1n << BigInt(type.ir.signed ? bitCount - 1 : bitCount);
  if (integer >= limit || integer < -limit) {
    fail(span, `${integer} does not fit the ${bitCount} bits of '${name}'`);
  }
}

/** `base` with some of its fields replaced. */
export function buildBitstruct(cx: Context, base: Value, entries: readonly [Field, Value][]): Value {
  const record = base.type.flat;
  let pieces = piecesOf(base.expr);
  for (const [field, value] of entries) pieces = withBits(record, pieces, field, value.expr);
  return fromPieces(cx, base.type, pieces);
}

/** `~`. As in c3c, that of a constant leaves the bits outside its fields clear. */
export function complement(cx: Context, { type, expr, isConstant }: Value): Value {
  const flipped = piecesOf(expr).map(fold.bitNot);
  if (!isConstant) return fromPieces(cx, type, flipped);
  let masks = flipped.map((piece) => fold.zero(piece.type));
  for (const field of type.flat.fields) masks = withBits(type.flat, masks, field, ir.int(S128, -1));
  return fromPieces(
    cx,
    type,
    flipped.map((piece, index) => fold.binary(Op.BitAnd, piece, masks[index])),
  );
}

/** The container as one integer, or as its bytes. */
export function piecesOf(container: Expr, folds = true): Expr[] {
  if (container.type.kind !== TypeKind.Array) return [folds && ir.isPlace(container) ? load(container) : container];
  return Array.from({ length: container.type.size }, (_, index) => {
    const byte = ir.element(container as Place, ir.int(S64, index));
    return folds ? load(byte) : byte;
  });
}

export function fromPieces(cx: Context, type: Type, pieces: readonly Expr[]): Value {
  return type.ir.kind === TypeKind.Array ? aggregate(cx, type, pieces) : new Value(type, pieces[0]);
}

function isTouched({ firstBit, bitCount }: Field, byte: number): boolean {
  return byte >= firstBit >> 3 && byte <= (firstBit + bitCount - 1) >> 3;
}

/** The bytes of an array that hold a field, each with the bit of the field that its own lowest bit stands for. */
function bytesOf(record: Type, { firstBit, bitCount }: Field): { index: number; shift: number }[] {
  const first = firstBit >> 3;
  const last = (firstBit + bitCount - 1) >> 3;
  const bytes = Array.from({ length: last - first + 1 }, (_, step) => first + step);
  if (!record.isBigEndian || first === last) return bytes.map((index) => ({ index, shift: index * 8 - firstBit }));
  // The last byte holds the lowest bits, in its own low end; the first holds the highest, in its high end.
  const lowCount = firstBit + bitCount - last * 8;
  return bytes.map((index) => {
    const shift = index === last ? 0 : lowCount + (last - 1 - index) * 8;
    return { index, shift: index === first ? shift - (firstBit & 7) : shift };
  });
}

function maskInByte({ firstBit, bitCount }: Field, index: number): number {
  const low = Math.max(firstBit - index * 8, 0);
  const high = Math.min(firstBit + bitCount - index * 8, 8);
  return (1 << high) - (1 << low);
}

function shifted(value: Expr, distance: number): Expr {
  if (distance === 0) return value;
  return fold.binary(distance > 0 ? Op.ShiftLeft : Op.ShiftRight, value, ir.int(value.type, Math.abs(distance)));
}

function masked(value: Expr, mask: bigint): Expr {
  return fold.binary(Op.BitAnd, value, ir.int(value.type, wrap(mask, value.type)));
}

function inOrder(record: Type, container: Expr): Expr {
  return record.isBigEndian && container.type.size > 1 ? fold.bits(Op.ByteSwap, container) : container;
}

function workingType(size: number): IrType {
  return unsignedOfSize(Math.max(size, 4));
}

function readBits(record: Type, container: Expr, field: Field): Expr {
  const { firstBit, bitCount, type } = field;
  const pieces = piecesOf(container);
  let bits: Expr;
  if (container.type.kind === TypeKind.Array) {
    const parts = bytesOf(record, field).map(({ index, shift }) => {
      const byte = masked(asScalar(U8, pieces[index]), BigInt(maskInByte(field, index)));
      return shifted(fold.convert(workingType(type.size), byte), shift);
    });
    bits = parts.reduce((sum, part) => fold.binary(Op.BitOr, sum, part));
  } else {
    const whole = inOrder(record, asScalar(unsignedOfSize(container.type.size), pieces[0]));
    bits = masked(shifted(whole, -firstBit), (1n << BigInt(bitCount)) - 1n);
  }
  if (type.flat.kind === Kind.Bool) return fold.isNonZero(bits);
  const spare = type.flat.kind === Kind.Int && type.ir.signed ? type.size * 8 - bitCount : 0;
  return shifted(shifted(asScalar(type.ir, bits), spare), -spare);
}

function withBits(record: Type, pieces: readonly Expr[], field: Field, value: Expr): Expr[] {
  const merged = (old: Expr, fresh: Expr, mask: bigint) =>
    fold.binary(Op.BitOr, masked(old, ~mask), masked(fresh, mask));
  const { type } = pieces[0];
  if (record.ir.kind !== TypeKind.Array) {
    const mask = ((1n << BigInt(field.bitCount)) - 1n) << BigInt(field.firstBit);
    return [inOrder(record, merged(inOrder(record, pieces[0]), shifted(asScalar(type, value), field.firstBit), mask))];
  }
  const result = [...pieces];
  for (const { index, shift } of bytesOf(record, field)) {
    const byte = asScalar(type, shifted(asScalar(workingType(value.type.size), value), -shift));
    result[index] = merged(pieces[index], byte, BigInt(maskInByte(field, index)));
  }
  return result;
}
