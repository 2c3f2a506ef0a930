import { renderLine, summaryOf } from './comments.ts';
import { framed } from './frame.ts';
import { type Content, html } from './html.ts';
import type { SiteLanguage } from './model.ts';
import { fragment, groupBy, LANGUAGE_NAMES, type Page } from './pages.ts';

/** With fewer modules than this, a language's are one list. */
const MANY_MODULES = 30;

export function renderIndex(title: string, pages: readonly Page[]): string {
  const languages = [...groupBy(pages, ({ module }) => module.language)].map(([language, own]) => ({
    language,
    name: LANGUAGE_NAMES[language as SiteLanguage],
    families: [...groupBy(own, (page) => (own.length < MANY_MODULES ? '' : familyOf(page, own)))].sort(
      ([left], [right]) => Number(right === '') - Number(left === ''),
    ),
  }));
  const contents = languages.map(({ language, name, families }) => {
    const links = families.flatMap(([family, members]) =>
      family === ''
        ? members.map(({ path, module }) => html`<li><a href="${path}">${module.name}</a></li>`)
        : html`<li><a href="${fragment(`${language}-${family}`)}">${family} <small>${members.length}</small></a></li>`,
    );
    return html`<h2><a href="#${language}">${name}</a></h2><ul>${links}</ul>\n`;
  });
  const lists = languages.map(({ language, name, families }) => [
    html`<h2 id="${language}">${name} modules</h2>\n`,
    families.map(([family, members]) => [
      family !== '' && html`<h3 id="${language}-${family}">${family}</h3>\n`,
      moduleList(members, ''),
    ]),
  ]);
  return framed({ siteTitle: title, title, root: '', contents, main: html`<h1>${title}</h1>\n${lists}` });
}

export function moduleList(pages: readonly Page[], root: string): Content {
  const rows = pages.map(({ path, module: { name, documentation, language } }) => {
    const breakable = name.split(/(?<=::|\/)/).map((part) => html`${part}<wbr>`);
    const summary = renderLine(summaryOf(documentation), { language });
    return html`<dt><a href="${root}${path}">${breakable}</a></dt><dd>${summary}</dd>\n`;
  });
  return html`<dl class="modules">\n${rows}</dl>\n`;
}

/** Its first folder, or the first two parts of a C3 path, if other modules share that. */
function familyOf({ module }: Page, all: readonly Page[]): string {
  const prefix = (name: string) => /^[^/]+(?=\/)|^\w+::\w+/.exec(name)?.[0] ?? '';
  const family = prefix(module.name);
  return all.some((other) => other.module !== module && prefix(other.module.name) === family) ? family : '';
}
