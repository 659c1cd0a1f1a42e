import { expect, it } from 'vitest'
import { z } from 'zod'
import { load } from './load.js'

const db = z.object({ host: z.string(), port: z.int().default(5432), pin: z.string().meta({ writeOnly: true }) })
const GIVEN = { DB_HOST: 'h', DB_PIN: 'hunter2' }

it.each([
  ['that is renamed', ({ host }) => ({ server: host }), 'db.server', 'h', 'APP_DB_HOST'],
  ['that is moved down', ({ host, pin }) => ({ to: { host, pin } }), 'db.to.host', 'h', 'APP_DB_HOST'],
  ['that is a renamed secret', ({ pin }) => ({ code: pin }), 'db.code', '[redacted]', 'APP_DB_PIN'],
  [
    'that swaps places with a secret',
    ({ host, pin }) => ({ host: pin, pin: host }),
    'db.host',
    '[redacted]',
    'APP_DB_PIN',
  ],
  ['that is a copy', (all) => ({ ...all, port: all.host }), 'db.port', 'h', 'APP_DB_HOST'],
  ['that is built', (all) => ({ ...all, at: `${all.host}:${all.port}` }), 'db.at', 'h:5432', 'schema'],
  ['that is built with a secret', (all) => ({ ...all, at: `${all.pin}@${all.host}` }), 'db.at', '[redacted]', 'schema'],
  ['that a secret went into', ({ pin }) => ({ auth: btoa(pin) }), 'db.auth', '[redacted]', 'schema'],
  ['that stays a default', (all) => all, 'db.port', 5432, 'defaults'],
])('tells the origin and the secrecy of a value %s', (_, transform, path, value, source) => {
  expect(load(z.object({ db: db.transform(transform) }), GIVEN).explain(path)).toMatchObject({
    value,
    origin: { source },
  })
})

it('follows the items of a list that is sorted', () => {
  const config = load(z.object({ l: z.array(z.string()).transform((list) => list.toSorted()) }), { L_0: 'b', L_1: 'a' })
  expect(['l.0', 'l.1'].map((path) => config.explain(path).origin.source)).toEqual(['APP_L_1', 'APP_L_0'])
})

it('keeps the origin of a scalar that is transformed into the value of another', () => {
  const config = load(z.object({ a: z.int().transform((n) => n + 1), b: z.int().transform((n) => n + 1) }), {
    A: '1',
    B: '2',
  })
  expect(config.explain().map(({ origin }) => origin.source)).toEqual(['APP_A', 'APP_B'])
})

it('does not credit a variable with the fallback that replaced it', () => {
  expect(load(z.object({ a: z.number().catch(1) }), { A: 'abc' }).explain('a').origin.source).toBe('schema')
})
