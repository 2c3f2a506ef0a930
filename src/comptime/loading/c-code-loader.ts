import { join } from 'node:path';
import { emitFragment, FRAGMENT_TABLE, POSITIONS_FILE } from '../../back/c/fragment.ts';
import { addFunctionReferences } from '../../back/c/references.ts';
import { Global, type IrFunction, type IrSymbol } from '../../ir/program.ts';
import { compileC } from '../../link/toolchain.ts';
import { BuildError } from '../../source/diagnostic.ts';
import { NO_POSITION, type Position } from '../../source/source-file.ts';
import { makeScratchFolder, removeScratchFolder } from '../../system/scratch-folder.ts';
import type { Frame } from '../fault.ts';
import { type Libc, RTLD_NOW } from '../libc.ts';
import type { Memory } from '../memory.ts';
import type { CodeLoader, Locations } from './code-loader.ts';

interface Fragment {
  readonly path: string;
  /** By falling address. */
  readonly functions: readonly { fn: IrFunction; address: number }[];
}

/** Has the C compiler make a shared library of each batch of functions, and opens it. */
export class CCodeLoader implements CodeLoader {
  private readonly folder = makeScratchFolder();
  /** By the address that each is loaded at. */
  private readonly fragments = new Map<number, Fragment>();

  constructor(
    private readonly libc: Libc,
    private readonly memory: Memory,
  ) {}

  references(fn: IrFunction): Set<IrSymbol> | null {
    const symbols = new Set<IrSymbol>();
    return addFunctionReferences(fn, symbols) ? symbols : null;
  }

  load(functions: readonly IrFunction[], locations: Locations): number[] {
    const { libc } = this;
    const thread = `((u64 (*)(void))${libc.addressOf('pthread_self')}ull)()`;
    const source = emitFragment(functions, (symbol) =>
      symbol instanceof Global && symbol.isThreadLocal
        ? `${thread} + ${locations.offsetOf(symbol)}ull`
        : `${locations.addressOf(symbol)}ull`,
    );
    const path = join(this.folder, `fragment-${this.fragments.size}.so`);
    const nothingElse = { libraries: [], libraryPaths: [], runPaths: [], linkerOptions: [] };
    compileC(source, { kind: 'shared-library', output: path, debugInfo: true, ...nothingElse }, { optimize: 'none' });

    const handle = libc.word('dlopen', path, RTLD_NOW);
    if (handle === 0) throw new BuildError(`cannot load the compile-time code: ${libc.text('dlerror')}`);
    const table = libc.word('dlsym', handle, FRAGMENT_TABLE);
    const loaded = functions.map((fn, index) => ({ fn, address: this.memory.readWord(table + 8 * index) }));
    this.fragments.set(this.baseOf(table), { path, functions: loaded.toSorted((a, b) => b.address - a.address) });
    return loaded.map(({ address }) => address);
  }

  frames(instructions: readonly number[]): Frame[] {
    const known = new Map([...new Set(instructions)].map((each) => [each, this.frameAt(each)]));
    return instructions.flatMap((instruction) => known.get(instruction) ?? []);
  }

  unwindTable(): null {
    return null;
  }

  dispose(): void {
    removeScratchFolder(this.folder);
  }

  private frameAt(instruction: number): Frame | null {
    const base = this.baseOf(instruction);
    const fragment = this.fragments.get(base);
    const fn = fragment?.functions.find(({ address }) => address <= instruction)?.fn;
    if (fragment === undefined || fn === undefined) return null;
    const position = positionIn(fragment.path, instruction - base) ?? fn.position;
    return position === NO_POSITION ? null : { name: fn.name, position };
  }

  private baseOf(address: number): number {
    const info = Buffer.alloc(32);
    return this.libc.int('dladdr', address, info) === 0 ? 0 : Number(info.readBigInt64LE(8));
  }
}

/** Null without binutils. */
function positionIn(library: string, offset: number): Position | null {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const { status, stdout } = spawnSync('addr2line', ['-s', '-e', library, offset.toString(16)], { encoding: 'utf8' });
  if (status !== 0) return null;
  const [file, line] = stdout.split(':');
  return file === POSITIONS_FILE ? Number.parseInt(line, 10) || null : NO_POSITION;
}
