import { expect, it } from 'vitest'
import { failure } from '../../../../tests/support/helpers.js'
import { defineConfig, memory } from '../index.js'

const build = ({ profile }) => ({ providers: [memory({ profile: profile ?? 'none' })] })
const profiles = ['a', 'b', 'c']

it.each([
  [{ profiles }, undefined, 'a'],
  [{ profiles, profile: 'b' }, undefined, 'b'],
  [{ profiles, profile: '' }, {}, 'a'],
  [{ profiles, profile: 'b' }, { profile: 'c' }, 'c'],
  [{}, { profile: 'any' }, 'any'],
  [undefined, undefined, 'none'],
])('with %j and %j loads the profile %s', async (settings, context, profile) => {
  const definition = defineConfig(build, settings)
  expect([definition.loadSync(context).values, (await definition.load(context)).values]).toEqual([
    { profile },
    { profile },
  ])
})

it('refuses a profile that is not listed, when it is loaded', async () => {
  const definition = defineConfig(build, { profiles, profile: 'd' })
  expect((await failure(definition.load())).message).toContain('no profile "d"; expected one of a, b, c')
  expect(definition.loadSync({ profile: 'a' }).values).toEqual({ profile: 'a' })
})

it('refuses options in place of a function, and a function that waits', () => {
  const errors = [failure(() => defineConfig({})), failure(() => defineConfig(async () => ({})).options())]
  expect(errors.map(({ code }) => code)).toEqual(['invalid_option', 'invalid_option'])
})
