/** The members of another language's type. A checker only ever asks for them by name; an editor lists them too. */
import type { FunctionDeclaration, TypeDeclaration, Variable } from '../../../interface/model.ts';
import { functionsAmong, type LanguageName, usableIn } from '../foreign/module.ts';

/** With those of its anonymous members. */
export function foreignFields(type: TypeDeclaration): Variable[] {
  if (type.kind !== 'struct') return [];
  return type.fields.flatMap((field) => {
    if (field.name !== '') return field;
    return field.type.kind === 'struct' ? foreignFields(field.type) : [];
  });
}

/** Asking for a method resolves its signature, so all are asked for only if `name` is null. */
export function foreignMethods(type: TypeDeclaration, name: string | null, user: LanguageName): FunctionDeclaration[] {
  const names = name === null ? new Set(type.methodNames?.()) : [name];
  return [...names].flatMap((each) => functionsAmong(usableIn(user, type.methods?.(each) ?? [])));
}
