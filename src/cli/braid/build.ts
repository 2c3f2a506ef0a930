import { Option } from 'commander';
import { build } from '../../driver/build.ts';
import { runBuildScript } from '../../driver/projects/bl/build-script.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { withDeclarations } from './declarations.ts';
import { type BuildOptions, collect, declareProgramOptions, watchIfAsked } from './options.ts';
import { hasBuildScript, requestFor, requestForFiles } from './request.ts';
import type { Invocation, Subcommand } from './subcommand.ts';

export const BUILD: Subcommand<BuildOptions> = {
  operands: '[files...]',
  description: 'build a program; without files, run build.bl with the arguments after --',
  declareOptions(command) {
    declareProgramOptions(command)
      .option('-o, --output <path>', "the output (default: the first file's name, without its extension)")
      .option('--depfile <file>', 'write what the output depends on, for Make or Ninja')
      .addOption(
        new Option('--profile-guided', 'as --release, tuned by a run with the arguments after --').implies({
          release: true,
        }),
      )
      .option('--shared', 'build a shared library')
      .addOption(new Option('--static', 'build a static library').conflicts('shared'))
      .option(
        '--declarations <languages>',
        "also write a library's declarations for any of c,bl,btb,c3, or all",
        collect,
      )
      .addOption(new Option('--emit <forms...>', 'also write these beside the output').choices(['ir', 'c']));
  },
  perform: (invocation) =>
    watchIfAsked(invocation, 'built', () => {
      const { depfile } = invocation.options;
      return depfile === undefined ? buildOutputs(invocation) : buildWithDepfile(invocation, depfile);
    }),
};

function buildOutputs({ operands, options, forwarded, terminal }: Invocation<BuildOptions>): number {
  if (operands.length === 0 && hasBuildScript(terminal)) {
    if (options.output !== undefined) throw new BuildError("'-o' needs a source file to build");
    if (options.declarations !== undefined) throw new BuildError("'--declarations' needs a source file to build");
    if (options.profileGuided) throw new BuildError("'--profile-guided' needs a source file to build");
    return runBuildScript(requestForFiles([], options), forwarded, terminal);
  }
  if (forwarded.length > 0 && !options.profileGuided) {
    throw new BuildError("only build.bl takes arguments after '--'", "or a training run, with '--profile-guided'");
  }
  const request = withDeclarations(requestFor(operands, options, terminal), options.declarations);
  return build({ ...request, trainingArguments: options.profileGuided ? [...forwarded] : null }, terminal);
}

function buildWithDepfile(invocation: Invocation<BuildOptions>, path: string): number {
  const { Depfile } = require('../../driver/outputs/depfile.ts') as typeof import('../../driver/outputs/depfile.ts');
  const { options, terminal } = invocation;
  const depfile = new Depfile(terminal.libraryRoot, terminal.inputs);
  terminal.inputs = depfile;
  const status = buildOutputs(invocation);
  if (status === 0) depfile.write(path, options.output !== undefined);
  return status;
}
