import { basename, join } from 'node:path';
import { findCompiler } from '../link/compilers.ts';
import type { LinkRequest } from '../link/request.ts';
import { asOperand, type Command, findProgram, runOrFail } from '../link/tools.ts';
import { BuildError } from '../source/diagnostic.ts';
import { withScratchFolder } from '../system/scratch-folder.ts';
import type { CSource } from './request.ts';

/** Compiles the C files that are part of a program, and has `link` make the output with them in it. */
export function linkWithCSources(
  sources: readonly CSource[],
  request: LinkRequest,
  link: (request: LinkRequest) => void,
) {
  if (request.kind === 'object')
    throw new BuildError('C sources cannot go into an object file; build a static library');
  withScratchFolder((folder) => {
    const objects = sources.map(({ path, text, compiler, flags }, index) => {
      const object = join(folder, `${index}-${basename(path)}.o`);
      const usual = [...(request.target?.system === 'windows' ? [] : ['-fPIC']), ...(request.debugInfo ? ['-g'] : [])];
      const command = compiler === null ? findCompiler(request) : namedCompiler(compiler);
      const input = text === undefined ? [asOperand(path)] : ['-x', 'c', '-'];
      runOrFail(command, [...usual, ...flags, '-c', ...input, '-o', object], process.cwd(), text);
      return object;
    });
    link({ ...request, libraries: [...objects, ...request.libraries] });
  });
}

function namedCompiler(name: string): Command {
  const path = findProgram(name);
  if (path === null) throw new BuildError(`cannot find the C compiler '${name}'`);
  return [path];
}
