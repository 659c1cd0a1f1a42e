import { defineConfig } from 'vitest/config'

// These install from the registry and from git, so they are slower than the other tests and run apart from them.
export default defineConfig({
  test: {
    include: ['tests/release/*.test.ts'],
    globalSetup: 'tests/release/installs.ts',
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
})
