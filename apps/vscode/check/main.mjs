// Installs the packed extension in real VS Code, uses it in Chromium, and keeps a screenshot of each step.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { installCodeServer } from './code-server.mjs'
import { SAMPLE } from './sample.mjs'
import { STEPS } from './steps.mjs'

const ROOT = fileURLToPath(new URL('../../..', import.meta.url))
const SHOTS = resolve(process.env.VARVE_SHOTS ?? join(ROOT, 'apps/vscode/dist/shots'))
const CHROMIUM =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync)
const SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'typescript.disableAutomaticTypeAcquisition': true,
  'json.schemaDownload.enable': false,
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'editor.wordBasedSuggestions': 'off',
  'editor.hover.above': false,
  'editor.occurrencesHighlight': 'off',
  '[yaml]': { 'editor.autoIndent': 'none' },
  'breadcrumbs.enabled': false,
}

const home = mkdtempSync(join(tmpdir(), 'varve-vscode-'))
process.on('exit', () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }))
const project = join(home, 'shop')
const tools = resolve(process.env.VARVE_CODE_SERVER ?? join(home, 'tools'))
const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' }

function put(path, text) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text)
}

function makeProject() {
  for (const [name, text] of Object.entries(SAMPLE)) put(join(project, name), text)
  execFileSync('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', home], { cwd: ROOT })
  const tarball = readdirSync(home).find((name) => name.endsWith('.tgz'))
  execFileSync('npm', ['install', '--no-audit', '--no-fund', join(home, tarball)], { cwd: project })
}

async function addressOf(server) {
  for await (const line of createInterface(server.stdout)) {
    const address = /listening on (http:\S+)/.exec(line)?.[1]
    if (address) return address
  }
  throw new Error('expected code-server to listen, but it ended')
}

async function use(address) {
  const { chromium } = createRequire(join(tools, 'package.json'))('playwright-core')
  const args = ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']
  const browser = await chromium.launch({ executablePath: CHROMIUM, args })
  const page = await browser.newPage({ viewport: { width: 1000, height: 560 } })
  const shoot = (name) => page.screenshot({ path: join(SHOTS, `${name}.png`), animations: 'disabled' })
  page.setDefaultTimeout(60_000)
  try {
    await page.goto(`${address}?folder=${encodeURIComponent(project)}`)
    for (const [name, step] of Object.entries(STEPS)) {
      await step(page, () => shoot(name))
      console.log(`ok ${name}`)
    }
  } catch (error) {
    await shoot('failure')
    throw error
  } finally {
    await browser.close()
    console.log(`The screenshots are in ${SHOTS}`)
  }
}

/** A process and all below it. Some of VS Code's leave its process group. */
function family(pid) {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' }).trim().split('\n')
  const pairs = rows.map((row) => row.trim().split(/\s+/).map(Number))
  const found = new Set([pid])
  for (const parent of found) for (const [child, ppid] of pairs) if (ppid === parent) found.add(child)
  return found
}

function end(pid) {
  try {
    process.kill(pid, 'SIGKILL')
  } catch (error) {
    if (error.code !== 'ESRCH') throw error
  }
}

if (!CHROMIUM) throw new Error('expected chromium on the PATH, or CHROMIUM')
const editor = [
  installCodeServer(tools),
  '--user-data-dir',
  join(home, 'data'),
  '--extensions-dir',
  join(home, 'extensions'),
]
editor.push('--disable-telemetry', '--disable-update-check')
makeProject()
put(join(home, 'data/User/settings.json'), JSON.stringify(SETTINGS))
execFileSync(process.execPath, [...editor, '--install-extension', join(ROOT, 'apps/vscode/dist/varve.vsix')], {
  env,
  stdio: 'pipe',
})

const flags = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-proxy']
const server = spawn(process.execPath, [...editor, ...flags], { env, stdio: ['ignore', 'pipe', 'ignore'] })
const ended = once(server, 'exit')
try {
  const address = await addressOf(server)
  server.stdout.resume()
  await use(address)
} finally {
  if (server.exitCode === null) for (const pid of family(server.pid)) end(pid)
  await ended
}
