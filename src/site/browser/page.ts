/** The script of every page: the search box. Text reaches the page only through `textContent`. */
import type { SearchData } from '../model.ts';
import { type Hit, Search } from './search.ts';

declare global {
  interface Window {
    braidSearchData: SearchData;
  }
}

const root = document.body.dataset.root ?? '';
const language = root === '' ? undefined : location.pathname.split('/').at(-2);
const input = document.getElementById('site-search') as HTMLInputElement;
const results = document.getElementById('search-results') as HTMLElement;
const contents = document.getElementById('page-contents') as HTMLDetailsElement;
let search: Promise<Search> | undefined;
let selected = 0;

/** The index is large, and most visits never search. */
function loadSearch(): Promise<Search> {
  search ??= new Promise((resolve, reject) => {
    const onload = () => resolve(new Search(window.braidSearchData));
    const script = Object.assign(document.createElement('script'), { onload, onerror: reject });
    script.src = `${root}search-index.js`;
    document.head.append(script);
  });
  return search;
}

async function showResults(): Promise<void> {
  const loaded = await loadSearch().catch(() => null);
  const rows = loaded?.find(input.value, language).map(row) ?? [];
  const excuse = loaded === null ? 'The search index, search-index.js, is missing.' : 'Nothing matches.';
  results.replaceChildren(...(rows.length > 0 ? rows : [element('p', 'empty', excuse)]));
  setOpen(input.value.trim() !== '' && document.activeElement === input);
  select(0);
}

function row({ name, module, language, kind, summary, address }: Hit, index: number): HTMLElement {
  const link = Object.assign(document.createElement('a'), { href: root + address, id: `search-result-${index}` });
  link.setAttribute('role', 'option');
  const place = kind === 'module' ? `${language} module` : `${language} ${kind} in ${module}`;
  link.append(element('code', 'name', name), element('span', 'place', place), element('span', 'summary', summary));
  return link;
}

function element(tag: string, className: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent });
}

function setOpen(isOpen: boolean): void {
  results.hidden = !isOpen;
  input.setAttribute('aria-expanded', String(isOpen));
}

function select(index: number): void {
  const links = results.querySelectorAll('a');
  if (links.length === 0) return;
  selected = (index + links.length) % links.length;
  for (const [at, link] of [...links].entries()) link.setAttribute('aria-selected', String(at === selected));
  input.setAttribute('aria-activedescendant', links[selected].id);
  links[selected].scrollIntoView({ block: 'nearest' });
}

function close(): void {
  setOpen(false);
  input.blur();
}

input.addEventListener('focus', showResults);
input.addEventListener('input', showResults);
input.addEventListener('keydown', (event) => {
  if (event.key === 'ArrowDown') select(selected + 1);
  else if (event.key === 'ArrowUp') select(selected - 1);
  else if (event.key === 'Escape') close();
  // A fast typist is ahead of the index.
  else if (event.key === 'Enter') loadSearch().then(() => results.querySelectorAll('a')[selected]?.click());
  else return;
  event.preventDefault();
});
document.addEventListener('keydown', (event) => {
  const hasModifier = event.ctrlKey || event.metaKey;
  const isShortcut = hasModifier ? event.key === 'k' : event.key === '/' && event.target !== input;
  if (!isShortcut) return;
  event.preventDefault();
  input.focus();
  input.select();
});
document.addEventListener('click', (event) => {
  if (event.target !== input) close();
});

// The same width as in the style sheet.
const narrow = matchMedia('(max-width: 52rem)');
const foldContents = () => contents.toggleAttribute('open', !narrow.matches);
narrow.addEventListener('change', foldContents);
foldContents();
