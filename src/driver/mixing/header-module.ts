/** A C header's declarations, by the names that an importer knows them by. */
import type { ForeignDeclaration, ForeignModule } from '../../front/shared/foreign/module.ts';
import type { EnumDeclaration, InterfaceType, ModuleInterface } from '../../interface/model.ts';

export function headerModule({ declarations }: ModuleInterface): ForeignModule {
  const byName = new Map<string, ForeignDeclaration>();
  const add = (declaration: ForeignDeclaration) => {
    // A macro often has the name of the function or variable that it stands in for.
    const isTaken = (byName.get(declaration.name)?.kind ?? 'unavailable') !== 'unavailable';
    if (!isTaken && declaration.name !== '') byName.set(declaration.name, declaration);
  };
  for (const declaration of declarations) {
    if (declaration.kind === 'enum') membersOf(declaration).forEach(add);
    else if (declaration.kind !== 'struct') add(declaration);
  }
  // Tags have a name space of their own in C: `stat` is the function, and `struct_stat` is always the struct.
  for (const type of declarations) {
    if ((type.kind !== 'struct' && type.kind !== 'enum') || type.name === '') continue;
    const keyword = type.kind === 'struct' && type.isUnion ? 'union' : type.kind;
    for (const name of [type.name, `${keyword}_${type.name}`])
      add({ kind: 'alias', name, position: type.position, type });
  }
  return {
    language: 'C',
    names: () => byName.keys(),
    find(name) {
      const declaration = byName.get(name);
      return declaration === undefined ? [] : [declaration];
    },
  };
}

function membersOf(declaration: EnumDeclaration): ForeignDeclaration[] {
  const { size, signed, members, position } = declaration;
  const fitsInt = size <= 4 && members.every(({ value }) => value < 2 ** 31);
  const plain: InterfaceType = { kind: 'int', size: Math.max(size, 4), signed: signed || fitsInt };
  const type = declaration.name === '' ? plain : declaration;
  return members.map((member) => ({ kind: 'constant', position, type, ...member }));
}
