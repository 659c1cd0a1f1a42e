import { type ConfigNode, fail } from '@varve/tree'
import { dotenvSyntax } from '../formats/dotenv/syntax.js'
import { defineFormat } from '../formats/shared/format.js'
import { codeOf, fs, paths } from '../source/builtins.js'

export const PUBLIC_KEY = 'DOTENV_PUBLIC_KEY'
const PRIVATE_KEY = 'DOTENV_PRIVATE_KEY'

/** The options for decrypting dotenvx's `encrypted:` values. */
export interface DotenvKeyOptions {
  /**
   * The environment variables that are searched for `DOTENV_PRIVATE_KEY*`, before `.env.keys` next to the file.
   * @default process.env
   */
  readonly env?: Readonly<Record<string, string | undefined>>
}

/** The nodes of a tree, by the names of their variables. */
export function variablesOf(root: ConfigNode): Map<string, ConfigNode> {
  const variables = new Map<string, ConfigNode>()
  root.walk((node) => {
    if (node.hints?.variable) variables.set(node.hints.variable, node)
  })
  return variables
}

/** Every variable of a text, which a tree that was read with a prefix does not have. */
function variablesIn(text: string, source: string): Map<string, ConfigNode> {
  return variablesOf(defineFormat(dotenvSyntax({})).parse(text, source))
}

/** The public keys that the text of a `.env` file holds. */
export function publicKeysIn(text: string, source: string): string[] {
  if (!text.includes(PUBLIC_KEY)) return []
  const keys = [...variablesIn(text, source)].filter(([name, { value }]) => name.startsWith(PUBLIC_KEY) && value)
  return keys.map(([, { value }]) => String(value).toLowerCase())
}

function keysFileBeside(path: string): [name: string, value: unknown][] {
  const source = paths.join(paths.dirname(path), '.env.keys')
  let text: string
  try {
    text = fs.readFileSync(source, 'utf8')
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return []
    fail('file_unreadable', `cannot be read: ${codeOf(error)}`, '', { provider: '', source })
  }
  return [...variablesIn(text, source)].map(([name, { value }]) => [name, value])
}

function privateKeysAmong(variables: [name: string, value: unknown][]): string[] {
  const lists = variables.filter(([name, value]) => name.startsWith(PRIVATE_KEY) && value)
  return lists.flatMap(([, value]) => String(value).split(',')).map((key) => key.trim())
}

/** The keys of the environment, then those of `.env.keys`, which is read only if they are asked for. */
export function privateKeys({ env = process.env }: DotenvKeyOptions, path: string | undefined): () => Iterable<string> {
  let fromFile: string[] | undefined
  return function* () {
    yield* privateKeysAmong(Object.entries(env))
    fromFile ??= path ? privateKeysAmong(keysFileBeside(path)) : []
    yield* fromFile
  }
}
