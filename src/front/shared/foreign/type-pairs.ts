import type { InterfaceType } from '../../../interface/model.ts';

/**
 * Which of a language's types is which of the model's. Describing and importing share it, so a struct is one type by
 * whatever route it arrives, and is itself again when it comes home.
 */
export class TypePairs<Native> {
  readonly natives = new Map<InterfaceType, Native>();
  readonly descriptions = new Map<Native, InterfaceType>();

  add(native: Native, description: InterfaceType): void {
    this.natives.set(description, native);
    this.descriptions.set(native, description);
  }

  /** The description of a type that came into `language` from another, or from C. */
  importedInto(language: string, native: Native): InterfaceType | undefined {
    const type = this.descriptions.get(native);
    const isNamed = type?.kind === 'struct' || type?.kind === 'enum';
    return type?.kind === 'slice' || (isNamed && type.language !== language) ? type : undefined;
  }
}

export function lazily<Result>(compute: () => Result): () => Result {
  let known: { readonly result: Result } | null = null;
  return () => {
    known ??= { result: compute() };
    return known.result;
  };
}
