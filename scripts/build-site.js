// What `braid doc` loads and copies. It is kept out of the compiler's bundle, which every build has to read.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const common = { absWorkingDir: fileURLToPath(new URL('..', import.meta.url)), outdir: 'dist/site', bundle: true };
const MINISEARCH = '/*! Includes MiniSearch, by Luca Ongaro, under the MIT license. */';

/** Gives esbuild's results, with their files unwritten. */
export async function buildSite() {
  const forNode = { entryPoints: ['src/site/site.ts'], platform: 'node', outExtension: { '.js': '.cjs' } };
  const forBrowsers = {
    entryPoints: ['src/site/browser/page.ts', 'src/site/browser/style.css'],
    target: 'es2022',
    minify: true,
    banner: { js: MINISEARCH },
  };
  return Promise.all([forNode, forBrowsers].map((own) => build({ ...common, ...own, write: false, metafile: true })));
}
