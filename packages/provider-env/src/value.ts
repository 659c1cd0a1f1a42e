import { isSecretName } from '@varve/core'
import { type ConfigNode, fail, fromPlain, isBracketedAddress, type KeyPath, parseCollection } from '@varve/tree'
import type { Options } from './options.js'
import type { Reader } from './reader.js'

/** Gives text the type that it looks like. A declared type overrules this, since the node keeps its text. */
function guessType(leaf: ConfigNode, text: string, options: Options): ConfigNode {
  const { castBool = true, lists = 'brackets', listSeparator = ',' } = options
  if (castBool && /^(true|false)$/i.test(text)) leaf.value = text.toLowerCase() === 'true'

  const bracketed = text.startsWith('[') && text.endsWith(']') && !isBracketedAddress(text)
  const separated = lists === 'commas' && text.split(listSeparator).length > 1
  if (lists && (bracketed || separated)) return parseCollection(leaf, 'array') ?? leaf
  return leaf
}

function textLeaf(variable: ConfigNode, text: string, { listSeparator }: Options): ConfigNode {
  return variable.derive('leaf', text, text).hint({ ...variable.hints, separator: listSeparator })
}

/** A password, and not a switch about one such as `REQUIRE_PASSWORD`. */
function isPassword(name: string): boolean {
  return (
    /(passw(or)?d|passphrase|_pass|_pwd)$/i.test(name) &&
    !/(^|_)(use|require|allow|enable|ask|show|hide|skip|no|has|save)_/i.test(name)
  )
}

export function refuseObject(variable: ConfigNode, key: string): never {
  const reason = 'expected text or plain data, found an object such as a binding; rename one of them, or use a prefix'
  fail('invalid_value', reason, key, variable.origin)
}

/** The value of one variable. No list is guessed if it is secret or one of `keys` is a secret's name. */
export function variableValue(variable: ConfigNode, keys: KeyPath, { options, context }: Reader): ConfigNode {
  const { value, from, hints } = variable
  if (typeof value !== 'string') return fromPlain(value, from, context.limits).hint(hints)
  const leaf = textLeaf(variable, value, options)
  if (isPassword(hints?.variable ?? '')) return leaf
  // `RENEW_TOKEN=false` is a switch, and the text 'false' would turn it on.
  return guessType(leaf, value, hints?.secret || keys.some(isSecretName) ? { ...options, lists: false } : options)
}

/** The secret in the file that a `NAME_FILE` variable names. */
export function fileValue(variable: ConfigNode, { options }: Reader): ConfigNode {
  const path = variable.text ?? ''
  let content: string
  try {
    content = String(options.readFile?.(path, 'utf8'))
  } catch (error) {
    const { code = 'failed' } = error as { code?: string }
    fail('file_unreadable', `cannot read ${path}: ${code}`, '', variable.origin)
  }
  const text = content.replace(/^\uFEFF|\r?\n$/g, '')
  return textLeaf(variable, text, options).hint({ secret: true })
}
