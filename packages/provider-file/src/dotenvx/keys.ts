import { type ParseContext, variablesIn } from '@varve/core'
import { nodesByVariable } from '@varve/shared'
import { type ConfigNode, fail } from '@varve/tree'
import { dotenvReading } from '../formats/dotenv/read.js'
import { readingFormat } from '../formats/shared/reader.js'
import { codeOf, fs, paths } from '../source/builtins.js'
import { type Location, locate } from '../source/location.js'

export const PUBLIC_KEY = 'DOTENV_PUBLIC_KEY'
const PRIVATE_KEY = 'DOTENV_PRIVATE_KEY'
const KEYS_FILE = '.env.keys'

/** The options for decrypting dotenvx's `encrypted:` values. */
export interface DotenvKeyOptions {
  /**
   * The environment variables that are searched for `DOTENV_PRIVATE_KEY*`, before `keysFile`.
   * @default process.env
   */
  readonly env?: Readonly<Record<string, string | undefined>>
  /** The file with the private keys. @default `.env.keys` next to the file that is read, then in the working folder */
  readonly keysFile?: string | URL
}

/** Every variable of a text, which a tree that was read with a prefix does not have. */
function allVariablesIn(text: string, source: string): Map<string, ConfigNode> {
  return nodesByVariable(readingFormat(dotenvReading({})).parse(text, source))
}

/** The public keys that the text of a `.env` file holds. */
export function publicKeysIn(text: string, source: string): string[] {
  if (!text.includes(PUBLIC_KEY)) return []
  const keys = [...allVariablesIn(text, source)].filter(([name, { value }]) => name.startsWith(PUBLIC_KEY) && value)
  return keys.map(([, { value }]) => String(value).toLowerCase())
}

function readKeysFile({ absolute, shown: source }: Location): [name: string, value: unknown][] {
  let text: string
  try {
    text = fs.readFileSync(absolute, 'utf8')
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return []
    fail('file_unreadable', `cannot be read: ${codeOf(error)}`, '', { provider: '', source })
  }
  return [...allVariablesIn(text, source)].map(([name, { value }]) => [name, value])
}

function privateKeysAmong(variables: [name: string, value: unknown][]): string[] {
  const lists = variables.filter(([name, value]) => name.startsWith(PRIVATE_KEY) && value)
  return lists.flatMap(([, value]) => String(value).split(',')).map((key) => key.trim())
}

/** Where the private keys of one file are looked for. */
export interface KeySearch {
  readonly env: DotenvKeyOptions['env']
  readonly keysFile: Location | undefined
  /** The encrypted file, and the context that it was read with. */
  readonly path?: string
  readonly context?: ParseContext
}

/** `dotenvx encrypt -f config/.env` can leave the keys in the working folder. */
function keysFilesOf({ keysFile, path }: KeySearch): Location[] {
  if (keysFile) return [keysFile]
  return path === undefined ? [] : [locate(paths.join(paths.dirname(path), KEYS_FILE)), locate(KEYS_FILE)]
}

/** The keys of the environment, then those of each keys file, which is read only if they are asked for. */
export function privateKeys(search: KeySearch): () => Iterable<string> {
  const { env, context } = search
  const files = keysFilesOf(search)
  const fromFiles: string[][] = []
  return function* () {
    yield* privateKeysAmong(Object.entries(variablesIn(context, { env }).texts()))
    for (const [index, file] of files.entries()) {
      fromFiles[index] ??= privateKeysAmong(readKeysFile(file))
      yield* fromFiles[index]
    }
  }
}
