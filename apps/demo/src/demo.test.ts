import { join } from 'node:path'
import { expect, it } from 'vitest'
import { hasEtcd, startEtcd } from '../../../tests/remote/etcd-server.js'
import { node, put, ROOT, scratch, startNode } from '../../../tests/support/helpers.js'
import { COMMAND } from '../../../tests/support/project.js'

const MAIN = join(ROOT, 'apps/demo/dist/main.js')

async function serve(...args) {
  const running = startNode([MAIN, 'serve', '--http.port=0', ...args])
  await expect.poll(() => running.stdout).toContain('listening')
  const address = /http:\S+/.exec(running.stdout)[0]
  return Object.assign(running, { get: async (path = '/') => (await fetch(address + path)).text() })
}

it('prints each value with its origin and what it shadows, and no secret', () => {
  const { stdout, stderr, status } = node([MAIN], { env: { APP__HTTP__PORT: '9000' } })
  expect([status, stderr]).toEqual([0, ''])
  expect(stdout).toMatch(
    /http\.port +9000 +APP__HTTP__PORT\n +over 8081 +\S+staging\.toml:7:8\n +over 8080 +\S+base\.yaml:9:9\n +over 8000 +defaults/,
  )
  expect(stdout).not.toContain('not-a-real')
})

it('gives one clear error for a bad variable, and help all the same', () => {
  const env = { APP__HTTP__PORT: '80x' }
  expect(node([MAIN], { env })).toMatchObject({
    status: 1,
    stdout: '',
    stderr:
      'Configuration is invalid (1 problem)\n  http.port: expected a port from 0 to 65535, found "80x" (APP__HTTP__PORT)\n',
  })
  expect(node([MAIN, '--help'], { env }).stdout).toContain(
    '--http.port <port>\n      Listening port; 0 picks a free one\n      variable: APP__HTTP__PORT; default: 8000',
  )
})

it('serves, follows its file, survives a broken edit, and stops', async () => {
  const path = scratch({ 'local.yaml': 'service: {greeting: one}' })('local.yaml')
  const demo = await serve('--settings-file', path)
  put(path, 'service: [')
  await expect.poll(() => demo.stderr).toContain('kept the last good configuration')
  expect(await demo.get()).toBe('one\n')
  put(path, 'service: {greeting: two}')
  await expect.poll(() => demo.get()).toBe('two\n')
  expect(JSON.parse(await demo.get('/explain')).find((each) => each.path === 'auth.signingSecret').value).toBe(
    '[redacted]',
  )
  demo.child.kill('SIGTERM')
  expect([await demo.exit, demo.stdout]).toEqual([
    0,
    expect.stringContaining('changed service.greeting: "one" -> "two"'),
  ])
})

it.skipIf(!hasEtcd)('follows etcd', async () => {
  const [server] = await startEtcd()
  const demo = await serve('--etcd', server.address)
  await server.put('demo/features/maintenance', 'true')
  await expect.poll(() => demo.get()).toBe('Down for maintenance\n')
})

it('keeps its port until a restart, and says so at /status', async () => {
  const path = scratch({ 'local.yaml': 'http: {port: 0}' })('local.yaml')
  const running = startNode([MAIN, 'serve', '--settings-file', path])
  await expect.poll(() => running.stdout).toContain('listening')
  put(path, 'http: {port: 1}')
  const pending = async () => (await (await fetch(`${/http:\S+/.exec(running.stdout)[0]}/status`)).json()).pending
  await expect.poll(pending).toMatchObject([{ path: 'http.port', running: 0, next: 1 }])
})

it.each([
  ['staging', 8081],
  ['development', 8080],
  ['production', 8443],
])('shows the command what it sees itself in %s', (profile, port) => {
  const options = { cwd: join(ROOT, 'apps/demo'), env: { DEMO_PROFILE: profile } }
  expect(node([MAIN], options).stdout).toMatch(new RegExp(`http\\.port +${port} `))
  expect(node([COMMAND, 'get', 'http.port'], options).stdout).toBe(`${port}\n`)
})
