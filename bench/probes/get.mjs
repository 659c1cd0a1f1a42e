// The nanoseconds of one `get`, over all 100 paths in turn.
import { LIBRARIES } from './libraries.mjs'

const job = JSON.parse(process.argv[2])
const map = new Map(job.paths.map((path, index) => [path, index ? job.values[index] : 'from env']))
const get = job.library === 'Map' ? (path) => map.get(path) : await LIBRARIES[job.library](job)
// As property names they are interned, like the literals in a program.
const paths = Object.keys(Object.fromEntries(map))

/** @param {number} rounds */
function time(rounds) {
  let found = 0
  const start = process.hrtime.bigint()
  for (let round = 0; round < rounds; round++) for (const path of paths) if (get(path) !== undefined) found++
  return Number(process.hrtime.bigint() - start) / found
}

time(2000)
console.log(JSON.stringify({ ns: time(5000), values: [get(paths[0]), get(job.last)] }))
