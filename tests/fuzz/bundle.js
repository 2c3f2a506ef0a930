import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/**
 * Bundles `entry` and the compiler's source into one script, which keeps the source's names for the sake of stacks.
 * `patches` are functions that rewrite a file, by its path within `src`.
 */
export async function bundle(entry, outfile, patches) {
  const unused = new Set(Object.keys(patches));
  const load = ({ path }) => {
    const name = relative(join(ROOT, 'src'), path);
    return unused.delete(name) ? { contents: patches[name](readFileSync(path, 'utf8')), loader: 'ts' } : null;
  };
  await build({
    entryPoints: [join(ROOT, entry)],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    alias: { koffi: join(ROOT, 'node_modules/koffi') },
    external: [join(ROOT, 'node_modules/koffi'), '*/editor/recorder.ts'],
    define: { 'import.meta.url': '__filename' },
    plugins: [{ name: 'patches', setup: (hooks) => hooks.onLoad({ filter: /\.ts$/ }, load) }],
  });
  if (unused.size > 0) throw new Error(`${[...unused]} is not part of ${entry}`);
}
