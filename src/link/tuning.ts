/** How the C compiler is asked to optimize. */
import { isClang, isGcc } from './compilers.ts';
import type { LinkRequest, ToolChoice } from './request.ts';
import type { Command } from './tools.ts';

export type Optimization = 'none' | 'speed' | 'size';

export interface Tuning {
  readonly optimize: Optimization;
  /** Uses every instruction that this machine has. */
  readonly isNative?: boolean;
  /** Asked about a large program: whether its functions may end up in different assembly files. */
  readonly mayDivide?: () => boolean;
  /** For a profile-guided build: runs the executable that `linked` made, with additions to its environment. */
  readonly train?: (linked: LinkRequest, environment: Readonly<Record<string, string>>) => void;
}

/** At -O2 gcc vectorizes little. With its own alignment, a short loop's time depends on where it happens to land. */
const OPTIMIZATION_FLAGS = { none: ['-O0'], speed: ['-O3', '-falign-functions=32', '-falign-loops=32'], size: ['-Os'] };

export function tuningFlags(compiler: Command, { target }: ToolChoice, { optimize, isNative }: Tuning): string[] {
  const flags = [...OPTIMIZATION_FLAGS[optimize]];
  const isX64 = target?.cross ? target.cross.prefix.startsWith('x86_64') : process.arch === 'x64';
  // The x86-64 back end counts on this instruction too.
  if (optimize !== 'none' && isX64) flags.push('-mpopcnt');
  // To clear or copy a few hundred bytes gcc prefers `rep stos` and `rep movs`, which start far slower than a call.
  if (optimize === 'speed' && isX64 && isGcc(compiler)) flags.push('-mstringop-strategy=libcall');
  if (!isNative) return flags;
  if (!isX64) return [...flags, '-mcpu=native'];
  // Given these, gcc's vectorizer fuses multiplications with additions in spite of -ffp-contract, which changes
  // results.
  return [...flags, '-march=native', ...(isClang(compiler) ? [] : ['-mno-fma', '-mno-fma4', '-mno-avx512f'])];
}
