import { randomBytes } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'dotenv'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { node, ROOT } from '../../../../../tests/support/helpers.js'
import { initialised, manifest } from '../../../../../tests/support/init.js'
import { application, COMMAND } from '../../../../../tests/support/project.js'

const token = () => `Tk1${randomBytes(18).toString('base64url')}`

const FILES = {
  '.env': `# Listening port
# default: 80
PORT=3000
# ------------
# Agents
# ------------
AGENT=007
VERBOSE=false # Log more
RATIO=0.5
DB_PASSWORD=12345678
# Where the API is
# Must be reachable
VITE_API_URL=http://localhost:4000
BLANK=
`,
  '.env.production': 'VITE_API_URL=https://api.example.com\nCDN=cdn.example.com\n',
}

it('writes a key for each name, and prints the lines for the application', () => {
  const { text, stdout, values } = initialised(FILES)
  expect(text).toBe(`import { defineConfig, dotenvFiles, env, param, parameters } from 'varve/read'

const schema = parameters({
  PORT: param.port('Listening port'),
  AGENT: param.string('Agents'),
  VERBOSE: param.boolean('Log more'),
  RATIO: param.number(),
  DB_PASSWORD: param.string().sensitive(),
  VITE_API_URL: param.url('Where the API is. Must be reachable'),
  BLANK: param.string().optional(),
  CDN: param.string().optional(),
})

export default defineConfig(
  ({ profile }) => ({
    schema,
    strict: true,
    providers: [
      // populate also fills process.env. Remove it once no code reads these names there.
      dotenvFiles({ mode: profile, populate: true }),
      env(),
    ],
  }),
  {
    profiles: ['development', 'production', 'test'],
    // If this is unset, the first profile is loaded. A name that is not listed is an error.
    profile: process.env.NODE_ENV,
    public: ['VITE_*'],
  },
)
`)
  expect(stdout).toContain(
    '8 keys, 1 secret, 1 public, 2 optional.\ndevelopment loads.\nproduction loads.\ntest loads.',
  )
  expect(stdout).toContain('export const config = definition.readSync()')
  expect(values({ NODE_ENV: 'production' })).toEqual({
    PORT: 3000,
    AGENT: '007',
    VERBOSE: false,
    RATIO: 0.5,
    DB_PASSWORD: '12345678',
    VITE_API_URL: 'https://api.example.com',
    BLANK: '',
    CDN: 'cdn.example.com',
  })
})

