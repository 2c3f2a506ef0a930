import { BuildError } from '../../source/diagnostic.ts';
import type { Subcommand } from './subcommand.ts';

interface DocOptions {
  readonly output: string;
  readonly title?: string;
  readonly std?: boolean;
}

export const DOC: Subcommand<DocOptions> = {
  operands: '[paths...]',
  description: 'write a searchable site from the doc comments in files, folders or a C3 project',
  declareOptions(command) {
    command
      .option('-o, --output <folder>', 'where to write the site', 'doc')
      .option('--title <text>', "the site's title (default: the name of the sources' folder)")
      .option('--std', 'document the three standard libraries, alone or beside the paths')
      .option('--no-color', 'never colour diagnostics');
  },
  perform({ operands, options, forwarded, terminal }) {
    if (forwarded.length > 0) throw new BuildError("'braid doc' takes no arguments after '--'");
    const { writeSite } =
      require('../../driver/documentation/site/write.ts') as typeof import('../../driver/documentation/site/write.ts');
    const { output: folder, title = null, std: hasStandardLibraries = false } = options;
    const paths = operands.length > 0 || hasStandardLibraries ? operands : ['.'];
    return writeSite({ paths, hasStandardLibraries, folder, title }, terminal);
  },
};
