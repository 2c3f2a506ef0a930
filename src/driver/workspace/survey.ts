import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { MANIFEST_NAME } from '../../front/bl/modules/manifest.ts';
import type { EditedProgram } from '../analysis/questions.ts';
import type { Language } from '../languages.ts';
import { scriptPrograms } from './build-scripts.ts';
import { filesCompiledWith } from './c3-programs.ts';
import { isBelow, type Summary } from './source-index.ts';

const EXTENSIONS = ['', '.bl', '.btb', '.c3'];
const MAX_PROGRAMS = 40;
const MAX_NEIGHBOURS = 500;

/** How the files around one refer to each other, at one moment. */
export class Survey {
  private readonly all: Summary[];
  /** Those of the build scripts; and of these, the ones whose files are known. */
  private readonly targets: EditedProgram[];
  private readonly scripted: EditedProgram[];
  /** The C3 files that are no program's `main`, and that no other file includes. */
  private readonly c3Parts: Summary[];
  private readonly linked = new Map<Summary, string[]>();

  constructor(
    readonly files: ReadonlyMap<string, Summary>,
    private readonly top: string | null,
    origin: string,
  ) {
    const distance = ({ path }: Summary) => relative(dirname(origin), path).split('/').length;
    this.all = [...files.values()].sort((left, right) => distance(left) - distance(right));
    this.targets = this.all.flatMap(({ path, script }) => (script === null ? [] : scriptPrograms(path, script)));
    // Several with a `main` are alternatives, among which the script chooses.
    const isUnderstood = (paths: readonly string[]) =>
      paths.length > 0 &&
      paths.every((path) => files.has(path)) &&
      paths.filter((path) => files.get(path)?.hasMain).length < 2;
    this.scripted = this.targets.filter((target) => isUnderstood(target.files));
    const c3 = this.all.filter(({ language }) => language === 'c3');
    const included = new Set(c3.flatMap(({ path, links }) => links.map((link) => resolve(dirname(path), link))));
    this.c3Parts = c3.filter(({ path, hasMain }) => !hasMain && !included.has(path));
  }

  /** The programs that lead to `path`; with null, all. Those of a build script come first, then those with a `main`. */
  holding(path: string | null, language: Language | null): EditedProgram[] {
    const own = path === null ? undefined : this.files.get(path);
    const roots = own?.hasMain && language !== null ? [own] : this.roots(language).filter((root) => root !== own);
    const programs: EditedProgram[] = [];
    const consider = (program: EditedProgram) => {
      if (path === null || this.reach(program, language).has(path)) programs.push(program);
    };
    if (language === null || language === 'bl') this.scripted.forEach(consider);
    for (const root of roots) {
      const isScripted = this.scripted.some(({ files }) => files.includes(root.path));
      const isPartOfModule = root.language === 'bl' && !root.hasMain && moduleFolderOf(root.path) !== null;
      if (programs.length >= MAX_PROGRAMS) break;
      if (!isScripted && !isPartOfModule) consider(this.from(root));
    }
    return programs;
  }

  /** The nearest files that a program may start from. */
  private roots(language: Language | null): Summary[] {
    const near = this.all.filter((file) => (language ?? file.language) === file.language).slice(0, MAX_NEIGHBOURS);
    const linked = new Set(near.flatMap((file) => this.linksOf(file)));
    return [...near.filter((file) => file.hasMain), ...near.filter((file) => !file.hasMain && !linked.has(file.path))];
  }

  lastResorts(file: Summary): EditedProgram[] {
    const module = file.language === 'bl' && !file.hasMain ? moduleFolderOf(file.path) : null;
    return [
      ...(module === null ? [] : [{ ...moduleProgram(module, module), moduleDirectory: dirname(module) }]),
      this.from(file),
    ];
  }

  private from(root: Summary): EditedProgram {
    const { language, path } = root;
    const files = language === 'c3' ? filesCompiledWith(root, this.c3Parts) : [path];
    // A script above may build it under a name that it computes.
    const mayBuild = (target: EditedProgram) => !this.scripted.includes(target) && isBelow(path, target.folder);
    const target = language === 'bl' && root.script === null ? this.targets.find(mayBuild) : undefined;
    return { folder: this.top ?? dirname(path), ...target, language, files };
  }

  private reach(program: EditedProgram, language: Language | null): Set<string> {
    const reached = new Set(program.files);
    for (const path of reached) {
      const file = this.files.get(path);
      if (file === undefined || (language ?? file.language) !== file.language) continue;
      for (const link of this.linksOf(file)) reached.add(link);
    }
    return reached;
  }

  private linksOf(file: Summary): string[] {
    let links = this.linked.get(file);
    if (links === undefined) {
      const modules = this.targets.flatMap(({ moduleDirectory }) => moduleDirectory ?? []);
      const folders = [dirname(file.path), ...modules, ...(this.top === null ? [] : [this.top])];
      const written = [...file.links, ...file.imports.map((module) => module.replaceAll('::', '/'))];
      links = written.flatMap((link) => this.find(link, folders)).filter((path) => path !== file.path);
      this.linked.set(file, links);
    }
    return links;
  }

  /** A file, or all the files of a BL module. */
  private find(written: string, folders: readonly string[]): string[] {
    for (const path of folders.map((folder) => resolve(folder, written))) {
      const files = EXTENSIONS.map((extension) => path + extension).filter((each) => this.files.has(each));
      if (files.length > 0) return files;
      if (existsSync(join(path, MANIFEST_NAME))) return [...this.files.keys()].filter((each) => isBelow(each, path));
    }
    return [];
  }
}

/** A module's files lie beside its manifest, or one folder down. */
export function moduleFolderOf(path: string): string | null {
  return [dirname(path), dirname(dirname(path))].find((folder) => existsSync(join(folder, MANIFEST_NAME))) ?? null;
}

export function moduleProgram(folder: string, importPath: string): EditedProgram {
  const root = join(dirname(folder), '(importer).bl');
  return { language: 'bl', files: [root], folder, rootText: `#import ${JSON.stringify(importPath)}\n` };
}
