import { defineConfig } from 'vitest/config'

// These need Wine and install other builds of Node, so they run apart from the other tests. None is ever skipped.
export default defineConfig({
  test: {
    include: ['tests/platforms/*.test.ts'],
    globalSetup: 'tests/platforms/installs.ts',
    maxWorkers: '100%',
    testTimeout: 300_000,
    expect: { poll: { timeout: 120_000, interval: 50 } },
  },
})
