import { generateKeyPairSync, randomBytes } from 'node:crypto'
import { changeLayers, describeKeys, interpolate, loadConfig, loadConfigSync, memory } from '@varve/core'
import { cli } from '@varve/provider-cli'
import { env } from '@varve/provider-env'
import { fromText, stringifyConfig } from '@varve/provider-file'
import { fromPlain, stack } from '@varve/tree'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { CANARY, expectNoCanary } from '../support/canary.js'
import { FORMATS } from '../support/formats.js'
import { failure, node, scratch, source, watched } from '../support/helpers.js'
import { COMMAND } from '../support/project.js'

const RANDOM = `${CANARY}a1B2c3D4e5F6g7H8`
const base64 = (value) => Buffer.from(JSON.stringify(value)).toString('base64url')
const PEM = generateKeyPairSync('ed25519')
  .privateKey.export({ type: 'pkcs8', format: 'pem' })
  .replace('\n', `\n${CANARY}\n`)
const X = '[redacted]'

/** The values of one file, and what may be shown of them. */
const CASES = [
  [{ DB_PASS: CANARY }, { DB_PASS: X }],
  [{ acl: { tokens: { agent: CANARY, renew: true } } }, { acl: { tokens: { agent: X, renew: true } } }],
  [
    { mapsKey: RANDOM, keys: [RANDOM] },
    { mapsKey: X, keys: [X] },
  ],
  [{ a: PEM }, { a: X }],
  [{ a: `${base64({ alg: 'HS256' })}.${base64({ sub: 1 })}.${CANARY}` }, { a: X }],
  [
    { a: `ghp_${RANDOM}`, b: `use sk_live_${RANDOM} here` },
    { a: X, b: `use ${X} here` },
  ],
  [{ a: [`DB_PASSWORD=${CANARY} &;x`, 'MODE=dev'] }, { a: [`DB_PASSWORD=${X}`, 'MODE=dev'] }],
  [{ a: `run --password=${CANARY} --api-key ${CANARY} -v` }, { a: `run --password=${X} --api-key ${X} -v` }],
  [{ a: ['--password', CANARY, '--token', '-v'] }, { a: ['--password', X, '--token', '-v'] }],
  [
    { a: `Server=h;Password="${CANARY};x";AccountKey=${CANARY};Pool=5` },
    { a: `Server=h;Password="${X}";AccountKey=${X};Pool=5` },
  ],
  [{ a: `OPTS=-Ddb.password=${CANARY} -Xmx1g` }, { a: `OPTS=-Ddb.password=${X} -Xmx1g` }],
  [{ a: `https://h/?api_key=${CANARY}&q=1&sig=${CANARY}` }, { a: `https://h/?api_key=${X}&q=1&sig=${X}` }],
  [{ a: `{"user":"u","password":"${CANARY}"}` }, { a: `{"user":"u","password":"${X}"}` }],
  [{ a: `Server=h;Password=a ${CANARY}; Pwd=a&${CANARY};Pool=5` }, { a: `Server=h;Password=${X}; Pwd=${X};Pool=5` }],
  [{ a: `jdbc:oracle:thin:u/${CANARY}@h:1521:d` }, { a: `jdbc:oracle:thin:u/${X}@h:1521:d` }],
  [{ a: `postgres://u:12/${CANARY}@h/d` }, { a: `postgres://u:${X}@h/d` }],
  [
    { API_KEY_MAPS: RANDOM, TOKEN_GITHUB: RANDOM, COSMOS_PRIMARY_KEY: RANDOM },
    { API_KEY_MAPS: X, TOKEN_GITHUB: X, COSMOS_PRIMARY_KEY: X },
  ],
  [
    { BASIC_AUTH: `admin:${CANARY}`, auth: 'oauth2', b: `{"auth":"${RANDOM}"}` },
    { BASIC_AUTH: X, auth: 'oauth2', b: `{"auth":"${X}"}` },
  ],
  [{ a: `u:${CANARY}@tcp(h)/d` }, { a: `u:${X}@tcp(h)/d` }],
  [
    { a: `Bearer ${CANARY}`, b: `X-Api-Key: ${CANARY}` },
    { a: `Bearer ${X}`, b: `X-Api-Key: ${X}` },
  ],
  [{ a: `https://${RANDOM}@o1.ingest.example.com/2` }, { a: `https://${X}@o1.ingest.example.com/2` }],
  [
    { a: `https://hooks.example.com/services/T01/B02/${RANDOM}` },
    { a: `https://hooks.example.com/services/T01/B02/${X}` },
  ],
  [
    {
      env: [
        { name: 'DB_PASSWORD', value: CANARY },
        { name: 'MODE', value: 'dev' },
      ],
    },
    {
      env: [
        { name: 'DB_PASSWORD', value: X },
        { name: 'MODE', value: 'dev' },
      ],
    },
  ],
]

