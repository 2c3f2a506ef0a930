import type { TestSettings } from '../../driver/testing/settings.ts';
import type { FlagTable } from './table.ts';

/** The test runner's own flags, which every command has. */
export const TEST_FLAGS: FlagTable<{ readonly tests: TestSettings }> = {
  '--test-filter': {
    help: 'Run only the tests whose names contain this.',
    value: 'TEXT',
    apply: ({ tests }, filter) => Object.assign(tests, { filter }),
  },
  '--test-timeout': {
    help: 'Stop a test after this many seconds.',
    value: 'COUNT',
    apply: ({ tests }, seconds) => Object.assign(tests, { timeLimitSeconds: Number(seconds) }),
  },
  '--test-jobs': {
    help: 'Run this many tests at once (default: 1).',
    value: 'COUNT',
    apply: ({ tests }, jobs) => Object.assign(tests, { jobs: Number(jobs) }),
  },
};
