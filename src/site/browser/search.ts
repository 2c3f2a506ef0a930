import MiniSearch from 'minisearch';
import type { SearchData } from '../model.ts';

export interface Hit {
  readonly id: number;
  readonly name: string;
  readonly module: string;
  readonly language: string;
  readonly kind: string;
  readonly summary: string;
  /** From the site's folder. */
  readonly address: string;
}

const MOST_HITS = 40;

/** The search over a site's names and summaries. It touches no page. */
export class Search {
  private readonly hits: readonly Hit[];
  private readonly index = new MiniSearch<Hit>({
    fields: ['name', 'module', 'language', 'summary'],
    tokenize: (text, field) => (field === 'name' ? [...new Set([...wordsOf(text), ...partsOf(text)])] : wordsOf(text)),
    searchOptions: { boost: { name: 6, module: 2 }, prefix: true, combineWith: 'AND', tokenize: wordsOf },
  });

  constructor({ pages, rows }: SearchData) {
    this.hits = rows.map(([page, name, fragment, kind, summary], id) => {
      const [path, module, language] = pages[page];
      return { id, name, module, language, kind, summary, address: path + fragment };
    });
    this.index.addAll(this.hits);
  }

  /** Among equally good names, those of the `language` being read come first. */
  find(query: string, language?: string): Hit[] {
    const exact = this.index.search(query);
    const found = exact.length > 0 ? exact : this.index.search(query, { fuzzy: 0.3 });
    const rank = (hit: Hit) => closeness(hit, query.trim()) * 2 + Number(hit.address.startsWith(`${language}/`));
    return found
      .map(({ id }) => ({ hit: this.hits[id], rank: rank(this.hits[id]) }))
      .sort((left, right) => right.rank - left.rank)
      .slice(0, MOST_HITS)
      .map(({ hit }) => hit);
  }
}

/** Whoever types a whole name wants that, however common its words are. */
function closeness({ name, module, kind }: Hit, query: string): number {
  if (name === query) return 4;
  const [own, wanted] = [name, query].map((text) => wordsOf(text).join(' ').toLowerCase());
  if (own === wanted) return 3;
  const qualified = ` ${wordsOf(module).join(' ').toLowerCase()} ${own}`;
  if (qualified.endsWith(` ${wanted}`) && kind !== 'field' && kind !== 'variant') return 2;
  return own.startsWith(wanted) ? 1 : 0;
}

function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** `HashMap` is also found as `hash` and as `map`. */
function partsOf(name: string): string[] {
  return name.match(/[A-Z]?[a-z]+\d*|[A-Z]+\d*(?![a-z])/g) ?? [];
}
