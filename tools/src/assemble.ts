// Builds the root package `varve` from the built packages: a copy of each, with their imports of each other made relative.
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { ENTRY_POINTS, FOLDERS, ROOT } from './workspace.js'

function write(path: string, text: string): void {
  const whole = join(ROOT, 'dist', path)
  mkdirSync(dirname(whole), { recursive: true })
  writeFileSync(whole, text)
}

/** How the file at `from` imports an entry point, or its types. */
function specifier(from: string, subpath: string): string {
  const entry = ENTRY_POINTS.find((each) => each.subpath === subpath)
  if (!entry) throw new Error(`${from} imports @varve/${subpath}, which is not an entry point`)
  const target = `lib/${entry.folder}/${from.endsWith('.ts') ? 'types/' : ''}${entry.file}.js`
  return `./${posix.relative(posix.dirname(from), target)}`.replace('./../', '../')
}

function copy(built: string, to: string): void {
  for (const name of readdirSync(join(ROOT, built), { recursive: true, encoding: 'utf8' })) {
    const from = join(ROOT, built, name)
    const path = `${to}/${name.replaceAll('\\', '/')}`
    if (statSync(from).isDirectory()) continue
    write(
      path,
      readFileSync(from, 'utf8').replace(/(?<=(?:from|import\(?)\s*["'])@varve\/([\w/-]+)/g, (_, subpath) =>
        specifier(path, subpath),
      ),
    )
  }
}

rmSync(join(ROOT, 'dist'), { recursive: true, force: true })
for (const folder of FOLDERS) copy(`packages/${folder}/dist`, `lib/${folder}`)
copy('apps/command/dist', 'bin')
chmodSync(join(ROOT, 'dist/bin/main.js'), 0o755)

for (const extension of ['.js', '.d.ts']) {
  const exportAll = (from: string, subpath: string): string => `export * from '${specifier(from, subpath)}'\n`
  const index = `index${extension}`
  // core exports this class as a type alone, which would otherwise hide the class itself from the compiler.
  const node = `export { ConfigNode } from '${specifier(index, 'tree')}'\n`
  write(index, ENTRY_POINTS.map(({ subpath }) => exportAll(index, subpath)).join('') + node)
  for (const { subpath } of ENTRY_POINTS)
    write(`entries/${subpath}${extension}`, exportAll(`entries/${subpath}${extension}`, subpath))
}
