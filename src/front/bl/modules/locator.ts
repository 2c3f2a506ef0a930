import { readdirSync, realpathSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { isFile } from '../../../system/file-status.ts';
import type { BlOptions } from '../options.ts';
import { MANIFEST_NAME } from './manifest.ts';

export const RUNTIME_MODULE = 'braid/runtime';

/** Turns the paths written in `#load` and `#import` into real ones. */
export class Locator {
  readonly library: string;
  private readonly libraryRoot: string;

  constructor(private readonly options: BlOptions) {
    this.libraryRoot = realpathSync.native(options.libraryRoot);
    this.library = join(this.libraryRoot, 'bl');
  }

  file(written: string, fromFile: string): string | null {
    const path = [dirname(fromFile), this.library, ...this.options.searchPath]
      .map((folder) => resolve(folder, written))
      .find((candidate) => this.finds(candidate));
    return path === undefined ? null : realpathSync.native(path);
  }

  module(written: string, fromFile: string): string | null {
    return (
      this.projectModule(written) ??
      this.libraryModule(written) ??
      this.findModule(written, [dirname(fromFile), ...this.options.searchPath])
    );
  }

  projectModule(written: string): string | null {
    const { moduleDirectory } = this.options;
    return moduleDirectory === null ? null : this.findModule(written, [moduleDirectory]);
  }

  libraryModule(written: string): string | null {
    if (!`${written}/`.startsWith(`${RUNTIME_MODULE}/`)) return this.findModule(written, [this.library]);
    return join(this.libraryRoot, 'runtime', written.slice(RUNTIME_MODULE.length));
  }

  isInLibrary(path: string): boolean {
    return path.startsWith(this.libraryRoot + sep);
  }

  /** The import paths of the library's modules below `folder`. */
  libraryModuleNames(folder = ''): string[] {
    return readdirSync(join(this.library, folder), { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith(sep + MANIFEST_NAME))
      .map((path) => this.importPath(join(this.library, folder, dirname(path))))
      .sort();
  }

  importPath(libraryFolder: string): string {
    return relative(this.library, libraryFolder).replaceAll(sep, '/');
  }

  finds(path: string): boolean {
    this.options.inputs.add(path);
    return isFile(path);
  }

  private findModule(written: string, folders: readonly string[]): string | null {
    const candidates = folders.map((folder) => resolve(folder, written));
    const found = candidates.find((path) => this.finds(join(path, MANIFEST_NAME)));
    return found === undefined ? null : realpathSync.native(found);
  }
}
