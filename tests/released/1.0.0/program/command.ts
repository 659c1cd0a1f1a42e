import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { test } from 'node:test'
import { consulAgent } from './support/consul-agent.js'
import { etcdGateway } from './support/etcd-gateway.js'
import { folder } from './support/folder.js'
import { Keys } from './support/keys.js'
import { listen, pemPath } from './support/listen.js'
import { until } from './support/until.js'

const { bin } = JSON.parse(readFileSync('node_modules/varve/package.json', 'utf8'))
const VARVE = resolve('node_modules/varve', bin.varve)
const password = randomUUID()

function project() {
  return folder({
    'app.yaml': '# The shop\nport: 1\nhost: inside\n',
    'site.toml': 'port = 2\n',
    'secret.json': JSON.stringify({ password }),
    'schema.json': JSON.stringify({ type: 'object', properties: { port: { type: 'integer', maximum: 10 } } }),
    rc: 'port = 3\n',
  })
}

/** Starts the command with these variables alone, so that no real store's address or credentials reach it. */
function start(line: string, cwd: string, env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [VARVE, ...line.split(' ')], { cwd, env })
  const running = { child, stdout: '', stderr: '', closed: once(child, 'close') }
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      running[stream] += text
    })
  }
  return running
}

async function varve(line: string, cwd: string, env?: Record<string, string>, expectedStatus = 0) {
  const running = start(line, cwd, env)
  const [status] = await running.closed
  assert.equal(status, expectedStatus, running.stderr)
  return running
}

const RUNS: [behaviour: string, line: string, status: number, output: RegExp][] = [
  ['get prints the bare value', 'get host --file app.yaml', 0, /^inside\n$/],
  ['get prints JSON', 'get host -f app.yaml --json', 0, /^"inside"\n$/],
  ['the last source wins', 'get port --env APP -f app.yaml -f site.toml', 0, /^2\n$/],
  ['variables are text', 'get port -f app.yaml --env APP --json', 0, /^"44"\n$/],
  ['a format can be named', 'get port -f ini:rc', 0, /^3\n$/],
  ['a schema converts', 'get port -f ini:rc --schema schema.json --json', 0, /^3\n$/],
  ['a secret is hidden', 'get password -f secret.json', 0, /^\[redacted]\n$/],
  ['a secret can be revealed', 'get password -f secret.json --reveal', 0, new RegExp(`^${password}\n$`)],
  ['explain shows origins', 'explain -f app.yaml -f site.toml', 0, /site\.toml:1:8.*app\.yaml:2:7.*inside/s],
  ['check passes', 'check -f app.yaml --schema schema.json', 0, /^/],
  ['convert prints the merged whole', 'convert --to toml -f app.yaml -f site.toml', 0, /^port = 2\nhost = "inside"\n$/],
  ['convert leaves secrets out', 'convert --to yaml -f site.toml -f secret.json', 0, /^port: 2\n$/],
  ['convert can reveal secrets', 'convert --to yaml -f secret.json --reveal', 0, new RegExp(password)],
  ['convert writes JSON', 'convert --to json -f site.toml', 0, /^{\s*"port": 2\s*}\n$/],
  ['convert writes INI', 'convert --to ini -f site.toml', 0, /^port ?= ?2\n$/],
  ['convert writes properties', 'convert --to properties -f site.toml', 0, /^port ?= ?2\n$/],
  ['convert writes HCL', 'convert --to hcl -f site.toml', 0, /^port = 2\n$/],
  ['convert writes variables', 'convert --to dotenv -f site.toml', 0, /^PORT=2\n$/],
  ['help lists the commands', '--help', 0, /explain/],
  ['help lists the flags of a command', 'set -h', 0, /--into/],
  ['a missing key is status 1', 'get absent -f app.yaml', 1, /^$/],
  ['an unknown flag is status 2', 'get port -f app.yaml --nonsense', 2, /^$/],
]

