import type { ForeignModule } from '../../front/shared/foreign/module.ts';
import type { CHeader } from '../../interface/c/reader.ts';

/** A C header as its importer sees it. */
export function headerModule(header: CHeader): ForeignModule {
  return {
    language: 'C',
    names: () => header.names(),
    find(name) {
      const found = header.find(name);
      if (found?.kind !== 'struct' && found?.kind !== 'enum') return found === undefined ? [] : [found];
      return [{ kind: 'alias', name, position: found.position, type: found }];
    },
  };
}
