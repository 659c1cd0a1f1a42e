import { isSecretName } from '@varve/core'
import { ConfigNode, fail, isBracketedAddress, type KeyPath, parseCollection } from '@varve/tree'
import type { EnvOptions } from './options.js'

/** Gives text the type that it looks like. A declared type overrules this, since the node keeps its text. */
function guessType(leaf: ConfigNode, text: string, options: EnvOptions): ConfigNode {
  const { castBool = true, lists = 'brackets', listSeparator = ',' } = options
  if (castBool && /^(true|false)$/i.test(text)) leaf.value = text.toLowerCase() === 'true'

  const bracketed = text.startsWith('[') && text.endsWith(']') && !isBracketedAddress(text)
  const separated = lists === 'commas' && text.split(listSeparator).length > 1
  if (lists && (bracketed || separated)) return parseCollection(leaf, 'array') ?? leaf
  return leaf
}

function textLeaf(name: string, text: string, { listSeparator }: EnvOptions): ConfigNode {
  return new ConfigNode('leaf', { name }, 0, 0, text, text).hint({ variable: name, separator: listSeparator })
}

/** A password, and not a switch about one such as `REQUIRE_PASSWORD`. */
function isPassword(name: string): boolean {
  return (
    /(passw(or)?d|passphrase|_pass|_pwd)$/i.test(name) &&
    !/(^|_)(use|require|allow|enable|ask|show|hide|skip|no|has|save)_/i.test(name)
  )
}

/** The value of one variable, which goes by the `keys`. Nothing is guessed about a secret. */
export function variableValue(name: string, text: string, keys: KeyPath, options: EnvOptions): ConfigNode {
  const leaf = textLeaf(name, text, options)
  if (isPassword(name)) return leaf
  // `RENEW_TOKEN=false` is a switch, and the text 'false' would turn it on.
  return guessType(leaf, text, keys.some(isSecretName) ? { ...options, lists: false } : options)
}

/** The secret in the file that a `NAME_FILE` variable names. */
export function fileValue(name: string, path: string, options: EnvOptions): ConfigNode {
  let content: string
  try {
    content = String(options.readFile?.(path, 'utf8'))
  } catch (error) {
    const { code = 'failed' } = error as { code?: string }
    fail('file_unreadable', `cannot read ${path}: ${code}`, '', { provider: '', source: name })
  }
  const text = content.replace(/^\uFEFF|\r?\n$/g, '')
  return textLeaf(name, text, options).hint({ secret: true })
}
