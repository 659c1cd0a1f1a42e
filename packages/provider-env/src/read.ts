import { type LoadContext, matchName, type Shape, variableName, variablePath } from '@varve/core'
import { type ConfigNode, createIssue, fail, type Hints, type KeyPath, nest, splitPath } from '@varve/tree'
import { isDeclared, isUnknown } from './declared.js'
import { inferType } from './infer.js'
import { isMeantForLower, segmentsOf } from './known.js'
import type { EnvOptions } from './options.js'
import { fileValue, variableValue } from './value.js'

type WhenBound = NonNullable<Hints['whenBound']>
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
function firstValue(names: readonly string[], key: KeyPath, options: EnvOptions): ConfigNode | undefined {
  for (const name of names) {
    const text = textOf(name, options)
    if (text !== undefined) return variableValue(name, text, [...key, name], options)
  }
  for (const name of options.readFile ? names : []) {
    const path = textOf(`${name}_FILE`, options)
    if (path !== undefined) return fileValue(`${name}_FILE`, path, options)
  }
  return undefined
}

function boundEntries(options: EnvOptions, { shape, delimiter, warn, isSecret }: LoadContext): Entry[] {
  const entries: Entry[] = []
  for (const [key, names] of Object.entries(options.bind ?? {})) {
    const path = splitPath(key, delimiter)
    const value = firstValue([names].flat(), path, options)
    // The variable's own name may mark a secret where its key does not.
    if (value && isSecret?.([...path, value.source ?? ''], value.text)) value.hint({ secret: true })
    if (value) entries.push([path, value])
    // A key that is set is reported like any other, with a suggestion.
    else if (isUnknown(path, shape))
      warn(createIssue('unknown_key', 'unknown key in bind', key, { provider: '', source: [names].flat().join(', ') }))
  }
  return entries
}

/** For `NAME_FILE`, the path of `NAME`, unless the whole name is itself a declared key. */
function pathOfFileOwner(name: string, path: KeyPath, options: EnvOptions, shape: Shape): KeyPath | undefined {
  if (!options.readFile || !/_FILE$/i.test(name) || matchName(path, shape).known) return undefined
  return variablePath(name.replace(/_+FILE$/i, ''), options)
}

/** A variable that is read for its name. */
interface Named {
  readonly name: string
  readonly text: string
  readonly path: KeyPath
  readonly isFile: boolean
}

/** The variables that are read for their names, apart from those whose key `bound` has supplied. */
function namedVariables(options: EnvOptions, shape: Shape, bound: readonly Entry[]): Named[] {
  const boundNames = new Set(Object.values(options.bind ?? {}).flat())
  const supplied = new Set(bound.map(([path]) => letters(path)))
  const found: Named[] = []
  for (const name of Object.keys(variablesOf(options))) {
    const ownPath = variablePath(name, options)
    if (!ownPath || boundNames.has(name)) continue
    const text = textOf(name, options)
    if (text === undefined) continue
    const ownerPath = pathOfFileOwner(name, ownPath, options, shape)
    const path = ownerPath ?? ownPath
    if (supplied.size > 0 && supplied.has(letters(path))) continue
    if (options.prefix || isDeclared(path, text, shape))
      found.push({ name, text, path, isFile: ownerPath !== undefined })
  }
  return found
}

/** Of variables that name one path, those that spell a declared key exactly count. Otherwise they must agree. */
function settleTwins(twins: readonly Named[], { shape, delimiter }: LoadContext): readonly Named[] {
  const [first, ...others] = twins as [Named, ...Named[]]
  if (others.length === 0) return twins
  const { paths, known } = matchName(first.path, shape)
  const exact = (known ? paths : []).flatMap((path) => {
    const spelling = twins.filter(({ name }) => name.endsWith(path.at(-1) as string))
    return spelling.length === 1 ? { ...(spelling[0] as Named), path } : []
  })
  if (exact.length > 0) return exact
  const other = others.find(({ text }) => text !== first.text)
  if (other)
    fail('duplicate_key', `also set by ${first.name}`, first.path.join(delimiter), { provider: '', source: other.name })
  return twins.slice(-1)
}

function namedEntries(options: EnvOptions, context: LoadContext, bound: readonly Entry[]): Entry[] {
  const byPath = new Map<string, Named[]>()
  for (const variable of namedVariables(options, context.shape, bound)) {
    const id = variable.path.join()
    byPath.set(id, [...(byPath.get(id) ?? []), variable])
  }
  const variables = [...byPath.values()].flatMap((twins) => settleTwins(twins, context))
  return variables.map(({ name, text, path, isFile }) => {
    const value = isFile ? fileValue(name, text, options) : variableValue(name, text, path, options)
    return [path, value.hint({ loose: true })]
  })
}

/** The variables that may fit a lower layer, which is not known until they are bound. */
function candidateEntries(options: EnvOptions, context: LoadContext, taken: readonly Entry[]): Entry[] {
  const names = new Set([...Object.values(options.bind ?? {}).flat(), ...taken.map(([, value]) => value.source)])
  const supplied = new Set(taken.map(([path]) => letters(path)))
  const set = new Set(Object.keys(variablesOf(options)).filter((name) => textOf(name, options) !== undefined))
  const entries: Entry[] = []
  for (const name of set) {
    const path = segmentsOf(name, options)
    const text = textOf(name, options)
    if (!path || text === undefined || names.has(name) || supplied.has(letters(path)) || path.includes('__proto__'))
      continue
    const whenBound: WhenBound = (node, target) => {
      // Of variables that differ only in case, the one that matches its key exactly wins.
      const exact = target.path.join(options.separator ?? '__')
      const hasBetterTwin = exact !== name && exact.toLowerCase() === name.toLowerCase() && set.has(exact)
      if (hasBetterTwin || !isMeantForLower(node, target, context.shape)) return undefined
      return options.infer ? inferType(node, target, context.shape, context.delimiter) : node
    }
    // No name has `=` in it, so this key is its own: `A` and `A__B`, or `a` and `A`, clash only if both are read.
    entries.push([[`${name}=`], variableValue(name, text, path, options).hint({ loose: true, name: path, whenBound })])
  }
  return entries
}

/** The variables that the options and the declarations ask for, as a tree. */
export function readVariables(options: EnvOptions, context: LoadContext): ConfigNode {
  const bound = boundEntries(options, context)
  const entries = options.read === 'bound' ? bound : [...bound, ...namedEntries(options, context, bound)]
  if (options.infer) {
    const whenBound: WhenBound = (node, target) => inferType(node, target, context.shape, context.delimiter)
    for (const [, value] of entries) value.hint({ loose: true, whenBound })
  }
  const candidates = options.read === 'known' && !options.prefix ? candidateEntries(options, context, entries) : []
  return nest([...entries, ...candidates], {}, context.limits)
}
