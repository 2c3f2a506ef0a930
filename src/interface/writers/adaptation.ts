/** A library's interface as one of the three languages can say it, so that a writer has only to spell it. */
import type {
  FunctionDeclaration,
  GlobalDeclaration,
  InterfaceType,
  ModuleInterface,
  Signature,
  StructDeclaration,
  TypeDeclaration,
} from '../model.ts';
import { lineComments, unaliased } from '../type-walk.ts';
import { type Client, Names } from './client.ts';
import { type Accessor, TypeAdapter, Unspellable } from './type-adapter.ts';

export interface AdaptedModule {
  readonly types: readonly TypeDeclaration[];
  readonly accessors: ReadonlyMap<StructDeclaration, readonly Accessor[]>;
  readonly symbols: readonly (AdaptedFunction | GlobalDeclaration)[];
  /** Comments that say what was left out, and why. */
  readonly omissions: string;
  /** For whatever else the writer declares. */
  readonly names: Names;
}

export interface AdaptedFunction extends FunctionDeclaration {
  /** Set if it has slices in another language's layout. This one then is private. */
  readonly wrapper?: Wrapper;
}

/** Has the client's own slices where the function has stand-ins, and calls it. */
export interface Wrapper {
  readonly name: string;
  readonly signature: Signature;
  /** A free name for each result. */
  readonly locals: readonly string[];
}

export function adaptModule(module: ModuleInterface, client: Client, libraryName: string): AdaptedModule {
  const names = new Names(client);
  const adapter = new TypeAdapter(client, names, module.language === client.language, libraryName);
  // Functions and globals have the first pick of names.
  const exports = module.declarations
    .filter((each) => each.kind === 'function' || each.kind === 'global')
    .map((each) => ({ ...each, name: names.claim(each.sourceName ?? each.name, 'function') }));

  const symbols: (AdaptedFunction | GlobalDeclaration)[] = [];
  const omissions: string[] = [];
  for (const declaration of exports) {
    try {
      if (declaration.kind === 'function') symbols.push(adaptFunction(declaration, adapter, client, names));
      else symbols.push({ ...declaration, type: adapter.held(declaration.type, `${declaration.name}_type`) });
    } catch (error) {
      if (!(error instanceof Unspellable)) throw error;
      omissions.push(`${declaration.name} is left out, because ${error.message}.`);
    }
  }
  adapter.finish();
  return {
    types: adapter.types,
    accessors: adapter.accessors,
    symbols: symbols.map((each) => (each.kind === 'function' ? nameVariables(each, new Names(client, names)) : each)),
    omissions: lineComments(omissions.join('\n')),
    names,
  };
}

function adaptFunction(fn: FunctionDeclaration, adapter: TypeAdapter, client: Client, names: Names): AdaptedFunction {
  const signature = adapter.signature(fn.signature, fn.name);
  let isWrapped = false;
  const exposed = (original: InterfaceType, adapted: InterfaceType): InterfaceType => {
    const slice = unaliased(original);
    if (slice.kind !== 'slice' || unaliased(adapted).kind === 'slice') return adapted;
    isWrapped = true;
    return adapter.held({ ...slice, isLengthFirst: client.isLengthFirst }, `${fn.name}_item`);
  };
  const parameters = signature.parameters.map(({ name, type }, index) => {
    return { name, type: exposed(fn.signature.parameters[index].type, type) };
  });
  const keepsResults = signature.results.length === fn.signature.results.length;
  const results = signature.results.map((type, index) =>
    keepsResults ? exposed(fn.signature.results[index], type) : type,
  );
  if (!isWrapped || signature.isVariadic) return { ...fn, signature };
  const wrapper = { name: fn.name, signature: { ...signature, parameters, results }, locals: [] };
  return { ...fn, name: names.claim(`_${fn.name}`, 'function'), signature, wrapper };
}

/** Last, so that none hides a type or a function. */
function nameVariables(fn: AdaptedFunction, names: Names): AdaptedFunction {
  const chosen = fn.signature.parameters.map(({ name }) => names.claim(name, 'variable'));
  const renamed = (signature: Signature): Signature => ({
    ...signature,
    parameters: signature.parameters.map(({ type }, index) => ({ name: chosen[index], type })),
    resultNames: signature.resultNames?.map((name) => name && names.claim(name, 'variable')),
  });
  if (fn.wrapper === undefined) return { ...fn, signature: renamed(fn.signature) };
  const signature = renamed(fn.wrapper.signature);
  const locals = signature.results.map((_, index) => names.claim(`result${index}`, 'variable'));
  return { ...fn, signature: renamed(fn.signature), wrapper: { name: fn.wrapper.name, signature, locals } };
}

/** The arguments of a wrapper's call, and what it returns. `convert` turns one kind of slice into another. */
export function wrapperValues(
  { parameters, results }: Signature,
  { signature, locals }: Wrapper,
  convert: (value: string, type: InterfaceType) => string,
): { readonly args: string; readonly returned: string } {
  const converted = (value: string, from: InterfaceType, to: InterfaceType) =>
    from === to ? value : convert(value, to);
  return {
    args: parameters.map(({ name, type }, index) => converted(name, signature.parameters[index].type, type)).join(', '),
    returned: locals.map((name, index) => converted(name, results[index], signature.results[index])).join(', '),
  };
}
