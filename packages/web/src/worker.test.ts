import { fork } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { ROOT } from '../../../tests/support/helpers.js'
import { application } from '../../../tests/support/project.js'

it('passes on no message that a definition sends to a process manager', async () => {
  const { at } = application({
    'varve.config.js': `import { defineConfig } from 'varve'
      process.send?.('ready')
      export default defineConfig(() => ({ defaults: { a: 1 } }), { public: ['a'] })`,
  })
  const request = { definition: at('varve.config.js'), mode: 'production', task: 'values', watch: false }
  const child = fork(join(ROOT, 'packages/web/dist/worker.js'), [JSON.stringify(request)], { cwd: at(), execArgv: [] })
  onTestFinished(() => void child.kill())
  expect((await once(child, 'message'))[0]).toMatchObject({ result: { values: { a: 1 } } })
})
