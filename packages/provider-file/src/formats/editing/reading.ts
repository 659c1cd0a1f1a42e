import { ConfigError, type ConfigNode } from '@varve/tree'
import type { Document } from '../shared/document.js'
import type { Reader } from '../shared/reader.js'
import { leaves } from './compare.js'
import type { Syntax } from './syntax.js'

/** One version of the text that is being edited, and what it holds. */
export interface Version {
  /** With its own line ends and byte order mark, unlike `doc.text`. */
  readonly text: string
  readonly doc: Document
  /** The tree as the format reads it. */
  readonly parsed: ConfigNode
  /** The tree that is edited. For a flat format it has one key for each line, so that no key is under another. */
  readonly root: ConfigNode
  /** The nodes that only repeat a value that is written elsewhere. */
  readonly copies: ReadonlySet<ConfigNode>
}

/** Reads a text that we wrote, or gives undefined if it could not be stored and read again. */
export function readBack<T>(read: (text: string) => T, text: string): T | undefined {
  try {
    return text.isWellFormed() && !text.includes('\0') ? read(text) : undefined
  } catch (error) {
    if (error instanceof ConfigError) return undefined
    throw error
  }
}

function byLine(parsed: ConfigNode): ConfigNode {
  const root = parsed.derive('map')
  for (const [path, node] of leaves(parsed)) root.setChild(path.join('.'), node)
  return root
}

export function readVersion(syntax: Syntax, read: Reader, text: string): Version {
  const { doc, root: parsed } = read(text, true)
  const root = syntax.flat ? byLine(parsed) : parsed
  return { text, doc, parsed, root, copies: syntax.aliases?.copies(doc, root) ?? new Set() }
}
