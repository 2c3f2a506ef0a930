import { type Content, html } from './html.ts';

/** Should anything get past the escaping, the browser still runs and loads only the site's own files. */
const POLICY = "default-src 'none'; script-src 'self' file:; style-src 'self' file:; img-src data:";

interface Frame {
  readonly siteTitle: string;
  readonly title: string;
  /** The way from the page to the site's folder. */
  readonly root: '' | '../';
  readonly contents: Content;
  readonly main: Content;
}

/** What every page has around its own text. */
export function framed({ siteTitle, title, root, contents, main }: Frame): string {
  return html`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <title>${title}</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="${root}style.css">
    <script defer src="${root}page.js"></script>
    </head>
    <body data-root="${root}">
    <header>
    <a class="home" href="${root}index.html">${siteTitle}</a>
    <search>
    <input id="site-search" type="search" placeholder="Search" aria-label="Search" autocomplete="off" spellcheck="false"
    autocapitalize="off" role="combobox" aria-controls="search-results" aria-expanded="false"><kbd>/</kbd>
    <div id="search-results" role="listbox" hidden></div>
    </search>
    </header>
    <nav aria-label="Contents"><details id="page-contents" open><summary>Contents</summary>
    ${contents}</details></nav>
    <main>
    ${main}</main>
    </body>
    </html>
  `.text;
}
