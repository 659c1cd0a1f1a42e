import { createHash } from 'node:crypto'
import { type ConfigNode, fail, layersOf, stack } from '@varve/tree'
import { dataKeyOf } from './data-key.js'
import type { KeySearch } from './identities.js'
import { identityOf, type Leaf, leavesOf, settingsOf } from './leaves.js'
import { fieldsOf, metadataOf } from './metadata.js'
import { ruleOf } from './rule.js'
import { decryptValue, looksEncrypted, macInput } from './values.js'

function decryptLeaf({ node, path, keys }: Leaf, dataKey: Uint8Array): unknown {
  if (!looksEncrypted(node.value)) {
    const reason = 'this value should be encrypted, so it was added or replaced without sops'
    fail('not_encrypted', reason, path.join('.'), node.origin)
  }
  const value = decryptValue(node.value, dataKey, `${keys.join(':')}:`)
  if (value === undefined) {
    const reason = 'this value cannot be decrypted, so it was changed or moved without sops'
    fail('bad_ciphertext', reason, path.join('.'), node.origin)
  }
  return value
}

/** Decrypts the documents of one file, which share a data key and a MAC. */
async function decryptFile(first: ConfigNode, documents: ConfigNode[], search: KeySearch): Promise<ConfigNode[]> {
  const origin = { provider: '', source: first.origin.source }
  const metadata = metadataOf(first)
  const { mac, lastmodified, mac_only_encrypted: macOnlyEncrypted } = fieldsOf(metadata)
  if (!mac || !lastmodified) {
    const reason = 'found no SOPS metadata; the file must be encrypted by sops, and read whole, with no prefix'
    fail('not_encrypted', reason, '', origin)
  }
  const dataKey = await dataKeyOf(metadata, search, origin)
  const mustBeEncrypted = ruleOf(metadata)
  const coversPlainValues = String(macOnlyEncrypted?.value) !== 'true'
  const hash = createHash('sha512')
  if (!coversPlainValues) hash.update(createHash('sha256').update('sops').digest())

  const plaintexts = new Map<unknown, unknown>()
  for (const leaf of documents.flatMap(leavesOf)) {
    const { node } = leaf
    if (node.value === null || node.value === '') continue
    const isEncrypted = mustBeEncrypted(leaf.keys) ?? looksEncrypted(node.value)
    const value = isEncrypted ? decryptLeaf(leaf, dataKey) : node.value
    if (isEncrypted) plaintexts.set(identityOf(node), value)
    if (isEncrypted || coversPlainValues) hash.update(macInput(value))
  }

  const expected = decryptValue(String(mac.value), dataKey, lastmodified.text ?? String(lastmodified.value))
  if (expected === undefined) fail('mac_mismatch', 'the MAC or lastmodified was changed without sops', '', origin)
  if (expected !== hash.digest('hex').toUpperCase()) {
    const reason = 'the MAC does not match: a value was removed or reordered, or a plain one changed, without sops'
    fail('mac_mismatch', reason, '', origin)
  }
  return documents.map((document) => settingsOf(document, plaintexts))
}

/** An optional file that is absent gives an empty map that stands in no text. A file that was emptied is not absent. */
function isAbsent(layer: ConfigNode): boolean {
  return !layer.entries?.size && layer.from.locate === undefined
}

/** Decrypts each file of a layer. */
export async function decryptLayers(root: ConfigNode, search: KeySearch): Promise<ConfigNode> {
  const files = new Map<string | undefined, ConfigNode[]>()
  for (const layer of layersOf(root)) {
    if (!isAbsent(layer)) files.set(layer.source, [...(files.get(layer.source) ?? []), layer])
  }
  const decrypted: ConfigNode[] = []
  for (const documents of files.values()) {
    decrypted.push(...(await decryptFile(documents[0] as ConfigNode, documents, search)))
  }
  return stack(decrypted)
}
