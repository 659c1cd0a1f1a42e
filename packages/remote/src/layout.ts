import type { Edit, Format, LoadContext } from '@varve/core'
import { ConfigNode, createIssue, DEFAULT_LIMITS, fail, type KeyPath, nest, type Origin } from '@varve/tree'
import { prefixOperations } from './prefix-edits.js'
import type { Entry, Operation, Selection } from './store.js'

/** The options that say which keys hold the configuration: either `prefix`, or `key` and `format`. */
export interface LayoutOptions {
  /** The prefix whose keys are read: with `app/`, the key `app/db/port` sets `db.port`. */
  readonly prefix?: string
  /** The one key that holds a whole document. */
  readonly key?: string
  /** The format of the document in `key`. */
  readonly format?: Format
}

/** How entries become a tree, and edits become operations. */
interface Layout {
  readonly selection: Selection
  toTree(entries: readonly Entry[], context: LoadContext): ConfigNode
  toOperations(entries: readonly Entry[], edits: readonly Edit[]): Operation[]
  spell(path: KeyPath): string
}

const originOf = ({ key, revision }: Entry): Origin => ({ provider: '', source: key, revision })

const UTF8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

function textOf(entry: Entry): string {
  try {
    return UTF8.decode(entry.value)
  } catch {
    return fail('bad_encoding', 'expected UTF-8 text', '', originOf(entry))
  }
}

function documentLayout(key: string, format: Format): Layout {
  return {
    selection: { key, prefix: false },
    toTree([entry], context) {
      if (!entry) return new ConfigNode()
      const root = format.parse(textOf(entry).replace(/^\uFEFF/, ''), key, context)
      const sources = new Map<object, ConfigNode['from']>()
      for (const layer of [root, ...(root.hints?.layers ?? [])]) {
        layer.walk((node) => {
          const revised = sources.get(node.from) ?? { ...node.from, revision: entry.revision }
          sources.set(node.from, revised)
          node.from = revised
        })
      }
      return root
    },
    toOperations([was], edits) {
      if (!format.edit) fail('cannot_save', `the format ${format.name} cannot edit`)
      return [{ key, was, value: Buffer.from(format.edit(was ? textOf(was) : '', edits)) }]
    },
    spell: (path) => `${path.join('.')} in the key ${key}`,
  }
}

function prefixLayout(prefix: string): Layout {
  return {
    selection: { key: prefix, prefix: true },
    toTree(entries, { warn, limits = DEFAULT_LIMITS }) {
      const byKey = new Map(entries.map((entry) => [entry.key, entry]))
      const both = new Set<Entry>()
      const pairs = entries.flatMap((entry): [KeyPath, ConfigNode][] => {
        const { key, revision, value } = entry
        if (key.endsWith('/')) {
          if (value.length)
            warn(createIssue('key_is_folder', 'this key names a folder, so its value is ignored', '', originOf(entry)))
          return []
        }
        const path = key.slice(prefix.length).split('/')
        for (let depth = 1; depth < Math.min(path.length, limits.depth); depth++) {
          const above = byKey.get(prefix + path.slice(0, depth).join('/'))
          if (above) both.add(above)
        }
        const text = textOf(entry)
        return [[path, new ConfigNode('leaf', { name: key, revision }, 0, 0, text, text)]]
      })
      for (const entry of both) {
        warn(
          createIssue(
            'key_is_folder',
            'this key is both a value and a folder; the keys in it are kept beside it, with dots in their names',
            '',
            originOf(entry),
          ),
        )
      }
      return nest(pairs, { name: prefix }, limits)
    },
    toOperations: (entries, edits) => prefixOperations(prefix, entries, edits),
    spell: (path) => `the key ${prefix}${path.join('/')}`,
  }
}

export function layoutFor({ prefix, key, format }: LayoutOptions): Layout {
  if (prefix === undefined && key && typeof format?.parse === 'function') return documentLayout(key, format)
  if (prefix === undefined || key !== undefined)
    fail('invalid_option', 'expected either prefix, or key and a format object')
  // Without the slash, `app` would take in `app2/`.
  return prefixLayout(!prefix || prefix.endsWith('/') ? prefix : `${prefix}/`)
}
