/** In C3 the case of a name says what it can stand for, so another language's names may need a new spelling. */
import { BUILTIN_TYPE_NAMES, classify, KEYWORDS, type Token } from '../syntax/tokens.ts';

const RESERVED = new Set<string>([...KEYWORDS, ...BUILTIN_TYPE_NAMES]);

/** `name` as one of that sort: see the table in docs/mixing.md. */
export function respell(name: string, sort: Token): string {
  if (classify(name) === sort) return RESERVED.has(name) ? `${name}_` : name;
  if (sort === '<CONST>') return name.toUpperCase();
  if (sort === '<name>')
    return respell(
      name.replace(/^_*[A-Z]+/, (start) => start.toLowerCase()),
      sort,
    );
  const lowered = /[a-z]/.test(name) ? name : name.toLowerCase();
  const capitalized = lowered.replace(/[A-Za-z]/, (letter) => letter.toUpperCase());
  return classify(capitalized) === sort ? capitalized : `${capitalized}_t`;
}

/** For the members of one struct or enum, two of which may differ only in case. Empty names stay so. */
export function respellAll(names: readonly string[], sort: Token): string[] {
  const taken = new Set(names.filter((name) => respell(name, sort) === name));
  return names.map((name) => {
    let spelt = name === '' ? '' : respell(name, sort);
    if (spelt === name) return name;
    while (taken.has(spelt)) spelt += '_';
    taken.add(spelt);
    return spelt;
  });
}

/** The names that a method called `spelt` may have had. */
export function originalsOf(spelt: string): string[] {
  const capitalized = spelt[0].toUpperCase() + spelt.slice(1);
  return [spelt, capitalized, spelt.slice(0, -1)].filter((name) => respell(name, '<name>') === spelt);
}
