/** The programs that Braid uses if they are there. Each is looked for in the way that a build does. */
import { ASSEMBLERS } from '../back/assembly/system-assembler.ts';
import { findBinutil, findClang, findCompiler, requireProgram } from '../link/compilers.ts';
import type { Target } from '../link/target.ts';
import { type Command, findProgram } from '../link/tools.ts';
import { launcherFor, TARGETS } from './targets.ts';

export interface OptionalTool {
  readonly name: string;
  readonly enables: string;
  /** Throws a `BuildError` that says how to get it. */
  readonly find: () => Command;
}

export function optionalTools(): OptionalTool[] {
  return [
    {
      name: 'C compiler',
      enables: 'release builds, shared libraries, linking objects and archives, C headers and sources',
      find: () => findCompiler({}),
    },
    { name: 'ar', enables: 'static libraries', find: () => findBinutil('ar', {}) },
    { name: 'assembler', enables: 'inline assembly', find: findAssembler },
    { name: 'clang', enables: '--linker clang, LLVM IR and CodeView output', find: () => findClang('LLVM output', {}) },
    ...TARGETS.filter(({ cross }) => cross !== null).flatMap(toolsFor),
    { name: 'gdb', enables: 'stepping through debug builds', find: () => requireProgram('gdb', 'gdb') },
  ];
}

function toolsFor(target: Target): OptionalTool[] {
  return [
    { name: `gcc for ${target.name}`, enables: `--target ${target.name}`, find: () => findCompiler({ target }) },
    {
      name: target.system === 'windows' ? 'wine' : 'qemu',
      enables: `running and testing ${target.name} programs here`,
      find: () => launcherFor(target).command,
    },
  ];
}

function findAssembler(): Command {
  const path = ASSEMBLERS.map(([program]) => findProgram(program)).find((each) => each !== null);
  return path === undefined ? requireProgram(ASSEMBLERS[0][0], 'binutils') : [path];
}
