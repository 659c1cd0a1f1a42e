import { deepStrictEqual } from 'node:assert'
import { spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { SCRATCH } from './inputs.js'
import { percentile, table, turns } from './measure.js'

const COMMAND = fileURLToPath(new URL('../../apps/command/dist/main.js', import.meta.url))
const PROBE = new URL('../probes/scan.mjs', import.meta.url).href
const FILE_SIZE = 100_000
const FILES = 1000

/** Real minified code, on one line. */
function code(): Buffer {
  const stdin = { contents: "export * from 'zod'", resolveDir: fileURLToPath(new URL('.', import.meta.url)) }
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, write: false })
  return Buffer.alloc(FILE_SIZE, outputFiles[0]?.text.replaceAll('\n', ' '))
}

/** Writes 30 secrets, and folders whose last bytes are one of them. */
function prepare(folder: string): void {
  const secrets = Array.from({ length: 30 }, (_, index) =>
    randomBytes(12 + index).toString(index % 2 ? 'hex' : 'base64'),
  )
  const values = Object.fromEntries(secrets.map((password, index) => [`s${index}`, { password }]))
  writeFileSync(join(folder, 'app.json'), JSON.stringify(values))
  writeFileSync(join(folder, 'secrets.txt'), secrets.join('\n'))
  for (const name of ['tiny', 'many', 'one']) mkdirSync(join(folder, name))
  const text = code()
  for (let index = 0; index < FILES; index++) {
    writeFileSync(join(folder, `many/${index}.js`), text)
    appendFileSync(join(folder, 'one/0.js'), text)
  }
  for (const name of ['tiny', 'many', 'one']) appendFileSync(join(folder, name, '0.js'), secrets[0] as string)
}

function timed(cwd: string, program: string, args: string[]): { seconds: number; stdout: string; stderr: string } {
  const start = performance.now()
  const { stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' })
  return { seconds: (performance.now() - start) / 1000, stdout, stderr }
}

function figuresOf(folder: string, name: string): number[] {
  const runs = Array.from({ length: turns(3) }, () => {
    const own = timed(folder, process.execPath, ['--import', PROBE, COMMAND, 'scan', name, '-f', 'app.json', '--json'])
    const peer = timed(folder, 'grep', ['-rlF', '-f', 'secrets.txt', name])
    const found = JSON.parse(own.stdout).leaks.map(({ file }: { file: string }) => file)
    deepStrictEqual([found, peer.stdout], [[join(name, '0.js')], `${name}/0.js\n`])
    return [own.seconds, Number(own.stderr), peer.seconds]
  })
  return [0, 1, 2].map((column) =>
    percentile(
      runs.map((run) => run[column] as number),
      0.5,
    ),
  )
}

export async function scan(): Promise<void> {
  const folder = join(SCRATCH, 'scan')
  mkdirSync(folder)
  prepare(folder)
  const inputs = { tiny: 'One tiny file', many: '100 MB in 1,000 files', one: '100 MB in one line' }
  const rows = Object.entries(inputs).map(([name, label]) => [label, ...figuresOf(folder, name)])
  table('Scanning', ['', 'varve scan, s', 'Peak memory, MB', 'grep -F, s'], rows)
}
