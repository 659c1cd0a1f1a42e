import { type Provider, type Shape, shapeAt } from '@varve/core'
import {
  ConfigNode,
  fail,
  failLimit,
  type Origin,
  type Path,
  parseCollection,
  splitPath,
  startsWith,
} from '@varve/tree'
import { byteLength, checkSize } from './limits.js'
import { markNames } from './names.js'
import { type AwsOptions, request, timeoutOf } from './request.js'

/** A version of a secret, as the AWS SDK returns it. */
interface Secret {
  /** The secret, if it is stored as text. */
  readonly SecretString?: string | undefined
  /** The secret, if it is stored as bytes, which must be UTF-8. */
  readonly SecretBinary?: Uint8Array | undefined
  /** The version's ID, which origins show as their revision. */
  readonly VersionId?: string | undefined
}

/** The part of the AWS SDK's `SecretsManager` class that `secretsManager` uses. */
interface SecretReader {
  /** Fetches the current version of a secret. */
  getSecretValue(input: { SecretId: string }, options: { abortSignal: AbortSignal }): Promise<Secret>
}

/** The options of `secretsManager`. */
export interface SecretsManagerOptions extends AwsOptions {
  /** A `SecretsManager` from `@aws-sdk/client-secrets-manager`, which the provider never destroys. */
  readonly client: SecretReader
  /** The secret's name or ARN. */
  readonly id: string
  /** The key to put the secret under; without it the secret must be a JSON object, whose keys go at the top level. */
  readonly at?: Path
}

/** A password may start with a brace, but text that starts like this was meant as JSON. */
const OPENS_AS_OBJECT = /^\s*\{\s*["']/

function textOf({ SecretString, SecretBinary }: Secret, origin: Origin): string {
  if (typeof SecretString === 'string') return SecretString
  if (!SecretBinary) fail('remote_error', 'the reply holds no secret', '', origin)
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(SecretBinary)
  } catch {
    return fail('bad_encoding', 'expected UTF-8 text', '', origin)
  }
}

/** A section if the text is a JSON object and its key can hold one, and otherwise the text. */
function nodeOf(text: string, origin: Origin, shape: Shape | undefined): ConfigNode {
  const leaf = new ConfigNode('leaf', { name: origin.source, revision: origin.revision }, 0, 0, text, text)
  const takesText = shape?.types.includes('string')
  const takesSection = !takesText || shape?.types.includes('object')
  const section = takesSection && text.trimStart().startsWith('{') ? parseCollection(leaf, 'map') : undefined
  if (!section && !takesText && OPENS_AS_OBJECT.test(text)) fail('syntax', 'the secret is not valid JSON', '', origin)
  // The section's text is the whole secret, and no hint would cover it.
  if (section) section.text = undefined

  const root = section ?? leaf
  root.walk((node) => {
    // A hint on a map would also hide what other layers put in it.
    if (node.kind !== 'map') node.hint({ secret: true })
  })
  return root
}

/** Reads the current version of one secret from AWS Secrets Manager. */
export function secretsManager(options: SecretsManagerOptions): Provider {
  if (typeof options?.client?.getSecretValue !== 'function') {
    fail(
      'invalid_option',
      'expected client to be a SecretsManager of @aws-sdk/client-secrets-manager; a SecretsManagerClient lacks its methods',
    )
  }
  const { client, id, at = [] } = options
  if (typeof id !== 'string' || !id) fail('invalid_option', "expected id to be the secret's name or ARN")
  if (typeof at !== 'string' && !Array.isArray(at)) fail('invalid_option', 'expected at to be a path')
  const timeout = timeoutOf(options)
  const name = options.name ?? `secretsManager:${id}`
  // `spell` is not given the delimiter, so each load splits the path again.
  let place = splitPath(at)

  return {
    name,
    unnamed: !options.name,
    async load({ signal, limits, delimiter, shape }) {
      place = splitPath(at, delimiter)
      const call = { signal, timeout, origin: { provider: name, source: id } }
      const secret = await request(call, (settings) => client.getSecretValue({ SecretId: id }, settings))
      const origin = { ...call.origin, revision: secret.VersionId }
      const text = textOf(secret, origin)
      if (byteLength(text) > limits.bytes) failLimit('bytes', limits, origin)

      const declared = shapeAt(shape, place)
      const node = nodeOf(text, origin, declared)
      markNames(node, declared)
      if (node.isLeaf() && place.length === 0) {
        fail('root_not_map', 'the secret is not a JSON object; name its key with the option at', '', origin)
      }
      const root = place.length === 0 ? node : node.derive('map').set(place, node)
      checkSize(root, limits)
      return root
    },
    spell(path) {
      if (!startsWith(path, place)) return undefined
      const within = path.slice(place.length).join('.')
      return within ? `${within} in the secret ${id}` : `the secret ${id}`
    },
  }
}
