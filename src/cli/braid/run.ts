import { buildToRun, type TemporaryOutput } from '../../driver/build.ts';
import type { Runnable } from '../../driver/host.ts';
import { BUILD_SCRIPT, runBuildScript } from '../../driver/projects/bl/build-script.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { Launch } from '../run-program.ts';
import { declareProgramOptions, type ProgramOptions, watchIfAsked } from './options.ts';
import { hasBuildScript, namesProjectTarget, requestFor, requestForFiles } from './request.ts';
import type { Invocation, Subcommand } from './subcommand.ts';

export const RUN: Subcommand<ProgramOptions> = {
  operands: '[files...]',
  description: 'build a program and run it, with the arguments after --',
  declareOptions: declareProgramOptions,
  perform: (invocation) => watchIfAsked(invocation, 'built', (output) => buildProgram(invocation, output)),
};

function buildProgram(invocation: Invocation<ProgramOptions>, temporaryOutput: TemporaryOutput): number | Launch {
  const { operands, options, forwarded, terminal } = invocation;
  if (operands.length === 0 && !namesProjectTarget([]) && hasBuildScript(terminal)) {
    return buildByScript(invocation);
  }
  const request = requestFor(operands, options, terminal);
  if (request.kind !== 'executable') throw new BuildError(`cannot run '${request.output}', which is a library`);
  const { status, program } = buildToRun(request, terminal, temporaryOutput);
  return status !== 0 || program === null ? status : { program, args: [operands[0] ?? request.output, ...forwarded] };
}

/** The outputs go where the script says. The first executable is the one to run. */
function buildByScript({ options, forwarded, terminal }: Invocation<ProgramOptions>): number | Launch {
  const programs: Runnable[] = [];
  const status = runBuildScript(requestForFiles([], options), [], terminal, (target) => {
    const built = buildToRun(target, terminal, null);
    if (built.program !== null && target.kind === 'executable') programs.push(built.program);
    return built.status;
  });
  if (status !== 0) return status;
  if (programs.length === 0) throw new BuildError(`${BUILD_SCRIPT} built no executable to run`);
  return { program: programs[0], args: [programs[0].command[0], ...forwarded] };
}
