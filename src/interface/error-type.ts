import type { InterfaceType, StructDeclaration } from './model.ts';

/** BL's `_Error`. A pointer to it, as a function's last result, is how failure passes between the languages. */
export const ERROR_STRUCT: StructDeclaration = {
  kind: 'struct',
  name: 'Error',
  language: 'BL',
  isUnion: false,
  fields: [
    { name: 'msg', type: { kind: 'slice', element: { kind: 'char' }, isLengthFirst: true } },
    { name: 'code', type: { kind: 'int', size: 4, signed: true } },
  ],
};

export const ERROR: InterfaceType = { kind: 'pointer', element: ERROR_STRUCT };

export function isError(type: InterfaceType | undefined): boolean {
  return type?.kind === 'pointer' && type.element === ERROR_STRUCT;
}
