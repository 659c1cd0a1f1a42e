import { type LoadContext, variablePath } from '@varve/core'
import { ConfigNode, checkEveryNode, createIssue, type KeyPath, layersOf, nest, stack } from '@varve/tree'
import { bareNameWarning } from './bare-names.js'
import { Cascade, nameOf } from './cascade.js'
import { Declared } from './declared.js'
import type { DotenvFilesOptions } from './options.js'

/** What one load of the cascade gives. */
export interface Loaded {
  /** A layer for each file, and above them one for the real variables that override an entry. */
  readonly root: ConfigNode
  /** The final text of each name that the files set. */
  readonly variables: ReadonlyMap<string, string>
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

/** An entry with its text expanded, or undefined if it is left out of its layer. */
function expandedEntry(entry: ConfigNode, cascade: Cascade, declared: Declared): ConfigNode | undefined {
  const name = nameOf(entry)
  // Layers would merge two maps, but a variable is replaced whole.
  if (cascade.winner(name) !== entry && declared.isMap(name)) return undefined
  const text = cascade.textOf(entry)
  if (cascade.countsAsUnset(entry, text)) return undefined
  return entry.derive('leaf', text, text).hint(entry.hints)
}

/** Puts each entry at the path that its name spells. */
function nestEntries(entries: readonly ConfigNode[], options: DotenvFilesOptions, context: LoadContext): ConfigNode {
  const byPath = new Map<string, [KeyPath, ConfigNode]>()
  for (const entry of entries) {
    const path = variablePath(nameOf(entry), options)
    if (!path) continue
    const key = path.join(context.delimiter)
    const twin = byPath.get(key)?.[1]
    if (twin && twin.value !== entry.value)
      context.warn(
        createIssue(
          'duplicate_key',
          `${nameOf(twin)} and ${nameOf(entry)} both set it; the last wins`,
          key,
          entry.origin,
        ),
      )
    byPath.set(key, [path, entry])
  }
  return nest([...byPath.values()], entries[0]?.from, context.limits)
}

/** `env` skips an empty variable, so one that replaces an entry's text may well be a mistake. */
function warnOfEmptyOverrides(files: readonly ConfigNode[], cascade: Cascade, { warn }: LoadContext): void {
  for (const variable of cascade.overrides.children()) {
    const name = nameOf(variable)
    if (variable.value !== '' || cascade.winner(name) !== variable) continue
    const entry = files.findLast((file) => file.hasChild(name))?.child(name)
    const reason = `the environment has an empty ${name}, which overrides this entry`
    if (entry?.value) warn(createIssue('empty_variable', reason, '', entry.origin))
  }
}

/** Turns a stack of the files' entries into the provider's layers. */
export function cascadeLayers(
  parsed: ConfigNode,
  real: (name: string) => string | undefined,
  options: DotenvFilesOptions,
  context: LoadContext,
): Loaded {
  const { expand = 'braces' } = options
  const files = layersOf(parsed)
  const declared = new Declared(options, context)
  const cascade = new Cascade({ files, real, expand, declared, limits: context.limits })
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

  const layers = [...files, cascade.overrides].map((layer) => {
    const entries = layer.children().flatMap((entry) => expandedEntry(entry, cascade, declared) ?? [])
    return nestEntries(entries, options, context)
  })
  return { root: stack(layers.filter((layer) => layer.entries?.size)), variables }
}
