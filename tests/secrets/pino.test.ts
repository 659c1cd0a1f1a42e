import { randomBytes, randomInt } from 'node:crypto'
import { createRequire } from 'node:module'
import { loadConfig } from '@varve/core'
import { transformSync } from 'esbuild'
import { expect, it } from 'vitest'
import { blocksOf } from '../manual/blocks.js'
import { put, scratch, source } from '../support/helpers.js'

const HIDDEN = '[redacted]'
const require = createRequire(import.meta.url)

/** The recipe's own module. */
function recipe() {
  const { content } = blocksOf('docs/recipes/logging.md').find(({ file }) => file === 'logger.ts')
  const path = scratch()('logger.cjs')
  const text = content.replace("'pino'", JSON.stringify(require.resolve('pino')))
  put(path, transformSync(text, { loader: 'ts', format: 'cjs' }).code)
  return require(path)
}

/** New values, and the random parts of their secrets, which every spelling of those has. */
function generate() {
  const words = Array.from({ length: 4 }, () => randomBytes(8).toString('hex'))
  const pin = randomInt(1e11, 1e12)
  const db = { host: 'db', port: 5432, password: `${words[0]}@/ ${words[1]}`, pin }
  return { values: { db, token: `"${words[2]}"\n\\'${words[3]}` }, parts: [...words, String(pin)] }
}

async function start() {
  const { values, parts } = generate()
  const provider = source('test', values)
  const config = await loadConfig({ providers: [provider], secrets: ['db.pin'] })
  const lines = []
  const log = recipe().createLogger(config, { write: (line) => lines.push(line) })
  const reload = async () => {
    const next = generate()
    parts.push(...next.parts)
    provider.layer = next.values
    await config.reload()
    expect(config.values).toEqual(next.values)
  }
  const records = () => {
    for (const part of parts) expect(lines.join('')).not.toContain(part)
    for (const line of lines) expect(line).toMatch(/^.+\n$/)
    return lines.map((line) => JSON.parse(line))
  }
  return { config, log, reload, records }
}

const db = { host: 'db', port: 5432, password: HIDDEN, pin: HIDDEN }
const url = `pg://app:${HIDDEN}@db`

it.each([
  ['all the values', (log, values) => log.info(values), { db, token: HIDDEN }],
  ['a spread of a section', (log, values) => log.info({ ...values.db }), db],
  [
    "a URL in an error's message and stack",
    (log, values) => log.error(new Error(`pg://app:${encodeURIComponent(values.db.password)}@db`)),
    { msg: url, err: { message: url, stack: expect.stringContaining(url) } },
  ],
  [
    'child bindings',
    (log, values) => log.child({ a: values.token }).child({ b: values.db }).info(''),
    { a: HIDDEN, b: db },
  ],
  [
    'a message with quotes and newlines',
    (log, { token }) => log.info('%s, %j', token, { token }),
    { msg: `${HIDDEN}, {"token":"${HIDDEN}"}` },
  ],
  [
    'a number',
    (log, { db: { pin } }) => log.info({ list: [pin, 1.5] }, 'is %d', pin),
    { list: [HIDDEN, 1.5], msg: `is ${HIDDEN}` },
  ],
])('hides the secrets in %s, before and after a reload', async (_, write, expected) => {
  const { config, log, reload, records } = await start()
  write(log, config.values)
  await reload()
  write(log, config.values)
  expect(records()).toMatchObject([expected, expected])
})

it('hides replaced secrets that child loggers hold, though nothing was logged while they were current', async () => {
  const { config, log, reload, records } = await start()
  const first = log.child({ first: config.values.db })
  await reload()
  const second = first.child({ second: config.values.db })
  await reload()
  second.info('late')
  expect(records()).toMatchObject([{ first: db, second: db }])
})
