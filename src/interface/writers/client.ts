export type Role = 'type' | 'function' | 'variable' | 'member';

/** What a language that uses a library can say. */
export interface Client {
  readonly language: 'BL' | 'BTB' | 'C3';
  /** Which of `struct`'s variations it has. `alignment` includes 128-bit integers. */
  readonly layouts: readonly ('union' | 'packing' | 'alignment')[];
  readonly isLengthFirst: boolean;
  /** Whether an array can be anything other than a field or a global. */
  readonly hasArrayValues: boolean;
  readonly hasEmptyArrays: boolean;
  readonly hasMultipleResults: boolean;
  /** Whether a function pointer's type needs a name. */
  readonly namesFunctionTypes: boolean;
  /** Its keywords, and the names that the declarations themselves rely on. */
  readonly reserved: ReadonlySet<string>;
  /** Where the language tells names apart by their spelling. */
  readonly respell?: (name: string, role: Role) => string;
}

/** The names of one scope. */
export class Names {
  private readonly taken = new Set<string>();

  constructor(
    private readonly client: Client,
    private readonly outer: Names | null = null,
  ) {}

  /** The nearest name that the language allows and that is still free. */
  claim(wanted: string, role: Role): string {
    const word = wanted.replace(/\W+/g, '_').replace(/^(?=_*(\d|$))/, 'x');
    let name = this.client.respell?.(word, role) ?? word;
    while (this.client.reserved.has(name) || this.has(name)) name += '_';
    this.taken.add(name);
    return name;
  }

  private has(name: string): boolean {
    return this.taken.has(name) || this.outer?.has(name) === true;
  }
}

export function words(text: string): Set<string> {
  return new Set(text.split(/\s+/));
}
