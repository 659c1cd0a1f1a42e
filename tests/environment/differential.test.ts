import { createRequire } from 'node:module'
import { join } from 'node:path'
import { loadConfigSync } from '@varve/core'
import { env } from '@varve/provider-env'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { put, ROOT, scratch } from '../support/helpers.js'

const dotenv = createRequire(join(ROOT, 'packages/provider-file/'))('dotenv')

const KEYS = 'HOST_NAME HOSTNAME PG_HOST PGHOST PATH USER OS PORT DB DB_URL DB__URL S3_URL API_KEY LOG LOG_FILE'.split(
  ' ',
)
const OTHERS = [
  ...KEYS,
  ...'PORT__X PORT_ _PORT P_ORT DB_URL_2 DBURL S_3_URL S3URL HOME LOG__LEVEL APIKEY HOST__NAME npm_config_user'.split(
    ' ',
  ),
  ...KEYS.map((key) => key.toLowerCase()),
]
const TYPES = {
  text: z.string(),
  optional: z.string().optional(),
  default: z.string().default('default'),
  number: z.coerce.number().default(1),
  choice: z.enum(['true', 'false']).optional(),
  switch: z.stringbool().default(false),
  list: z
    .string()
    .transform((text) => text.split(','))
    .optional(),
}
const TEXTS = ['true', 'false', '80', '007', '1.50', 'x', 'a,b', '[a, b]', '{"a":1}', 'a=b', 'null', 'a b', '/usr/bin']

const fields = fc.dictionary(fc.constantFrom(...KEYS), fc.constantFrom(...Object.keys(TYPES)), {
  minKeys: 1,
  maxKeys: 4,
})
const variables = fc.dictionary(fc.constantFrom(...OTHERS), fc.constantFrom(...TEXTS), { maxKeys: 30, size: 'max' })

/** The manual lists this difference: a name in another case is read where the key's own is not set. */
function withoutStandIns(given, keys, all) {
  const standsIn = (name) => keys.includes(name.toUpperCase()) && !(name.toUpperCase() in all)
  return Object.fromEntries(Object.entries(given).filter(([name]) => !standsIn(name)))
}

function varve(schema, dir, real) {
  try {
    const providers = [dotenvFiles({ dir, env: real }), env({ env: real })]
    return loadConfigSync({ schema, strict: true, providers, onWarning: expect.unreachable }).values
  } catch (error) {
    if (error.name !== 'ConfigError') throw error
    return { refused: [...new Set(error.issues.map(({ path }) => path))].sort() }
  }
}

it('gives, under strict, what dotenv and a flat zod schema give, whatever other variables are set', () => {
  const at = scratch()
  let accepted = 0
  fc.assert(
    fc.property(fields, variables, variables, (types, drawnEntries, drawnReal) => {
      const keys = Object.keys(types)
      const schema = z.object(Object.fromEntries(keys.map((key) => [key, TYPES[types[key]]])))
      const all = { ...drawnEntries, ...drawnReal }
      const [entries, real] = [drawnEntries, drawnReal].map((each) => withoutStandIns(each, keys, all))
      const text = Object.entries(entries)
        .map(([name, value]) => `${name}=${value}\n`)
        .join('')
      put(at('.env'), text)

      const { success, data, error } = schema.safeParse({ ...dotenv.parse(text), ...real })
      if (success) accepted++
      const refused = error && [...new Set(error.issues.map(({ path }) => path[0]))].sort()
      expect(varve(schema, at(), real)).toEqual(success ? data : { refused })
    }),
  )
  expect(accepted).toBeGreaterThan(10)
})

it.each([
  ['an empty real variable', z.string().default('d'), '', { A_PASS: '' }, 'd'],
  ['an empty secret', z.string().default('d'), 'A_PASS=', {}, 'd'],
  ['an empty number', z.coerce.number().default(5), 'A_PASS=', {}, 5],
  ['a name in another case', z.string().optional(), '', { a_pass: 'x' }, 'x'],
  ['a number with no coercion', z.number(), 'A_PASS=80', {}, 80],
  ['false for a coerced boolean', z.coerce.boolean(), 'A_PASS=false', {}, false],
])('differs from them, as the manual says, for %s', (_, type, text, real, value) => {
  const schema = z.object({ A_PASS: type })
  expect(schema.safeParse({ ...dotenv.parse(text), ...real }).data).not.toEqual({ A_PASS: value })
  expect(varve(schema, scratch({ '.env': text })(), real)).toEqual({ A_PASS: value })
})
