import { type LoadContext, matchName, type Shape, variableName, variablePath } from '@varve/core'
import { type ConfigNode, fail, type KeyPath, nest, splitPath } from '@varve/tree'
import { isDeclared } from './declared.js'
import type { EnvOptions } from './options.js'
import { fileValue, variableValue } from './value.js'

type Entry = [path: KeyPath, value: ConfigNode]

function variablesOf({ env }: EnvOptions): Readonly<Record<string, string | undefined>> {
  return env ?? globalThis.process?.env ?? {}
}

/** A variable's text, or undefined if it counts as unset. */
function textOf(name: string, options: EnvOptions): string | undefined {
  const text = variablesOf(options)[name]
  if (typeof text !== 'string') return undefined
  return text === '' && !options.allowEmpty ? undefined : text
}

/** A path without its case and punctuation. */
function letters(path: KeyPath): string {
  return variableName(path).replaceAll('_', '')
}

/** The value of the first of `names` that is set, or else of the first that has a `NAME_FILE`. */
function firstValue(names: readonly string[], options: EnvOptions): ConfigNode | undefined {
  for (const name of names) {
    const text = textOf(name, options)
    if (text !== undefined) return variableValue(name, text, options)
  }
  for (const name of options.readFile ? names : []) {
    const path = textOf(`${name}_FILE`, options)
    if (path !== undefined) return fileValue(`${name}_FILE`, path, options)
  }
  return undefined
}

function boundEntries(options: EnvOptions, delimiter: string): Entry[] {
  const entries: Entry[] = []
  for (const [key, names] of Object.entries(options.bind ?? {})) {
    const value = firstValue([names].flat(), options)
    if (value) entries.push([splitPath(key, delimiter), value])
  }
  return entries
}

/** For `NAME_FILE`, the path of `NAME`, unless the whole name is itself a declared key. */
function pathOfFileOwner(name: string, path: KeyPath, options: EnvOptions, shape: Shape): KeyPath | undefined {
  if (!options.readFile || !/_FILE$/i.test(name) || matchName(path, shape).known) return undefined
  return variablePath(name.replace(/_+FILE$/i, ''), options)
}

/** The variables that are read for their names, apart from those whose key `bound` has supplied. */
function namedEntries(options: EnvOptions, { shape, delimiter }: LoadContext, bound: readonly Entry[]): Entry[] {
  const boundNames = new Set(Object.values(options.bind ?? {}).flat())
  const supplied = new Set(bound.map(([path]) => letters(path)))
  const nameByPath = new Map<string, string>()
  const entries: Entry[] = []

  for (const name of Object.keys(variablesOf(options))) {
    const ownPath = variablePath(name, options)
    if (!ownPath || boundNames.has(name)) continue
    const text = textOf(name, options)
    if (text === undefined) continue
    const ownerPath = pathOfFileOwner(name, ownPath, options, shape)
    const path = ownerPath ?? ownPath
    if (supplied.size > 0 && supplied.has(letters(path))) continue
    if (!options.prefix && !isDeclared(path, shape)) continue

    const twin = nameByPath.get(path.join())
    if (twin && textOf(twin, options) !== text) {
      fail('duplicate_key', `also set by ${twin}`, path.join(delimiter), { provider: '', source: name })
    }
    nameByPath.set(path.join(), name)
    const value = ownerPath ? fileValue(name, text, options) : variableValue(name, text, options)
    entries.push([path, value.hint({ loose: true })])
  }
  return entries
}

/** The variables that the options and the declarations ask for, as a tree. */
export function readVariables(options: EnvOptions, context: LoadContext): ConfigNode {
  const bound = boundEntries(options, context.delimiter)
  return nest([...bound, ...namedEntries(options, context, bound)], {}, context.limits)
}
