import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { findCompiler } from '../../link/compilers.ts';
import { type LinkRequest, sanitizerFlags } from '../../link/request.ts';
import { asOperand, type Command, findProgram, runOrFail } from '../../link/tools.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { Inputs } from '../../source/inputs.ts';
import { withScratchFolder } from '../../system/scratch-folder.ts';
import { prerequisitesIn } from '../outputs/depfile.ts';
import type { CSource } from '../request.ts';

/** Compiles the C files that are part of a program, and has `link` make the output with them in it. */
export function linkWithCSources(
  sources: readonly CSource[],
  request: LinkRequest,
  link: (request: LinkRequest) => void,
  inputs: Inputs | undefined,
) {
  if (request.kind === 'object')
    throw new BuildError('C sources cannot go into an object file; build a static library');
  withScratchFolder((folder) => {
    const objects = sources.map(({ path, text, compiler, flags }, index) => {
      const object = join(folder, `${index}-${basename(path)}.o`);
      const usual = [...(request.target?.system === 'windows' ? [] : ['-fPIC']), ...(request.debugInfo ? ['-g'] : [])];
      const command = compiler === null ? findCompiler(request) : namedCompiler(compiler);
      const input = text === undefined ? [asOperand(path)] : ['-x', 'c', '-'];
      const args = [...usual, ...sanitizerFlags(request), ...flags, '-c', ...input, '-o', object];
      const compile = (more: string[]) => runOrFail(command, [...args, ...more], process.cwd(), text);
      if (inputs === undefined || text !== undefined) compile([]);
      else compileAndAddHeaders(path, compile, `${object}.d`, inputs);
      return object;
    });
    link({ ...request, libraries: [...objects, ...request.libraries] });
  });
}

function compileAndAddHeaders(path: string, compile: (flags: string[]) => void, depfile: string, inputs: Inputs): void {
  inputs.add(path);
  try {
    compile(['-MMD', '-MF', depfile]);
  } finally {
    if (existsSync(depfile)) for (const header of prerequisitesIn(readFileSync(depfile, 'utf8'))) inputs.add(header);
  }
}

function namedCompiler(name: string): Command {
  const path = findProgram(name);
  if (path === null) throw new BuildError(`cannot find the C compiler '${name}'`);
  return [path];
}
