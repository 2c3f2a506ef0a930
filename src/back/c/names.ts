import { isReserved, RESERVED_PREFIX } from './reserved-words.ts';

const MAX_NAME_LENGTH = 80;

/** Hands out distinct C identifiers that stay as close to the wanted names as they can. */
export class Namespace {
  private readonly taken = new Set<string>();
  /** An inner name must never hide one of ours, even one that is handed out later. */
  private readonly takenInside = new Set<string>();
  private readonly suffixes = new Map<string, number>();

  constructor(private readonly outer: Namespace | null = null) {}

  claim(wanted: string, isUnfit: (identifier: string) => boolean = isReserved): string {
    const base = toIdentifier(wanted);
    let name = base;
    while (!this.isFree(name) || isUnfit(name)) {
      const suffix = (this.suffixes.get(base) ?? 1) + 1;
      this.suffixes.set(base, suffix);
      name = `${base}_${suffix}`;
    }
    this.reserve(name);
    return name;
  }

  reserve(name: string): void {
    this.taken.add(name);
    this.outer?.takenInside.add(name);
  }

  release(name: string): void {
    this.taken.delete(name);
  }

  private isFree(name: string): boolean {
    return !this.taken.has(name) && !this.takenInside.has(name) && !this.outer?.taken.has(name);
  }
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

/** No suffix can make the result begin in a reserved way. */
function toIdentifier(text: string): string {
  const word = isIdentifier(text) ? text : text.replace(/\W+/g, '_').replace(/^_+|_+$/g, '');
  if (word === '') return 'unnamed';
  const needsPrefix = /^\d/.test(word) || RESERVED_PREFIX.test(`${word}_`);
  return (needsPrefix ? `x${word}` : word).slice(0, MAX_NAME_LENGTH);
}
