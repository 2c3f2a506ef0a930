import { join } from 'node:path';
import type { Subcommand } from './subcommand.ts';

export const LSP: Subcommand = {
  operands: '',
  description: 'serve an editor, by the Language Server Protocol',
  declareOptions(command) {
    command
      .option('--stdio', 'talk on standard input and output, which is the only way')
      .option('--clientProcessId <id>', 'end when this process does');
  },
  perform({ terminal: { libraryRoot } }) {
    // A bundle of its own, so that no build pays for it.
    const { serve } = require(join(libraryRoot, '../dist/lsp/server.cjs')) as typeof import('../../lsp/server.ts');
    serve(process.stdin, process.stdout, libraryRoot);
    return 0;
  },
};
