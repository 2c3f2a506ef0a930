/** The simplest kind of project: a folder with a main file. */
import { existsSync } from 'node:fs';
import type { Host } from '../host.ts';
import { LANGUAGES } from '../languages.ts';

export const MAIN_FILES = ['src/main', 'main'].flatMap((stem) =>
  Object.values(LANGUAGES).map(({ extensions: [extension] }) => stem + extension),
);
export const OUTPUT_FOLDER = 'build';

/** In the working directory. */
export function findMainFile({ inputs }: Host): string | undefined {
  for (const path of MAIN_FILES) inputs?.add(path);
  return MAIN_FILES.find(existsSync);
}
