import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { expect, it } from 'vitest'
import { FOLDERS } from '../tools/src/workspace.js'
import { ROOT } from './support/helpers.js'

const CORE = join(ROOT, 'packages/core/src')
const PACKAGES = FOLDERS.map((folder) => `packages/${folder}`)
/** Each may import those before it. */
const CORE_FOLDERS = ['environment', 'kernel', 'shape', 'binding', 'secrecy', 'resolve', 'editing', 'api', 'providers']

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /(?<!\.test|\.d)\.ts$/.test(name))
    .map((name) => join(folder, name))

/** The packages and files that a file imports from, or exports again. */
function importsOf(file) {
  const statements = readFileSync(file, 'utf8').matchAll(/^(?:import|export) [^'=]*? from '([^']+)'/gm)
  return [...statements].map(([, from]) => ({
    from: from.startsWith('.') ? join(dirname(file), from.replace(/\.js$/, '.ts')) : from,
  }))
}

const folderOf = (file) => relative(CORE, file).split('/')[0]

it("has just the folders of core that the architecture page lists, in the page's order", () => {
  const folders = readdirSync(CORE, { withFileTypes: true }).filter((entry) => entry.isDirectory())
  expect(folders.map(({ name }) => name).sort()).toEqual(CORE_FOLDERS.toSorted())
  const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8')
  expect([...page.matchAll(/^\| `(\w+)\/` \|/gm)].map((match) => match[1])).toEqual(CORE_FOLDERS)
  const unlisted = sourcesIn(join(CORE, 'kernel')).filter((file) => !page.includes(`\`${file.split('/').pop()}\``))
  expect(unlisted).toEqual([])
})

it.each(CORE_FOLDERS)("lets core's %s import only tree, the shared helpers and the folders before it", (folder) => {
  const allowed = CORE_FOLDERS.slice(0, CORE_FOLDERS.indexOf(folder) + 1)
  const targets = sourcesIn(join(CORE, folder)).flatMap((file) => importsOf(file).map(({ from }) => from))
  expect(targets.length).toBeGreaterThan(0)
  expect(
    targets.filter((from) => !['@varve/tree', '@varve/shared'].includes(from) && !allowed.includes(folderOf(from))),
  ).toEqual([])
})

const FILES = join(ROOT, 'packages/provider-file/src')
const watchesOrWrites = (file) => /(^|\/)(watching|saving|editing|full)\//.test(relative(FILES, file))

/** These files, and all in the repository that they import, however indirectly. */
function reachedFrom(files) {
  const reached = new Set(files)
  for (const file of reached) for (const { from } of importsOf(file)) if (from.startsWith(ROOT)) reached.add(from)
  return [...reached]
}

it.each(['source', 'imports', 'folder', 'cascade', 'dotenvx', 'formats/shared'])(
  "lets provider-file's %s import nothing that watches or writes",
  (folder) => {
    const files = sourcesIn(join(FILES, folder)).filter((file) => !watchesOrWrites(file))
    expect(files.length).toBeGreaterThan(0)
    expect(reachedFrom(files).filter(watchesOrWrites)).toEqual([])
  },
)

it("lets provider-file's reading entry, and each format's reader, import nothing that watches or writes", () => {
  const readers = sourcesIn(FILES).filter((file) => file.endsWith('/read.ts'))
  expect(readers).toContain(join(FILES, 'read.ts'))
  expect(reachedFrom(readers).filter(watchesOrWrites)).toEqual([])
  expect(reachedFrom([join(FILES, 'json.ts')]).filter(watchesOrWrites)).not.toEqual([])
})

it('lets the shared helpers import only tree', () => {
  const shared = join(ROOT, 'internal/shared/src')
  const targets = sourcesIn(shared).flatMap((file) => importsOf(file).map(({ from }) => from))
  expect(targets.filter((from) => from !== '@varve/tree' && !from.startsWith(shared))).toEqual([])
})

it.each(PACKAGES)('leaves no import of the shared helpers in the code or types built for %s', (folder) => {
  const dist = join(ROOT, folder, 'dist')
  const built = readdirSync(dist, { recursive: true }).filter((name) => /\.(c?js|ts)$/.test(name))
  const refersToShared = (name) => /@varve\/shared|internal\/shared/.test(readFileSync(join(dist, name), 'utf8'))
  expect(built.filter(refersToShared)).toEqual([])
})

it.each([...PACKAGES, 'internal/shared'])('has no import circle in %s', (folder) => {
  const circles = []
  const finished = new Set()
  const visit = (file, trail) => {
    if (trail.includes(file))
      circles.push([...trail.slice(trail.indexOf(file)), file].map((each) => relative(ROOT, each)))
    if (trail.includes(file) || finished.has(file)) return
    for (const { from } of importsOf(file)) if (from.startsWith(ROOT)) visit(from, [...trail, file])
    finished.add(file)
  }
  for (const file of sourcesIn(join(ROOT, folder, 'src'))) visit(file, [])
  expect(circles).toEqual([])
})
