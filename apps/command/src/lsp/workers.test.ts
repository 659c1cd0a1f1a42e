import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { beforeAll, expect, it, onTestFinished } from 'vitest'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import { node, put } from '../../../../tests/support/helpers.js'
import { served } from '../../../../tests/support/lsp-project.js'
import { COMMAND } from '../../../../tests/support/project.js'

const GOOD = `import { defineConfig, file, param, parameters } from 'varve'
  export default defineConfig(() => ({ schema: parameters({ port: param.port() }), providers: [file('a.yaml')] }))`
const MARKING = `import { writeFileSync } from 'node:fs'\nwriteFileSync('pid', String(process.pid))\n`
const LOOPING = { 'varve.config.js': `${MARKING}for (;;);`, 'a.yaml': '' }
const some = (diagnostics) => diagnostics.length > 0
const none = (diagnostics) => diagnostics.length === 0

async function start(files, options?) {
  const server = await served(files, options)
  onTestFinished(server.end)
  return server
}

async function workerOf({ at }) {
  await expect.poll(() => readFileSync(at('pid'), 'utf8')).not.toBe('')
  return readFileSync(at('pid'), 'utf8')
}

/** An orphan that has ended may stay listed as a zombie. */
const isRunning = (pid) => /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout)

// Its time runs out while the other tests run.
let stuck: Awaited<ReturnType<typeof served>>
beforeAll(async () => {
  stuck = await served({
    ...LOOPING,
    'varve.config.js': `${MARKING}Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)`,
  })
  stuck.client.open(stuck.at('a.yaml'))
  return stuck.end
})

it.each([['lsp'], ['lsp --stdio --file a.yaml']])('refuses varve %s', (line) => {
  expect(node([COMMAND, ...line.split(' ')])).toMatchObject({ status: 2, stdout: '' })
})

it('gives one message for a broken definition, and recovers', async () => {
  const { at, client } = await start({ 'varve.config.js': `import './part.js'\n${GOOD}`, 'a.yaml': 'port: many' })
  const [definition, part, data] = ['varve.config.js', 'part.js', 'a.yaml'].map(at)
  client.open(data)
  expect(await client.diagnostics(definition, some)).toHaveLength(1)
  put(part, '')
  await client.diagnostics(definition, none)
  await client.diagnostics(data, some)

  put(part, `\n\nthrow new Error('${CANARY}')`)
  expect(await client.diagnostics(part, some)).toMatchObject([{ code: 'script_failed', range: { start: { line: 2 } } }])
  await client.diagnostics(data, none)
  put(part, 'process.exit(0)')
  expect(await client.diagnostics(definition, some)).toMatchObject([{ message: 'the definition ended its process' }])
  await client.diagnostics(part, none)

  put(part, `${MARKING}for (;;);`)
  await workerOf({ at })
  put(part, '')
  await client.diagnostics(data, some)
  await client.diagnostics(definition, none)
  expectNoCanary([client.messages, client.stderr])
})

it.each([
  ['exit', async (client) => expect(await client.stop()).toBe(0)],
  ['the end of its input', (client) => client.child.stdin.end()],
  ['SIGKILL', (client) => client.child.kill('SIGKILL')],
])('ends a worker that is in an endless loop, at %s', async (_, close) => {
  const server = await start(LOOPING, { flags: [`--clientProcessId=${process.pid}`] })
  server.client.open(server.at('a.yaml'))
  const pid = await workerOf(server)
  expect(isRunning(pid)).toBe(true)
  await close(server.client)
  await server.client.exit
  await expect.poll(() => isRunning(pid)).toBe(false)
})

it('runs no definition outside the workspace, in a package or in a build, nor any for code', async () => {
  const barred = ['', 'work/node_modules/lib/', 'work/dist/', 'work/.cache/']
  const files = [...barred, 'work/app/'].flatMap((folder) => [
    [`${folder}varve.config.js`, MARKING + GOOD],
    [`${folder}a.yaml`, 'port: many'],
  ])
  const { at, client } = await start(Object.fromEntries(files), { root: 'work' })
  client.open(at('work/app/main.ts'), '')
  expect(await client.ask('hover', at('work/app/main.ts'), 0, 0)).toBeNull()
  expect(existsSync(at('work/app/pid'))).toBe(false)
  for (const file of ['a.yaml', 'work/node_modules/lib/a.yaml'].map(at)) {
    client.open(file)
    expect(await client.ask('hover', file, 0, 0)).toBeNull()
  }
  await client.diagnostics(at('work/app/a.yaml'), some)
  expect(barred.filter((folder) => existsSync(at(`${folder}pid`)))).toEqual([])
})

it('runs the definition of --config, and uses a store only while the settings allow it', async () => {
  const { at, client } = await start(
    {
      'tools/settings.js': `import { defineConfig, file, param, parameters } from 'varve'
        const store = { name: 'store', load: () => ({ port: 'many' }) }
        export default defineConfig(() => ({
          schema: parameters({ port: param.port() }), providers: [file('a.yaml'), store],
        }))`,
      'a.yaml': 'port: 1',
    },
    { flags: ['--config', 'tools/settings.js'], params: { capabilities: { workspace: { configuration: true } } } },
  )
  client.open(at('a.yaml'))
  expect(await client.diagnostics(at('a.yaml'))).toEqual([])
  client.settings = { varve: { remote: true } }
  client.notify('workspace/didChangeConfiguration', { settings: null })
  await client.diagnostics(at('a.yaml'), some)
  client.settings = {}
  client.notify('workspace/didChangeConfiguration', { settings: { varve: { remote: false } } })
  await client.diagnostics(at('a.yaml'), none)
})

it('gives up on a definition that never answers', async () => {
  const [{ message }] = await stuck.client.diagnostics(stuck.at('varve.config.js'), some)
  expect(message).toContain('did not answer')
  const pid = await workerOf(stuck)
  await expect.poll(() => isRunning(pid)).toBe(false)
})