async function expectHiddenEverywhere(options, provider) {
  const { config, events } = await watched(loadConfig, options)
  const shown = config.toJSON()
  const outputs = [
    config,
    config.values,
    JSON.stringify(config),
    config.explain(),
    stringifyConfig(config, FORMATS.json),
  ]
  for (const key of config.keys()) outputs.push(failure(() => config.date(key)))
  if (provider) {
    await config.register(memory(Object.fromEntries(Object.keys(provider.layer).map((key) => [key, null]))))
    provider.layer = new Error(`cannot use ${JSON.stringify(provider.layer)}`)
    await config.deregister('memory')
    outputs.push(events, await failure(config.reload()))
  }
  expectNoCanary(outputs)
  return shown
}

describe.each(CASES)('%j', (values, shown) => {
  it('is hidden in that part, on every output', async () => {
    const provider = source('p', values)
    expect(await expectHiddenEverywhere({ providers: [provider] }, provider)).toEqual(shown)
    const [key] = Object.keys(values)
    const refusing = z.looseObject({
      [key]: z.any().refine(() => false, { error: ({ input }) => JSON.stringify(input) }),
    })
    const shadowed = loadConfigSync({ providers: [memory(values), memory({ [key]: 1 })] })
    expectNoCanary([
      shadowed.explain(),
      cli({ argv: [] }).help({ defaults: values }),
      failure(() => loadConfigSync({ schema: refusing, providers: [memory(values)] })),
      failure(() => loadConfigSync({ defaults: { [key]: 0 }, providers: [memory(values)] })),
    ])
  })

  it('is shown under notSecret', () => {
    expect(loadConfigSync({ notSecret: Object.keys(values), providers: [memory(values)] }).toJSON()).toEqual(values)
  })
})

it.each(['explain', 'explain --json', 'get all', 'convert --to yaml'])('keeps them all out of varve %s', (line) => {
  const at = scratch({
    'a.json': JSON.stringify({ all: Object.fromEntries(CASES.map(([values], index) => [`c${index}`, values])) }),
  })
  const { status, stdout, stderr } = node([COMMAND, ...line.split(' '), '-f', at('a.json')])
  expect([status, stdout.length > 0]).toEqual([0, true])
  expectNoCanary([stdout, stderr])
})

it.each([
  ['publicKey', randomBytes(32).toString('base64')],
  ['cacheKey', 'users/v2/profilePictures'],
  ['objectKey', 'backups/2026-01-02/database'],
  ['commit', randomBytes(20).toString('hex')],
  ['a', 'npm_config_registry_mirror'],
  ['a', 'Basic plan, with a token: none'],
  ['a', 'https://example.com/webhooks/incoming?page=2'],
  ['a', 'git@example.com:org/repo.git'],
  ['a', 'USE_TOKEN=false'],
])('shows %s, which only looks like a secret', (key, value) => {
  expect(loadConfigSync({ providers: [memory({ [key]: value })] }).toJSON()).toEqual({ [key]: value })
})

it('exports a switch that is named like a secret, and shows it in help', () => {
  const defaults = { automountServiceAccountToken: false, renew_token: true }
  expect(JSON.parse(stringifyConfig(loadConfigSync({ defaults }), FORMATS.json))).toEqual(defaults)
  expect(describeKeys({ defaults }).map(({ secret }) => secret)).toEqual([false, false])
})

it('lets notSecret lift no declaration', () => {
  const config = loadConfigSync({ secrets: ['a'], notSecret: ['**'], providers: [memory({ a: true, token: 'x' })] })
  expect(config.toJSON()).toEqual({ a: X, token: 'x' })
})

class Login {
  constructor(parts) {
    this.parts = Object.values(parts)
  }
}
const login = z.object({ user: z.string(), password: z.string() })
const GIVEN = [memory({ db: { user: 'u', password: CANARY } })]
const secretRoot = (root) => ({ name: 'vault', load: () => root.hint({ secret: true }) })

