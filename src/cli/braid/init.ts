import { Option } from 'commander';
import { LANGUAGES, type Language } from '../../driver/languages.ts';
import { createStarterProject } from '../../driver/projects/starter-projects.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { Subcommand } from './subcommand.ts';

export const INIT: Subcommand<{ readonly lang?: Language }> = {
  operands: '[folder]',
  description: 'start a project in a folder (default: this one)',
  declareOptions(command) {
    command.addOption(new Option('--lang <language>', 'its language (required)').choices(Object.keys(LANGUAGES)));
  },
  perform({ operands: [folder = '.'], options, forwarded, terminal }) {
    if (forwarded.length > 0) throw new BuildError("'init' takes no arguments after '--'");
    if (options.lang === undefined) {
      throw new BuildError("'init' needs a language", `add --lang and one of ${Object.keys(LANGUAGES).join(', ')}`);
    }
    const created = createStarterProject(options.lang, folder).map((path) => `  ${path}\n`);
    const place = folder === '.' ? '' : ` in '${folder}'`;
    terminal.print(`Created\n${created.join('')}Try 'braid run', 'braid test' and 'braid build'${place}.\n`);
    return 0;
  },
};
