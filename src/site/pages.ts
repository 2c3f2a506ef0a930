/** Which page and anchor each declaration gets. Both come from names alone, so that links outlive edits. */
import { createHash } from 'node:crypto';
import { type Category, isType } from '../interface/outline.ts';
import type { Declaration, Module } from './model.ts';

export const LANGUAGE_NAMES = { bl: 'BL', btb: 'BTB', c3: 'C3' };

export interface Page {
  readonly module: Module;
  readonly path: string;
  readonly sections: readonly Section[];
}

export interface Section {
  readonly title: string;
  readonly anchor: string;
  readonly entries: readonly Entry[];
}

/** All that goes by one name: overloads, or the forms for several platforms. */
export interface Entry {
  /** With its type or namespace: `List.push`. */
  readonly name: string;
  readonly anchor: string;
  /** None for a type that another module declares, and this one adds methods to. */
  readonly declarations: readonly Declaration[];
  readonly members: readonly Entry[];
}

const SECTIONS: readonly (readonly [string, readonly Category[]])[] = [
  ['Types', ['struct', 'union', 'enum', 'interface', 'alias']],
  ['Functions', ['function']],
  ['Macros', ['macro']],
  ['Namespaces', ['namespace']],
  ['Faults', ['fault']],
  ['Constants', ['constant']],
  ['Variables', ['variable']],
  ['Attributes', ['attribute']],
];
const LONGEST_FILE_NAME = 120;

export function layOutPages(modules: readonly Module[]): Page[] {
  const taken = new Set<string>();
  return modules.map((module) => ({ module, path: pathOf(module, taken), sections: sectionsOf(module) }));
}

export function entriesOf(page: Page): Entry[] {
  const withMembers = (entry: Entry): Entry[] => [entry, ...entry.members.flatMap(withMembers)];
  return page.sections.flatMap(({ entries }) => entries.flatMap(withMembers));
}

export function isPart({ declarations: [first] }: Pick<Entry, 'declarations'>): boolean {
  return first?.category === 'field' || first?.category === 'variant';
}

export function isDescribed({ declarations }: Pick<Entry, 'declarations'>): boolean {
  return declarations.some(({ documentation, notes = [] }) => documentation !== '' || notes.length > 0);
}

export function fragment(anchor: string): string {
  return `#${encodeURIComponent(anchor).replace(/%3A|%40/g, decodeURIComponent)}`;
}

/** A name that any file system and any URL takes, also where case makes no difference. */
function pathOf({ language, name }: Module, taken: Set<string>): string {
  const parts = name.split(/::|\//).map((part) => part.replace(/[^\w-]+/g, '-'));
  const plain = `${language}/${parts.join('.').slice(0, LONGEST_FILE_NAME)}`;
  const isFree = !taken.has(plain.toLowerCase());
  taken.add(plain.toLowerCase());
  return isFree ? `${plain}.html` : `${plain}~${createHash('sha256').update(name).digest('hex').slice(0, 8)}.html`;
}

function sectionsOf({ declarations }: Module): Section[] {
  const anchors = new Set<string>();
  const methods = groupBy(
    declarations.filter(({ receiver }) => receiver !== undefined),
    ({ receiver }) => receiver ?? '',
  );

  const entry = (name: string, group: readonly Declaration[], outerAnchor = ''): Entry => {
    // BTB lets a type and a function share a name. Types come first, and keep the plain one.
    let anchor = name.replace(/\s+/g, '-');
    while (anchors.has(anchor)) anchor += `-${group[0]?.category ?? 'methods'}`;
    anchors.add(anchor);
    // Such a part has no row of its own: it is found in its type's signature.
    if (isPart({ declarations: group }) && !isDescribed({ declarations: group })) anchor = outerAnchor;
    const takesMethods = group.length === 0 || isType(group[0]);
    const inner = group.flatMap(({ category, members = [] }) => (category === 'function' ? [] : members));
    if (takesMethods) {
      inner.push(...(methods.get(name) ?? []));
      methods.delete(name);
    }
    const separator = group[0]?.category === 'namespace' ? '::' : '.';
    return { name, anchor, declarations: group, members: entries(inner, name + separator, anchor) };
  };
  const entries = (list: readonly Declaration[], prefix = '', outerAnchor = '') =>
    [...groupBy(list, ({ name }) => name)].map(([name, group]) => entry(prefix + name, group, outerAnchor));
  const section = (title: string, list: Entry[]) => ({ title, anchor: `all-${title.toLowerCase()}`, entries: list });

  const free = declarations.filter(({ receiver }) => receiver === undefined);
  // What a module is about has methods, and its aliases matter least.
  const rank = (each: Declaration) => (isType(each) && methods.has(each.name) ? 0 : each.category === 'alias' ? 2 : 1);
  const ranked = free.toSorted((left, right) => rank(left) - rank(right));
  const [types, ...others] = SECTIONS.map(([title, categories]) =>
    section(title, entries(ranked.filter(({ category }) => categories.includes(category)))),
  );
  const extensions = [...methods.keys()].map((receiver) => entry(receiver, []));
  return [types, section('Methods', extensions), ...others].filter(({ entries }) => entries.length > 0);
}

export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group === undefined) groups.set(keyOf(item), [item]);
    else group.push(item);
  }
  return groups;
}
