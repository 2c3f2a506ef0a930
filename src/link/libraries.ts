import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';

/** A file that holds a library's code. */
export interface LibraryFile {
  readonly kind: 'shared' | 'static';
  /** Absolute. */
  readonly path: string;
}

const SYSTEM_FOLDERS = [
  '/usr/local/lib',
  '/usr/local/lib64',
  '/usr/local/lib/x86_64-linux-gnu',
  '/usr/lib/x86_64-linux-gnu',
  '/lib/x86_64-linux-gnu',
  '/usr/lib64',
  '/lib64',
  '/usr/lib',
  '/lib',
];

/** The parts of glibc, by the names that exist without its development package. Some are now empty shells. */
const C_LIBRARY_FILES = new Map([
  ['c', 'libc.so.6'],
  ['m', 'libm.so.6'],
  ['pthread', 'libpthread.so.0'],
  ['dl', 'libdl.so.2'],
  ['rt', 'librt.so.1'],
  ['util', 'libutil.so.1'],
]);

const ELF_MAGIC = '\x7fELF';
const ELF_CLASS_64 = '\x02';
const ARCHIVE_MAGIC = '!<';

/**
 * The files behind a name as for `-l`, or behind a path: several if it is a linker script, none if it is not found.
 * The search goes through `folders`, `$LIBRARY_PATH` and the system's folders. Where only `libNAME.so.N` is installed,
 * that is taken.
 */
export function findLibrary(name: string, folders: readonly string[]): LibraryFile[] {
  if (name.includes('/')) return filesAt(resolve(name), folders);
  const allFolders = [...folders, ...(process.env.LIBRARY_PATH?.match(/[^:]+/g) ?? []), ...SYSTEM_FOLDERS];
  return findFirst(fileNamesFor(name), allFolders) ?? findVersioned(name, allFolders);
}

/** Where, in `folders`, a library that is missing would be found. */
export function placesForLibrary(name: string, folders: readonly string[]): string[] {
  if (name.includes('/')) return [resolve(name)];
  return folders.flatMap((folder) => fileNamesFor(name).map((fileName) => resolve(folder, fileName)));
}

/** As opposed to a name for `-l`. BTB uses Windows's extensions on Linux too. */
export function isLibraryFileName(name: string): boolean {
  return /^[^:].*\.(so(\.\d+)*|a|o|dll|lib|obj)$/.test(name);
}

export function isArchive(path: string): boolean {
  return readHead(path).startsWith(ARCHIVE_MAGIC);
}

function fileNamesFor(name: string): string[] {
  const partOfC = C_LIBRARY_FILES.get(name);
  if (partOfC !== undefined) return [partOfC];
  if (name.startsWith(':')) return [name.slice(1)];
  if (isLibraryFileName(name)) return [name];
  return [`lib${name}.so`, `lib${name}.a`];
}

function findFirst(fileNames: readonly string[], folders: readonly string[]): LibraryFile[] | null {
  for (const folder of folders) {
    for (const fileName of fileNames) {
      const files = filesAt(resolve(folder, fileName), folders);
      if (files.length > 0) return files;
    }
  }
  return null;
}

function findVersioned(name: string, folders: readonly string[]): LibraryFile[] {
  const prefix = `lib${name}.so.`;
  const versionOf = (fileName: string) => Number.parseInt(fileName.slice(prefix.length), 10);
  for (const folder of folders) {
    const newestFirst = listFolder(folder)
      .filter((fileName) => fileName.startsWith(prefix) && versionOf(fileName) >= 0)
      .sort((left, right) => versionOf(right) - versionOf(left) || left.length - right.length);
    const files = findFirst(newestFirst, [folder]);
    if (files !== null) return files;
  }
  return [];
}

function filesAt(path: string, folders: readonly string[]): LibraryFile[] {
  const head = readHead(path);
  if (head === '') return [];
  if (head.startsWith(ARCHIVE_MAGIC)) return [{ kind: 'static', path }];
  if (!head.startsWith(ELF_MAGIC)) return followScript(path, folders);
  if (head[4] !== ELF_CLASS_64) return [];
  const isObject = head[16] === '\x01';
  return [{ kind: isObject ? 'static' : 'shared', path }];
}

/** Understands what stands in for a library: `GROUP ( a b AS_NEEDED ( c ) )` and `INPUT ( a -lb )`. */
function followScript(path: string, folders: readonly string[]): LibraryFile[] {
  const script = readFileSync(path, 'latin1').replace(/\/\*[\s\S]*?\*\//g, '');
  const inputs = /\b(?:GROUP|INPUT)\s*\(((?:[^()]|\([^()]*\))*)\)/.exec(script)?.[1] ?? '';
  return inputs
    .split(/[\s(),]+/)
    .filter((word) => word !== '' && word !== 'AS_NEEDED' && !path.endsWith(`/${word}`) && word !== path)
    .flatMap((word) => {
      if (word.startsWith('-l')) return findLibrary(word.slice(2), folders);
      if (isAbsolute(word)) return filesAt(word, folders);
      return findFirst([word], [...folders, ...SYSTEM_FOLDERS]) ?? [];
    });
}

/** Empty if the file cannot be read. */
function readHead(path: string): string {
  let descriptor = -1;
  try {
    if (!existsSync(path)) return '';
    descriptor = openSync(path, 'r');
    const head = Buffer.alloc(20);
    return head.toString('latin1', 0, readSync(descriptor, head, 0, head.length, 0));
  } catch {
    return '';
  } finally {
    if (descriptor >= 0) closeSync(descriptor);
  }
}

function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
