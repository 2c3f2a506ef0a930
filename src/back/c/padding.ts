/**
 * C lets a compiler drop a struct's padding when it keeps the members in registers, but the IR zeroes and copies every
 * byte. `memset` is exact, yet pins the struct in memory, where copying it just after its members were stored stalls
 * the processor. With members in place of the padding, a struct can be zeroed as a value and stay out of memory.
 */
import { type StructType, type Type, TypeKind } from '../../ir/types.ts';

const LARGEST_IN_REGISTERS = 16;

/** The sizes of the integers that fill the gap after a field. None where they would change how the struct is passed. */
export function fillersAfter(struct: StructType, index: number): number[] {
  if (!canFill(struct)) return [];
  const { offset, type } = struct.details.fields[index];
  const end = struct.details.fields[index + 1]?.offset ?? struct.size;
  const sizes: number[] = [];
  for (let at = offset + type.size; at < end; at += sizes[sizes.length - 1]) sizes.push(Math.min(at & -at, 8));
  return sizes;
}

/** Whether each byte belongs to exactly one member. */
export function isGapless(type: Type, hasFillers: boolean): boolean {
  if (type.kind === TypeKind.Array) return isGapless(type.element, hasFillers);
  if (type.kind !== TypeKind.Struct) return true;
  const { fields, isUnion } = type.details;
  if (isUnion || !fields.every((field) => isGapless(field.type, hasFillers))) return false;
  return (hasFillers && canFill(type)) || fields.reduce((size, field) => size + field.type.size, 0) === type.size;
}

function canFill(struct: StructType): boolean {
  if (struct.details.isUnion || struct.details.hasExplicitLayout) return false;
  return struct.size > LARGEST_IN_REGISTERS || (struct.align <= 8 && !holdsFloat(struct));
}

function holdsFloat(type: Type): boolean {
  if (type.kind === TypeKind.Struct) return type.details.fields.some((field) => holdsFloat(field.type));
  return type.kind === TypeKind.Array ? holdsFloat(type.element) : type.kind === TypeKind.Float;
}
