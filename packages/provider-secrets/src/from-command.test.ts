import { randomUUID } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { memory, readConfig } from '@varve/core'
import { describe, expect, it, vi } from 'vitest'
import { CANARY, expectNoCanary } from '../../../tests/support/canary.js'
import { failure, scratch, script, startNode } from '../../../tests/support/helpers.js'
import { dotenvFiles } from '../../provider-file/src/dotenv.js'
import { fromCommand, references } from './index.js'

const running = (code) => fromCommand((reference) => [process.execPath, '-e', code, reference])
const read = (v, value = 'v://a', more = {}) =>
  readConfig({ providers: [references(memory({ a: value }), { v })], ...more })

it.each([
  ['a\n', 'a'],
  ['a\r\n', 'a'],
  [' a\nb\n\n', ' a\nb\n'],
])('takes the output %j as %j', async (output, a) => {
  expect(await read(running(`process.stdout.write(${JSON.stringify(output)})`))).toEqual({ a })
})

it('passes the reference as one argument, through no shell', async () => {
  const reference = 'v://a b;$(echo c)"`d`'
  expect(await read(running('console.log(process.argv[1])'), reference)).toEqual({ a: reference })
})

it('gives the program what an earlier provider populates', async () => {
  const name = `V${randomUUID().slice(0, 8)}`
  const entries = dotenvFiles({ dir: scratch({ '.env': `${name}=x` })(), populate: true })
  const providers = [entries, references(memory({ a: 'v://a' }), { v: running(`console.log(process.env.${name})`) })]
  expect((await readConfig({ providers })).a).toBe('x')
  delete process.env[name]
})

it.each([
  [fromCommand(() => ['no-such-program']), 'no-such-program was not found'],
  [fromCommand(() => 'op read'), 'expected a program and its arguments'],
  [running('process.stdout.write(Buffer.of(255))'), 'other than UTF-8'],
  [running('const more = () => process.stdout.write("canary7".repeat(1e4), more); more()'), 'printed more than'],
  [
    running(
      `console.log('{"k":"${CANARY}"}'); console.error('first\\n\\nbad ${CANARY}\\nsent', process.env.V_TOKEN, '\\nsign in'); process.exit(3)`,
    ),
    'exited with status 3: bad [redacted] sent [redacted] sign in',
  ],
])('reports a program that fails: %#', async (v, reason) => {
  vi.stubEnv('V_TOKEN', 'canary7-token')
  const error = await failure(read(v))
  vi.unstubAllEnvs()
  expect(error.message).toContain(reason)
  expectNoCanary(error)
})

describe.skipIf(process.platform !== 'linux')('a program that hangs', () => {
  const hanging = (path) => ['sh', '-c', 'sleep 600 & echo $$ $! > "$0.new"; mv "$0.new" "$0"; wait', path]
  const isAlive = (pid) => {
    try {
      return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
    } catch {
      return false
    }
  }

  async function expectEnded(path, stop) {
    await expect.poll(() => existsSync(path)).toBe(true)
    const pids = readFileSync(path, 'utf8').trim().split(' ')
    expect(pids.map(isAlive)).toEqual([true, true])
    await stop()
    await expect.poll(() => pids.map(isAlive)).toEqual([false, false])
  }

  it('ends with its children when the load is aborted', async () => {
    const path = scratch()('pids')
    const controller = new AbortController()
    const failing = failure(
      read(
        fromCommand(() => hanging(path)),
        'v://a',
        { signal: controller.signal },
      ),
    )
    await expectEnded(path, () => controller.abort())
    expect((await failing).code).toBe('closed')
  })

  it('ends with its children when a signal ends the application', async () => {
    const path = scratch()('pids')
    const { child, exit } = startNode(
      script(`import { fromCommand } from '@varve/provider-secrets'
        await fromCommand(() => ${JSON.stringify(hanging(path))})('v://a', {})`),
    )
    await expectEnded(path, () => child.kill('SIGINT'))
    await exit
    expect(child.signalCode).toBe('SIGINT')
  })
})
