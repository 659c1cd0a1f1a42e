import { defineConfig } from 'vitest/config'

/** These start many processes or take many seconds, so `pnpm test:slow` runs them, and `pnpm test` the rest. */
const SLOW = [
  'apps/command/src/{definition,ending,imports,public,references,reports,scan,without-secrets,write}.test.ts',
  'apps/command/src/{diff,reporters}/*.test.ts',
  'apps/command/src/lsp/workers.test.ts',
  'apps/command/src/run/restarting.test.ts',
  'internal/project/src/editor/analyse.test.ts',
  'packages/provider-file/src/formats/ini/git.test.ts',
  'packages/provider-file/src/saving/killed.test.ts',
  'packages/testkit/src/testkit.test.ts',
  'tests/{api-reference,contract,editor-completion,imports,limits}.test.ts',
  'tests/combinations/{combinations,reading}.test.ts',
  'tests/environment/{differential,model}.test.ts',
  'tests/manual/{examples,migrating}.test.ts',
  'tests/released/program.test.ts',
  'tests/remote/{etcd,recovery,stores}.test.ts',
  'tests/secrets/long-values.test.ts',
  'tests/values/differential.test.ts',
  'tests/web/vite-mode.test.ts',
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
