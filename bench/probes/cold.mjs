// In a fresh process: the milliseconds from before the first import to the first value.
import { LIBRARIES } from './libraries.mjs'

const job = JSON.parse(process.argv[2])
const start = process.hrtime.bigint()
const get = await LIBRARIES[job.library](job)
const first = get('s0.g0.k0')
const ms = Number(process.hrtime.bigint() - start) / 1e6
console.log(JSON.stringify({ ms, values: [first, get(job.last)] }))
