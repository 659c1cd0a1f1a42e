import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { startStandIn } from '../../../tests/remote/consul-stand-in.js'
import { hasEtcd, startEtcd } from '../../../tests/remote/etcd-server.js'
import { node, put, scratch, startNode } from '../../../tests/support/helpers.js'
import { COMMAND } from '../../../tests/support/project.js'

const APP = "db:\n  port: 5432 # kept\n  zip: '01'\n  password: hunter2\n"
const FILES = {
  'app.yaml': APP,
  'over.toml': 'db.port = 1\nid = 9007199254740993',
  'bad.yaml': 'db:\n  port: x\n',
  rc: 'a=1',
  'profiles.yaml': 'port: 1\nname: all\n---\nprofile: dev\nport: 2\n---\nprofile: [eu, prod]\nport: 3\n',
  'anchors.yaml': 'base: &b { n: 1 }\ndev: { <<: *b }\n',
  'russian.ini': Buffer.from([0x61, 0x3d, 0xe4, 0xe0]),
  'schema.json': JSON.stringify({
    properties: {
      db: { required: ['port'], properties: { port: { type: 'integer', maximum: 65535 }, name: { type: 'string' } } },
    },
  }),
}

function varve(line) {
  const at = scratch(FILES)
  const result = node([COMMAND, ...line.split(' ').filter(Boolean)], { cwd: at(), env: { T__DB__PORT: '9' } })
  return { ...result, file: (name) => readFileSync(at(name), 'utf8') }
}

it.each([
  ['get db.port --file app.yaml --env T', '9\n'],
  ['get port -f profiles.yaml --document 1', '2\n'],
  ['get port -f profiles.yaml --document profile=dev', '2\n'],
  ['get name -f profiles.yaml --document profile=prod', 'all\n'],
  ['get a -f russian.ini --encoding windows-1251', 'да\n'],
  ['get db.port --env T --file app.yaml', '5432\n'],
  ['-f app.yaml -f over.toml get db.port', '1\n'],
  ['get id -f over.toml --json', '9007199254740993\n'],
  ['get db.zip -f app.yaml --json', '"01"\n'],
  ['get db.port --env T --schema schema.json --json', '9\n'],
  ['get a -f ini:rc', '1\n'],
  ['get db.password -f app.yaml --reveal', 'hunter2\n'],
  ['explain db.port -f app.yaml --env T', 'db.port = "9"  (T__DB__PORT)\n  over 5432  (app.yaml:2:9)\n'],
  [
    'explain db -f app.yaml',
    'db.port = 5432  (app.yaml:2:9)\ndb.zip = "01"  (app.yaml:3:8)\ndb.password = [redacted]  (app.yaml:4:13)\n',
  ],
  ['check -f app.yaml --schema schema.json', 'ok: 3 keys\n'],
  ['convert --to dotenv -f app.yaml --reveal', 'DB__PORT=5432\nDB__ZIP=01\nDB__PASSWORD=hunter2\n'],
])('varve %s', (line, stdout) => expect(varve(line)).toMatchObject({ status: 0, stdout, stderr: '' }))

it('warns when a script gets a redacted value', () => {
  const stderr = expect.stringMatching(/^varve: warning: db.password: .*--reveal\n$/)
  expect(varve('get db.password -f app.yaml')).toMatchObject({ status: 0, stdout: '[redacted]\n', stderr })
})

it('leaves a secret out of a conversion, and says so', () => {
  expect(varve('convert --to ini -f app.yaml')).toMatchObject({
    status: 0,
    stdout: '[db]\nport = 5432\nzip = 01\n',
    stderr: 'varve: warning: db.password: left out as a secret; --reveal writes it\n',
  })
})

