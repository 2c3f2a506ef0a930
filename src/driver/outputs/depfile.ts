import { resolve, sep } from 'node:path';
import { BuildError } from '../../source/diagnostic.ts';
import { isFile } from '../../system/file-status.ts';
import { shortPath } from '../../system/short-path.ts';
import type { BuildFiles } from '../host.ts';
import { writeTextInFolder } from './files.ts';
import { isAmong } from './overwriting.ts';

/** Collects a build's files into a rule that both Make and Ninja read. */
export class Depfile implements BuildFiles {
  private readonly inputs = new Set<string>();
  private readonly outputs = new Set<string>();

  constructor(
    /** Braid's own library is left out. */
    private readonly libraryRoot: string,
    /** Is told all that this is. */
    private readonly next: BuildFiles | undefined,
  ) {}

  add(path: string): void {
    this.inputs.add(resolve(path));
    this.next?.add(path);
  }

  addOutput(path: string): void {
    this.outputs.add(path);
    this.next?.addOutput(path);
  }

  /** A build tool knows an output by the name that it gave, so with `keepsNames` none is shortened. */
  write(path: string, keepsNames: boolean): void {
    if (this.isOutput(resolve(path)) || isAmong(this.inputs, path)) {
      throw new BuildError(`the depfile '${path}' would overwrite a file of the build`);
    }
    if (this.outputs.size === 0) throw new BuildError('nothing was built, so there is no depfile to write');
    writeTextInFolder(path, this.text(keepsNames));
  }

  private text(keepsNames: boolean): string {
    const isListed = (path: string) => !path.startsWith(this.libraryRoot + sep) && !this.isOutput(path) && isFile(path);
    const inputs = [...this.inputs].filter(isListed).map((path) => escapePath(shortPath(path)));
    const outputs = Array.from(this.outputs, (path) => escapePath(keepsNames ? path : shortPath(path)));
    const rule = [`${outputs.join(' ')}:`, ...inputs].join(' \\\n  ');
    // Without a rule of its own, an input that has been deleted would stop Make.
    return [rule, ...inputs.map((path) => `${path}:`)].map((line) => `${line}\n`).join('\n');
  }

  private isOutput(path: string): boolean {
    return [...this.outputs].some((output) => resolve(output) === path);
  }
}

/** Of the one rule that a C compiler has written. */
export function prerequisitesIn(text: string): string[] {
  const words =
    text
      .slice(text.indexOf(': ') + 1)
      .replaceAll('\\\n', ' ')
      .match(/(?:\\[ \t]|\S)+/g) ?? [];
  return words.map((word) => word.replace(/\\([ \t#])|\$(\$)/g, '$1$2'));
}

function escapePath(path: string): string {
  if (/[\n\r]/.test(path))
    throw new BuildError(`a depfile cannot name ${JSON.stringify(path)}, which has a line break`);
  return path
    .replace(/(\\*)([ \t])/g, '$1$1\\$2')
    .replace(/[#:]/g, '\\$&')
    .replaceAll('$', '$$$$');
}
