// Bundles the compiler into dist/, then makes the code caches that bin/launch.cjs starts it from.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import launcher from '../bin/launch.cjs';
import { buildLanguageServer } from './build-lsp.js';
import { buildSite } from './build-site.js';
import { packageFiles } from './package-files.js';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** A compiler that is running meanwhile sees the old file or the new one. */
function replace(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

const { outputFiles, metafile } = await build({
  entryPoints: [inProject('src/cli/main.ts')],
  bundle: true,
  write: false,
  metafile: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // A build never asks for a front end's recorder.
  external: ['koffi', '*/editor/recorder.ts'],
  define: { 'import.meta.url': '__filename' },
  // One byte a character, which V8 loads and scans fastest.
  charset: 'ascii',
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: 'eof',
});
const code = `(function (module, require, __filename) {'use strict';\n${outputFiles[0].text}\n})`;
replace(launcher.BUNDLE, `${code}\n// ${createHash('sha256').update(code).digest('hex')}`);

const parts = [...(await buildSite()), await buildLanguageServer()];
for (const { path, contents } of parts.flatMap((part) => part.outputFiles)) replace(path, contents);
for (const [path, contents] of await packageFiles([metafile, ...parts.map((part) => part.metafile)]))
  replace(path, contents);

// The launcher needs this before it has the bundle.
const cacheModule = await build({
  entryPoints: [inProject('src/system/cache.ts')],
  bundle: true,
  write: false,
  platform: 'node',
});
replace(inProject('dist/cache.cjs'), cacheModule.outputFiles[0].text);

// Each in a process of its own, so that it holds only what its language needs.
for (const language of Object.keys(launcher.COMMANDS)) {
  const cache = execFileSync(process.execPath, [inProject('scripts/warm-up.js'), language], { maxBuffer: 1 << 28 });
  replace(launcher.cachePath(language), cache);
}
