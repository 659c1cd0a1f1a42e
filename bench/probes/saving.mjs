// The time of one `config.save` to a copy of a large file, which is then read back and compared.
import { deepStrictEqual } from 'node:assert'
import { copyFileSync } from 'node:fs'
import { loadConfig } from '@varve/core'

const { format, folder, edits, last } = JSON.parse(process.argv[2])
const parser = await import(`@varve/provider-file/${format}`)
const path = `${folder}/saved.${format}`
// JSON has no undefined, so null stands for a delete.
const values = Object.fromEntries(edits.map(([key, value]) => [key, value ?? undefined]))

copyFileSync(`${folder}/default.${format}`, path)
const provider = parser[`${format}File`](path)
const config = await loadConfig({ providers: [provider] })
const wanted = Object.entries({ ...config.flat(), ...values }).filter(([, value]) => value !== undefined)

const start = performance.now()
await config.save(provider, values)
const ms = performance.now() - start

const saved = await loadConfig({ providers: [parser[`${format}File`](path)] })
deepStrictEqual(saved.flat(), Object.fromEntries(wanted))
console.log(JSON.stringify({ ms, values: [saved.get(last)] }))
