// Follows a page from top to bottom, as a reader would. CONTRIBUTING.md says what each kind of block means.
import { spawn, spawnSync } from 'node:child_process'
import { existsSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { startStandIn } from '../remote/consul-stand-in.js'
import { hasEtcd, startEtcd } from '../remote/etcd-server.js'
import { onPath } from '../remote/servers.js'
import { put, ROOT } from '../support/helpers.js'
import { blocksOf, read } from './blocks.js'
import { projectFor } from './project.js'

const needsOf = (page) => /^<!-- needs: (.*) -->$/m.exec(read(page))?.[1].split(' ') ?? []

/** Tells whether this machine has the programs that a page says it needs. */
export const canFollow = (page) =>
  needsOf(page).every((need) => need === 'consul' || (need === 'etcd' ? hasEtcd : onPath(need)))

async function serversFor(page) {
  const needs = needsOf(page)
  return {
    ...(needs.includes('etcd') && { ETCD_URL: (await startEtcd())[0].address }),
    ...(needs.includes('consul') && { CONSUL_HTTP_ADDR: (await startStandIn()).address }),
  }
}

/** An example may reach only the servers that were started for it, never a default or made-up address. */
function reachesOtherServers(code, page) {
  const stores = ['etcd', 'consul'].filter((store) => new RegExp(`\\b${store}\\(|--${store}\\b`).test(code))
  const isUnserved = stores.some((store) => !needsOf(page).includes(store))
  return isUnserved || (stores.length > 0 && /:(2379|850\d)\b/.test(code)) || code.includes('@aws-sdk/')
}

function shell(script, options) {
  const child = spawn('bash', ['-c', `exec 2>&1\n${script}`], { ...options, stdio: ['ignore', 'pipe', 'ignore'] })
  onTestFinished(() => void child.kill('SIGKILL'))
  let output = ''
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    output += chunk
  })
  return new Promise((resolve) => child.on('close', (status) => resolve({ status, output })))
}

/** In what a page says is printed, `…` stands for any text. */
function fits(output, shown) {
  const parts = shown.split('…').map((part) => part.replace(/[^\w\s]/g, '\\$&'))
  return new RegExp(`^${parts.join('.*')}$`, 's').test(output)
}

/** Writes a block's file. An earlier script of that name stays beside it, to be type-checked. */
function save({ file, content, line }, at) {
  if (/\.ts$/.test(file) && existsSync(at(file))) renameSync(at(file), at(file.replace(/ts$/, `before-${line}.ts`)))
  put(at(file), content)
}

/** Runs every example of a page, checks what it prints, and type-checks it. */
export async function follow(page, install) {
  const { at, path } = projectFor(read(page), install)
  const env = { PATH: path, HOME: at('.home'), TMPDIR: process.env.TMPDIR, NO_COLOR: '1', ...(await serversFor(page)) }
  const blocks = blocksOf(page)
  for (const [index, block] of blocks.entries()) {
    const { language, content, file, line, notRun } = block
    const isScript = !file && ['ts', 'js'].includes(language)
    const script = `line-${line}.${language}`
    const mayRun = !notRun && !content.startsWith('npm install') && ['ts', 'js', 'sh'].includes(language)
    if (mayRun && reachesOtherServers(content, page)) throw new Error(`${page}:${line} would reach a server`)
    if (file) save(block, at)
    else if (isScript) put(at(script), content)
    if (file || notRun || !(isScript || language === 'sh')) continue

    const next = blocks[index + 1]
    const shown = next?.language === 'text' && !next.file && !next.notRun ? next.content : undefined
    const commands = isScript ? `tsx ${script}` : content
    // Where the page shows the output, a command may be there to show a failure.
    const { status, output } = await shell(shown ? commands : `set -e\n${commands}`, { cwd: at(), env })
    if (shown === undefined) expect(status, `${page}:${line} failed:\n${output}`).toBe(0)
    else if (!fits(output, shown)) expect(output, `${page}:${line}`).toBe(shown)
  }
  if (blocks.some(({ language }) => language === 'ts'))
    expect(spawnSync(join(ROOT, 'node_modules/.bin/tsc'), { cwd: at(), encoding: 'utf8' }).stdout).toBe('')
}
