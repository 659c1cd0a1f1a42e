// The time from an edit to its diagnostics, beside yaml-language-server, and the memory over many edits.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { generate, pathOf, SCRATCH, valueAt } from './inputs.js'
import { type Editor, openEditor } from './language-client.js'
import { percentile, table, turns } from './measure.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const COMMAND = join(ROOT, 'dist/bin/main.js')
const PEER = 'yaml-language-server@2.0.0'
const KEYS = 1000
const PROFILES = ['development', 'test', 'staging', 'production']
const WARM_UP = 10

const DEFINITION = `import { defineConfig, env, file, param, parameters } from 'varve'

const keys = {}
for (const [section, group, key, type] of ${JSON.stringify(
  Array.from({ length: KEYS }, (_, index) => [...pathOf(index).split('.'), typeof valueAt(index)]),
)}) {
  keys[section] ??= {}
  keys[section][group] ??= {}
  keys[section][group][key] = param[type]('A setting')
}
const schema = parameters(keys)

export default defineConfig(({ profile }) => ({
  schema,
  providers: [file('default.yaml'), file(profile + '.yaml'), env({ prefix: 'APP' })],
}), { profiles: ${JSON.stringify(PROFILES)} })
`

/** A project in which each profile overrides one group of ten keys. */
async function makeProject(): Promise<string> {
  const { folder } = await generate(KEYS, 'yaml')
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(ROOT, join(folder, 'node_modules/varve'), 'junction')
  writeFileSync(join(folder, 'varve.config.mjs'), DEFINITION)
  for (const [group, profile] of PROFILES.entries()) {
    const lines = Array.from({ length: 10 }, (_, key) => `    k${key}: ${valueAt(group * 10 + key + 3)}\n`)
    writeFileSync(join(folder, `${profile}.yaml`), `s0:\n  g${group}:\n${lines.join('')}`)
  }
  const schema = execFileSync(process.execPath, [COMMAND, 'generate', 'schema', '--profile', 'test'], { cwd: folder })
  writeFileSync(join(folder, 'schema.json'), schema)
  return folder
}

function openPeer(folder: string, file: string): Promise<Editor> {
  const home = join(SCRATCH, 'peer')
  execFileSync('npm', ['install', '--prefix', home, '--ignore-scripts', '--no-audit', '--no-fund', '--silent', PEER])
  const yaml = {
    validate: true,
    schemaStore: { enable: false },
    kubernetesCRDStore: { enable: false },
    schemas: { [pathToFileURL(join(folder, 'schema.json')).href]: 'default.yaml' },
  }
  return openEditor(
    [join(home, 'node_modules/yaml-language-server/bin/yaml-language-server'), '--stdio'],
    folder,
    file,
    { yaml },
  )
}

/** Each edit mends one number and spoils another, so an answer to an earlier text cannot pass for its own. */
function editsOf(text: string): (turn: number) => [string, number] {
  const lines = text.split('\n')
  const numbers = [...lines.keys()].filter((line) => line > 200 && /: \d+$/.test(lines[line] as string))
  return (turn) => {
    const line = numbers[turn % numbers.length] as number
    return [lines.map((each, index) => (index === line ? each.replace(/\d+$/, `x${turn}`) : each)).join('\n'), line]
  }
}

export async function editor(): Promise<void> {
  const folder = await makeProject()
  const file = join(folder, 'default.yaml')
  const edit = editsOf(readFileSync(file, 'utf8'))
  const rounds = turns(20)
  const peer = await openPeer(folder, file)
  const own = await openEditor([COMMAND, 'lsp', '--stdio'], folder, file)
  const sides = Object.entries({ 'varve lsp': own, [PEER]: peer }).map(([name, side]) => ({
    name,
    side,
    times: [] as number[],
  }))
  let turn = 0
  for (; turn < WARM_UP + rounds * 5; turn++)
    for (const { side, times } of sides) times.push(await side.edit(...edit(turn)))
  table(
    'From an edit to its diagnostics, with 1,000 keys and four profiles',
    ['', 'Median, ms', '95th percentile, ms', 'Memory, MB'],
    sides.map(({ name, side, times }) => [
      name,
      ...[0.5, 0.95].map((share) => percentile(times.slice(WARM_UP), share)),
      side.memory().reduce((server, workers) => server + workers),
    ]),
  )
  await peer.close()

  const rows = [['0', ...own.memory()]]
  for (let quarter = 1; quarter <= 4; quarter++) {
    for (let count = 0; count < rounds * 25; count++) await own.edit(...edit(turn++))
    rows.push([`${quarter * rounds * 25}`, ...own.memory()])
  }
  table('Resident memory of varve lsp', ['Further edits', 'Server, MB', 'Worker, MB'], rows)
  await own.close()
}
