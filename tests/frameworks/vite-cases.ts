// What must hold in each version of Vite.
import { spawn, spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { put, ROOT } from '../support/helpers.js'
import { freePort, install, openPage, PLAYWRIGHT, serve, userEnv } from './site.js'

const TITLE = '</script><!-- \u2028 é'
const VALUES = { api: { url: 'https://api.example.com' }, title: TITLE, retries: 3 }
const TOKEN = `${randomBytes(12).toString('hex')}"&/ é<${randomBytes(4).toString('hex')}`
const TOKEN_START = TOKEN.slice(0, 24)

const yaml = (retries) => `api: { url: ${VALUES.api.url} }\ntitle: "</script><!-- \\u2028 é"\nretries: ${retries}\n`
const html = (script) => `<!doctype html><html><head><meta charset="utf-8"></head>
<body><pre></pre><script type="module" src="${script}"></script></body></html>`

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile())
const textIn = (folder) =>
  filesIn(folder)
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join('')

/** What the page shows, or nothing while it reloads. */
const shown = (page) => page.evaluate(() => JSON.parse(document.querySelector('pre').textContent)).catch(() => {})
const overlay = (page) =>
  page.evaluate(() => document.querySelector('vite-error-overlay')?.shadowRoot.textContent ?? '').catch(() => '')

function isRunning(pid) {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}

