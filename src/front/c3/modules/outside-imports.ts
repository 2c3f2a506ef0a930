/** Imports that name no module among the program's C3 files. They may mean a file of another language. */
import { existsSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Checker } from '../check/checker.ts';
import { isSectionActive } from '../check/lookup.ts';
import { fail } from '../failure.ts';
import type { Import } from '../syntax/items.ts';
import { isWithin, type Section } from './declaration.ts';

export function followOutsideImports(checker: Checker, section: Section): void {
  for (const each of section.imports) {
    const isOutside = each.source !== null || !(isWithin(each.module, 'std') || checker.loader.hasModule(each.module));
    if (isOutside && isSectionActive(checker, section)) checker.attempt(() => follow(checker, section, each));
  }
}

function follow(checker: Checker, section: Section, written: Import): void {
  const { loader, options } = checker;
  const path = written.source ?? written.module.replaceAll('::', '/');
  if (written.source !== null && loader.hasModule(written.module)) fail(written, `C3 has a module '${written.module}'`);
  if (/\.c3i?$/.test(path)) fail(written, "'@from' is for files of other languages");
  // No command line lists the C3 files behind one that another language imports.
  const neighbour = resolve(dirname(section.file.path), `${path}.c3`);
  if (section.isGuest) options.inputs.add(neighbour);
  if (section.isGuest && existsSync(neighbour)) {
    loader.load(realpathSync.native(neighbour), 'guest');
    if (loader.hasModule(written.module)) return;
  }
  const module = options.importForeign(path, written);
  if (module !== null) checker.mix().import(module, written, section);
}
