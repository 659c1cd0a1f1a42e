import { ConfigNode, type KeyPath } from '@varve/tree'

const FLAT_PREFIX = /^sops_/
const FLAT_SEPARATOR = /__(?:list|map)_/

/** A map's children, as properties. */
export function fieldsOf(map: ConfigNode): Partial<Record<string, ConfigNode>> {
  return Object.fromEntries(map.entries ?? [])
}

/** Returns whether a node is metadata, and no setting. */
export function isMetadata(node: ConfigNode, path: KeyPath): boolean {
  const variable = node.hints?.variable
  if (variable !== undefined) return FLAT_PREFIX.test(variable)
  // A `.env` file's maps are only implied by its names.
  return path.length === 1 && path[0] === 'sops' && !node.hints?.patch
}

/** The metadata of a document: its `sops` key, or the same tree made from the `sops_` names of a `.env` file. */
export function metadataOf(root: ConfigNode): ConfigNode {
  const nested = root.child('sops')
  if (nested && isMetadata(nested, ['sops'])) return nested
  const metadata = new ConfigNode()
  root.walk((node) => {
    const variable = node.hints?.variable ?? ''
    if (!FLAT_PREFIX.test(variable)) return
    const path = variable.replace(FLAT_PREFIX, '').split(FLAT_SEPARATOR)
    metadata.set(path, node.value)
  })
  return metadata
}
