// The language server, and the process in which it compiles. Both are kept out of the compiler's bundle.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** Gives esbuild's result, unwritten. */
export function buildLanguageServer() {
  return build({
    absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
    entryPoints: ['src/lsp/server.ts', 'src/lsp/analyst.ts'],
    outdir: 'dist/lsp',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    target: 'node20',
    external: ['koffi'],
    define: { 'import.meta.url': '__filename' },
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'eof',
  });
}
