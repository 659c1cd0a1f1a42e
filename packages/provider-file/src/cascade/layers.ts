import { type LoadContext, variablePath, variablesIn } from '@varve/core'
import { ConfigNode, checkEveryNode, createIssue, type KeyPath, layersOf, nest, stack } from '@varve/tree'
import { bareNameWarning } from './bare-names.js'
import { Cascade, nameOf } from './cascade.js'
import { Declared } from './declared.js'
import type { DotenvFilesOptions } from './options.js'

/** What one load of the cascade gives. */
export interface Loaded {
  /** A layer for each file, and above them one for the real variables with their names; with `override`, below them. */
  readonly root: ConfigNode
  /** The final text of each name that the files set. */
  readonly variables: ReadonlyMap<string, string>
  /** The entry that gives each name that text, lowest file first; undefined where a real variable does. */
  readonly entries: ReadonlyMap<string, ConfigNode | undefined>
}

/** Expands each name's final value, and reports all that fail. */
function finalTexts(cascade: Cascade): Map<string, string> {
  const names = new ConfigNode()
  for (const name of cascade.names()) names.setChild(name, new ConfigNode('leaf'))
  const texts = new Map<string, string>()
  checkEveryNode(names, (_, [name]) => {
    if (name !== undefined) texts.set(name, cascade.finalText(name))
  })
  return texts
}

function withText(entry: ConfigNode, text: string): ConfigNode {
  return entry.derive('leaf', text, text).hint(entry.hints)
}

/** An entry with its text expanded, or undefined if it is left out of its layer. */
function expandedEntry(entry: ConfigNode, cascade: Cascade, declared: Declared): ConfigNode | undefined {
  const name = nameOf(entry)
  // Layers would merge two maps, but a variable is replaced whole.
  if (cascade.winner(name) !== entry && declared.isMap(name)) return undefined
  const text = cascade.textOf(entry)
  if (text === '' && !declared.takesEmpty(name)) return undefined
  return withText(entry, text)
}

/** Puts each entry at the path that its name spells. Binding chooses among names that differ only in case. */
function nestEntries(entries: readonly ConfigNode[], options: DotenvFilesOptions, { limits }: LoadContext): ConfigNode {
  const placed = new Map<string, [KeyPath, ConfigNode]>()
  for (const entry of entries) {
    const path = variablePath(nameOf(entry), options)
    if (!path) continue
    const key = path.join('\0')
    const twin = placed.get(key)?.[1]
    if (twin) {
      // No name has `=` in it, so this key is its own.
      const ownKey = `${nameOf(twin)}=`
      placed.delete(key)
      placed.set(ownKey, [[ownKey], twin.hint({ name: path })])
    }
    placed.set(key, [path, entry.hint({ unprefixed: !options.prefix })])
  }
  return nest([...placed.values()], entries[0]?.from, limits)
}

/** `env` skips an empty variable, so one that replaces an entry's text may well be a mistake. */
function warnOfEmptyOverrides(files: readonly ConfigNode[], cascade: Cascade, { warn }: LoadContext): void {
  for (const variable of cascade.reals.children()) {
    const name = nameOf(variable)
    if (variable.value !== '' || cascade.winner(name) !== variable) continue
    const entry = files.findLast((file) => file.hasChild(name))?.child(name)
    const reason = `the environment has an empty ${name}, which overrides this entry`
    if (entry?.value) warn(createIssue('empty_variable', reason, '', entry.origin))
  }
}

function winningEntries(files: readonly ConfigNode[], cascade: Cascade): Loaded['entries'] {
  const entries = new Map<string, ConfigNode | undefined>()
  for (const entry of files.flatMap((file) => file.children())) {
    const name = nameOf(entry)
    if (cascade.winner(name) !== entry) continue
    entries.set(name, withText(entry, cascade.finalText(name)))
  }
  for (const name of cascade.names()) if (!entries.has(name)) entries.set(name, undefined)
  return entries
}

/** Turns a stack of the files' entries into the provider's layers. */
export function cascadeLayers(
  parsed: ConfigNode,
  env: object,
  options: DotenvFilesOptions,
  context: LoadContext,
): Loaded {
  const { expand = 'braces', override = false } = options
  const files = layersOf(parsed)
  const declared = new Declared(options, context)
  const real = variablesIn(context, { env, entries: 'none' })
  const outer = variablesIn(context, { env })
  const cascade = new Cascade({ files, real, outer, override, expand, declared, limits: context.limits })
  const variables = finalTexts(cascade)
  warnOfEmptyOverrides(files, cascade, context)

  if (expand === 'braces') {
    for (const [name, text] of variables) {
      if (!text.includes('$')) continue
      const entry = cascade.winner(name)
      const warning = bareNameWarning(entry, cascade, entry.hints?.secret === true || declared.isSecret(name, text))
      if (warning) context.warn(warning)
    }
  }

  const layers = (override ? [cascade.reals, ...files] : [...files, cascade.reals]).map((layer) => {
    const entries = layer.children().flatMap((entry) => expandedEntry(entry, cascade, declared) ?? [])
    return nestEntries(entries, options, context)
  })
  return {
    root: stack(layers.filter((layer) => layer.entries?.size)),
    variables,
    entries: winningEntries(files, cascade),
  }
}
