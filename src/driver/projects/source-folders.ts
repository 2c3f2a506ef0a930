/** Looks through folders for the user's own source files. */
import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** Other people's code, and what builds write. */
const PASSED_OVER = /^(node_modules|build|dist|out|.*\.c3l)$/;

export interface FolderTree {
  /** With the top one. */
  readonly folders: string[];
  /** Sorted, a folder's own before those below it. */
  readonly files: string[];
}

/** Leaves out what is hidden, and follows no link to a folder. */
export function walkFolder(top: string, isWanted: (name: string) => boolean): FolderTree {
  const tree: FolderTree = { folders: [top], files: [] };
  for (const folder of tree.folders) {
    for (const entry of entriesOf(folder)) {
      if (!entry.isDirectory()) {
        if (isWanted(entry.name)) tree.files.push(join(folder, entry.name));
      } else if (!PASSED_OVER.test(entry.name)) {
        tree.folders.push(join(folder, entry.name));
      }
    }
  }
  return tree;
}

/** Those directly in it. */
export function filesIn(folder: string, isWanted: (name: string) => boolean): string[] {
  const entries = entriesOf(folder).filter((entry) => !entry.isDirectory() && isWanted(entry.name));
  return entries.map(({ name }) => join(folder, name));
}

function entriesOf(folder: string): Dirent[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'));
    return entries.sort((left, right) => (left.name < right.name ? -1 : 1));
  } catch {
    // It is gone, or is not ours to read.
    return [];
  }
}
