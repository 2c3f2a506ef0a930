/** Structs with the layout of something that a language cannot say, and that are passed in the same way. */
import { POINTER_SIZE } from '../../ir/types.ts';
import type { InterfaceType, Signature, StructDeclaration, Variable } from '../model.ts';
import { layoutOf, scalarsOf } from './layout.ts';

export type Sequence = Extract<InterfaceType, { kind: 'slice' | 'array' }>;

/** Four doubles, on aarch64. Anything larger travels in memory, whatever its fields. */
const LARGEST_IN_REGISTERS = 32;
const LARGEST_IN_INTEGER_REGISTERS = 16;

export function struct(name: string, fields: Variable[]): StructDeclaration {
  return { kind: 'struct', name, isUnion: false, fields };
}

export function sequenceFields(type: Sequence): Variable[] {
  if (type.kind === 'array') return [{ name: 'items', type }];
  const fields: Variable[] = [
    { name: 'ptr', type: { kind: 'pointer', element: type.element } },
    { name: 'len', type: { kind: 'int', size: 8, signed: true } },
  ];
  return type.isLengthFirst ? fields.reverse() : fields;
}

export function resultFields({ results, resultNames }: Signature): Variable[] {
  return results.map((type, index) => ({ name: resultNames?.[index] || `result${index}`, type }));
}

/** Plain numbers that fill the struct. Each is a float where the struct has only floats, to get the same registers. */
export function storageFields(type: StructDeclaration): Variable[] {
  const { size, align } = layoutOf(type);
  const integer: InterfaceType = { kind: 'int', size: align, signed: false };
  const scalars = size > LARGEST_IN_REGISTERS || align < 4 ? [] : scalarsOf(type);
  if (!scalars.some(({ isFloat }) => isFloat)) {
    return [{ name: 'storage', type: { kind: 'array', element: integer, length: size / align } }];
  }
  return Array.from({ length: size / align }, (_, index) => {
    const within = scalars.filter(
      (each) => each.offset < (index + 1) * align && each.offset + each.size > index * align,
    );
    const isFloat = within.every((each) => each.isFloat);
    return { name: `storage${index}`, type: isFloat ? { kind: 'float', size: align } : integer };
  });
}

/** Whether `storageFields` of the struct would travel in registers as the struct does, on every target. */
export function isStoragePassable(type: StructDeclaration): boolean {
  const { size, align } = layoutOf(type);
  if (size > LARGEST_IN_REGISTERS) return true;
  const scalars = scalarsOf(type);
  const floats = scalars.filter(({ isFloat }) => isFloat);
  if (floats.length === scalars.length) return floats.every((each) => each.size === align);
  if (size > LARGEST_IN_INTEGER_REGISTERS) return true;
  const isAligned = scalars.every((each) => each.offset % each.align === 0);
  return isAligned && (floats.length === 0 || align >= POINTER_SIZE / 2);
}