it.each([
  ['check -f bad.yaml --schema schema.json', 1, 'bad.yaml:2:9: error: db.port: expected an integer, found "x"\n'],
  ['check -f nope.yaml', 1, 'nope.yaml: error: no such file\n'],
  ['get nope -f app.yaml', 1, 'nope: no source sets this key'],
  ['set db.port 70000 -f app.yaml --schema schema.json', 1, 'must be <= 65535'],
  ['unset db.port -f app.yaml --schema schema.json', 1, 'db.port: missing'],
  ['', 2, 'expected a command'],
  ['chek', 2, 'did you mean check?'],
  ['check --fiel a', 2, 'did you mean --file?'],
  ['check', 2, 'expected a source'],
  ['get -f app.yaml', 2, 'expected: varve get <key>'],
  ['convert -f app.yaml --to xml', 2, 'expected --to'],
  ['set a 1 --env T', 2, 'to write to'],
])('varve %s exits %d', (line, status, message) => {
  const result = varve(line)
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) })
  expect(result.file('app.yaml')).toBe(APP)
})

it('reports issues as JSON', () => {
  const { status, stdout } = varve('check -f bad.yaml --schema schema.json --json')
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { ok: false, issues: [{ code: 'not_an_integer', path: 'db.port' }] },
  ])
})

it.each([
  ['set db.port 1 -f app.yaml', 'app.yaml', APP.replace('5432', '1')],
  ['set db.zip 20 -f app.yaml', 'app.yaml', APP.replace('01', '20')],
  ['set db.name 5 -f app.yaml --schema schema.json', 'app.yaml', `${APP}  name: "5"\n`],
  ['set db.on true --string -f app.yaml -f over.toml --into app.yaml', 'app.yaml', `${APP}  "on": "true"\n`],
  ['unset db.password -f app.yaml', 'app.yaml', APP.replace('  password: hunter2\n', '')],
  ['set db.port 1 -f bad.yaml --schema schema.json', 'bad.yaml', 'db:\n  port: 1\n'],
  ['set a.b [1,2] -f new/a.toml', 'new/a.toml', '[a]\nb = [1, 2]\n'],
])('varve %s', (line, name, text) => {
  const result = varve(line)
  expect([result.status, result.stderr, result.file(name)]).toEqual([0, '', text])
})

it('warns when a saved value is shadowed', () => {
  const result = varve('set db.port 1 -f app.yaml --env T')
  expect([result.stderr, result.file('app.yaml')]).toEqual([
    expect.stringContaining('T__DB__PORT still wins'),
    APP.replace('5432', '1'),
  ])
})

it('watches until it is interrupted', async () => {
  const at = scratch(FILES)
  const running = startNode([COMMAND, 'watch', '-f', 'app.yaml'], { cwd: at() })
  await expect.poll(() => running.stderr).toContain('watching')
  put(at('app.yaml'), APP.replace('5432', '1'))
  await expect.poll(() => running.stdout).toBe('db.port: 5432 -> 1  (app.yaml:2:9)\n')
  running.child.kill('SIGINT')
  expect(await running.exit).toBe(0)
})

it.for([
  ['etcd', async () => (await startEtcd())[0]],
  ['consul', () => startStandIn()],
])('reads and writes %s', async ([kind, start], { skip }) => {
  skip(kind === 'etcd' && !hasEtcd)
  const store = await start()
  const run = async (...args) => {
    const running = startNode([COMMAND, ...args])
    return [await running.exit, running.stdout + running.stderr]
  }
  expect(await run('set', 'db.port', '1', `--${kind}`, `${store.address}/app`)).toEqual([0, ''])
  expect(await run('set', 'a', '2', `--${kind}`, `${store.address}/doc.yaml`)).toEqual([0, ''])
  expect(await store.dump()).toEqual({ 'app/db/port': '1', 'doc.yaml': 'a: 2\n' })
  expect(await run('get', 'db.port', `--${kind}`, `${store.address}/app`)).toEqual([0, '1\n'])
})

it.each([
  ['get port -f profiles.yaml', 'use --document'],
  ['get a -f rc', 'hcl:PATH'],
  ['get a -f russian.ini', 'use --encoding'],
  ['set base.n 2 -f anchors.yaml', 'use --follow-anchors'],
])('names the flag that "%s" needs', (line, advice) => expect(varve(line).stderr).toContain(advice))

it('saves under an anchor when it is told to', () => {
  expect(varve('set base.n 2 -f anchors.yaml --follow-anchors').file('anchors.yaml')).toBe(
    'base: &b { n: 2 }\ndev: { <<: *b }\n',
  )
})
