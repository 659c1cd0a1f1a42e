import { defineConfig } from 'vitest/config'

/** These start many processes or take many seconds, so `pnpm test:slow` runs them, and `pnpm test` the rest. */
const SLOW = [
  'tests/limits.test.ts',
  'tests/manual/examples.test.ts',
  'tests/released/program.test.ts',
  'tests/values/differential.test.ts',
]

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'main',
          include: ['{packages,apps,internal}/*/src/**/*.test.ts', 'tests/**/*.test.ts'],
          exclude: ['**/node_modules/**', 'tests/release/**', 'tests/platforms/**', 'tests/frameworks/**', ...SLOW],
        },
      },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
    // Much of the time goes in waiting for processes and servers, so every core gets a worker.
    maxWorkers: '100%',
    // Tests wait on conditions, so these only bound a failure.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 10 } },
    setupFiles: ['tests/support/setup.ts'],
    // Built packages run as Node loads them for a user, not through Vite.
    server: { deps: { external: [/\/dist\//] } },
  },
})
