import { Address, type Constant, UnionConstant } from '../ir/constants.ts';
import { type Type, TypeKind } from '../ir/types.ts';

/** Eight bytes, left zero, that must come to hold an address. */
export interface DataRelocation {
  readonly offset: number;
  readonly address: Address;
}

/** Writes `value` at `offset`, where all `type.size` bytes must be zero, and adds its pointers to `relocations`. */
export function encodeConstant(
  value: Constant,
  type: Type,
  target: DataView,
  offset: number,
  relocations: DataRelocation[],
): void {
  if (value === null) return;
  if (typeof value === 'number' && type.size <= 8) {
    encodeNumber(value, type, target, offset);
  } else if (typeof value !== 'object') {
    target.setBigUint64(offset, BigInt(value), true);
    if (type.size > 8) target.setBigUint64(offset + 8, BigInt(value) >> 64n, true);
  } else if (value instanceof Address) {
    relocations.push({ offset, address: value });
  } else if (value instanceof Uint8Array) {
    new Uint8Array(target.buffer, target.byteOffset + offset, type.size).set(value);
  } else if (type.kind === TypeKind.Struct) {
    const { fields } = type.details;
    if (value instanceof UnionConstant) {
      encodeConstant(value.value, fields[value.field].type, target, offset, relocations);
      return;
    }
    for (let index = 0; index < value.length; index++) {
      encodeConstant(value[index], fields[index].type, target, offset + fields[index].offset, relocations);
    }
  } else if (type.kind === TypeKind.Array && Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      encodeConstant(value[index], type.element, target, offset + index * type.element.size, relocations);
    }
  }
}

function encodeNumber(value: number, type: Type, target: DataView, offset: number): void {
  if (type.kind === TypeKind.Float) {
    if (type.size === 4) target.setFloat32(offset, value, true);
    else target.setFloat64(offset, value, true);
  } else if (type.size === 1) {
    target.setUint8(offset, value);
  } else if (type.size === 2) {
    target.setUint16(offset, value, true);
  } else {
    target.setUint32(offset, value, true);
    if (type.size === 8) target.setUint32(offset + 4, Math.floor(value / 2 ** 32), true);
  }
}
