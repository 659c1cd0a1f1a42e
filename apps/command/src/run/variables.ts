import { type ConfigOptions, describeKeys, type KeyPath, splitWords } from '@varve/core'
import { type Loaded, leafValues, toJson } from '@varve/project'
import { createIssue, fail } from '@varve/tree'
import { diagnose } from '../output.js'
import { SHELL_NAME, variableFor } from '../variable-name.js'
import type { Entries } from './entries.js'

function textOf(value: unknown): string {
  if (typeof value !== 'object') return String(value)
  const json = toJson(value)
  // A date or a URL is its text, without the quotes.
  return json.startsWith('"') ? JSON.parse(json) : json
}

/** Makes the function that names a key as the last `env` would read it, or else in upper snake case. */
function namer(options: ConfigOptions): (path: KeyPath) => string {
  const spellings = new Map(describeKeys(options).map(({ path, names }) => [JSON.stringify(path), names]))
  return (path) => {
    const names = spellings.get(JSON.stringify(path)) ?? path
    const usual = names.flatMap(splitWords).join('_').replace(/\W/g, '_').toUpperCase()
    return variableFor(names, options, SHELL_NAME) ?? usual
  }
}

/** The configuration as variables. `null` is left out, since any text would be taken for a value. */
export function variablesOf(config: Loaded, options: ConfigOptions, entries: Entries): Record<string, string> {
  const nameOf = namer(options)
  const found = new Map<string, { readonly text: string; readonly key: string }>()
  for (const [path, value] of leafValues(config.values)) {
    if (value === null || value === undefined) continue
    const { origin, path: key } = config.explain(path)
    const entry = entries.at(origin)
    const name = entry?.name ?? nameOf(path)
    // Other keys may have changed the items of a list since its entry was read.
    const isAsWritten =
      !Array.isArray(value) ||
      value.every((_, index) => entries.at(config.explain([...path, `${index}`]).origin) === entry)
    const text = (isAsWritten ? entry?.text : undefined) ?? textOf(value)
    const other = found.get(name)
    if (other && other.text !== text)
      fail('duplicate_key', `${name} would be the name of both this key and ${other.key}`, key, origin)
    if (text.includes('\0')) fail('invalid_value', 'a variable cannot hold the NUL character', key, origin)
    const inherited = process.env[name]
    if (!entry && inherited && inherited !== text)
      diagnose('warning', createIssue('shadowed', `replaces the variable ${name}`, key, origin))
    found.set(name, { text, key })
  }
  return Object.fromEntries([...found].map(([name, { text }]) => [name, text]))
}
