import { symlinkSync } from 'node:fs'
import { tolerant } from '@varve/core'
import { file } from '@varve/provider-file'
import { expect, it } from 'vitest'
import { scratch } from '../../../../tests/support/helpers.js'
import { deployedFiles } from './files.js'

it('deploys what each profile imports', async () => {
  const at = scratch({
    'a.yaml': '$import: [empty.yaml, { path: none.yaml, optional: true }]',
    'b.yaml': '$import: { package: own/base.yaml }',
    'empty.yaml': '',
    'own/package.json': '{}',
    'own/base.yaml': 'a: 1',
    'node_modules/.keep': '',
  })
  symlinkSync('../own', at('node_modules/own'))
  const options = async ({ profile }) => ({ providers: [tolerant(file(at(`${profile}.yaml`), { imports: true }))] })
  const inPackage = ['own', 'node_modules/own'].flatMap((folder) => [`${folder}/base.yaml`, `${folder}/package.json`])
  const wanted = ['a.yaml', 'b.yaml', 'empty.yaml', ...inPackage].map((name) => at(name))
  expect((await deployedFiles({ profiles: ['a', 'b'], options }, 'a')).sort()).toEqual(wanted.sort())
})
