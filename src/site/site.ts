/** Makes a static site of a reference. It is a bundle of its own, so that no build pays for loading Markdown. */
import { plainSummaryOf } from './comments.ts';
import { renderIndex } from './index-page.ts';
import { Links } from './links.ts';
import type { Reference, SearchData, SearchRow, SiteFiles } from './model.ts';
import { ModulePage } from './module-page.ts';
import { type Entry, entriesOf, fragment, LANGUAGE_NAMES, layOutPages, type Page } from './pages.ts';

/** All but the style sheet and the script, which are the same for every site. */
export function renderSite({ title, modules }: Reference): SiteFiles {
  const pages = layOutPages(modules);
  const links = new Links(pages);
  return new Map([
    ['index.html', renderIndex(title, pages)],
    ['search-index.js', searchIndex(pages)],
    ...pages.map((page) => [page.path, new ModulePage(page, pages, links).render(title)] as const),
  ]);
}

function searchIndex(pages: readonly Page[]): string {
  const data: SearchData = {
    pages: pages.map(({ path, module }) => [path, module.name, LANGUAGE_NAMES[module.language]]),
    rows: pages.flatMap((page, index): SearchRow[] => [
      [index, page.module.name, '', 'module', plainSummaryOf(page.module.documentation)],
      ...entriesOf(page).flatMap((entry) => (entry.declarations.length === 0 ? [] : [searchRow(entry, index)])),
    ]),
  };
  // In ASCII and without `<`, it means the same in any encoding, and even if someone pastes it into a page.
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `window.braidSearchData = ${JSON.stringify(data).replace(/[<\u007f-\uffff]/g, escaped)};\n`;
}

function searchRow({ name, anchor, declarations }: Entry, page: number): SearchRow {
  const [{ category, name: ownName }] = declarations;
  const isMethod = (category === 'function' || category === 'macro') && name.endsWith(`.${ownName}`);
  const documentation = declarations.find((each) => each.documentation !== '')?.documentation ?? '';
  return [page, name, fragment(anchor), isMethod ? 'method' : category, plainSummaryOf(documentation)];
}
