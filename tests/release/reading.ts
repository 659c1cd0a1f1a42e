import { transformSync } from 'esbuild'
import { program } from './application.js'

/** The text of `programs/read.ts`. The root package has all that it imports in one entry point. */
export function readingProgram(prefix) {
  const text = program('read.ts', '@varve/')
  return prefix === 'varve/' ? text.replace(/'@varve\/.*'/g, "'varve/read'") : text
}

/** The same as JavaScript, in the format `esm` or `cjs`, printing its report. */
export function readingScript(prefix, format) {
  const text = `${readingProgram(prefix)}\nreport().then((result) => console.log(JSON.stringify(result)))`
  return transformSync(text, { loader: 'ts', format }).code
}

const VALUES = { json: 1, yaml: 2, alias: 2, toml: 3, dotenv: 4, port: 5, token: 'hunter2' }

/** What its `report` must give. */
export const REPORT = { readings: [VALUES, VALUES, VALUES], isFrozen: true, showsSecret: false, invalid: ['port'] }
