// Varve alone on a large input: the time of a load and of one small change, and the heap that stays.
import { loadConfigSync } from '@varve/core'
import { env } from '@varve/provider-env'

const { format, folder, last, declared, variables } = JSON.parse(process.argv[2])
const parser = await import(`@varve/provider-file/${format}`)
const path = (index) => [`s${Math.floor(index / 100)}`, `g${Math.floor(index / 10) % 10}`, `key${index % 10}`]

/** @returns {import('@varve/core').ConfigOptions} */
function binding() {
  const defaults = {}
  for (let index = 0; index < declared; index++) {
    const [section, group, key] = path(index)
    defaults[section] ??= {}
    defaults[section][group] ??= {}
    defaults[section][group][key] = 0
  }
  const names = Array.from(
    { length: variables },
    (_, index) =>
      `APP_${path(index * 10)
        .join('_')
        .toUpperCase()}`,
  )
  return { defaults, providers: [env({ prefix: 'APP', env: Object.fromEntries(names.map((name) => [name, '7'])) })] }
}

const options = declared ? binding() : { providers: [parser[`${format}File`](`${folder}/default.${format}`)] }
let small = 0
let signal = () => {}
const top = {
  name: 'small',
  load: () => ({ s0: { g0: { k0: `change ${small++}` } } }),
  watch({ changed }) {
    signal = changed
    return () => {}
  },
}
const providers = [...options.providers.map((provider) => ({ ...provider, watch: undefined })), top]
const heap = () => {
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return (heapUsed + arrayBuffers) / 1e6
}

const before = heap()
let start = performance.now()
const config = loadConfigSync({ ...options, providers, watch: true })
const ms = performance.now() - start
const mb = heap() - before

start = performance.now()
await new Promise((resolve) => {
  config.onChange(resolve)
  signal()
})
const change = performance.now() - start
console.log(JSON.stringify({ ms, mb, change, values: [config.get('s0.g0.k0'), config.get(last)] }))