for (const [behaviour, line, status, output] of RUNS) {
  test(behaviour, async () => {
    assert.match((await varve(line, project()(), { APP_PORT: '44' }, status)).stdout, output)
  })
}

const EDITS: [behaviour: string, line: string, name: string, text: RegExp][] = [
  ['set edits the last file', 'set port 5 -f app.yaml -f site.toml --env APP', 'site.toml', /^port = 5\n$/],
  [
    'set edits the file named',
    'set port 5 -f app.yaml -f site.toml --into app.yaml',
    'app.yaml',
    /^# The shop\nport: 5\n/,
  ],
  ['set can save text', 'set port 5 -f site.toml --string', 'site.toml', /^port = "5"\n$/],
  ['unset deletes a key', 'unset host -f app.yaml', 'app.yaml', /^# The shop\nport: 1\n$/],
  ['unset edits the file named', 'unset host -f app.yaml -f site.toml --into app.yaml', 'app.yaml', /port: 1\n$/],
]

for (const [behaviour, line, name, text] of EDITS) {
  test(behaviour, async () => {
    const at = project()
    await varve(line, at())
    assert.match(readFileSync(at(name), 'utf8'), text)
  })
}

test('explain and set write JSON for scripts', async () => {
  const at = project()
  const { path, value, origin, shadowed } = JSON.parse(
    (await varve('explain port -f app.yaml -f site.toml --json', at())).stdout,
  )
  assert.deepEqual([path, value, origin.source, shadowed[0].value], ['port', 2, 'site.toml', 1])
  assert.equal(JSON.parse((await varve('set port 5 -f site.toml --json', at())).stdout).value, 5)
})

test('check reports a bad value to editors and to scripts', async () => {
  const at = project()
  writeFileSync(at('site.toml'), 'port = 11\n')
  const { stdout, stderr } = await varve('check -f site.toml --schema schema.json --json', at(), {}, 1)
  const { ok, issues, warnings } = JSON.parse(stdout)
  assert.deepEqual([ok, issues[0].code, issues[0].path, warnings], [false, 'invalid_value', 'port', []])
  assert.match(stderr, /^site\.toml:1:8: error: /m)
})

test('watch prints each change until it is interrupted', async (t) => {
  const at = project()
  const running = start('watch -f site.toml --json', at())
  t.after(() => running.child.kill('SIGKILL'))
  await until(() => running.stderr.includes('\n'))
  writeFileSync(at('site.toml'), 'port = 33\n')
  await until(() => running.stdout.includes('\n'))
  const { path, before, after } = JSON.parse(running.stdout)
  assert.deepEqual([path, before, after], ['port', 2, 33])
  running.child.kill('SIGINT')
  assert.deepEqual(await running.closed, [0, null])
})

test('Consul is read and edited, with the token from its variable', async (t) => {
  const keys = new Keys({ 'app/port': '1', 'app.yaml': 'port: 2' })
  const env = { CONSUL_HTTP_TOKEN: randomUUID() }
  const address = await listen(t, consulAgent(keys, env.CONSUL_HTTP_TOKEN))
  assert.equal((await varve(`get port --consul ${address}/app.yaml`, '.', env)).stdout, '2\n')
  await varve(`set port 5 --consul ${address}/app`, '.', env)
  assert.equal(keys.get('app/port')?.text, '5')
})

test('etcd is read and edited, with the variables of etcdctl', async (t) => {
  const keys = new Keys({ 'app/port': '1', 'app.yaml': 'port: 2' })
  const address = await listen(t, etcdGateway(keys, password), true)
  const env = {
    ETCDCTL_USER: 'app',
    ETCDCTL_PASSWORD: password,
    ETCDCTL_CACERT: pemPath('ca'),
    ETCDCTL_CERT: pemPath('cert'),
    ETCDCTL_KEY: pemPath('key'),
  }
  assert.equal((await varve(`get port --etcd ${address}/app.yaml`, '.', env)).stdout, '2\n')
  await varve(`set port 5 --etcd ${address}/app`, '.', env)
  assert.equal(keys.get('app/port')?.text, '5')
})
