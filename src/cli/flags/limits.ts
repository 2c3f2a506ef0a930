import { DEFAULT_COMPTIME_SECONDS } from '../../source/limits.ts';
import type { Terminal } from '../terminal.ts';
import type { FlagTable } from './table.ts';

/** Braid's own, which every command has. */
export const LIMIT_FLAGS: FlagTable<{ readonly terminal: Terminal }> = {
  '--comptime-limit': {
    help: `Stop compile-time code that computes for longer (default: ${DEFAULT_COMPTIME_SECONDS}; 0 for never).`,
    value: 'SECONDS',
    apply: ({ terminal }, seconds) => Object.assign(terminal.preferences, { comptimeSeconds: Number(seconds) }),
  },
};
