import { type ConfigNode, stack, toPlain } from '@varve/tree'
import type { Document } from '../shared/document.js'
import type { ReadingSyntax } from '../shared/reader.js'
import { build, isEmpty } from './build.js'
import { compose } from './compose.js'
import { readQuickly } from './quick/read.js'

/** The options of the YAML format. */
export interface YamlOptions {
  /**
   * Which YAML documents to read, required if a file has several: an index from 0, `'merge'` for all, or a function that
   * returns whether to merge each one.
   */
  readonly document?: number | 'merge' | ((values: Record<string, unknown>) => boolean)
  /** Whether a save that would also change other keys through an anchor is refused or allowed. @default 'refuse' */
  readonly anchors?: 'refuse' | 'follow'
}

/** Layers the documents that the option picks. */
function layer(doc: Document, roots: readonly ConfigNode[], { document }: YamlOptions): ConfigNode {
  const notMap = roots.find((root) => root.kind !== 'map')
  if (notMap) return notMap
  const layers =
    typeof document === 'function' ? roots.filter((root) => document(toPlain(root) as Record<string, unknown>)) : roots
  return layers.length > 0 ? stack(layers) : doc.node('map', 0, 0)
}

/** Reads any YAML. Every error and warning comes from here. */
export function readWithLibrary(doc: Document, options: YamlOptions): ConfigNode {
  const { document } = options
  const all = compose(doc)
  if (typeof document === 'number') {
    return build(
      doc,
      all[document] ??
        doc.syntax(`there is no document ${document}; they count from 0 to ${all.length - 1}`, 0, 'several_documents'),
    )
  }
  const filled = all.filter(({ contents }) => !isEmpty(contents))
  const [, second] = filled
  if (second && document !== 'merge' && typeof document !== 'function') {
    const reason = `there are ${filled.length} YAML documents; set the option document to a number from 0, to 'merge', or to a function that picks some`
    doc.syntax(reason, second.range[0], 'several_documents')
  }
  const roots = filled.map((each) => build(doc, each))
  return layer(doc, roots, options)
}

export function readYaml(doc: Document, options: YamlOptions): ConfigNode {
  // The quick reader takes no text that has a second document.
  const wantsAnother = typeof options.document === 'number' && options.document !== 0
  const roots = wantsAnother ? undefined : readQuickly(doc)
  return roots ? layer(doc, roots, options) : readWithLibrary(doc, options)
}

export function yamlReading(options: YamlOptions): ReadingSyntax {
  return { name: 'yaml', readsPlainTree: true, read: (doc) => readYaml(doc, options) }
}
