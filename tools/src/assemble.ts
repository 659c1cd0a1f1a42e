// Builds the root package `varve` from the built packages: a copy of each, with their imports of each other made relative.
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { pathToFileURL } from 'node:url'
import { markAsCommonJs } from './commonjs.js'
import { buildNodeEntry } from './node-entry.js'
import { ENTRY_POINTS, FOLDERS, ROOT } from './workspace.js'

const IMPORTED_PACKAGE = /(?<=(?:from|import\(?|require\()\s*["'])@varve\/([\w/-]+)/g
const SUBPATHS: readonly string[] = ENTRY_POINTS.map(({ subpath }) => subpath)

function write(path: string, text: string): void {
  const whole = join(ROOT, 'dist', path)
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
  return `./${posix.relative(posix.dirname(from), target)}`.replace('./../', '../')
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

/** Declarations with every export of these entry points. */
function writeTypes(path: string, subpaths: readonly string[]): void {
  const lines = subpaths.map((subpath) => `export * from '${specifier(path, subpath)}'\n`)
  // core exports this class as a type alone, which would otherwise hide the class itself from the compiler.
  if (subpaths.includes('tree')) lines.push(`export { ConfigNode } from '${specifier(path, 'tree')}'\n`)
  write(path, lines.join(''))
}

/**
 * An ES module with every export of these entry points, by name. Behind `export *`, esbuild never runs a file that
 * something also imports with `import()`, so a user's bundle would fail at its start.
 */
async function writeExports(path: string, subpaths: readonly string[]): Promise<void> {
  const exported = new Set<string>()
  const lines: string[] = []
  for (const subpath of subpaths) {
    const from = specifier(path, subpath)
    const url = pathToFileURL(join(ROOT, 'dist', dirname(path), from))
    const names = Object.keys(await import(url.href)).filter((name) => !exported.has(name))
    for (const name of names) exported.add(name)
    if (names.length > 0) lines.push(`export { ${names.join(', ')} } from '${from}'\n`)
  }
  write(path, lines.join(''))
}

/** A CommonJS module with every export of these entry points. */
function writeRequires(path: string, subpaths: readonly string[]): void {
  const lines = subpaths.map((subpath) => `Object.assign(exports, require('${specifier(path, subpath)}'))\n`)
  write(path, `'use strict'\nObject.defineProperty(exports, '__esModule', { value: true })\n${lines.join('')}`)
}

async function writeEntryPoint(file: string, subpaths: readonly string[]): Promise<void> {
  await writeExports(`${file}.js`, subpaths)
  for (const path of [`${file}.d.ts`, `cjs/${file}.d.ts`]) writeTypes(path, subpaths)
  writeRequires(`cjs/${file}.js`, subpaths)
}

rmSync(join(ROOT, 'dist'), { recursive: true, force: true })
for (const folder of FOLDERS) copy(`packages/${folder}/dist`, `lib/${folder}`)
copy('apps/command/dist', 'bin')
chmodSync(join(ROOT, 'dist/bin/main.js'), 0o755)

markAsCommonJs(join(ROOT, 'dist/cjs'))
await writeEntryPoint('index', SUBPATHS)
for (const subpath of SUBPATHS) await writeEntryPoint(`entries/${subpath}`, [subpath])
await buildNodeEntry()
