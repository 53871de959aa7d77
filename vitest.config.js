import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{apps,packages,tooling}/**/*.test.{ts,js}'],
    exclude: ['**/node_modules/**', '**/dist/**', 'tooling/outside/**'],
    setupFiles: ['tooling/testkit/src/setup.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: 2,
  },
});
