import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { ENTRY_FIELDS } from '../tools/src/entry-fields.js'
import { ENTRY_POINTS } from '../tools/src/workspace.js'
import { ROOT } from './support/helpers.js'

const read = (name) => JSON.parse(readFileSync(join(ROOT, name), 'utf8'))
const pathsIn = (value) => (typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(pathsIn))

describe.each([...ENTRY_FIELDS])('%s', (name, fields) => {
  it('has every field and condition that its entry points need', () => {
    const { main, types, exports, typesVersions } = read(name)
    // As text, because the order of conditions decides which one wins.
    const text = (value) => JSON.stringify(value, undefined, 2)
    expect(text({ main, types, exports, typesVersions }), 'To mend it, run: pnpm manifests').toBe(text(fields))
  })

  it('names only files that are built', () => {
    const paths = pathsIn(fields.exports).flatMap((path) =>
      ENTRY_POINTS.map(({ subpath }) => path.replace('*', subpath)),
    )
    expect([...new Set(paths)].filter((path) => !existsSync(join(ROOT, dirname(name), path)))).toEqual([])
  })
})

it('gives the root package what its packages and the command depend on', () => {
  const [root, ...packages] = [...ENTRY_FIELDS.keys(), 'apps/command/package.json'].map(read)
  const needs = packages.flatMap((each) => Object.entries({ ...each.dependencies, ...each.peerDependencies }))
  const isFramework = ([name]) => ['next', 'vite'].includes(name)
  // With a range, npm would refuse to install Varve beside an older framework.
  expect(Object.keys(root.peerDependenciesMeta)).toEqual(needs.filter(isFramework).map(([name]) => name))
  expect(root.dependencies).toEqual(
    Object.fromEntries(needs.filter((need) => !need[0].startsWith('@varve/') && !isFramework(need))),
  )
})
