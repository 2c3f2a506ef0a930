import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.{js,ts}'],
    testTimeout: 120_000,
    maxConcurrency: availableParallelism(),
    maxWorkers: availableParallelism(),
  },
});
