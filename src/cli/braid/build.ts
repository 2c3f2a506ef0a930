import { existsSync } from 'node:fs';
import { Option } from 'commander';
import { build } from '../../driver/build.ts';
import { BUILD_SCRIPT, runBuildScript } from '../../driver/build-script.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { withDeclarations } from './declarations.ts';
import { type BuildOptions, collect, declareCompileOptions } from './options.ts';
import { namesProjectTarget, requestFor, requestForFiles } from './request.ts';
import type { Subcommand } from './subcommand.ts';

export const BUILD: Subcommand<BuildOptions> = {
  operands: '[files...]',
  description: 'build a program; without files, run build.bl with the arguments after --',
  declareOptions(command) {
    declareCompileOptions(command)
      .option('-o, --output <path>', "the output (default: the first file's name, without its extension)")
      .option('--shared', 'build a shared library')
      .addOption(new Option('--static', 'build a static library').conflicts('shared'))
      .option(
        '--declarations <languages>',
        "also write a library's declarations for any of c,bl,btb,c3, or all",
        collect,
      )
      .addOption(new Option('--emit <forms...>', 'also write these beside the output').choices(['ir', 'c']));
  },
  perform({ operands, options, forwarded, terminal }) {
    if (operands.length === 0 && (existsSync(BUILD_SCRIPT) || !namesProjectTarget(operands))) {
      if (options.output !== undefined) throw new BuildError("'-o' needs a source file to build");
      if (options.declarations !== undefined) throw new BuildError("'--declarations' needs a source file to build");
      return runBuildScript(requestForFiles([], options), forwarded, terminal);
    }
    if (forwarded.length > 0) throw new BuildError("only build.bl takes arguments after '--'");
    return build(withDeclarations(requestFor(operands, options, terminal), options.declarations), terminal);
  },
};
