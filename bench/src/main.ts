// Runs the named parts of the benchmark, or all of them. BENCH_TURNS sets how many fresh processes time each job.
import { cpus } from 'node:os'
import { editor } from './editor.js'
import { watching } from './etcd.js'
import { getters } from './getters.js'
import { growth } from './growth.js'
import { parsers } from './parsers.js'
import { peers } from './peers.js'
import { resolving } from './references.js'
import { saving } from './saving.js'
import { scan } from './scan.js'
import { validated } from './validated.js'

const PARTS: Readonly<Record<string, () => Promise<void>>> = {
  validated,
  peers,
  getters,
  growth,
  parsers,
  saving,
  scan,
  editor,
  references: resolving,
  etcd: watching,
}
const chosen = process.argv.slice(2)

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`)
for (const name of chosen.length ? chosen : Object.keys(PARTS)) {
  const part = PARTS[name]
  if (!part) throw new Error(`expected one of ${Object.keys(PARTS).join(', ')}, found ${name}`)
  await part()
}
