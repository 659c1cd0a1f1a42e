import { spawn, spawnSync } from 'node:child_process'
import { once, setMaxListeners } from 'node:events'
import { request } from 'node:http'
import { type AddressInfo, createServer } from 'node:net'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { loadConfig } from '@varve/core'
import { etcd } from '@varve/provider-etcd'
import { SCRATCH } from './inputs.js'
import { percentile, table } from './measure.js'

const CLIENTS = 200
const UPDATES = 100

async function freeAddress(): Promise<string> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  server.close()
  return `http://127.0.0.1:${port}`
}

/** A watch with nothing on top: it parses each line and decodes the value. */
async function bareClient(address: string, signal: AbortSignal, onValue: (value: string) => void): Promise<void> {
  const body = JSON.stringify({ create_request: { key: btoa('bare/'), range_end: btoa('bare0') } })
  const [reply] = await once(
    request(`${address}/v3/watch`, { method: 'POST', agent: false, signal }).on('error', Boolean).end(body),
    'response',
  )
  createInterface(reply)
    .on('error', Boolean)
    .on('line', (line) => {
      for (const { kv } of JSON.parse(line).result.events ?? []) onValue(atob(kv.value))
    })
}

async function run(address: string, signal: AbortSignal): Promise<void> {
  const put = async (key: string, value: string): Promise<boolean> =>
    (
      await fetch(`${address}/v3/kv/put`, {
        method: 'POST',
        body: JSON.stringify({ key: btoa(key), value: btoa(value) }),
      })
    ).ok
  for (let tries = 0; tries < 100 && !(await put('ready', '').catch(() => false)); tries++) await sleep(100)
  for (let key = 0; key < 20; key++) await put(`varve/other/k${key}`, `${key}`)

  let onValue = (_: string): void => {}
  for (let client = 0; client < CLIENTS; client++) {
    await bareClient(address, signal, (value) => onValue(value))
    const config = await loadConfig({ providers: [etcd({ endpoints: address, prefix: 'varve' })], watch: true, signal })
    config.onChange('n', (value) => onValue(`${value}`))
  }

  /** Writes once, and gives the delay of every client; it ends only when all have that value. */
  const update = async (prefix: string, value: string): Promise<number[]> => {
    const delays: number[] = []
    const start = performance.now()
    const all = new Promise((done) => {
      onValue = (seen) => {
        if (seen === value) delays.push(performance.now() - start)
        if (delays.length === CLIENTS) done(true)
      }
    })
    await put(`${prefix}/n`, value)
    if (!(await Promise.race([all, sleep(20_000, false, { ref: false })])))
      throw new Error(`only ${delays.length} clients converged`)
    return delays
  }
  await update('varve', 'warm')
  const delays = { bare: [] as number[], varve: [] as number[] }
  for (let n = 0; n < UPDATES; n++)
    for (const kind of ['bare', 'varve'] as const) delays[kind].push(...(await update(kind, `${n}`)))

  const rows = [0.5, 0.99].map((share) => {
    const [ours, bare] = [percentile(delays.varve, share), percentile(delays.bare, share)]
    return [`p${share * 100}`, ours, bare, ours / bare]
  })
  table(
    `From an etcd write to the listener, ms: ${CLIENTS} clients, ${UPDATES} updates, all converged`,
    ['', 'varve', 'bare stream', 'ratio'],
    rows,
  )
}

export async function watching(): Promise<void> {
  if (spawnSync('etcd', ['--version']).error)
    return console.log('\nSkipping etcd: install it with `apt-get install etcd-server`.')
  const [client, peer] = [await freeAddress(), await freeAddress()]
  const urls = [
    `--listen-client-urls=${client}`,
    `--advertise-client-urls=${client}`,
    `--listen-peer-urls=${peer}`,
    `--initial-advertise-peer-urls=${peer}`,
  ]
  const server = spawn('etcd', [`--data-dir=${SCRATCH}/etcd`, `--initial-cluster=default=${peer}`, ...urls], {
    stdio: 'ignore',
  })
  const controller = new AbortController()
  setMaxListeners(0, controller.signal)
  try {
    await run(client, controller.signal)
  } finally {
    controller.abort()
    server.kill('SIGKILL')
  }
}
