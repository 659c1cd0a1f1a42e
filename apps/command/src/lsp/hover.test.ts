import { afterAll, beforeAll, expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import type { LspClient } from '../../../../tests/support/lsp-client.js'
import { served } from '../../../../tests/support/lsp-project.js'

const definition = (secrets, startMs = 0) => `import { defineConfig, file } from 'varve'
  await new Promise((done) => setTimeout(done, ${startMs}))
  const text = { '~standard': { version: 1, vendor: 'own', validate: (value) => value.host === 'bad' ? { issues: [{ message: 'no' }] } : { value } } }
  export default defineConfig(() => ({ schema: text, secrets: ${secrets}, providers: [file('../shared.yaml')] }))`

let client: LspClient
let path: string
beforeAll(async () => {
  const server = await served({
    // The one that knows the secret is the slower to start.
    'api/varve.config.js': definition("['seed', 'pin']", 1000),
    'web/varve.config.js': definition("['pin']"),
    'shared.yaml': 'host: h',
  })
  client = server.client
  path = server.at('shared.yaml')
  client.open(path)
  await client.diagnostics(path)
  return server.end
})
afterAll(() => expectNoCanary(client.messages))

async function hoverIn(text, line, character) {
  client.change(path, text)
  await client.diagnostics(path)
  return (await client.ask('hover', path, line, character)).contents.value
}

it('hides what any definition of a shared file takes for a secret', async () => {
  expect(await hoverIn(`seed: ${CANARY}`, 0, 1)).toContain('[redacted]')
})

it('shows only the first line of a text, which may have swallowed a secret', async () => {
  expect(await hoverIn(`user: |\n  name\n  pin: ${CANARY}\n`, 0, 1)).toContain('"name…')
})

it('describes the key of an alias, not that of its anchor', async () => {
  expect(await hoverIn('host: &a h\ndb:\n  user: *a', 2, 3)).toMatch(/^\W*db\.user/)
})

it('says when its values are earlier ones, or have not been transformed', async () => {
  expect(await hoverIn('host: one', 0, 1)).not.toMatch(/do not load|transforms/)
  expect(await hoverIn('host: two\nopen: "', 0, 1)).toMatch(/do not load now.*"one"/s)
  expect(await hoverIn('host: bad', 0, 1)).toContain('transforms have not run')
})