it.each([
  ['zod', "import { z } from 'zod'"],
  ['zod3', "import { z } from 'zod/v4'"],
])('declares the same keys with %s, in code that compiles', (zod, line) => {
  const own = initialised({ ...FILES, ...manifest('zod') }, { zod })
  expect(own.text).toContain(line)
  expect(own.values()).toEqual(initialised(FILES).values())
  expect(own.varve('generate env').stdout).toMatch(/# Listening port.*\n/)
  expect(own.complaints('const port: number = values.PORT; const cdn: string | undefined = values.CDN')).toBe('')
})

it('gives a type only where every value survives it', () => {
  const cases = {
    ZEROS: ['007', '7', 'string'],
    TRAILING: ['1.10', '1.1', 'string'],
    HUGE: ['9007199254740993', '1', 'string'],
    EXPONENT: ['1e3', '1', 'string'],
    MINUS_ZERO: ['-0', '1', 'string'],
    SWITCH: ['TRUE', 'false', 'string'],
    SOMETIMES: ['5', '', 'string'],
    APP_VERSION: ['1.2', '2', 'string'],
    RELATIVE_URL: ['https://a.example', '/api', 'string'],
    ORIGINS: ['http://a.test,http://b.test', 'http://a.test', 'string'],
    DB_PASSWORD: ['op://shop/db', 'op://shop/db', 'string'],
    DEBUG: ['true', 'false', 'string'],
    WIDE_PORT: ['80', '70000', 'int'],
    MIXED: ['1', '-1.5', 'number'],
    REQUIRE_PASSWORD: ['true', 'false', 'boolean'],
  }
  const file = (index) => Object.entries(cases).reduce((text, [name, each]) => `${text}${name}=${each[index]}\n`, '')
  const { text } = initialised({ '.env': file(0), '.env.production': file(1) })
  const types = Object.fromEntries([...text.matchAll(/(\w+): param\.(\w+)/g)].map(([, name, type]) => [name, type]))
  expect(types).toEqual(Object.fromEntries(Object.entries(cases).map(([name, each]) => [name, each[2]])))
})

it('keeps names and comments as text', () => {
  const comments = [
    "it's \"x\" \\'); process.exit(7); ('",
    '*/ `${process.exit(7)}` /* \\',
    'a\u2028process.exit(7) \u202e \u001b[2J',
  ]
  const names = ['1ST', 'x.y', 'my-key', 'constructor', 'A', 'A__B', 'http_proxy', 'HTTP_PROXY']
  const entries = names.map((name, index) => `# ${comments[index % 3]}\n${name}=v${index}\n`)
  const { text, values, varve, complaints } = initialised({ '.env': entries.join('') })
  expect(values()).toEqual(Object.fromEntries(names.map((name, index) => [name, `v${index}`])))
  const { properties } = JSON.parse(varve('generate schema').stdout)
  expect(names.slice(0, 3).map((name) => properties[name].description)).toEqual(comments)
  expect([text.match(/[^\n -~]/), complaints()]).toEqual([null, ''])
})

it('copies and prints no secret, not even from a comment', () => {
  const secrets = Array.from({ length: 9 }, token)
  const { text, stdout, stderr } = initialised({
    '.env': `# Signs sessions
JWT_SECRET=${secrets[0]}#tail
# Use ${secrets[0]} here
NOTE=a
# Payments
# STRIPE_KEY=${secrets[1]}
STRIPE_KEY=placeholder
# Production: hunterhunter
# for the main database
DB_PASS=correcthorse # batterystaple
# The login has the password swordfish
DB=postgres://app:swordfish@db/shop
# As in postgres://root:${secrets[2]}@db/shop
OTHER=a
# ask for ${secrets[3]}
THIRD=a
PEM="-----BEGIN PRIVATE KEY-----
# ${secrets[4]}"
AFTER=a
# old password: tiger
OLD=a
# admin login is admin / Otterrock29
ADMIN=a
PREVIOUS=a # previous pw Otterrock29
LINK=https://example.com/\${JWT_SECRET}
VITE_API_TOKEN=${secrets[5]}
VITE_LINK=https://example.com/${secrets[6]}/a
SIGNING_SECRET=${secrets[6]}
VITE_TITLE=Shop
`,
    '.env.keys': `DOTENV_PRIVATE_KEY=${secrets[7]}`,
  })
  for (const secret of [
    ...secrets,
    'hunterhunter',
    'tiger',
    'Otterrock29',
    'correcthorse',
    'batterystaple',
    'swordfish',
  ]) {
    expect(text + stdout + stderr).not.toContain(secret)
  }
  const marked = [...text.matchAll(/(\w+): .*\.sensitive\(\)/g)].map(([, name]) => name)
  expect(marked.join(' ')).toBe('JWT_SECRET STRIPE_KEY DB_PASS DB PEM LINK VITE_API_TOKEN VITE_LINK SIGNING_SECRET')
  expect(text).toMatch(/'Signs sessions'.*'Payments'.*public: \['VITE_TITLE'\]/s)
  expect(stderr).toContain('VITE_API_TOKEN: this looks secret, so it is not public')
})

it('gives each value that dotenv gives, or names the difference', () => {
  const piece = fc.constantFrom('a', '7', ' ', '#', ' #', '\\n', '\\\\', '\\$', '$', '$HOST', '${HOST}', '=', 'é')
  const value = fc.tuple(fc.constantFrom('', '"', "'", '`'), fc.array(piece, { maxLength: 4 }))
  const lines = fc.sample(value, 300).map(([quote, pieces], index) => `V${index}=${quote}${pieces.join('')}${quote}`)
  const source = ['HOST=db', ...lines.filter((line) => !line.includes('$$'))].join('\n')
  const old = parse(source)
  for (const files of [{}, manifest('dotenv')]) {
    const { values, stderr } = initialised({ '.env': source, ...files })
    const now = values()
    const differing = Object.keys(now).filter((name) => String(now[name]) !== old[name])
    const named = [...stderr.matchAll(/warning: (\w+): (?:dotenv|this refers)/g)].map(([, name]) => name)
    expect(named).toEqual(differing)
    expect(differing.length).toBeGreaterThan(20)
  }
})

it("gives each value that Vite gives, or names the difference, and leaves the profile to Vite's mode", async () => {
  const { loadEnv } = await import(join(ROOT, 'tests/node_modules/vite/dist/node/index.js'))
  const { at, text, values, stderr } = initialised({
    ...manifest('vite'),
    '.env': "VITE_A=a\nVITE_B=$VITE_A/${VITE_A}\nVITE_C='${VITE_A}'\nVITE_D=${VITE_C}\nVITE_E=\\$VITE_A\n",
    '.env.staging': 'VITE_A=b\n',
  })
  const [old, now] = [loadEnv('staging', at()), values({}, 'staging')]
  const named = [...stderr.matchAll(/warning: (\w+):/g)].map(([, name]) => name)
  expect([named, named]).toEqual([['VITE_C', 'VITE_D'], Object.keys(now).filter((name) => now[name] !== old[name])])
  expect(text).not.toContain('process.env')
})

it('names an entry whose key gets no value', () => {
  const { stderr, values } = initialised({ '.env': 'A=1\n', '.env.production': 'A=1\na.b=2\nA__B=3\n' })
  expect(stderr.includes('a.b: this key does not get')).toBe(values({ NODE_ENV: 'production' })['a.b'] !== 2)
})

it("says that a profile's blank does not remove the secret of .env", () => {
  const { stderr, values } = initialised({ '.env': 'API_TOKEN=a\n', '.env.test': 'API_TOKEN=\n', ...manifest('next') })
  expect([stderr, values({ NODE_ENV: 'test' })]).toEqual([
    expect.stringMatching(/^\.env\.test:1:11: warning: API_TOKEN: .* so that of \.env applies here too\n$/),
    { API_TOKEN: 'a' },
  ])
})

it("takes Vite and zod from a workspace's root, and points at its .env", () => {
  const { at } = application({
    'package.json': JSON.stringify({ workspaces: ['web'], devDependencies: { vite: '*', zod: '*' } }),
    '.env': 'SHARED=a\n',
    'web/index.html': '',
    'web/.env.staging': 'VITE_A=a\n',
  })
  const { stdout, stderr } = node([COMMAND, 'init', '--dry-run'], { cwd: at('web') })
  expect([stdout.includes('z.object'), stdout.includes('NODE_ENV')]).toEqual([true, false])
  expect(stderr).toContain('../.env: warning: to read this too, give dotenvFiles up: true')
})

it('names every one of many empty secrets', () => {
  const names = Array.from({ length: 100 }, (_, index) => `SERVICE_NUMBER_${index}_CLIENT_SECRET`)
  const { stderr } = initialised({ '.env': names.map((name) => `${name}=\n`).join('') })
  expect(stderr.match(/SERVICE\w+/g)).toEqual(names)
})

it('names the files and empty secrets that dotenv reads differently', () => {
  const { stderr } = initialised({ '.env': 'A=1\nAPI_TOKEN=\n', '.env.local': 'A=2\n', '.env-prod': 'A=3\n' })
  expect(stderr.trim().split('\n')).toEqual([
    '.env-prod: warning: this is not read; for a profile, name it .env.PROFILE',
    ".env: warning: an empty secret is unset under strict, where dotenv gives '': API_TOKEN",
    '.env.local: warning: dotenv alone does not read this file, which sets: A',
  ])
})

it.each([
  [['.env.example', '.env.bak', '.env.production.sample'], undefined, true],
  [['.env', '.env.staging.local'], "['development', 'production', 'staging', 'test']", false],
  [['.env.development', '.env.production'], "['development', 'production']", false],
  [['.env.prod', '.env.dev'], "['dev', 'prod']", false],
  [['.env.production'], "['development', 'production', 'test']", true],
])('takes the profiles of %j', (names, profiles, isOptional) => {
  const { text } = initialised(Object.fromEntries(names.map((name) => [name, 'A=a\n'])))
  expect([/profiles: (.*),/.exec(text)?.[1], text.includes('.optional()')]).toEqual([profiles, isOptional])
})

it('writes a profile that needs a variable of its deployment, and says so', () => {
  const { stdout, stderr } = initialised({ '.env': 'A=a\n', '.env.production': 'A=${ONLY_THERE}\n' })
  expect(stdout).toContain('development loads.\nproduction does not load here')
  expect(stderr).toMatch(/\.env\.production:1:3: warning: \[production\] .*ONLY_THERE/)
})

it.each([
  ['.env', 'A=1\nnot an entry\n', '.env:2:1: error: expected NAME=value'],
  ['.env.production', 'A=1\nB="open\n', '.env.production:2:3: error: this quote is never closed'],
  [
    '.env.example',
    `KEY=${'Ab1x'.repeat(16)}\nZg==\n`,
    '.env.example:2:4: error: this looks like the rest of the value',
  ],
  ['.env.local', 'A=${B\n', '.env.local:1:3: error: '],
  ['.env', '\n__proto__=1\n', '.env:2:11: error: '],
])('reports an invalid %s at its line, and writes nothing', (name, text, message) => {
  const { at, varve } = application({ '.env': 'A=1\n', [name]: text })
  const { status, stderr } = varve('init')
  expect([status, stderr, existsSync(at('varve.config.ts'))]).toEqual([1, expect.stringContaining(message), false])
})

it('reads UTF-16 and CRLF, and passes over a folder and a broken link', () => {
  const { at, varve } = application({ '.env': Buffer.from('\uFEFF# Größe\r\nSIZE=3\r\n', 'utf16le') })
  mkdirSync(at('.env.d'))
  symlinkSync('nowhere', at('.env.staging'))
  const { stderr } = varve('init')
  expect(readFileSync(at('varve.config.ts'), 'utf8')).toContain("SIZE: param.int('Größe')")
  expect(stderr).toMatch(/\.env\.staging: warning: this is a pipe or a broken link.*SIZE: dotenv does not read/s)
})
