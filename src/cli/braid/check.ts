import { build } from '../../driver/build.ts';
import { type CompileOptions, declareCompileOptions } from './options.ts';
import { requestFor } from './request.ts';
import type { Subcommand } from './subcommand.ts';

export const CHECK: Subcommand<CompileOptions> = {
  operands: '[files...]',
  description: 'report errors and warnings, and write nothing',
  declareOptions: declareCompileOptions,
  perform: ({ operands, options, terminal }) =>
    build({ ...requestFor(operands, options, terminal), lastStage: 'check' }, terminal),
};
