// In a fresh process: the milliseconds from before the import of a program to its first value.
import { pathToFileURL } from 'node:url'

const job = JSON.parse(process.argv[2])
const url = pathToFileURL(job.file).href
const start = process.hrtime.bigint()
const { values } = await import(url)
const first = values[job.keys[0]]
const ms = Number(process.hrtime.bigint() - start) / 1e6
const all = [first, ...job.keys.slice(1).map((key) => values[key])]
// As JSON, so that a port that is still text does not pass.
console.log(JSON.stringify({ ms, values: all.map((value) => JSON.stringify(value)) }))
