import { basename } from 'node:path';
import { build } from '../../driver/build.ts';
import { writeDocumentation } from '../../driver/documentation/markdown-pages.ts';
import { runBuildScript } from '../../driver/projects/bl/build-script.ts';
import { createProject } from '../../driver/projects/bl/new-project.ts';
import { defaultRequest } from '../../driver/request.ts';
import { blcTestSettings } from '../../driver/testing/settings.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { parseFlags } from '../flags/table.ts';
import { buildAndRun, type Outcome } from '../run-program.ts';
import type { Terminal } from '../terminal.ts';
import { BLC_FLAGS, type Invocation } from './flags.ts';

/** The command line of BL's own compiler. */
export function blc(args: string[], terminal: Terminal): Outcome | Promise<Outcome> {
  const invocation: Invocation = {
    terminal,
    request: defaultRequest(),
    tests: blcTestSettings(),
    action: 'build',
    documentationFolder: 'out',
  };
  const { operands, rest } = parseFlags('blc', BLC_FLAGS, args, invocation);
  const { request, action, documentationFolder } = invocation;
  request.files = operands;
  if (typeof action === 'function') {
    terminal.print(`${action()}\n`);
    return 0;
  }
  if (action === 'script') return runBuildScript(request, rest, terminal);
  if (action === 'init') return createProject(rest[0] ?? request.files[0] ?? basename(process.cwd()), terminal);
  if (action === 'run' && rest.length > 0) {
    return buildAndRun({ ...request, files: [...request.files, rest[0]], scriptArguments: rest }, rest, terminal);
  }
  if (request.files.length === 0) throw new BuildError('no source file was given', "'blc --help' shows the usage");
  return action === 'document' ? writeDocumentation(request, documentationFolder, terminal) : build(request, terminal);
}
