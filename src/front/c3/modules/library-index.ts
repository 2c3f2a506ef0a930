/**
 * Which file of the standard library declares which name, so that a build reads only the files that it needs. Making
 * the index means parsing them all, so it is kept in the user's cache folder for as long as no file changes.
 */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { SourceMap } from '../../../source/source-map.ts';
import { readCache, writeCache } from '../../../system/cache.ts';
import { hashStep } from '../../shared/names.ts';
import { type Attribute, type Node, Syntax } from '../syntax/ast.ts';
import { parseFile } from '../syntax/file.ts';
import type { FunctionItem } from '../syntax/items.ts';
import { c3Names, Lexer } from '../syntax/lexer.ts';

const FORMAT = 'c3-index-2';
const LAST_LINE = '\nend';

export interface IndexEntry {
  readonly path: string;
  readonly module: string;
  readonly isBuiltin: boolean;
}

/** The key of the functions that run at start-up or exit. */
export const HOOKS = '@init';

/** The keys that a method goes by: its name, `*`, and `@operator` or `@dynamic` where it is one. */
export function methodKeys({ name, attributes }: FunctionItem): string[] {
  const keys = [name, '*'];
  if (attributes.some((attribute) => attribute.operator !== null)) keys.push('@operator');
  if (hasAttribute(attributes, '@dynamic')) keys.push('@dynamic');
  return keys;
}

export function hasAttribute(attributes: readonly Attribute[], name: string): boolean {
  for (let index = 0; index < attributes.length; index++) if (attributes[index].name === name) return true;
  return false;
}

/**
 * The text has a line of file stamps, a line of modules, and then lines of `key file:module[:builtin]...`. It is
 * searched as it is, which costs less than building a map. A method's key is `Type.key`, or `.key` where its type is
 * built in or an alias.
 */
export class LibraryIndex {
  readonly modules: readonly string[];
  private readonly paths: string[] = [];
  private readonly text: string;

  constructor(root: string) {
    listSources(root, this.paths);
    const stamps = this.paths.map((path) => {
      const { size, mtimeMs } = statSync(path);
      return `${path.slice(root.length)}:${size}:${mtimeMs}`;
    });
    const header = `${FORMAT} ${stamps.join(' ')}\n`;
    const cache = cacheName(root);
    let text = readCache(cache)?.toString() ?? '';
    if (!text.startsWith(header) || !text.endsWith(LAST_LINE)) {
      text = header + buildIndex(this.paths) + LAST_LINE;
      writeCache(cache, Buffer.from(text));
    }
    this.text = text.slice(header.length);
    this.modules = this.text.slice(0, this.text.indexOf('\n')).split(' ');
  }

  get allPaths(): readonly string[] {
    return this.paths;
  }

  /** The files that declare anything in these modules. */
  pathsOf(isWanted: (module: string) => boolean): string[] {
    const wanted = this.modules.map(isWanted);
    const entries = [...this.text.matchAll(/ (\d+):(\d+)/g)].filter(([, , module]) => wanted[Number(module)]);
    return [...new Set(entries.map(([, file]) => this.paths[Number(file)]))];
  }

  /** What the wanted modules declare, apart from methods. */
  namesIn(isWanted: (module: string) => boolean): string[] {
    const keys = [...this.text.matchAll(/\n(@?\w+) /g)].map(([, key]) => key);
    return keys.filter((key) => this.find(key).some(({ module }) => isWanted(module)));
  }

  find(key: string): IndexEntry[] {
    const { text } = this;
    const at = text.indexOf(`\n${key} `);
    if (at < 0) return [];
    const entries = text.slice(at + key.length + 2, text.indexOf('\n', at + 1)).split(' ');
    return entries.map((entry) => {
      const [file, module, builtin] = entry.split(':');
      return { path: this.paths[Number(file)], module: this.modules[Number(module)], isBuiltin: builtin !== undefined };
    });
  }
}

function listSources(folder: string, paths: string[]): void {
  for (const name of readdirSync(folder).sort()) {
    if (name.endsWith('.c3')) paths.push(`${folder}/${name}`);
    else if (!name.includes('.')) listSources(`${folder}/${name}`, paths);
  }
}

function buildIndex(paths: readonly string[]): string {
  const sources = new SourceMap();
  const names = c3Names();
  // A file with a syntax error reports it when it is loaded.
  const files = paths.map((path) => parseFile(new Lexer(sources.add(path, readFileSync(path), true), names), () => {}));
  const sections = files.flat();
  const modules = [...new Set(sections.map((section) => section.module ?? ''))];
  const aliases = new Map<string, string>();
  for (const item of sections.flatMap(({ items }) => items)) {
    if (item.is === 'alias') aliases.set(item.name, ownerName(item.target));
  }
  // Through an alias, a method belongs to the named type behind it, which is what it will be looked for under.
  const ownersOf = (name: string): string[] => {
    const target = aliases.get(name);
    return target === undefined ? [name] : target === name ? ['', name] : ['', ...ownersOf(target)];
  };
  const entries = new Map<string, Set<string>>();
  const add = (key: string, entry: string) => entries.set(key, (entries.get(key) ?? new Set<string>()).add(entry));
  files.forEach((file, fileIndex) => {
    for (const section of file) {
      const entry = `${fileIndex}:${modules.indexOf(section.module ?? '')}`;
      for (const item of section.items) {
        const has = (name: string) => hasAttribute(item.attributes, name);
        if ((item.is === 'function' || item.is === 'macro') && item.receiver !== null) {
          for (const owner of ownersOf(ownerName(item.receiver))) {
            for (const key of methodKeys(item)) add(`${owner}.${key}`, entry);
          }
        } else {
          add(item.name, has('@builtin') ? `${entry}:b` : entry);
        }
        if (has('@init') || has('@finalizer')) add(HOOKS, entry);
      }
    }
  });
  return [modules.join(' '), ...[...entries].map(([key, found]) => [key, ...found].join(' '))].join('\n');
}

function ownerName(receiver: Node): string {
  if (receiver.kind === Syntax.Generic) return receiver.template.name;
  return receiver.kind === Syntax.Name && receiver.sort === '<Type>' ? receiver.name : '';
}

function cacheName(root: string): string {
  return `c3-index-${(Buffer.from(root).reduce(hashStep, 0) >>> 0).toString(16)}`;
}
