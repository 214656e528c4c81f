import { defineConfig } from 'vitest/config'

/** These replace modules or globals, so each has a process of its own. The others share one, and load the core once. */
const isolated = ['test/{electron,host,limits,bench}/**/*.test.ts', 'test/renderer/commands/**/*.test.ts']

export default defineConfig({
  test: {
    globalSetup: 'test/scratch-cache.ts',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'isolated', include: isolated } },
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: isolated, isolate: false } },
    ],
  },
})
