// The nanoseconds of one call of a getter, over 100 keys in turn.
import { loadConfigSync, memory } from '@varve/core'

const { getter, text } = JSON.parse(process.argv[2])
const keys = Array.from({ length: 100 }, (_, index) => `k${index}`)
const config = loadConfigSync({ providers: [memory({ s: { g: Object.fromEntries(keys.map((key) => [key, text])) } })] })
// As property names they are interned, like the literals in a program.
const paths = Object.keys(Object.fromEntries(keys.map((key) => [`s.g.${key}`, key])))

/** @param {number} rounds */
function time(rounds) {
  let found = 0
  const start = process.hrtime.bigint()
  for (let round = 0; round < rounds; round++) for (const path of paths) if (config[getter](path) !== undefined) found++
  return Number(process.hrtime.bigint() - start) / found
}

time(2000)
const ns = time(5000)
const value = config[getter](paths[0])
console.log(JSON.stringify({ ns, values: [String(value instanceof Date ? value.getTime() : value)] }))
