import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support.js';
import { PAGES, readPage } from './pages.js';

/** The relative links and images, each as a path from the root and perhaps an anchor. */
function linksOf({ path, tokens }) {
  return tokens
    .flatMap((token) => token.children ?? [])
    .map((token) => token.attrGet('href') ?? token.attrGet('src'))
    .filter((link) => link !== null && !/^[a-z]+:/.test(link))
    .map((link) => {
      const [file, anchor] = decodeURI(link).split('#');
      return { link, target: file === '' ? path : join(dirname(path), file), anchor };
    });
}

/** As GitHub makes them from the headings. */
function anchorsOf({ tokens }) {
  const headings = tokens.filter((_, index) => tokens[index - 1]?.type === 'heading_open');
  const names = headings.map(({ children }) =>
    children
      .map(({ content }) => content.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, ''))
      .join('')
      .replaceAll(' ', '-'),
  );
  return names.map((name, index) => {
    const earlier = names.slice(0, index).filter((other) => other === name).length;
    return earlier === 0 ? name : `${name}-${earlier}`;
  });
}

function leadsSomewhere({ target, anchor }) {
  if (target.startsWith('..') || !existsSync(join(ROOT, target))) return false;
  return anchor === undefined || anchorsOf(readPage(target)).includes(anchor);
}

test.each(PAGES)('the links of $path lead somewhere', (page) => {
  expect(linksOf(page).filter((link) => !leadsSomewhere(link))).toEqual([]);
});

test('the README leads to the index, and the index to every page', () => {
  const targetsOf = (path) => linksOf(readPage(path)).map(({ target }) => target);
  expect(targetsOf('README.md')).toContain('docs/README.md');
  const listed = ['README.md', 'docs/README.md', ...targetsOf('docs/README.md')];
  expect(PAGES.map(({ path }) => path).filter((path) => !listed.includes(path))).toEqual([]);
});
