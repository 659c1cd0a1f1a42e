import { type Format, splitWords } from '@varve/core'
import { type ConfigNode, equal, fail, fromPlain, toJsonText, toPlain } from '@varve/tree'
import { type FormatOptions, formatFor } from './by-name.js'
import { type Draft, replaceFile } from './saving/replace.js'
import { fs } from './source/builtins.js'
import { locate } from './source/location.js'
import { fileError } from './source/read.js'

/** What `stringifyConfig` and `writeConfig` need of a configuration, or of a view from `sub`. */
export interface Exportable {
  /** The merged values, including secrets. */
  readonly values: unknown
  /** Returns the value at a path, with its secrets masked. */
  explain(path: readonly string[]): { readonly value: unknown }
}

/** The options of `stringifyConfig`. */
export interface ExportOptions {
  /** Whether secrets are left out, along with any list that holds one, or written as plain text. @default 'omit' */
  readonly secrets?: 'omit' | 'include'
  /** Called with the path of each key that is left out as a secret. */
  readonly onOmit?: (path: string) => void
}

/** The options of `writeConfig`. */
export interface WriteOptions extends ExportOptions, FormatOptions {
  /** Whether an existing file is replaced instead of being an error. @default false */
  readonly overwrite?: boolean
  /**
   * Whether `overwrite` writes into the existing file, which keeps its ACL and hard links but is not atomic.
   * @default false
   */
  readonly inPlace?: boolean
}

function withoutSecrets(config: Exportable, onOmit?: (path: string) => void): ConfigNode {
  const keep = (node: ConfigNode, shown: ConfigNode | undefined, path: readonly string[]): ConfigNode | undefined => {
    if (node.kind === 'map') return node.clone((child, key) => keep(child, shown?.child(key), [...path, key]))
    if (equal(node, shown)) return node
    onOmit?.(path.join('.'))
    return undefined
  }
  return keep(fromPlain(config.values), fromPlain(config.explain([]).value), []) as ConfigNode
}

/** For formats that hold only text: a list or an empty map as JSON, and in `.env` a key as its variable's words. */
function asFlatText(node: ConfigNode, variables: boolean): ConfigNode {
  const out = node.derive('map')
  for (const [key, child] of node.entries ?? []) {
    const words = variables ? splitWords(key).join('_') : key
    // Where two keys would share a name, the format is left to refuse.
    const name = words !== key && (node.hasChild(words) || out.hasChild(words)) ? key : words
    if (!child.entries) out.setChild(name, child)
    else if (child.kind === 'map' && child.entries.size > 0) out.setChild(name, asFlatText(child, variables))
    else out.setChild(name, child.derive('leaf', toJsonText(toPlain(child))))
  }
  return out
}

/** Returns the merged configuration as text in the given format. */
export function stringifyConfig(config: Exportable, format: Format, { secrets, onOmit }: ExportOptions = {}): string {
  if (typeof format?.stringify !== 'function') {
    const found = typeof format === 'string' ? 'a name' : 'something else'
    const remedy = 'import one such as yaml, or await formatFor(path)'
    fail('invalid_option', `stringifyConfig expected a format object, found ${found}; ${remedy}`)
  }
  const root = secrets === 'include' ? fromPlain(config.values) : withoutSecrets(config, onOmit)
  const flat = format.name === 'dotenv' || format.name === 'properties'
  return format.stringify(flat ? asFlatText(root, format.name === 'dotenv') : root)
}

/** Writes the merged configuration to a file; a new file that holds a secret gets mode 0600. */
export async function writeConfig(config: Exportable, path: string | URL, options: WriteOptions = {}): Promise<void> {
  const location = locate(path)
  const text = stringifyConfig(config, await formatFor(location.shown, options), options)
  let secret = false
  if (options.secrets === 'include') {
    withoutSecrets(config, () => {
      secret = true
    })
  }
  const mayWrite = (): boolean => !!options.overwrite || !fs.existsSync(location.absolute)
  const draft = (): Draft => {
    if (mayWrite()) return { bytes: Buffer.from(text), isCurrent: mayWrite }
    throw fileError('file_exists', 'the file is already there; set overwrite to replace it', location)
  }
  return replaceFile(location, { draft, repeatable: true, secret, inPlace: options.inPlace })
}
