import { cached, interpolate, memory, mount, once, remap } from '@varve/core'
import { cli } from '@varve/provider-cli'
import { env } from '@varve/provider-env'
import { configDir, directory, file, findFile, fromText, secretsDir } from '@varve/provider-file'
import { checkFormat, checkProvider } from '@varve/testkit'
import { fromPlain } from '@varve/tree'
import { expect, it } from 'vitest'
import { FORMATS, WITH_NPM } from './support/formats.js'
import { put, scratch } from './support/helpers.js'

const flat = ({ level, app }) => Object.entries({ level, 'app.title': app.title, 'app.mode': app.mode })

const onDisk = (format, provider) => (values) => {
  const at = scratch()
  const path = at(`default.${format}`)
  const update = (next) => put(path, FORMATS[format].stringify(fromPlain(next)))
  update(values)
  const reopen = () => provider(path, at())
  return { provider: reopen(), reopen, update, corrupt: (text = '\0\0\0') => put(path, text) }
}

const SUBJECTS = {
  ...Object.fromEntries(
    Object.keys(FORMATS).map((format) => [`file in ${format}`, onDisk(format, (path) => file(path))]),
  ),
  findFile: onDisk('yaml', (_, folder) => findFile({ name: 'default', paths: [folder] })),
  configDir: onDisk('yaml', (_, folder) => configDir(folder)),
  directory: onDisk('yaml', (_, folder) => directory(folder)),
  'wrapped file': onDisk('yaml', (path) => interpolate(mount([], remap(file(path), { x: 'y' })))),
  secretsDir(values) {
    const at = scratch()
    const update = (next) => flat(next).map(([name, text]) => put(at(name), text))
    update(values)
    return { provider: secretsDir(at()), update }
  },
  env(values) {
    const variables = {}
    const update = (next) =>
      Object.assign(
        variables,
        Object.fromEntries(flat(next).map(([name, text]) => [`X_${name.replace('.', '__')}`, text])),
      )
    update(values)
    return { provider: env({ prefix: 'X', env: variables }), update }
  },
  cli: (values) => ({ provider: cli({ argv: flat(values).map(([name, text]) => `--${name}=${text}`) }) }),
  fromText: (values) => ({ provider: fromText(JSON.stringify(values), 'json') }),
  memory: (values) => ({ provider: once(cached(memory(values))) }),
}

it.each(Object.entries(SUBJECTS))('%s keeps the provider contract', async (_, create) => {
  const { provider, corrupt } = create({ level: 'one', app: { title: 'alpha', mode: 'plain' } })
  const expected = ['load', 'leaks']
  if (corrupt) expected.push('stale', 'quoting', 'recovery')
  if (provider.write) expected.push('persistence', 'atomicity', 'conflict', 'verify')
  expect((await checkProvider(create, { timeout: 20_000 })).passed).toEqual(expect.arrayContaining(expected))
})

it.each(Object.entries(WITH_NPM))('%s keeps the format contract', async (_, format) => {
  expect((await checkFormat(format)).skipped).toEqual([])
})
