/** `#load`, `#link`, and the names that imported and exported symbols go by. */
import { dirname, join, resolve } from 'node:path';
import { isFile } from '../../../../system/file-status.ts';
import type { LinkNeeds } from '../../../shared/front-end.ts';
import { didYouMean } from '../../../shared/wording.ts';
import type { BtbOptions } from '../../options.ts';
import { type Annotation, type FunctionNode, findAnnotation, type GlobalNode } from '../../syntax/ast.ts';
import type { Reporter } from '../../syntax/reporter.ts';
import type { NativeLibrary, Unit } from '../../syntax/unit.ts';

export function importAnnotation(node: FunctionNode | GlobalNode): Annotation | undefined {
  return findAnnotation(node, 'import') ?? findAnnotation(node, 'importdll') ?? findAnnotation(node, 'varimport');
}

/** A `*` in an alias stands for the declared name. */
export function symbolName({ name }: FunctionNode | GlobalNode, { settings }: Annotation): string {
  return (settings.get('prefix_alias') ?? '') + (settings.get('alias') ?? '*').replaceAll('*', name.text);
}

/** A library is linked only once something of it is used, and until then need not exist. */
export class Linker {
  private readonly linked = new Set<NativeLibrary>();

  constructor(
    private readonly options: BtbOptions,
    private readonly reporter: Reporter,
    private readonly needs: LinkNeeds,
  ) {}

  /** What a unit asks for outright. */
  addRequests({ libraries, linkerOptions }: Unit): void {
    for (const library of libraries) if (library.isForced) this.link(library);
    this.needs.linkerOptions.push(...linkerOptions.flatMap((option) => option.match(/\S+/g) ?? []));
  }

  /** A header does not say which library has its functions. */
  linkAll({ libraries }: Unit): void {
    for (const library of libraries) this.link(library);
  }

  /** Null after an error, and for a bare `@import`, which means the C library. */
  private find(annotation: Annotation, unit: Unit): NativeLibrary | null {
    const { subject } = annotation;
    if (subject === null) return null;
    const own = unit.libraries.find(({ name }) => name === subject);
    if (own !== undefined) return own;
    const libraries = unit.withImports(false).flatMap((each) => each.libraries);
    const library = libraries.find(({ name }) => name === subject);
    if (library !== undefined) return library;
    const names = libraries.map(({ name }) => name?.text ?? '');
    const help = didYouMean(subject.text, names) ?? `add #load "PATH" as ${subject.text}`;
    this.reporter.error(annotation, `no library is loaded as '${subject.text}'`, help);
    return null;
  }

  use(annotation: Annotation, unit: Unit): void {
    const library = this.find(annotation, unit);
    if (library !== null) this.link(library);
  }

  private link(library: NativeLibrary): void {
    if (this.linked.has(library)) return;
    this.linked.add(library);
    const found = this.locate(library);
    if (found === null) {
      const help = 'a path starts at the working directory, at an import directory or at the compiler';
      this.reporter.error(library.span, `cannot find the library '${library.path}'`, help);
    } else if (!this.needs.runtimeLibraries.includes(found)) {
      this.needs.runtimeLibraries.push(found);
      this.needs.comptimeLibraries.push(found);
    }
  }

  /** An absolute path, or the name of a system library. */
  private locate({ path, span }: NativeLibrary): string | null {
    if (!/[/.]/.test(path)) return path;
    const { libraryRoot, importDirectories, sources } = this.options;
    const sourceFolder = dirname(sources.fileOf(span.start)?.path ?? '');
    const folders = ['.', join(libraryRoot, '../bin'), ...importDirectories, sourceFolder];
    return folders.map((folder) => resolve(folder, path)).find(isFile) ?? (path.includes('/') ? null : path);
  }
}
