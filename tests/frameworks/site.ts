import { spawn } from 'node:child_process'
import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { expect, inject, onTestFinished } from 'vitest'
import { project } from '../release/shell.js'

export const PLAYWRIGHT = 'playwright-core@1'

/** The tarball of the root package, or of a separate one such as `core`. */
export const tarball = (folder) => join(inject('tarballs'), folder ? `varve-${folder}.tgz` : 'varve.tgz')

/** A project with these packages, for several tests. Gives a function from a name in it to a path, with `remove`. */
export function install(packages) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'varve-site-')))
  const at = (name = '') => join(home, name)
  return Object.assign(project(packages, at), { remove: () => rmSync(home, { recursive: true, force: true }) })
}

export async function freePort() {
  const server = createServer()
  await new Promise((done) => server.listen(0, '127.0.0.1', done))
  const { port } = server.address()
  await new Promise((done) => server.close(done))
  return port
}

/** The variables of a user's shell: none that Vitest sets, and no telemetry. */
export function userEnv(more) {
  const { PATH, HOME } = process.env
  return { PATH, HOME, NO_COLOR: '1', NEXT_TELEMETRY_DISABLED: '1', ...more }
}

/** Starts Node with some arguments, waits until it answers on the port, and ends it and its children after the test. */
export async function serve(args, { cwd, env, port }) {
  const child = spawn(process.execPath, args, { cwd, env: userEnv(env), detached: true })
  const server = { url: `http://127.0.0.1:${port}/`, output: '', child }
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      server.output += chunk
    })
  }
  onTestFinished(() => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL')
  })
  const answers = () =>
    fetch(server.url).then(
      () => true,
      () => child.exitCode !== null,
    )
  await expect.poll(answers).toBe(true)
  expect(child.exitCode, server.output).toBeNull()
  return server
}

function chromiumPath() {
  const paths = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'))
  return (
    process.env.CHROMIUM ?? paths.find(existsSync) ?? expect.unreachable('expected chromium on the PATH, or CHROMIUM')
  )
}

/** A page in Chromium, which can reach only loopback, and the errors that it logs. `at` is a project with Playwright. */
export async function openPage(at) {
  const { chromium } = createRequire(at('package.json'))('playwright-core')
  const args = ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']
  const browser = await chromium.launch({ executablePath: chromiumPath(), args })
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const errors = []
  page.on('pageerror', ({ message }) => errors.push(message))
  page.on('console', (message) => {
    if (message.type() === 'error' && !message.location().url.endsWith('favicon.ico')) errors.push(message.text())
  })
  return { page, errors }
}
