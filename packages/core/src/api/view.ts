import {
  ConfigError,
  type ConfigNode,
  type Conversion,
  type KeyPath,
  type Path,
  toBigInt,
  toBool,
  toBytes,
  toDate,
  toDuration,
  toFloat,
  toInt,
  toJsonText,
  toList,
  toMap,
  toText,
} from '@varve/tree'
import { locate } from '../binding/locate.js'
import type { Kernel } from '../kernel/kernel.js'
import type { Snapshot } from '../kernel/snapshot.js'
import { missing } from '../resolve/missing.js'
import type { Rules } from '../resolve/rules.js'
import { INSPECT } from '../secrecy/logging.js'
import { markedForMessages, redact } from '../secrecy/redact.js'
import { changeListener, type ValueCallback, valueListener } from './changes.js'
import type { ChangeEvent, Scalars } from './config-types.js'
import { copyValues } from './copy.js'
import { explain } from './explain.js'
import { reader, valueAt } from './reader.js'

/** How `decode`, from any copy of this package, finds a view's snapshot and its path. */
export const INSIDE: unique symbol = Symbol.for('varve.view')
export type Inside = (path: Path) => [Snapshot<Rules>, KeyPath]

const ITEMS: { [K in keyof Scalars]: Conversion<Scalars[K]> } = {
  string: toText,
  int: toInt,
  float: toFloat,
  bool: toBool,
  bigint: toBigInt,
  duration: toDuration,
  bytes: toBytes,
  date: toDate,
}

/** The paths of the leaves under a node. An array, or a map with no keys, is a leaf. */
function leafPaths(top: ConfigNode | undefined): KeyPath[] {
  const paths: KeyPath[] = []
  top?.walk((node, path) => {
    const isSection = node.kind === 'map' && (node === top || node.entries?.size !== 0)
    if (!isSection) paths.push(path)
    return isSection
  })
  return paths
}

/** What is secret matters only to an error, so it is worked out only once there is one. */
function convertQuietly(
  node: ConfigNode,
  path: KeyPath,
  conversion: Conversion<unknown>,
  { tree, rules }: Snapshot<Rules>,
): unknown {
  const name = path.join(rules.delimiter)
  try {
    return conversion(node, name)
  } catch {
    return conversion(markedForMessages(node, path, tree, rules), name)
  }
}

/** Reads the subtree at `base` of whatever snapshot is current. `ConfigView` has the public types. */
export class View {
  readonly #kernel: Kernel<Rules>
  readonly #base: KeyPath
  readonly get: (path: Path) => unknown

  constructor(kernel: Kernel<Rules>, base: KeyPath = []) {
    this.#kernel = kernel
    this.#base = base
    this.get = reader(kernel, (snapshot, path) => locate(snapshot, path, base))
    // Not methods, since a class with a computed key cannot be shaken out of a bundle.
    const inside: Inside = (path) => [kernel.snapshot, this.#locate(path)]
    Object.defineProperties(this, { [INSPECT]: { value: () => this.#redacted() }, [INSIDE]: { value: inside } })
  }

  get values(): unknown {
    return valueAt(this.#kernel.snapshot, this.#base)
  }

  has(path: Path): boolean {
    return this.get(path) !== undefined
  }

  copy(path: Path = []): unknown {
    const { tree, rules } = this.#kernel.snapshot
    const keys = this.#locate(path)
    const node = tree.get(keys)
    const inSecret = keys.some((_, depth) => tree.get(keys.slice(0, depth))?.hints?.secret)
    return node && copyValues(node, keys, rules, inSecret)
  }

  string(path: Path, ...fallback: unknown[]): unknown {
    return this.#read(path, fallback, ITEMS.string)
  }

  int(path: Path, ...fallback: unknown[]): unknown {
    return this.#read(path, fallback, ITEMS.int)
  }

  float(path: Path, ...fallback: unknown[]): unknown {
    return this.#read(path, fallback, ITEMS.float)
  }

  bool(path: Path, ...fallback: unknown[]): unknown {
    return this.#read(path, fallback, ITEMS.bool)
  }

  bigint(path: Path, ...fallback: unknown[]): unknown {
    return this.#read(path, fallback, ITEMS.bigint)
  }

  duration(path: Path, ...fallback: unknown[]): unknown {
    return this.#read(path, fallback, ITEMS.duration)
  }

  bytes(path: Path, ...fallback: unknown[]): unknown {
    return this.#read(path, fallback, ITEMS.bytes)
  }

  date(path: Path, ...fallback: unknown[]): unknown {
    return this.#read(path, fallback, ITEMS.date)
  }

  list(path: Path, ...rest: unknown[]): unknown {
    return this.#collection(path, rest, toList)
  }

  map(path: Path, ...rest: unknown[]): unknown {
    return this.#collection(path, rest, toMap)
  }

  keys(): string[] {
    // A key with dots and a nested one can have the same string path, which then means the first.
    return [...new Set(this.#leaves().map((path) => path.join(this.#kernel.snapshot.rules.delimiter)))]
  }

  flat(): Record<string, unknown> {
    return Object.fromEntries(this.keys().map((path) => [path, this.get(this.#asPath(path))]))
  }

  sub(path: Path): View {
    return new View(this.#kernel, this.#locate(path))
  }

  explain(path?: Path): unknown {
    if (path === undefined) return this.keys().map((key) => this.explain(this.#asPath(key)))
    return explain(this.#kernel.snapshot, this.#locate(path), this.#base.length)
  }

  onChange(first: Path | ((event: ChangeEvent) => unknown), second?: ValueCallback): () => void {
    const base = this.#base
    const listener = typeof first === 'function' ? changeListener(base, first) : valueListener(base, first, second)
    return this.#kernel.listeners.add(listener)
  }

  toJSON(): unknown {
    const text = toJsonText(this.#redacted())
    return text && JSON.parse(text)
  }

  #redacted(): unknown {
    const { tree, rules } = this.#kernel.snapshot
    return redact(tree.get(this.#base), this.#base, tree, rules)
  }

  #collection(
    path: Path,
    rest: unknown[],
    convert: (node: unknown, item?: Conversion<unknown>, path?: string) => unknown,
  ): unknown {
    const [first, ...afterItem] = rest
    const item = typeof first === 'string' && Object.hasOwn(ITEMS, first) ? ITEMS[first as keyof Scalars] : undefined
    return this.#read(path, item ? afterItem : rest, (node, name) => convert(node, item, name))
  }

  /** The empty string is the root as a path, but among `keys` it is a key. */
  #asPath(key: string): Path {
    return key === '' && this.#kernel.snapshot.tree.get(this.#base)?.hasChild('') ? [''] : key
  }

  #locate(path: Path): KeyPath {
    return locate(this.#kernel.snapshot, path, this.#base)
  }

  #leaves(): KeyPath[] {
    return leafPaths(this.#kernel.snapshot.tree.get(this.#base))
  }

  #read(path: Path, fallback: unknown[], conversion: Conversion<unknown>): unknown {
    const { tree, rules, slots } = this.#kernel.snapshot
    const keys = this.#locate(path)
    const node = tree.get(keys)
    if (node) return convertQuietly(node, keys, conversion, this.#kernel.snapshot)
    if (fallback.length > 0) return fallback[0]
    throw new ConfigError([missing(keys, { rules, slots })])
  }
}
