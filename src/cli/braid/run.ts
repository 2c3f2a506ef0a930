import { BuildError } from '../../source/diagnostic.ts';
import { buildAndRun } from '../run-program.ts';
import { type CompileOptions, declareCompileOptions } from './options.ts';
import { requestFor } from './request.ts';
import type { Subcommand } from './subcommand.ts';

export const RUN: Subcommand<CompileOptions> = {
  operands: '[files...]',
  description: 'build a program and run it, with the arguments after --',
  declareOptions: declareCompileOptions,
  perform({ operands, options, forwarded, terminal }) {
    const request = requestFor(operands, options, terminal);
    if (request.kind !== 'executable') throw new BuildError(`cannot run '${request.output}', which is a library`);
    return buildAndRun(request, [operands[0] ?? request.output, ...forwarded], terminal);
  },
};
