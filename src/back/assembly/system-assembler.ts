import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AssemblyLine } from '../../ir/assembly.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { Position } from '../../source/source-file.ts';
import { withScratchFolder } from '../../system/scratch-folder.ts';

/** Each reads its standard input, and makes an ELF object for x86-64 whatever the program's target is. */
export const ASSEMBLERS = [
  ...(process.platform === 'linux' && process.arch === 'x64' ? [['as']] : []),
  ['x86_64-linux-gnu-as'],
  ['clang', '--target=x86_64-linux-gnu', '-c', '-x', 'assembler', '-'],
];

/** Returns the object file. An error is reported at its line, or else at `block`. */
export function runAssembler(lines: readonly AssemblyLine[], block: Position): Buffer {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const input = lines.map(({ text }) => `${text}\n`).join('');
  return withScratchFolder((folder) => {
    const output = join(folder, 'block.o');
    for (const [program, ...flags] of ASSEMBLERS) {
      const options = { input, env: { ...process.env, LC_ALL: 'C' }, encoding: 'utf8' } as const;
      const { error, status, stderr } = spawnSync(program, [...flags, '-o', output], options);
      if (status === 0) return readFileSync(output);
      if (error === undefined) throw rejection(stderr, lines, block);
    }
    const help = "install GNU as or clang (on Debian and Ubuntu: 'apt install binutils')";
    throw new BuildError('inline assembly needs an assembler, and there is none on the PATH', help, block);
  });
}

function rejection(complaint: string, lines: readonly AssemblyLine[], block: Position): BuildError {
  const [, line, reason] = /:(\d+):(?:\d+:)? (?:fatal )?error: (.*)/i.exec(complaint) ?? [];
  const message = `the assembler rejects this: ${reason ?? complaint.trim().split('\n').at(-1)}`;
  return new BuildError(message, null, lines[Number(line) - 1]?.position || block);
}
