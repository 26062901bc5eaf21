import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Nodes share nothing, so files can share a process, and Nest is loaded once for each.
    isolate: false,
    maxWorkers: 2,
    // These only end a test that hangs. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
