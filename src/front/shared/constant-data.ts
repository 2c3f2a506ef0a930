/**
 * Between expressions and constant data. An aggregate constant is the place of a read-only global, so front ends need
 * no second representation of values: whether something is constant is a question about its IR.
 */
import { Address, type Constant, type Integer, toInteger, UnionConstant } from '../../ir/constants.ts';
import * as ir from '../../ir/expressions.ts';
import { type Expr, Op, type Place } from '../../ir/expressions.ts';
import { Global, IrFunction, Linkage } from '../../ir/program.ts';
import { arrayType, isAggregate, pointerType, S64, sameType, type Type, TypeKind, U8 } from '../../ir/types.ts';
import { NO_POSITION } from '../../source/source-file.ts';
import { wrap } from './arithmetic.ts';

const BYTE_POINTER = pointerType(U8);

export function anonymousData(type: Type, define: () => Constant): Global {
  const global = new Global('', type, Linkage.Internal, NO_POSITION, define);
  global.isReadOnly = true;
  return global;
}

/** The address of the bytes, with a zero after them. */
export function terminatedBytes(bytes: Uint8Array): Address {
  const global = anonymousData(arrayType(U8, bytes.length + 1), () => {
    const terminated = new Uint8Array(bytes.length + 1);
    terminated.set(bytes);
    return terminated;
  });
  return new Address(global, 0);
}

export function constantExpr(type: Type, value: Constant): Expr {
  if (isAggregate(type)) return ir.globalPlace(anonymousData(type, () => value));
  if (value instanceof Address) return addressExpr(type, value);
  const scalar = (value ?? 0) as Integer;
  return type.kind === TypeKind.Float ? ir.float(type, Number(scalar)) : ir.int(type, scalar);
}

function addressExpr(type: Type, { symbol, offset }: Address): Expr {
  let pointer: Expr =
    symbol instanceof IrFunction
      ? ir.functionAddress(symbol)
      : ir.addressOf(pointerType(symbol.type), ir.globalPlace(symbol));
  if (offset !== 0) pointer = ir.elementPointer(ir.convert(BYTE_POINTER, pointer), ir.int(S64, offset));
  return sameType(pointer.type, type) ? pointer : ir.convert(type, pointer);
}

/** Undefined where the value is known only at run time. */
export function constantOf(expr: Expr): Constant | undefined {
  switch (expr.op) {
    case Op.Int:
    case Op.Float:
      return expr.data;
    case Op.Zero:
      return null;
    case Op.FunctionAddress:
      return new Address(expr.data, 0);
    case Op.AddressOf:
      return addressOfPlace(expr.left);
    case Op.ElementPointer:
      return displace(constantOf(expr.left), expr.right, expr.type.element?.size ?? 0);
    case Op.Convert:
      return expr.type.kind === TypeKind.Pointer && expr.left.type.kind === TypeKind.Pointer
        ? constantOf(expr.left)
        : undefined;
    default:
      return ir.isPlace(expr) ? constantAt(expr) : undefined;
  }
}

/** The value in a place: a constant if it is a scalar in read-only data, and otherwise the place itself. */
export function load(place: Place): Expr {
  if (isAggregate(place.type)) return place;
  const value = constantAt(place);
  return value === undefined ? place : constantExpr(place.type, value);
}

function addressOfPlace(place: Place): Address | undefined {
  switch (place.op) {
    case Op.Local:
      return undefined;
    case Op.Global:
      return place.data.isThreadLocal ? undefined : new Address(place.data, 0);
    case Op.Deref: {
      const pointer = constantOf(place.left);
      return pointer instanceof Address ? pointer : undefined;
    }
    case Op.Field: {
      const base = addressOfPlace(place.left);
      return base && new Address(base.symbol, base.offset + place.data.offset);
    }
    case Op.Element:
      return displace(addressOfPlace(place.left), place.right, place.type.size);
  }
}

function displace(base: Constant | undefined, index: Expr, elementSize: number): Address | undefined {
  if (!(base instanceof Address) || index.op !== Op.Int) return undefined;
  return new Address(base.symbol, base.offset + Number(index.data) * elementSize);
}

function constantAt(place: Place): Constant | undefined {
  const address = addressOfPlace(place);
  if (address === undefined) return undefined;
  const { symbol, offset } = address;
  if (!(symbol instanceof Global) || !symbol.isReadOnly) return undefined;
  if (symbol.linkage === Linkage.Import || symbol.isWeak) return undefined;
  if (offset < 0 || offset >= symbol.type.size) return undefined;
  return partOf(symbol.initializer(), symbol.type, offset, place.type);
}

/** The `wanted` value that lies `offset` bytes into a constant. */
function partOf(value: Constant, type: Type, offset: number, wanted: Type): Constant | undefined {
  if (offset === 0 && sameType(type, wanted)) return value ?? (isAggregate(type) ? null : 0);
  if (value === null) return isAggregate(wanted) ? null : 0;
  if (value instanceof Uint8Array) return decodeScalar(value.subarray(offset), wanted);
  if (type.kind === TypeKind.Array) {
    const size = type.element.size;
    return partOf((value as Constant[])[Math.floor(offset / size)], type.element, offset % size, wanted);
  }
  if (type.kind === TypeKind.Struct) {
    const { fields } = type.details;
    const isUnion = value instanceof UnionConstant;
    const index = isUnion ? value.field : fields.findLastIndex((field) => field.offset <= offset);
    const inner = offset - fields[index].offset;
    if (inner >= fields[index].type.size) return undefined;
    return partOf(isUnion ? value.value : (value as Constant[])[index], fields[index].type, inner, wanted);
  }
  if (value instanceof Address) return offset === 0 && wanted.kind === TypeKind.Pointer ? value : undefined;
  return decodeScalar(encodeScalar(value as Integer, type).subarray(offset), wanted);
}

/** The same bits, as a scalar of the same size. */
export function reinterpret(value: Integer, from: Type, to: Type): Integer {
  return decodeScalar(encodeScalar(value, from), to) as Integer;
}

/** Sixteen bytes, so that reading a scalar through a pointer to a wider one finds zeros after it. */
function encodeScalar(value: Integer, type: Type): Buffer {
  const bytes = Buffer.alloc(16);
  if (type.size === 16) bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(value) >> 64n), 8);
  if (type.kind !== TypeKind.Float) bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(value)));
  else if (type.size === 4) bytes.writeFloatLE(Number(value));
  else bytes.writeDoubleLE(Number(value));
  return bytes.fill(0, type.size);
}

function decodeScalar(source: Uint8Array, type: Type): Integer | undefined {
  if (isAggregate(type) || source.length < type.size) return undefined;
  const bytes = Buffer.alloc(16);
  bytes.set(source.subarray(0, type.size));
  if (type.kind === TypeKind.Float) return type.size === 4 ? bytes.readFloatLE() : bytes.readDoubleLE();
  return wrap(toInteger(bytes.readBigUInt64LE() | (bytes.readBigUInt64LE(8) << 64n)), type);
}

/** Reads the bytes that a constant pointer and length denote. */
export function bytesAt(pointer: Constant | undefined, length: number): Buffer | undefined {
  if (length === 0) return Buffer.alloc(0);
  if (!(pointer instanceof Address) || !(pointer.symbol instanceof Global)) return undefined;
  const { symbol, offset } = pointer;
  if (offset + length > symbol.type.size) return undefined;
  const data = symbol.initializer();
  return Buffer.from(Array.from({ length }, (_, index) => Number(partOf(data, symbol.type, offset + index, U8))));
}
