import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { ROOT } from '../support.js';

const markdown = new MarkdownIt();

/** `path` is from the root of the repository. */
export function readPage(path) {
  const text = readFileSync(join(ROOT, path), 'utf8');
  return { path, text, tokens: markdown.parse(text, {}) };
}

const inDocs = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((path) => path.endsWith('.md'));
export const PAGES = ['README.md', ...inDocs.sort().map((path) => `docs/${path}`)].map(readPage);
