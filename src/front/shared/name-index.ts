/** A list this short is quicker to go through. */
const SHORT = 32;

/** It holds nothing that the lists themselves do not say, and goes with them. */
const indexes = new WeakMap<object, Map<unknown, number>>();

/** The first item of that name, or -1, in a list that no longer changes, such as a struct's members. */
export function indexOfName<Name>(items: readonly { readonly name: Name }[], name: Name): number {
  if (items.length <= SHORT) {
    for (let index = 0; index < items.length; index++) if (items[index].name === name) return index;
    return -1;
  }
  let byName = indexes.get(items);
  if (byName === undefined) {
    byName = new Map();
    for (let index = items.length - 1; index >= 0; index--) byName.set(items[index].name, index);
    indexes.set(items, byName);
  }
  return byName.get(name) ?? -1;
}
