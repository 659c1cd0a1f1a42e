import { loadConfigSync, memory } from '@varve/core'
import { env } from '@varve/provider-env'
import { expect, it } from 'vitest'

const isHidden = (pattern, provider) =>
  !JSON.stringify(loadConfigSync({ secrets: [pattern], providers: [provider] })).includes('4217')

it.each([
  ['db.pin', 'APP_DB_PIN', true],
  ['db.apiPin', 'APP__DB__API_PIN', true],
  ['db.apiPin', 'APP_DB_API_PIN', true],
  ['db.api_pin', 'APP__DB__APIPIN', true],
  ['db.*.pin', 'APP_DB_MAIN_PIN', true],
  ['**.pin', 'APP_DB_PIN', true],
  ['db.pin', 'APP__DB_PIN__OLD', true],
  ['db.pin', 'APP_DB_PIN_LENGTH', false],
  ['db.pin', 'APP_OTHER_DB_PIN', false],
  ['**.pin', 'APP_SPIN', false],
  ['db.pin', 'APP_DBPIN', false],
])('with the secret %s, hides %s, which binds to no key: %s', (pattern, name, hidden) => {
  expect(isHidden(pattern, env({ prefix: 'APP', env: { [name]: '4217' } }))).toBe(hidden)
})

it('hides a key that a file spells in another case, and takes the signs in a pattern as text', () => {
  expect(isHidden('db.pin', memory({ DB: { Pin: 4217 } }))).toBe(true)
  expect(isHidden('a(+.b', memory({ 'A(+': { b: 4217 } }))).toBe(true)
})
