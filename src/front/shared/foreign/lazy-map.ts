/** A scope's table that is filled as names are looked up, so that a header's thousands cost nothing unused. */
export class LazyMap<Key, Value> extends Map<Key, Value> {
  private readonly absent = new Set<Key>();

  constructor(
    private readonly find: (key: Key) => Value | undefined,
    private readonly allKeys: () => Key[],
  ) {
    super();
  }

  override get(key: Key): Value | undefined {
    if (super.has(key) || this.absent.has(key)) return super.get(key);
    const value = this.find(key);
    if (value === undefined) this.absent.add(key);
    else this.set(key, value);
    return value;
  }

  override has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  override keys(): MapIterator<Key> {
    return this.allKeys().values();
  }
}
