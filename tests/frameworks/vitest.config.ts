import { defineConfig } from 'vitest/config'

// These install frameworks from the registry and drive a browser, so they run apart from the other tests.
export default defineConfig({
  test: {
    include: ['tests/frameworks/**/*.test.ts'],
    globalSetup: 'tests/frameworks/tarballs.ts',
    maxWorkers: '100%',
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 120_000, interval: 50 } },
  },
})
