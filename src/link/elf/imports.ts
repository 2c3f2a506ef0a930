import { BuildError } from '../../source/diagnostic.ts';
import { findLibrary } from '../libraries.ts';
import { Binding } from './format.ts';
import type { LinkSymbol } from './section.ts';
import { SharedLibrary } from './shared-library.ts';

/** Where an import comes from. Without its version, the loader would bind it to the oldest. */
export interface Provider {
  readonly library: string;
  /** Empty if the symbol has none. */
  readonly version: string;
}

export interface ResolvedImports {
  /** The names of the libraries to load, in order. */
  readonly needed: readonly string[];
  readonly providers: ReadonlyMap<LinkSymbol, Provider>;
}

/** Finds each import in the given libraries or else in the C library. */
export function resolveImports(imports: readonly LinkSymbol[], paths: readonly string[]): ResolvedImports {
  const libraries = [...new Set([...paths, systemLibrary('c')])].map((path) => SharedLibrary.open(path));
  const providers = new Map<LinkSymbol, Provider>();
  const resolveIn = (library: SharedLibrary) => {
    for (const symbol of imports) {
      const version = providers.has(symbol) ? null : library.versionOf(symbol.name);
      if (version !== null) providers.set(symbol, { library: library.name, version });
    }
  };
  libraries.forEach(resolveIn);
  // Loading the maths library takes time, so it is left out unless the program or one of its libraries may want it.
  if (providers.size < imports.length || paths.length > 0) {
    const maths = SharedLibrary.open(systemLibrary('m'));
    libraries.push(maths);
    resolveIn(maths);
  }

  const needed = [...new Set(libraries.map((library) => library.name))];
  const missing = imports.find((symbol) => !providers.has(symbol) && symbol.binding !== Binding.Weak);
  if (missing === undefined) return { needed, providers };
  const help = `it is not in ${needed.join(' or ')}; check its name, or link the library that has it, as with 'braid -l NAME'`;
  throw new BuildError(`undefined symbol '${missing.name}'`, help, missing.position);
}

function systemLibrary(name: string): string {
  const [file] = findLibrary(name, []);
  if (file !== undefined) return file.path;
  throw new BuildError(`cannot find lib${name}.so.6`, 'debug builds need Linux with the GNU C library');
}
