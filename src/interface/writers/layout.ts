import { alignUp, POINTER_SIZE } from '../../ir/types.ts';
import type { InterfaceType, StructDeclaration } from '../model.ts';

export interface Layout {
  readonly size: number;
  readonly align: number;
}

export interface StructLayout extends Layout {
  readonly offsets: readonly number[];
}

/** A number or pointer within a value. */
export interface Scalar extends Layout {
  readonly offset: number;
  readonly isFloat: boolean;
}

export function layoutOf(type: InterfaceType): Layout {
  switch (type.kind) {
    case 'alias':
      return layoutOf(type.type);
    case 'struct':
      return structLayout(type);
    case 'array': {
      const { size, align } = layoutOf(type.element);
      return { size: size * type.length, align };
    }
    case 'slice':
      return { size: 2 * POINTER_SIZE, align: POINTER_SIZE };
    case 'pointer':
    case 'function-pointer':
      return { size: POINTER_SIZE, align: POINTER_SIZE };
    default:
      return 'size' in type ? { size: type.size, align: type.size } : { size: 1, align: 1 };
  }
}

/** One without fields takes a byte, as in BTB. */
export function structLayout({ fields, isUnion, isPacked, alignment }: StructDeclaration): StructLayout {
  let end = fields.length === 0 ? 1 : 0;
  let align = alignment ?? 1;
  const offsets = fields.map((field) => {
    const own = layoutOf(field.type);
    const fieldAlign = field.alignment ?? (isPacked ? 1 : own.align);
    const offset = isUnion ? 0 : alignUp(end, fieldAlign);
    end = Math.max(end, offset + own.size);
    align = Math.max(align, fieldAlign);
    return offset;
  });
  return { size: alignUp(end, align), align, offsets };
}

/** For small types only: there is one for each element of an array. */
export function scalarsOf(type: InterfaceType, offset = 0): Scalar[] {
  if (type.kind === 'alias') return scalarsOf(type.type, offset);
  if (type.kind === 'array') {
    const { size } = layoutOf(type.element);
    return Array.from({ length: type.length }, (_, index) => scalarsOf(type.element, offset + index * size)).flat();
  }
  if (type.kind !== 'struct') return [{ ...layoutOf(type), offset, isFloat: type.kind === 'float' }];
  const { offsets } = structLayout(type);
  return type.fields.flatMap((field, index) => scalarsOf(field.type, offset + offsets[index]));
}
