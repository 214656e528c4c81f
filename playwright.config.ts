import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '**/*.spec.ts',
  // Each test starts the application and its solvers, which want the cores.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  // The unit tests run beside these. One that passes only at its second try is reported as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: 'list',
})
