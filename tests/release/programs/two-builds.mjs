// Loads with one build from the other's providers and nodes. Where `require()` cannot load ES modules, there are two.
import { createRequire } from 'node:module'

const names = ['@varve/core', '@varve/tree', '@varve/provider-file']
const imported = Object.assign({}, ...(await Promise.all(names.map((name) => import(name)))))
const required = Object.assign({}, ...names.map((name) => createRequire(import.meta.url)(name)))

async function mix(ours, theirs) {
  const config = await ours.loadConfig({
    defaults: { a: 0, b: 0, c: 0 },
    providers: [
      { name: 'nodes', load: () => theirs.fromPlain({ c: '3' }) },
      theirs.interpolate(theirs.fromText('a: ${config:b}\nb: "1"', 'yaml')),
    ],
  })
  const error = await config.register(theirs.fromText('{', 'json')).catch((thrown) => thrown)
  return {
    values: config.values,
    line: config.explain('b').origin.range.start.line,
    isConfigError: error instanceof ours.ConfigError && error instanceof theirs.ConfigError,
    code: error.code,
  }
}

const copies = new Set([imported.loadConfig, required.loadConfig]).size
console.log(JSON.stringify({ copies, mixed: [await mix(imported, required), await mix(required, imported)] }))
