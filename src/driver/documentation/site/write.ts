import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Module } from '../../../site/model.ts';
import { BuildError } from '../../../source/diagnostic.ts';
import { Compilation } from '../../compilation.ts';
import type { Host } from '../../host.ts';
import { defaultRequest } from '../../request.ts';
import { writeSiteFolder } from './folder.ts';
import { ModuleFinder } from './modules.ts';
import { findSources, standardLibraries } from './sources.ts';

export interface SiteRequest {
  /** Files, folders and C3 projects. */
  readonly paths: readonly string[];
  readonly hasStandardLibraries: boolean;
  readonly folder: string;
  readonly title: string | null;
}

/** Writes the documentation site, or after any error nothing. Gives the exit status. */
export function writeSite(request: SiteRequest, host: Host): number {
  const compilation = new Compilation(defaultRequest(), host);
  return compilation.conduct(() => {
    const own = request.paths.length === 0 ? [] : [findSources(request.paths, host)];
    const trees = [...own, ...(request.hasStandardLibraries ? standardLibraries(host) : [])];
    const modules = trees.flatMap((tree) => new ModuleFinder(tree, compilation).find().sort(byName));
    if (compilation.hasErrors) return 1;
    if (modules.length === 0) throw new BuildError('there is nothing public to document');

    const built = join(host.libraryRoot, '../dist/site');
    const { renderSite } = require(join(built, 'site.cjs')) as typeof import('../../../site/site.ts');
    const title = request.title ?? (own.length > 0 ? basename(own[0].root) : "Braid's standard libraries");
    const files = renderSite({ title, modules });
    for (const asset of ['style.css', 'page.js']) files.set(asset, readFileSync(join(built, asset), 'utf8'));
    writeSiteFolder(files, request.folder, compilation);
    host.print(`${join(request.folder, 'index.html')}\n`);
    return 0;
  });
}

/** By code points, not by the machine's locale, and with a module just before those below it. */
function byName(left: Module, right: Module): number {
  const [first, second] = [left, right].map(
    ({ language, name }) => `${language} ${name.toLowerCase().replace(/::|\//g, ' ')}\0${name}`,
  );
  return first < second ? -1 : 1;
}