export function testVite(packages, { web, imports }) {
  let at: ReturnType<typeof install>
  beforeAll(() => {
    at = install([...packages, 'zod@4', PLAYWRIGHT])
  })
  afterAll(() => at?.remove())

  const definition = (paths = ['api.url', 'title', 'retries']) => `${imports}
import { z } from 'zod'
const schema = z.object({ api: z.object({ url: z.url(), token: z.string() }), title: z.string(), retries: z.number(), password: z.string().optional() })
export default defineConfig(() => ({ schema, providers: [yamlFile('app.yaml'), env({ prefix: 'APP' })] }), { public: ${JSON.stringify(paths)} })
`
  const viteConfig = ({ options = '', plugins = '', more = '' } = {}) => `import { varve } from '${web}/vite'
export default { plugins: [varve(${options}), ${plugins}], cacheDir: '.vite', ${more} }
`
  const MAIN = `import { publicValues } from '${web}'
import type definition from './varve.config.js'
document.querySelector('pre').textContent = JSON.stringify(publicValues<typeof definition>())
`
  const SERVER = `import { publicValues } from '${web}'\nexport const render = () => JSON.stringify(publicValues())\n`

  /** An application in a folder of the shared install. */
  function application(name, files) {
    const file = (path = '') => at(join(name, path))
    const usual = { 'index.html': html('/main.ts'), 'main.ts': MAIN, 'server.ts': SERVER, 'app.yaml': yaml(3) }
    const all = { ...usual, 'varve.config.ts': definition(), 'vite.config.js': viteConfig(), ...files }
    for (const [path, text] of Object.entries(all)) put(file(path), text)
    const bin = at('node_modules/vite/bin/vite.js')
    const node = (args, env) => {
      const options = { cwd: file(), env: userEnv(env), encoding: 'utf8', timeout: 120_000 }
      const { status, stdout, stderr } = spawnSync(process.execPath, args, options)
      return { status, stdout, output: stdout + stderr }
    }
    return {
      file,
      bin,
      node,
      build(args = [], env = {}) {
        const { status, output } = node([bin, 'build', ...args], env)
        expect(status, output).toBe(0)
        return output
      },
      fail(env) {
        const { status, output } = node([bin, 'build'], env)
        expect(status, output).toBe(1)
        return output
      },
      async serve(command, env) {
        const port = await freePort()
        const args = [bin, command, '--host', '127.0.0.1', '--port', String(port), '--strictPort']
        return serve(args, { cwd: file(), env, port })
      },
    }
  }

  let plainSize = 0
  /** How many bytes a build has, beyond the values and the same application without Varve. */
  function addedTo(folder) {
    if (!plainSize) {
      const plain = application('plain', {
        'vite.config.js': 'export default {}',
        'main.ts': `document.querySelector('pre').textContent = JSON.stringify(self)`,
      })
      plain.build()
      plainSize = textIn(plain.file('dist')).length
    }
    return textIn(folder).length - plainSize - JSON.stringify(VALUES).length
  }

  it('gives the page and the server the same values, and sends no library', async () => {
    const app = application('built')
    const output = app.build([], { APP_API_TOKEN: TOKEN, APP_PASSWORD: 'abc', APP_RETRIS: '1', VITE_APP_SECRET: 'x' })
    expect(output).toContain('Vite gives VITE_APP_SECRET')
    expect(output).toMatch(/\[varve\].*password/)
    expect(output.match(/\[varve\].*RETRIS/g)).toHaveLength(1)
    expect(textIn(app.file('dist'))).not.toMatch(/zod|ConfigError|token/i)
    expect(addedTo(app.file('dist'))).toBeLessThanOrEqual(500)

    app.build(['--ssr', 'server.ts', '--outDir', 'server'])
    const rendered = app.node(['-e', `import('./server/server.js').then(({ render }) => console.log(render()))`])
    expect(JSON.parse(rendered.stdout)).toEqual(VALUES)

    put(app.file('varve.config.ts'), 'throw new Error()')
    const server = await app.serve('preview')
    const { page, errors } = await openPage(at)
    await page.goto(server.url)
    expect([await shown(page), errors]).toEqual([VALUES, []])
    expect(server.output).not.toContain('[varve]')
  })

  it('deploys one build twice, with pages in subfolders and a relative base', async () => {
    const app = application('script', { 'vite.config.js': viteConfig({ options: `{ script: 'config.js' }` }) })
    app.build(['--base', '/shop/'])
    expect(readFileSync(app.file('dist/index.html'), 'utf8')).toMatch(/<head>\s*<script src="\/shop\/config.js">/)
    expect(addedTo(app.file('dist'))).toBeLessThanOrEqual(500)
    app.build(['--ssr', 'server.ts', '--outDir', 'server'])
    expect(textIn(app.file('dist/assets')) + textIn(app.file('server'))).not.toContain('example.com')

    const more = `base: './', build: { rollupOptions: { input: ['index.html', 'admin/index.html'] } }`
    put(app.file('vite.config.js'), viteConfig({ options: `{ script: 'config.js' }`, more }))
    put(app.file('admin/index.html'), html('/main.ts'))
    app.build()
    const { url } = await app.serve('preview')
    const { page, errors } = await openPage(at)
    await page.goto(url)
    expect(await shown(page)).toEqual(VALUES)
    const command = [at('node_modules/.bin/varve'), join(ROOT, 'dist/bin/main.js')].find(existsSync)
    for (const [retries, path] of [
      [5, ''],
      [6, 'admin/'],
    ]) {
      const { status, output } = app.node([command, 'public', '--out', 'dist/config.js'], { APP_RETRIES: `${retries}` })
      expect(status, output).toBe(0)
      await page.goto(url + path)
      expect(await shown(page)).toEqual({ ...VALUES, retries })
    }
    expect(errors).toEqual([])
  })

  const WORKER = {
    'main.ts': `new Worker(new URL('./work.ts', import.meta.url)).onmessage = ({ data }) => {
  document.querySelector('pre').textContent = JSON.stringify(data)
}`,
    'work.ts': `import { publicValues } from '${web}'\npostMessage(publicValues())`,
  }

  it('gives a web worker the values', async () => {
    const app = application('worker', WORKER)
    app.build()
    const { page } = await openPage(at)
    await page.goto((await app.serve('preview')).url)
    await expect.poll(() => shown(page)).toEqual(VALUES)
  })

  const withScript = (script) => ({ 'vite.config.js': viteConfig({ options: JSON.stringify({ script }) }) })
  const IMPORTS_DEFINITION = `import definition from './varve.config.js'\nconsole.log(definition)`

  it.each([
    ['an invalid value', { 'app.yaml': yaml('many') }, /retries: .*app\.yaml:3:10/],
    ['a missing public value', { 'app.yaml': 'title: a\nretries: 1' }, /api(\.url)?: missing/],
    ['an import of the definition', { 'main.ts': IMPORTS_DEFINITION }, /use "import type".*\(main\.ts\)/],
    ['a script outside the output folder', withScript('a/../../config.js'), /inside the output folder/],
    ['a script that is also a copied file', { ...withScript('a.js'), 'public/a.js': '' }, /would replace.*a\.js/],
    ['a web worker with a script', { ...withScript('a.js'), ...WORKER }, /a web worker cannot.*work\.ts/],
  ])('refuses to build %s', (name, files, message) => {
    expect(application(name.replaceAll(' ', '-'), files).fail()).toMatch(message)
  })

  it('fails on each planted leak, names its place and key, and leaves none behind', () => {
    const literal = JSON.stringify(TOKEN)
    const escaped = TOKEN.replace(/\W/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`)
    const copied = {
      'copied.txt': `first\n${TOKEN}`,
      'url.txt': `https://example.com/?key=${encodeURIComponent(TOKEN)}`,
      'escaped.js': `"${escaped}"`,
      'entities.html': TOKEN.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;'),
      'base64.txt': Buffer.from(`user:${TOKEN}`).toString('base64'),
    }
    const app = application('leaks', {
      ...Object.fromEntries(Object.entries(copied).map(([name, text]) => [`public/${name}`, text])),
      'public/clean.txt': 'clean',
      'main.ts': `import('./imported.ts'); import('./commented.ts'); new Worker(new URL('./work.ts', import.meta.url))`,
      'imported.ts': `import data from './data.json'\nconsole.log(data)`,
      'data.json': `{\n"key": ${literal} }`,
      'commented.ts': `// ${TOKEN}\nconsole.log(1)`,
      'work.ts': `postMessage(${literal})`,
      'vite.config.js': viteConfig({
        more: `build: { sourcemap: 'hidden' }`,
        plugins: `{ name: 'late', enforce: 'post', generateBundle: { order: 'post', handler() {
          this.emitFile({ type: 'asset', fileName: 'late.txt', source: process.env.APP_API_TOKEN })
        } } }`,
      }),
    })
    const output = app.fail({ APP_API_TOKEN: TOKEN })
    const built = [
      'imported-.*js:\\d',
      'data.json:2',
      'commented-.*js.map',
      'work-.*js:\\d',
      'late.txt:1',
      'copied.txt:2',
    ]
    for (const place of [...built, ...Object.keys(copied)]) expect(output).toMatch(new RegExp(`api.token.*${place}`))
    expect(output + textIn(app.file('dist'))).not.toContain(TOKEN_START)
    expect(filesIn(app.file('dist')).filter((name) => name in copied)).toEqual([])
    expect(existsSync(app.file('dist/clean.txt'))).toBe(true)
    expect(filesIn(app.file('public'))).toHaveLength(6)
  })

  it.each([
    ['an inline map', { more: `build: { sourcemap: 'inline' }` }, /api.token.*index-.*js/],
    ['a build that is not written', { more: 'build: { sourcemap: true, write: false }' }, /api.token.*js.map/],
    [
      'a file that a plugin writes at the end',
      {
        plugins: `{ name: 'last', closeBundle: async () => (await import('node:fs')).copyFileSync('main.ts', 'dist/last.js') }`,
      },
      /api.token.*last.js:1/,
    ],
  ])('finds a leak in %s', (name, config, message) => {
    const files = { 'main.ts': `// ${TOKEN}\n${MAIN}`, 'vite.config.js': viteConfig(config) }
    expect(application(name.replaceAll(' ', '-'), files).fail({ APP_API_TOKEN: TOKEN })).toMatch(message)
  })

  it('loads once for all the environments of one build', () => {
    const app = application('environments', {
      'varve.config.ts': definition().replace(
        'schema, providers',
        'schema, defaults: { retries: process.pid }, providers',
      ),
      'app.yaml': yaml(3).replace('retries: 3', ''),
      'vite.config.js': viteConfig({
        more: `builder: {}, environments: { ssr: { build: { ssr: 'server.ts', outDir: 'server' } } }`,
      }),
    })
    app.build()
    const retriesIn = (folder) => /retries\W+(\d+)/.exec(textIn(app.file(folder)))[1]
    expect(retriesIn('dist')).toBe(retriesIn('server'))
  })

  it("lets a server's build hold a secret", () => {
    const app = application('server-secret', { 'server.ts': `export default ${JSON.stringify(TOKEN)}` })
    app.build(['--ssr', 'server.ts'], { APP_API_TOKEN: TOKEN })
  })

  it('shows edits in development, and mistakes in the overlay', async () => {
    const withToken = (retries) => `${yaml(retries)}password: ${TOKEN_START}\n`
    const app = application('development', {
      'app.yaml': withToken('many'),
      'vite.config.js': viteConfig({
        plugins: `{ name: 'render', configureServer(server) {
          server.middlewares.use('/render', (_, response, next) =>
            server.ssrLoadModule('/server.ts').then(({ render }) => response.end(render()), next))
        } }`,
      }),
    })
    const server = await app.serve('dev')
    const rendered = () => fetch(`${server.url}render`).then((response) => response.json())
    const { page } = await openPage(at)
    await page.goto(server.url)
    await expect.poll(() => overlay(page)).toContain('app.yaml:3:10')

    for (const retries of [4, 5]) {
      put(app.file('app.yaml'), withToken(retries))
      await expect.poll(() => shown(page)).toEqual({ ...VALUES, retries })
      expect([await rendered(), await overlay(page)]).toEqual([{ ...VALUES, retries }, ''])
    }

    put(app.file('app.yaml'), withToken('few'))
    await expect.poll(() => overlay(page)).toContain('app.yaml:3:10')
    await page.reload()
    await expect.poll(() => overlay(page)).toContain('app.yaml:3:10')
    expect((await overlay(page)) + server.output).not.toContain(TOKEN_START)
    put(app.file('app.yaml'), withToken(6))
    await expect.poll(() => shown(page)).toEqual({ ...VALUES, retries: 6 })

    put(app.file('.env'), 'A=1')
    await expect.poll(() => server.output).toContain('server restarted')
    put(app.file('varve.config.ts'), 'const a = 1\nconst = 2')
    await expect.poll(() => overlay(page)).toContain('varve.config.ts:2')
    put(app.file('varve.config.ts'), definition(['retries']))
    await expect.poll(() => shown(page)).toEqual({ retries: 6 })

    put(app.file('main.ts'), IMPORTS_DEFINITION)
    await expect.poll(() => overlay(page)).toContain('use "import type"')
  })

  it("ends the definition's process when a server restarts or closes", async () => {
    const app = application('closing', {
      'varve.config.ts': `import { appendFileSync } from 'node:fs'\nappendFileSync('pids', process.pid + ' ')\n${definition()}`,
      'run.js': `import { writeFileSync } from 'node:fs'
import { createServer } from 'vite'
import { varve } from '${web}/vite'
const server = await createServer({ configFile: false, plugins: [varve()], server: { middlewareMode: true, ws: false } })
await server.ssrLoadModule('/server.ts')
await server.restart()
const { render } = await server.ssrLoadModule('/server.ts')
await server.close()
console.log(render())
setInterval(() => {}, 1000)`,
    })
    const run = start(['run.js'], app.file())
    await expect.poll(() => run.output).toContain('"retries":3')
    const pids = readFileSync(app.file('pids'), 'utf8').trim().split(' ').map(Number)
    await expect.poll(() => pids.map(isRunning)).toEqual([false, false])
  })

  // The workspace's Vitest brings its own Vite, so once is enough.
  it.runIf(web === 'varve/web')('gives the values to tests under Vitest', () => {
    const app = application('vitest', {
      'vite.config.js': viteConfig({ more: 'test: { globals: true }' }),
      'values.test.ts': `import { publicValues } from '${web}'
import definition from './varve.config.js'
it('has values', () => expect([publicValues().retries, definition.public.length]).toEqual([3, 3]))`,
    })
    const { status, output } = app.node([join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run'])
    expect(status, output).toBe(0)
  })

  it('builds again after an edit, with --watch', async () => {
    const app = application('watch', { 'app.yaml': yaml('many') })
    const run = start([app.bin, 'build', '--watch'], app.file())
    await expect.poll(() => run.output).toContain('app.yaml:3:10')
    for (const retries of [41, 42]) {
      put(app.file('app.yaml'), yaml(retries))
      await expect.poll(() => textIn(app.file('dist'))).toContain(`"retries":${retries}`)
    }
    put(app.file('app.yaml'), `\n${yaml('few')}`)
    await expect.poll(() => run.output).toContain('app.yaml:4:10')
  })
}

/** Starts Node, and ends it after the test. */
function start(args, cwd) {
  const child = spawn(process.execPath, args, { cwd, env: userEnv({ TMPDIR: join(cwd, '..') }) })
  const run = { output: '' }
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      run.output += chunk
    })
  }
  onTestFinished(() => void child.kill('SIGKILL'))
  return run
}
