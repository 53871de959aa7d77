import { defineConfig } from 'vitest/config';
import workspace from '../../vitest.config.js';

export default defineConfig({
  test: {
    setupFiles: workspace.test.setupFiles,
    // The set-up file empties each worker's environment, but npm needs the user's registry, CA and proxy.
    provide: { userEnvironment: { ...process.env } },
    // An install from git builds the whole workspace, and packing writes into the checkout.
    testTimeout: 900_000,
    hookTimeout: 120_000,
    fileParallelism: false,
  },
});
