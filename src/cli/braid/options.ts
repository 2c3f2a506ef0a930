/** The options that several subcommands share. */

import { type Command, InvalidArgumentError, Option } from 'commander';
import type { BuildRequest } from '../../driver/request.ts';
import { TARGETS } from '../../driver/targets.ts';
import { TOOLCHAINS, type Toolchain } from '../../link/request.ts';
import { DEFAULT_COMPTIME_SECONDS } from '../../source/limits.ts';
import { type Build, buildOnce, type Outcome } from '../run-program.ts';
import type { Invocation } from './subcommand.ts';

/** Of every subcommand that compiles. */
export interface CompileOptions {
  readonly release?: boolean;
  readonly native?: boolean;
  readonly sanitize?: boolean;
  readonly target?: string;
  readonly linker?: Toolchain;
  readonly library?: string[];
  readonly libraryPath?: string[];
  readonly includePath?: string[];
  readonly define?: string[];
  readonly blVersion?: BuildRequest['bl']['dialect'];
}

/** Of those that make a program: `run`, `build` and `test`. */
export interface ProgramOptions extends CompileOptions {
  readonly checkMemory?: boolean;
  readonly watch?: boolean;
}

/** With those that only `braid build` has. */
export interface BuildOptions extends ProgramOptions {
  readonly depfile?: string;
  readonly output?: string;
  readonly profileGuided?: boolean;
  readonly shared?: boolean;
  readonly static?: boolean;
  /** Each is a list with commas. */
  readonly declarations?: string[];
  readonly emit?: ('ir' | 'c')[];
}

export function declareCompileOptions(command: Command): Command {
  return command
    .option('--release', 'optimize, through the C compiler')
    .addOption(
      new Option('--native', "as --release, with all of this machine's instructions").implies({ release: true }),
    )
    .addOption(
      new Option('--sanitize', "check every memory access, with the C compiler's AddressSanitizer").conflicts(
        'checkMemory',
      ),
    )
    .option('--target <name>', `the machine to build for: ${TARGETS.map(({ name }) => name).join(', ')}`)
    .addOption(new Option('--linker <toolchain>', 'whose tools to compile and link with').choices(TOOLCHAINS))
    .option('-l, --library <name>', 'link a library', collect)
    .option('-L, --library-path <folder>', 'look for libraries here first', collect)
    .option('-I, --include-path <folder>', 'look for C headers here first', collect)
    .option('-D, --define <name[=value]>', 'define a macro for C headers and sources', collect)
    .addOption(new Option('--bl-version <version>', 'the dialect of BL (default: inferred)').choices(['0.11', '0.13']))
    .option(
      '--comptime-limit <seconds>',
      `stop compile-time code that computes for longer (default: ${DEFAULT_COMPTIME_SECONDS}; 0 for never)`,
      seconds,
    )
    .option('--no-color', 'never colour diagnostics');
}

export function declareProgramOptions(command: Command): Command {
  return declareCompileOptions(command)
    .option('--check-memory', 'report leaks, invalid frees and stray writes when the program runs')
    .option('--watch', 'do it again whenever a file that the build read changes');
}

/** Once, or under `--watch` until interrupted. `success` is a word such as `built`. */
export function watchIfAsked(
  { options, terminal }: Invocation<ProgramOptions>,
  success: string,
  build: Build,
): Promise<Outcome> {
  if (!options.watch) return buildOnce(build);
  return (require('../watch/watch.ts') as typeof import('../watch/watch.ts')).watch(build, success, terminal);
}

function seconds(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError('It must be a number of seconds.');
  return Number(text);
}

/** For an option that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
