import type { LoadContext, Provider } from '@varve/core'
import { ConfigNode, createIssue, fail, failLimit, type KeyPath, type Limits, nest } from '@varve/tree'
import { byteLength, checkSize } from './limits.js'
import { markNames } from './names.js'
import { type AwsOptions, type Call, request, timeoutOf } from './request.js'

/** A parameter, as the AWS SDK returns it. */
interface Parameter {
  /** The parameter's full name, such as `/app/db/port`. */
  readonly Name?: string | undefined
  /** The parameter's type; any but `String` and `StringList` makes its value a secret. */
  readonly Type?: string | undefined
  /** The parameter's decrypted value. */
  readonly Value?: string | undefined
  /** The parameter's version, which origins show as their revision. */
  readonly Version?: number | undefined
}

/** The part of the AWS SDK's `SSM` class that `ssm` uses. */
interface ParameterReader {
  /** Fetches one page of the parameters under a path. */
  getParametersByPath(
    input: { Path: string; Recursive: boolean; WithDecryption: boolean; NextToken?: string },
    options: { abortSignal: AbortSignal },
  ): Promise<{ readonly Parameters?: readonly Parameter[] | undefined; readonly NextToken?: string | undefined }>
}

/** The options of `ssm`. */
export interface SsmOptions extends AwsOptions {
  /** An `SSM` from `@aws-sdk/client-ssm`, which the provider never destroys. */
  readonly client: ParameterReader
  /** The path whose parameters are read: with `/app`, the parameter `/app/db/port` sets `db.port`. */
  readonly path: string
}

function nodeOf(name: string, text: string, { Type, Version }: Parameter): ConfigNode {
  const leaf = new ConfigNode('leaf', { name, revision: Version?.toString() }, 0, 0, text, text)
  if (Type === 'String') return leaf
  // A type that AWS adds later is secret too, which is the safer guess.
  if (Type !== 'StringList') return leaf.hint({ secret: true })
  const list = leaf.derive('array')
  for (const [index, item] of text.split(',').entries()) list.setChild(String(index), leaf.derive('leaf', item, item))
  return list
}

/** Every parameter under a folder, by its name within that folder. */
async function readFolder(
  client: ParameterReader,
  folder: string,
  call: Call,
  limits: Limits,
): Promise<Map<string, ConfigNode>> {
  const query = { Path: folder.slice(0, -1) || '/', Recursive: true, WithDecryption: true }
  const nodes = new Map<string, ConfigNode>()
  const tokens = new Set<string>()
  let bytes = 0
  let token: string | undefined
  do {
    const input = token ? { ...query, NextToken: token } : query
    const page = await request(call, (options) => client.getParametersByPath(input, options))
    token = page.NextToken
    if (!page.Parameters && !token) fail('remote_error', 'the reply has no list of parameters', '', call.origin)

    for (const parameter of page.Parameters ?? []) {
      const { Name: name, Value: text } = parameter
      if (typeof name !== 'string' || typeof text !== 'string') {
        fail('remote_error', 'a parameter came without its name or value', '', call.origin)
      }
      // A parameter at the top may be named without a slash.
      const whole = name.startsWith('/') ? name : `/${name}`
      if (!whole.startsWith(folder)) fail('remote_error', 'a parameter came from outside the path', '', call.origin)
      bytes += byteLength(name) + byteLength(text)
      nodes.set(whole.slice(folder.length), nodeOf(name, text, parameter))
    }

    if (token) {
      if (tokens.has(token)) fail('remote_error', 'the pages of the reply run in a circle', '', call.origin)
      tokens.add(token)
      // Tokens count, so that empty pages cannot go on for ever.
      bytes += byteLength(token)
    }
    if (bytes > limits.bytes) failLimit('bytes', limits, call.origin)
    if (nodes.size > limits.nodes) failLimit('nodes', limits, call.origin)
  } while (token)
  return nodes
}

function toTree(
  nodes: ReadonlyMap<string, ConfigNode>,
  folder: string,
  { limits, shape, warn }: LoadContext,
): ConfigNode {
  // AWS promises no order, and the order of keys should not change between loads.
  const sorted = [...nodes].sort(([one], [other]) => (one < other ? -1 : 1))
  const entries = sorted.map(([name, node]): [KeyPath, ConfigNode] => [name.split('/'), node])
  const root = nest(entries, { name: folder }, limits)
  checkSize(root, limits)
  markNames(root, shape)

  const folders = new Set(entries.flatMap(([path]) => path.map((_, depth) => path.slice(0, depth).join('/'))))
  for (const [name, node] of sorted) {
    if (!folders.has(name)) continue
    const reason = 'this parameter is also a folder; the keys in it are kept beside it, with dots in their names'
    warn(createIssue('key_is_folder', reason, '', node.origin))
  }
  return root
}

/** Reads the parameters under a path of AWS Systems Manager Parameter Store. */
export function ssm(options: SsmOptions): Provider {
  if (typeof options?.client?.getParametersByPath !== 'function') {
    fail('invalid_option', 'expected client to be an SSM of @aws-sdk/client-ssm; an SSMClient lacks its methods')
  }
  const { client, path } = options
  if (typeof path !== 'string' || !path.startsWith('/')) fail('invalid_option', 'expected path to start with /')
  const timeout = timeoutOf(options)
  const folder = path.endsWith('/') ? path : `${path}/`
  const name = options.name ?? `ssm:${folder}`
  const origin = { provider: name, source: folder }

  return {
    name,
    unnamed: !options.name,
    async load(context) {
      const nodes = await readFolder(client, folder, { signal: context.signal, timeout, origin }, context.limits)
      // AWS answers a wrong path, region or account with an empty list.
      if (nodes.size === 0) fail('not_found', 'there is no parameter under this path', '', origin)
      return toTree(nodes, folder, context)
    },
    spell: (keys) => `the parameter ${folder}${keys.join('/')}`,
  }
}
