import { readFileSync } from 'node:fs';
import { decodeFile } from './decoding.ts';
import { BuildError, describeSystemError } from './diagnostic.ts';
import { type Position, SourceFile } from './source-file.ts';

/** All files of one compilation, laid end to end so that a position fits one integer. */
export class SourceMap {
  readonly files: SourceFile[] = [];
  /** By path: what an editor holds, which counts instead of what is on the disk. */
  readonly unsaved = new Map<string, Buffer>();
  private nextBase = 1;
  private recent: SourceFile | null = null;

  /** A map of its own for the files that `file` leads to, in which `file` keeps its positions. */
  static startingWith(file: SourceFile): SourceMap {
    const map = new SourceMap();
    map.files.push(file);
    map.nextBase = file.base + file.bytes.length + 1;
    return map;
  }

  /** The bytes of the files that are not the library's. */
  get ownSize(): number {
    return this.files.reduce((sum, file) => sum + (file.isLibrary ? 0 : file.bytes.length), 0);
  }

  read(path: string, isLibrary: boolean): SourceFile {
    let contents = this.unsaved.get(path);
    try {
      contents ??= readFileSync(path);
    } catch (error) {
      throw new BuildError(`cannot read '${path}': ${describeSystemError(error)}`);
    }
    return this.add(path, contents, isLibrary);
  }

  add(path: string, contents: Buffer, isLibrary: boolean): SourceFile {
    const file = new SourceFile(this.files.length, path, decodeFile(contents), this.nextBase, isLibrary);
    this.nextBase += file.bytes.length + 1;
    this.files.push(file);
    return file;
  }

  /** Null for `NO_POSITION`. */
  fileOf(position: Position): SourceFile | null {
    if (this.recent?.contains(position)) return this.recent;
    let low = 0;
    let high = this.files.length - 1;
    while (low <= high) {
      const middle = (low + high) >> 1;
      const file = this.files[middle];
      if (file.contains(position)) {
        this.recent = file;
        return file;
      }
      if (position < file.base) high = middle - 1;
      else low = middle + 1;
    }
    return null;
  }
}
