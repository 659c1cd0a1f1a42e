// Builds the root package `varve` from the built packages: a copy of each, with their imports of each other made relative.
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { pathToFileURL } from 'node:url'
import { markAsCommonJs } from './commonjs.js'
import { buildNodeEntries } from './node-entry.js'
import { buildPortableFiles, HOST, importPath, needsNode, PORTABLE, portableFileOf } from './portable.js'
import { READ_ENTRY, type Selection } from './read-entry.js'
import { DIST, ENTRY_POINTS, type EntryPoint, FOLDERS, MAIN_ENTRY_POINTS, ROOT } from './workspace.js'

const IMPORTED_PACKAGE = /(?<=(?:from|import\(?|require\()\s*["'])@varve\/([\w/-]+)/g

function write(path: string, text: string): void {
  const whole = join(DIST, path)
  mkdirSync(dirname(whole), { recursive: true })
  writeFileSync(whole, text)
}

/** The folder, in a built package, of the files that the file at `from` imports. */
function buildFolderFor(from: string): string {
  if (from.endsWith('.d.ts')) return 'types'
  return /^(lib\/[^/]+\/)?cjs\//.test(from) ? 'cjs' : ''
}

/** How the file at `from` imports an entry point, or its types. */
function specifier(from: string, subpath: string): string {
  const entry = ENTRY_POINTS.find((each) => each.subpath === subpath)
  if (!entry) throw new Error(`${from} imports @varve/${subpath}, which is not an entry point`)
  const target = posix.join('lib', entry.folder, buildFolderFor(from), `${entry.file}.js`)
  return importPath(from, target)
}

function copy(built: string, to: string): void {
  for (const name of readdirSync(join(ROOT, built), { recursive: true, encoding: 'utf8' })) {
    const from = join(ROOT, built, name)
    const path = `${to}/${name.replaceAll('\\', '/')}`
    if (statSync(from).isDirectory()) continue
    const text = readFileSync(from, 'utf8')
    // A source map quotes the source, which may import a package that was inlined.
    write(path, name.endsWith('.map') ? text : text.replace(IMPORTED_PACKAGE, (_, subpath) => specifier(path, subpath)))
  }
}

function load(subpath: string): Promise<Record<string, unknown>> {
  return import(pathToFileURL(join(DIST, specifier('index.js', subpath))).href)
}

/** Declarations with the selected exports. */
function writeTypes(path: string, selections: readonly Selection[]): void {
  const lines = selections.map(({ subpath, values, types = [] }) => {
    const names = values ? `{ ${[...values, ...types.map((name) => `type ${name}`)].join(', ')} }` : '*'
    return `export ${names} from '${specifier(path, subpath)}'\n`
  })
  // core exports this class as a type alone, which would otherwise hide the class itself from the compiler.
  if (selections.some(({ subpath }) => subpath === 'tree')) {
    lines.push(`export { ConfigNode } from '${specifier(path, 'tree')}'\n`)
  }
  write(path, lines.join(''))
}

/**
 * An ES module with the selected exports, by name. Behind `export *`, esbuild never runs a file that
 * something also imports with `import()`, so a user's bundle would fail at its start.
 */
async function writeExports(path: string, selections: readonly Selection[], sourceOf = specifier): Promise<void> {
  const exported = new Set<string>()
  const lines: string[] = []
  for (const { subpath, values } of selections) {
    const from = sourceOf(path, subpath)
    const names = (values ?? Object.keys(await load(subpath))).filter((name) => !exported.has(name))
    for (const name of names) exported.add(name)
    if (names.length > 0) lines.push(`export { ${names.join(', ')} } from '${from}'\n`)
  }
  write(path, lines.join(''))
}

/** A CommonJS module with the selected exports. */
function writeRequires(path: string, selections: readonly Selection[]): void {
  const lines = selections.flatMap(({ subpath, values }) => {
    const required = `require('${specifier(path, subpath)}')`
    return values?.map((name) => `exports.${name} = ${required}.${name}\n`) ?? `Object.assign(exports, ${required})\n`
  })
  write(path, `'use strict'\nObject.defineProperty(exports, '__esModule', { value: true })\n${lines.join('')}`)
}

async function writeEntryPoint(file: string, selections: readonly Selection[]): Promise<void> {
  await writeExports(`${file}.js`, selections)
  for (const path of [`${file}.d.ts`, `cjs/${file}.d.ts`]) writeTypes(path, selections)
  writeRequires(`cjs/${file}.js`, selections)
}

const portableEntryOf = (subpath: string): string => `${PORTABLE}/entries/${subpath}.js`

/** An entry point for browsers and Workers, in which a function that needs Node says so if there is none. */
async function writePortableEntry({ folder, file, subpath }: EntryPoint): Promise<void> {
  const path = portableEntryOf(subpath)
  const from = importPath(path, portableFileOf(`lib/${folder}/${file}.js`))
  const exported = Object.entries(await load(subpath))
  const lines = exported.map(([name, value]) =>
    needsNode(folder, name) && typeof value === 'function'
      ? `import { ${name} as _${name} } from '${from}'\nexport const ${name} = /* @__PURE__ */ nodeOnly('${name}', _${name})\n`
      : `export { ${name} } from '${from}'\n`,
  )
  if (exported.some(([name]) => needsNode(folder, name)))
    lines.unshift(`import { nodeOnly } from '${importPath(path, HOST)}'\n`)
  write(path, lines.join(''))
}

rmSync(DIST, { recursive: true, force: true })
for (const folder of FOLDERS) copy(`packages/${folder}/dist`, `lib/${folder}`)
copy('apps/command/dist', 'bin')
chmodSync(join(DIST, 'bin/main.js'), 0o755)

markAsCommonJs(join(DIST, 'cjs'))
await writeEntryPoint('index', MAIN_ENTRY_POINTS)
await writeEntryPoint('read', READ_ENTRY)
for (const entry of ENTRY_POINTS) await writeEntryPoint(`entries/${entry.subpath}`, [entry])
await buildNodeEntries()

await buildPortableFiles()
for (const entry of ENTRY_POINTS) await writePortableEntry(entry)
const portableSource = (from: string, subpath: string): string => importPath(from, portableEntryOf(subpath))
await writeExports(`${PORTABLE}/index.js`, MAIN_ENTRY_POINTS, portableSource)
await writeExports(`${PORTABLE}/read.js`, READ_ENTRY, portableSource)
