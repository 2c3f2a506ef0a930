import type { InterfaceType, StructDeclaration } from '../model.ts';

/** The types of all the headers of one compilation. Each that includes stdio.h gets the same object for `FILE`. */
export class SharedTypes {
  private readonly byKey = new Map<string, InterfaceType>();
  private readonly numbers = new Map<InterfaceType, number>();
  /** The first struct or union with each tag, which is what a header that only mentions the tag means. */
  private readonly byTag = new Map<string, StructDeclaration>();
  private readonly defined = new Set<StructDeclaration>();

  /** Stands for the type in the key of another. */
  numberOf(type: InterfaceType): number {
    if (!this.numbers.has(type)) this.numbers.set(type, this.numbers.size);
    return this.numbers.get(type) ?? 0;
  }

  /** The type that was first given with this key. */
  intern(key: string, type: InterfaceType): InterfaceType {
    if (!this.byKey.has(key)) this.byKey.set(key, type);
    return this.byKey.get(key) ?? type;
  }

  mention(fresh: StructDeclaration): StructDeclaration {
    if (fresh.name === '') return fresh;
    const tag = `${fresh.isUnion} ${fresh.name}`;
    if (!this.byTag.has(tag)) this.byTag.set(tag, fresh);
    return this.byTag.get(tag) ?? fresh;
  }

  /** `body` tells definitions apart. `fill` is called unless an earlier header had the same one. */
  define(fresh: StructDeclaration, body: string, fill: (struct: StructDeclaration) => void): InterfaceType {
    const key = `record ${fresh.isUnion} ${fresh.name} ${body}`;
    const known = this.byKey.get(key);
    if (known !== undefined) return known;
    const mentioned = this.mention(fresh);
    const struct = this.defined.has(mentioned) ? fresh : mentioned;
    this.defined.add(struct);
    fill(struct);
    return this.intern(key, struct);
  }
}
