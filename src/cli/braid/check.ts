import { basename } from 'node:path';
import { build } from '../../driver/build.ts';
import { BUILD_SCRIPT } from '../../driver/projects/bl/build-script.ts';
import { type CompileOptions, declareCompileOptions } from './options.ts';
import { requestFor } from './request.ts';
import type { Subcommand } from './subcommand.ts';

export const CHECK: Subcommand<CompileOptions> = {
  operands: '[files...]',
  description: 'report errors and warnings, and write nothing',
  declareOptions: declareCompileOptions,
  perform({ operands, options, terminal }) {
    const request = requestFor(operands, options, terminal);
    if (request.files.some((file) => basename(file) === BUILD_SCRIPT)) request.bl.implicitImports.push('build');
    return build({ ...request, lastStage: 'check' }, terminal);
  },
};
