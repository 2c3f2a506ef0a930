import { version } from '../../../package.json';
import type { OptionalTool } from '../../driver/optional-tools.ts';
import { HOST_HAS_NATIVE_BACK_END, HOST_TRIPLE, requireSupportedTarget } from '../../driver/targets.ts';
import { BuildError } from '../../source/diagnostic.ts';
import type { Subcommand } from './subcommand.ts';

export const DOCTOR: Subcommand = {
  operands: '',
  description: 'show which optional tools were found, and what each enables',
  perform({ terminal }) {
    const { optionalTools } =
      require('../../driver/optional-tools.ts') as typeof import('../../driver/optional-tools.ts');
    const host = requireSupportedTarget(HOST_TRIPLE).name;
    const needs = HOST_HAS_NATIVE_BACK_END ? 'Debug builds need no tool.' : 'Every build here needs a C compiler.';
    terminal.print(`Braid ${version} on ${host}, with Node ${process.versions.node}. ${needs}\n\n`);
    terminal.print(optionalTools().map(describe).join(''));
    return 0;
  },
};

function describe({ name, enables, find }: OptionalTool): string {
  const entry = (state: string, detail: string) =>
    `${state.padEnd(9)}${name}, for ${enables}\n${' '.repeat(11)}${detail}\n`;
  try {
    return entry('found', find().join(' '));
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    return entry('missing', error.help ?? error.message);
  }
}
