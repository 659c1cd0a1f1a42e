import {
  type LoadContext,
  matchName,
  type Provider,
  type Shape,
  type VariableNames,
  variableName,
  variablePath,
} from '@varve/core'
import { ConfigNode, fail, isBracketedAddress, type KeyPath, nest, parseCollection, splitPath } from '@varve/tree'

/** The options of `env`. With no prefix, only declared keys and `bind` are read. */
export interface EnvOptions extends VariableNames {
  /** @default 'env', or 'env:APP' with a prefix */
  readonly name?: string
  /** @default process.env */
  readonly env?: Readonly<Record<string, string | undefined>>
  /** Whole names for a path, tried in order. They win over a prefixed name. */
  readonly bind?: Readonly<Record<string, string | readonly string[]>>
  /** An empty variable is the empty string, rather than unset. @default false */
  readonly allowEmpty?: boolean
  /** Undeclared `true` and `false` become booleans. @default true */
  readonly castBool?: boolean
  /** Which undeclared text becomes a list: `[a, b]`, also `a,b`, or none. @default 'brackets' */
  readonly lists?: 'brackets' | 'commas' | false
  /** @default ',' */
  readonly listSeparator?: string | RegExp
  /** Lets `NAME_FILE` supply `NAME`, as a secret, from the file that it names. */
  readonly readFile?: (path: string, encoding: 'utf8') => string | { toString(): string }
}

/** Tells whether a name is one that the declarations ask for: a key with a value, or an entry of a declared map. */
function declared(path: KeyPath, shape: Shape): boolean {
  const { paths, known } = matchName(path, shape)
  let at: Shape | undefined = shape
  let entry = false
  for (const key of paths[0] as KeyPath) {
    entry ||= at !== shape && !at?.fields?.size && !!at?.types.includes('object')
    at = at?.fields?.get(key) ?? at?.items
  }
  // USER and HOME must not be taken for sections called `user` and `home`.
  return known ? !at?.fields?.size || paths.length > 1 : entry && path.length > 1
}

function read(options: EnvOptions, { shape, limits, delimiter }: LoadContext): ConfigNode {
  const { env = globalThis.process?.env ?? {}, bind = {}, castBool = true, lists = 'brackets', readFile } = options
  const isSet = (name: string): boolean => typeof env[name] === 'string' && (options.allowEmpty || !!env[name])

  const node = (name: string, file?: boolean): ConfigNode => {
    let text = env[name] as string
    const origin = { provider: '', source: name }
    try {
      if (file) text = `${readFile?.(text, 'utf8')}`.replace(/^\uFEFF|\r?\n$/g, '')
    } catch (error) {
      fail('file_unreadable', `cannot read ${text}: ${(error as { code?: string }).code ?? 'failed'}`, '', origin)
    }
    const leaf = new ConfigNode('leaf', { name }, 0, 0, text, text)
    leaf.hints = { variable: name, separator: options.listSeparator, secret: file }
    if (file) return leaf
    if (castBool && /^(true|false)$/i.test(text)) leaf.value = text.length === 4
    const list =
      lists &&
      ((/^\[.*]$/s.test(text) && !isBracketedAddress(text)) ||
        (lists === 'commas' && text.split(options.listSeparator ?? ',')[1] !== undefined))
    return (list && parseCollection(leaf, 'array')) || leaf
  }

  const entries: [KeyPath, ConfigNode][] = []
  const taken = new Set<string>()
  const flat = (path: KeyPath): string => variableName(path).replaceAll('_', '')
  for (const [key, given] of Object.entries(bind)) {
    const names = [given].flat()
    const name = names.find(isSet)
    const file = readFile && !name ? names.map((each) => `${each}_FILE`).find(isSet) : undefined
    if (!name && !file) continue
    const path = splitPath(key, delimiter)
    entries.push([path, node((name ?? file) as string, !name)])
    taken.add(flat(path))
  }
  const bound = new Set(Object.values(bind).flat())
  const seen = new Map<string, string>()
  for (const name of Object.keys(env)) {
    let path = isSet(name) && !bound.has(name) && variablePath(name, options)
    if (!path) continue
    const owner =
      readFile &&
      /_FILE$/i.test(name) &&
      !matchName(path, shape).known &&
      variablePath(name.replace(/_+FILE$/i, ''), options)
    path = owner || path
    if ((taken.size && taken.has(flat(path))) || !(options.prefix || declared(path, shape))) continue
    const twin = seen.get(`${path}`)
    if (twin && env[twin] !== env[name])
      fail('duplicate_key', `also set by ${twin}`, path.join(delimiter), { provider: '', source: name })
    seen.set(`${path}`, name)
    entries.push([path, node(name, !!owner).hint({ loose: true })])
  }
  return nest(entries, {}, limits)
}

/** Reads environment variables, each time it is loaded. */
export function env(options: EnvOptions = {}): Provider {
  const { name, prefix, bind } = options
  return {
    name: name ?? (prefix ? `env:${prefix}` : 'env'),
    unnamed: !name,
    load: (context) => read(options, context),
    spell: (path) => [bind?.[path.join('.')] ?? variableName(path, options)].flat()[0],
  }
}
