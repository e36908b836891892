import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Test files share one copy of the modules, and so one wasm instance and one worker pool.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
