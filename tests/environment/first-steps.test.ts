import { loadConfigSync, memory } from '@varve/core'
import { env } from '@varve/provider-env'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import { param, parameters } from '@varve/schema'
import { describe, expect, it } from 'vitest'
import { failure, scratch } from '../support/helpers.js'
import { withDotenv } from './load.js'

const UNSET = {}

/** The message for the missing DATABASE_URL, under `strict`, with paths from the folder of this `.env`. */
function missing(text, { providers = (files) => [files, env({ env: UNSET })], keys = {} } = {}) {
  const at = scratch({ '.env': text })
  const schema = parameters({ DATABASE_URL: param.string(), ...keys })
  const files = dotenvFiles({ dir: at(), env: UNSET })
  const { issues } = failure(() => loadConfigSync({ schema, strict: true, providers: providers(files) }))
  return issues.map(({ message }) => message.replace(/[^ (]*[/\\]\.env/g, '.env')).join('\n')
}

describe('a missing key', () => {
  const variables = () => env({ env: UNSET })
  const spelling = (way) => ({ ...memory({}), name: way, spell: () => way })

  it.each([
    ['DATABASE_URL in the environment or in .env', (files) => [files, variables()]],
    ['DATABASE_URL in .env or in the environment', (files) => [variables(), files]],
    ['DATABASE_URL in .env', (files) => [files]],
    ['DATABASE_URL', () => [variables(), variables()]],
    ['APP__DATABASE_URL or DATABASE_URL in .env', (files) => [files, env({ env: UNSET, prefix: 'APP' })]],
    [
      '--url, DATABASE_URL in the environment or in .env, or url in a.yaml',
      (files) => [spelling('url in a.yaml'), files, variables(), spelling('--url')],
    ],
    ['url or url in a.yaml', () => [spelling('url in a.yaml'), spelling('url')]],
  ])('says to set %s', (ways, providers) => {
    expect(missing('', { providers })).toBe(`DATABASE_URL: missing; set ${ways}`)
  })

  it.each(['DATABSE_URL', 'DATABAES_URL', 'DATABASE_URLS', 'DATABASE_URI', 'DATABASEURL'])(
    'points at the entry %s, and does not quote its value',
    (name) => {
      expect(missing(`OTHER=1\n${name}=pg://host`)).toBe(
        `DATABASE_URL: missing; ${name} (.env:2:${name.length + 2}) may be a misspelling of it; set DATABASE_URL in the environment or in .env`,
      )
    },
  )

  const bound = (files) => [files, env({ env: UNSET, bind: { other: 'DATABASE_URI' } })]
  it.each([
    ['is not close', 'DATABASE_USER=x', {}],
    ['sets another key', 'DATABASE_URI=x', { keys: { DATABASE_URI: param.string() } }],
    ['is bound to another key', 'DATABASE_URI=x', { keys: { other: param.string() }, providers: bound }],
  ])('does not point at an entry that %s', (_, text, options) => {
    expect(missing(text, options)).toBe('DATABASE_URL: missing; set DATABASE_URL in the environment or in .env')
  })
})

describe('explain', () => {
  const options = { defaults: { PORT: 80 }, strict: true, real: { PORT: '1' } }
  it.each([
    ['a variable that both providers read once', (real) => [env({ env: real })], 1, ['2', 80]],
    ['it once under a higher layer', (real) => [env({ env: real }), memory({ PORT: 5 })], 5, ['1', '2', 80]],
    ['the same name in two environments', () => [env({ env: { PORT: '3' } })], 3, ['1', '2', 80]],
  ])('lists %s', (_, later, value, overridden) => {
    const explained = withDotenv('PORT=2', later, options).config.explain('PORT')
    expect([explained.value, explained.shadowed.map((each) => each.value)]).toEqual([value, overridden])
  })
})
