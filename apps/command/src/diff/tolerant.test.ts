import { expect, it } from 'vitest'
import { application } from '../../../../tests/support/project.js'

const project = (files) =>
  application({
    'varve.config.js': `import { defineConfig, file, tolerant } from 'varve'
      export default defineConfig(
        ({ profile }) => ({ defaults: { port: 1 }, providers: [tolerant(file(profile + '.yaml'))] }),
        { profiles: ['a', 'b'] },
      )`,
    ...files,
  })

it.each(['--exit-code', '--without-secrets'])('does not compare a side with a broken file, with %s', (flag) => {
  const result = project({ 'a.yaml': 'port: 1', 'b.yaml': 'port: [2' }).varve(`diff a b ${flag}`)
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/b\.yaml.*error: in profile b/) })
})

it('compares a side whose file is only missing', () => {
  expect(project({ 'a.yaml': 'port: 1' }).varve('diff a b --exit-code').status).toBe(0)
})
