import { BuildError } from '../source/diagnostic.ts';
import type { Terminal } from './terminal.ts';

/** For what was thrown outside any compilation. Gives the exit status for it. */
export function reportFailure(error: unknown, terminal: Terminal): number {
  if (error instanceof BuildError) {
    terminal.fail(error.message, error.help);
    return 1;
  }
  const { describeInternalError, INTERNAL_ERROR_STATUS } =
    require('../driver/internal-error.ts') as typeof import('../driver/internal-error.ts');
  const { message, help } = describeInternalError(error);
  terminal.fail(message, help);
  return INTERNAL_ERROR_STATUS;
}
