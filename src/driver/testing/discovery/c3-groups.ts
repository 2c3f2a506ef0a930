/** Outside a project nothing lists a C3 program's files, so they are gathered by their modules and imports. */
import { dirname, relative, sep } from 'node:path';
import { isWithin } from '../../../front/c3/modules/declaration.ts';
import { hasAttribute } from '../../../front/c3/modules/library-index.ts';
import { moduleNameOf } from '../../../front/c3/modules/loader.ts';
import { parseFile } from '../../../front/c3/syntax/file.ts';
import type { Item, SectionSyntax } from '../../../front/c3/syntax/items.ts';
import { c3Names, Lexer } from '../../../front/c3/syntax/lexer.ts';
import { SourceMap } from '../../../source/source-map.ts';
import type { Texts } from './texts.ts';

interface Outline {
  readonly path: string;
  readonly modules: readonly string[];
  readonly imports: readonly string[];
  /** With their modules. Two files that share one are of different programs. */
  readonly names: readonly string[];
}

/** The files of each program, a file with tests first. `helpers` are taken only where they are needed. */
export function groupC3Files(withTests: readonly string[], helpers: readonly string[], texts: Texts): string[][] {
  const sources = new SourceMap();
  const names = c3Names();
  const outlines = [...new Set([...withTests, ...helpers])].map((path) => {
    const file = sources.add(path, texts.bytes(path) ?? Buffer.alloc(0), false);
    // A syntax error is reported when the file is compiled.
    const sections = parseFile(new Lexer(file, names), () => {});
    return outlineOf(path, sections);
  });
  const groups: string[][] = [];
  for (const root of outlines.slice(0, withTests.length)) {
    if (!groups.some((group) => group.includes(root.path))) groups.push(gather(root, outlines));
  }
  return groups;
}

function outlineOf(path: string, sections: readonly SectionSyntax[]): Outline {
  const moduleOf = ({ module }: SectionSyntax) => module ?? moduleNameOf(path);
  const unconditional = sections.filter(isAlwaysVisible);
  return {
    path,
    modules: sections.map(moduleOf),
    imports: sections.flatMap(({ imports }) => imports.map(({ module }) => module)),
    names: unconditional.flatMap((section) =>
      section.items.filter(claimsName).map(({ name }) => `${moduleOf(section)}::${name}`),
    ),
  };
}

function claimsName(item: Item): boolean {
  return isAlwaysVisible(item) && !('receiver' in item && item.receiver !== null);
}

function isAlwaysVisible({ attributes }: Item | SectionSyntax): boolean {
  return !['@if', '@local', '@weak'].some((name) => hasAttribute(attributes, name));
}

function gather(root: Outline, outlines: readonly Outline[]): string[] {
  const distance = ({ path }: Outline) => relative(dirname(root.path), path).split(sep).length;
  const members = new Set([root]);
  const declared = new Set(root.names);
  for (const member of members) {
    const wanted = outlines.filter((other) => !members.has(other) && sees(member, other));
    for (const other of wanted.sort((left, right) => distance(left) - distance(right))) {
      if (other.names.some((name) => declared.has(name))) continue;
      members.add(other);
      for (const name of other.names) declared.add(name);
    }
  }
  return Array.from(members, ({ path }) => path);
}

/** The modules below one top module see one another without an import. */
function sees(file: Outline, other: Outline): boolean {
  return other.modules.some((module) => {
    const [top] = module.split('::');
    if (top === 'std') return file.modules.includes(module) || file.imports.includes(module);
    return (
      file.modules.some((own) => isWithin(own, top)) || file.imports.some((imported) => isWithin(module, imported))
    );
  });
}
