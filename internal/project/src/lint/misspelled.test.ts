import { readFileSync } from 'node:fs'
import { mount } from '@varve/core'
import { env } from '@varve/provider-env'
import { file } from '@varve/provider-file'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import { expect, it } from 'vitest'
import { scratch } from '../../../../tests/support/helpers.js'
import { analyse } from '../editor/analyse.js'
import { insteadOfPopulating } from '../populating.js'
import { lintProject } from './lint.js'

const defaults = { db: { host: 'a', port: 1 }, s3Bucket: 'b', other: 'c' }

function projectWith(text, { files = {}, variables = {}, providers = undefined, ...options } = {}) {
  const at = scratch({ '.env': 'DB_HOST=localhost\n', '.env.production': text })
  const project = {
    definition: at('varve.config.js'),
    profiles: ['development', 'production'],
    async options({ profile } = {}) {
      const unset = {}
      const cascade = dotenvFiles({ dir: at(), mode: profile, env: unset, ...files })
      const listed = providers?.(cascade, at) ?? [cascade, env({ env: unset, ...variables })]
      return { defaults, strict: true, providers: listed, ...options, ...insteadOfPopulating() }
    },
  }
  return { at, project }
}

async function found(text, options) {
  const { findings } = await lintProject(projectWith(text, options).project, false)
  return findings
    .filter(({ code }) => code === 'misspelled_variable')
    .map(({ message }) => /mean (.*?)\?/.exec(message)[1])
}

it.each([
  ['DB_HSOT=x', 'DB_HOST', {}],
  ['DB_HOS=x', 'DB_HOST', {}],
  ['DB_HOSTT=x', 'DB_HOST', {}],
  ['export DB_HOZT=x', 'DB_HOST', {}],
  ['DB__HSOT=x', 'DB__HOST', {}],
  ['S3_BUKET=x', 'S3_BUCKET', {}],
  ['DB_HOS=x\nOTHER=${DB_HOST}', 'DB_HOST', {}],
  ['DB_HSOT=populated', 'DB_HOST', { files: { populate: true } }],
  ['DB_HSOT=lenient', 'DB_HOST', { strict: false }],
  ['DB_HSOT=known', 'DB_HOST', { variables: { read: 'known' } }],
  ['PGHSOT=x', 'PGHOST', { variables: { bind: { 'db.host': 'PGHOST' } } }],
  ['DB_HSOT=file', 'DB_HOST', { providers: (_, at) => [file(at('.env.production'))] }],
])('takes %j for a typo of %s', async (text, meant, options) => {
  expect(await found(text, options)).toEqual([meant])
})

it.each([
  ['DB_HOST2=x', {}],
  ['S4_BUCKET=x', {}],
  ['DB_HTSO=x', {}],
  ['_DB_HOST=x', {}],
  ['DB_HOST=x\nDB_HOSTS=y', {}],
  ['DB_PORT=\nDB_PORTS=y', {}],
  ['OLD=x\nDB_HOSTS=y', { aliases: { old: 'db.host' } }],
  ['DB_HOSTS=x', { aliases: { 'db.hosts': 'db.host' } }],
  ['DB_HSOT=x # varve: keep', {}],
  ['# varve: keep\nDB_HSOT=x', {}],
  ['DB_HSOT=x\nOTHER=${DB_HSOT}', {}],
  ['DB_HSOT=bound', { variables: { bind: { other: 'DB_HSOT' } } }],
  ['DB_HOSTS=declared', { defaults: { ...defaults, dbHosts: '' } }],
  ['DB_HSOT=mounted', { providers: (cascade) => [mount('web', cascade)] }],
])('passes %j', async (text, options) => {
  expect(await found(text, options)).toEqual([])
})

it('offers the name to an editor, and does not fix it', async () => {
  const { at, project } = projectWith('DB_HSOT=db.internal\n')
  const { findings, fixed } = await lintProject(project, true)
  expect([findings.length, fixed, readFileSync(at('.env.production'), 'utf8')]).toEqual([
    1,
    [],
    'DB_HSOT=db.internal\n',
  ])
  const { problems } = await analyse(project, { texts: {}, remote: false })
  expect(problems).toMatchObject([
    { place: { file: at('.env.production') }, rename: { from: 'DB_HSOT', to: 'DB_HOST' } },
  ])
})