it.each([
  ['renamed', { schema: z.object({ db: login.transform(({ password }) => ({ code: password })) }), providers: GIVEN }],
  ['put in an instance', { schema: z.object({ db: login.transform((all) => new Login(all)) }), providers: GIVEN }],
  [
    'put in an instance beside itself',
    { schema: z.object({ db: login.transform((all) => ({ ...all, login: new Login(all) })) }), providers: GIVEN },
  ],
  [
    'in an instance that a source gives',
    {
      providers: [
        memory({
          a: new Map([['token', CANARY]]),
          b: new Set([`pg://u:${CANARY}@h`]),
          c: new URLSearchParams({ password: CANARY }),
        }),
      ],
    },
  ],
  [
    'in a variable whose key is harmless',
    { providers: [env({ prefix: 'APP', env: { APP_KEY: CANARY, DB_PASS: CANARY }, bind: { login: 'DB_PASS' } })] },
  ],
  ...[
    (url) => url.split(/[:@]/),
    (url) => new URL(url).password,
    (url) => ({ login: url.slice(5) }),
    (url) => new Login([url.slice(5)]),
  ].map((take, index) => [
    `taken out of a URL, way ${index}`,
    { schema: z.object({ db: z.string().transform(take) }), providers: [memory({ db: `pg://u:${CANARY}@h/d` })] },
  ]),
  ['repeated by an alias', { providers: [fromText(`password: &p ${CANARY}\nother: *p`, FORMATS.yaml)] }],
  ['an alias, and declared', { secrets: ['b'], providers: [fromText(`a: &p {c: ${CANARY}}\nb: *p`, FORMATS.yaml)] }],
  [
    'repeated in one of several documents',
    { providers: [fromText(`z: 1\n---\na: &p ${CANARY}\ntoken: *p`, 'yaml', { document: 'merge' })] },
  ],
  ...[{ version: '${APP__HUE}' }, { version: 'v-${OTHER}', hue: '${OTHER}' }].map((values, index) => [
    `in a variable that another key refers to, way ${index}`,
    {
      defaults: { hue: '', version: '' },
      secrets: ['hue'],
      providers: [interpolate(memory(values), { env: { APP__HUE: CANARY, OTHER: CANARY } })],
    },
  ]),
  ['under a secret root', { providers: [secretRoot(fromPlain({ a: { b: CANARY } }))] }],
  ['a name under a secret root', { providers: [secretRoot(FORMATS.dotenv.parse(`A=${CANARY}`, 'f'))] }],
  [
    'a layer of a secret stack',
    { providers: [secretRoot(stack([fromPlain({ a: CANARY }), fromPlain({ b: CANARY })]))] },
  ],
])('hides a secret that is %s', (_, options) => expectHiddenEverywhere(options))

it('does not quote text that was given for a section with a secret', () => {
  const options = { schema: z.object({ db: login }), providers: [memory({ db: CANARY })] }
  const error = failure(() => loadConfigSync(options))
  expect(error.issues[0].path).toBe('db')
  expectNoCanary([error])
})

it('warns of a password that YAML takes for an anchor, without quoting it', async () => {
  const providers = [fromText(`password: &${CANARY}\nnone: &none\nalso: *none`, FORMATS.yaml)]
  const { warnings } = await watched(loadConfig, { providers })
  expect(warnings.map(({ code, path }) => [code, path])).toEqual([['empty_anchor', 'password']])
  expectNoCanary([warnings])
})

it('shows the other layers beside a secret root', () => {
  const providers = [memory({ a: 1 }), secretRoot(fromPlain({ b: 2 })), memory({ c: 3 })]
  expect(loadConfigSync({ providers }).toJSON()).toEqual({ a: 1, b: X, c: 3 })
})

it('keeps a secret out of the error and the help of a listed flag', () => {
  const flags = [
    { name: 'code', key: 'pin', type: 'int' },
    { name: 'pin', type: 'int' },
    { name: 'other', key: 'pin', default: CANARY },
  ]
  const errors = ['--code', '--pin'].map((flag) =>
    failure(() => loadConfigSync({ secrets: ['pin'], providers: [cli({ argv: [flag, CANARY], flags })] })),
  )
  expectNoCanary([errors, cli({ argv: [], flags }).help({ secrets: ['pin'] })])
})

it('keeps a secret out of what a wrapper or a watch throws', async () => {
  const parsing = changeLayers(fromText(`password: ${CANARY}`, FORMATS.yaml), (root) =>
    JSON.parse(root.getValue('password')),
  )
  const provider = source('p', { password: CANARY })
  const { errors } = await watched(loadConfig, { providers: [provider] })
  provider.events.failed(new Error(`login ${CANARY} refused`))
  expect(errors).toHaveLength(1)
  expectNoCanary([errors, await failure(loadConfig({ providers: [parsing] }))])
})
