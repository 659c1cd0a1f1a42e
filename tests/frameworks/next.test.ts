import { spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { read } from '../manual/blocks.js'
import { put, scratch } from '../support/helpers.js'
import { APPLICATION, definition, HOSTILE, QUIET, RECIPE, yaml } from './next-application.js'
import { freePort, install, openPage, PLAYWRIGHT, serve, tarball, userEnv } from './site.js'

const PACKAGES = ['next@16', 'react@19', 'react-dom@19', 'zod@4', 'typescript@5', '@types/react@19', '@types/node@20']
const BUILT = { title: 'built', motto: HOSTILE, region: 'north', team: 'shared', size: 1 }
const SCANNED = /^npx varve (scan .*)$/m.exec(read('docs/next.md'))[1].split(' ')
const token = () => `${randomBytes(12).toString('hex')}/+${randomBytes(4).toString('hex')}`

let at: ReturnType<typeof install>
let offline: object

beforeAll(async () => {
  at = install([tarball(), PLAYWRIGHT, ...PACKAGES])
  put(at('package.json'), '{ "private": true, "workspaces": ["apps/*"] }')
  put(at('.env'), 'APP_TEAM=shared\n')
  // `next dev` has no switch for its check of the version, so its registry is a closed port.
  offline = { npm_config_registry: `http://127.0.0.1:${await freePort()}/` }
})
afterAll(() => at?.remove())

function application(name, files) {
  const app = (file = '') => at(join('apps', name, file))
  for (const [file, text] of Object.entries({ ...APPLICATION, ...files })) put(app(file), text)
  return app
}

function run(app, program, args, env) {
  const options = { cwd: app(), env: userEnv({ ...offline, ...env }), encoding: 'utf8' }
  const { status, stdout, stderr } = spawnSync(at(`node_modules/.bin/${program}`), args, options)
  return { status, output: stdout + stderr }
}

async function start(app, command, env) {
  const port = await freePort()
  const args = [at('node_modules/next/dist/bin/next'), command, '-H', '127.0.0.1', '-p', `${port}`]
  return serve(args, { cwd: app(), port, env: { ...offline, ...env } })
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile())
const shown = async (page, id) => JSON.parse(await page.locator(`#${id}`).textContent({ timeout: 120_000 }))
const both = async (page) => [await shown(page, 'server'), await shown(page, 'client')]

describe('a standalone build with the recipe of the manual', () => {
  const secret = token()
  let app: ReturnType<typeof application>
  let output: string

  beforeAll(() => {
    app = application('clean', {
      ...RECIPE,
      'next.config.ts': `import type { NextConfig } from 'next'
import { withVarve } from 'varve/web/next'
const config: NextConfig = {
  ${QUIET},
  output: 'standalone',
  outputFileTracingIncludes: { '/**': ['./own.txt'] },
  turbopack: { resolveAlias: { 'own-alias': './app/client.tsx' } },
}
withVarve(async (phase) => ({ ...config, compress: phase !== '' })) satisfies (phase: string, context: {}) => Promise<NextConfig>
export default withVarve(config) satisfies (phase: string, context: { defaultConfig: NextConfig }) => Promise<NextConfig>`,
      'own.txt': '',
      'config/[staging].yaml': 'size: 2\n',
      '.env.local': 'APP_UNUSED=1\n',
      'secrets/unused': 'of one machine',
      'public/robots.txt': '',
      'app/not-found.tsx': `// @ts-expect-error\nimport { Client } from 'own-alias'\nexport default () => <Client />`,
      'app/error.tsx': `'use client'\nimport { Client } from './client'\nexport default () => <Client />`,
      'app/gone/page.tsx': `import { notFound } from 'next/navigation'\nexport default () => notFound()`,
      'app/broken/page.tsx': `import { connection } from 'next/server'
export default async () => { await connection(); throw new Error('planned') }`,
    })
    const built = run(app, 'next', ['build'])
    output = built.output
    expect(built.status, output).toBe(0)
  })

  it('needs no secret, and gives no warning', () => {
    expect(output).not.toMatch(/warn|⚠|Next copies/i)
  })

  it('has neither Varve nor zod in the chunks for the browser', () => {
    const chunks = filesIn(app('.next/static')).map((name) => readFileSync(app(`.next/static/${name}`), 'utf8'))
    expect(chunks.some((text) => text.includes('__VARVE_PUBLIC__'))).toBe(true)
    expect(chunks.filter((text) => /ConfigError|ZodError|~standard|apiToken/.test(text)).length).toBe(0)
  })

  it('gives no false alarm in a scan', () => {
    const scan = run(app, 'varve', SCANNED, { APP_API_TOKEN: secret })
    expect(scan.status, scan.output).toBe(0)
  })

  it('shows the values of each deployment, from another folder', async () => {
    const moved = scratch()
    renameSync(app('.next/standalone'), moved('site'))
    const deployed = (name) => moved(`site/apps/clean/${name}`)
    cpSync(app('.next/static'), deployed('.next/static'), { recursive: true })
    expect(['own.txt', '.env.local', 'secrets'].filter((name) => existsSync(deployed(name)))).toEqual(['own.txt'])

    const { page, errors } = await openPage(at)
    for (const [variables, changes] of [
      [{ APP_TITLE: `one ${HOSTILE}` }, { title: `one ${HOSTILE}` }],
      [
        { APP_TITLE: 'two', STAGE: 'staging' },
        { title: 'two', size: 2 },
      ],
    ]) {
      const port = await freePort()
      const env = { ...variables, APP_API_TOKEN: secret, PORT: `${port}`, HOSTNAME: '127.0.0.1' }
      const server = await serve([deployed('server.js')], { cwd: moved(), env, port })
      const expected = { ...BUILT, ...changes }
      errors.length = 0
      await page.goto(server.url)
      expect(await both(page)).toEqual([expected, expected])
      expect(errors).toEqual([])
      expect(await page.content()).not.toContain(secret)
      for (const path of ['unknown', 'gone', 'broken']) {
        await page.goto(server.url + path)
        expect(await shown(page, 'client'), path).toEqual(expected)
      }
      expect(server.output).not.toContain('values of the build')
    }
  })
})

describe('a build with leaks and no script', () => {
  const secrets = Object.fromEntries(['prop', 'imported', 'copied', 'mapped', 'linked'].map((name) => [name, token()]))
  const env = {
    APP_API_TOKEN: token(),
    ...Object.fromEntries(Object.entries(secrets).map(([name, value]) => [`APP_${name.toUpperCase()}_TOKEN`, value])),
  }
  let app: ReturnType<typeof application>
  let output: string

  beforeAll(() => {
    const keys = Object.keys(secrets).map((name) => `${name}Token: z.string(),`)
    app = application('leaky', {
      'next.config.js': `const { withVarve } = require('varve/web/next')
const config = { ${QUIET}, productionBrowserSourceMaps: true, typescript: { ignoreBuildErrors: true } }
module.exports = withVarve(async () => config, { profile: 'staging' })`,
      'varve.config.ts': definition('varve', 'file', keys.join('')),
      '.env.production': 'APP_REGION=production\n',
      '.env.staging': 'APP_REGION=staging\n',
      'public/notes.txt': secrets.copied,
      'app/leak/data.json': JSON.stringify({ value: secrets.imported }),
      'app/leak/leak.tsx': `'use client'
import data from './data.json'
// ${secrets.mapped}
export const Leak = () => <a onClick={() => open('https://example.com/?key=${encodeURIComponent(secrets.linked)}', data.value)} />`,
      'app/leak/page.tsx': `import definition from '../../varve.config'
import { Client } from '../client'
import { Leak } from './leak'
export default async () => <><Leak /><Client extra={(await definition.read()).propToken} /></>`,
    })
    const built = run(app, 'next', ['build'], env)
    output = built.output
    expect(built.status, output).toBe(0)
  })

  it("shows the build's values, from its profile's .env file rather than Next's, and warns of that", async () => {
    expect(output).toMatch(/Next copies .* change region\./)
    expect(output).not.toMatch(/warning|⚠/i)
    const { page, errors } = await openPage(at)
    await page.goto((await start(app, 'start', { APP_TITLE: 'later', APP_SIZE: 'invalid' })).url)
    expect(await both(page)).toEqual(Array(2).fill({ ...BUILT, region: 'staging' }))
    expect(errors).toEqual([])
  })

  it('fails a scan, which names each leak', () => {
    const scan = run(app, 'varve', SCANNED, env)
    expect(scan.status, scan.output).toBe(1)
    for (const leak of [
      /server\/app\/leak\.html.*propToken/,
      /static\/.*\.js:.*importedToken/,
      /public\/notes\.txt.*copiedToken/,
      /static\/.*\.map:.*mappedToken/,
      /static\/.*\.js:.*linkedToken/,
    ])
      expect(scan.output).toMatch(leak)
    for (const secret of Object.values(secrets)) expect(scan.output).not.toContain(secret)
  })
})

const PLAIN = {
  'next.config.mjs': `import { withVarve } from 'varve/web/next'\nexport default withVarve({ ${QUIET} })`,
}

it.each([
  ['an invalid value', { 'config/app.yaml': yaml('built', 'large') }, /app\.yaml:2:7/],
  ['an invalid value in a file that Next reads too', { '.env': 'APP_REGION=a\nAPP_SIZE=large\n' }, /\.env:2:10/],
  ['a missing public value', { '.env': '' }, /region/],
  [
    'the definition in a client component',
    {
      'app/page.tsx': `'use client'
import definition from '../varve.config'
export default () => <p>{definition.profiles}</p>`,
    },
    /varve\.config\.ts is for the server.*import type/,
  ],
])('fails a build on %s', (name, files, message) => {
  const { status, output } = run(application(name.replaceAll(' ', '-'), { ...PLAIN, ...files }), 'next', ['build'])
  expect(output).toMatch(message)
  expect(status).toBe(1)
})

it('follows edits in development, and shows an invalid one with its line', async () => {
  const app = application('edited', PLAIN)
  const { page, errors } = await openPage(at)
  await page.goto((await start(app, 'dev')).url, { timeout: 120_000 })
  expect(await both(page)).toEqual([BUILT, BUILT])
  expect(errors).toEqual([])

  const shows = (changes) => expect.poll(() => both(page)).toEqual(Array(2).fill({ ...BUILT, ...changes }))
  const overlay = () => page.locator('[data-nextjs-dialog]').allTextContents()
  put(app('config/app.yaml'), yaml('edited'))
  await shows({ title: 'edited' })
  put(app('.env'), 'APP_REGION=south\n')
  await shows({ title: 'edited', region: 'south' })

  put(app('config/app.yaml'), yaml('edited', 'large'))
  await expect.poll(async () => `${await overlay()}`).toContain('app.yaml:2:7')
  put(app('config/app.yaml'), yaml('mended'))
  await shows({ title: 'mended', region: 'south' })
  await expect.poll(overlay).toEqual([])

  put(app('varve.config.ts'), APPLICATION['varve.config.ts'].replace("'team', 'size'", "'team'"))
  await shows({ title: 'mended', region: 'south', size: undefined })

  put(app('app/client.tsx'), `${APPLICATION['app/client.tsx']}\nimport '../varve.config'`)
  await expect.poll(async () => `${await overlay()}`).toContain('is for the server')
})
