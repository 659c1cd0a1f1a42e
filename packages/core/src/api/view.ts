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
import { cachedReader, reader, valueAt } from './reader.js'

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

/** Only an error quotes the value, so it is marked for messages only once there is one. */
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
  /** Each is made at its first use. Each getter names its own, since a computed key was measured to double the time. */
  readonly #readers: { [K in keyof Scalars]?: (path: Path) => unknown } = {}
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
    return node && copyValues(node, keys, rules)
  }

  string(path: Path, ...fallback: unknown[]): unknown {
    this.#readers.string ??= this.#readerOf(ITEMS.string)
    return this.#readers.string(path) ?? this.#absent(path, fallback)
  }

  int(path: Path, ...fallback: unknown[]): unknown {
    this.#readers.int ??= this.#readerOf(ITEMS.int)
    return this.#readers.int(path) ?? this.#absent(path, fallback)
  }

  float(path: Path, ...fallback: unknown[]): unknown {
    this.#readers.float ??= this.#readerOf(ITEMS.float)
    return this.#readers.float(path) ?? this.#absent(path, fallback)
  }

  bool(path: Path, ...fallback: unknown[]): unknown {
    this.#readers.bool ??= this.#readerOf(ITEMS.bool)
    return this.#readers.bool(path) ?? this.#absent(path, fallback)
  }

  bigint(path: Path, ...fallback: unknown[]): unknown {
    this.#readers.bigint ??= this.#readerOf(ITEMS.bigint)
    return this.#readers.bigint(path) ?? this.#absent(path, fallback)
  }

  duration(path: Path, ...fallback: unknown[]): unknown {
    this.#readers.duration ??= this.#readerOf(ITEMS.duration)
    return this.#readers.duration(path) ?? this.#absent(path, fallback)
  }

  bytes(path: Path, ...fallback: unknown[]): unknown {
    this.#readers.bytes ??= this.#readerOf(ITEMS.bytes)
    return this.#readers.bytes(path) ?? this.#absent(path, fallback)
  }

  date(path: Path, ...fallback: unknown[]): unknown {
    // The caller may change a Date, so only its time is kept.
    this.#readers.date ??= this.#readerOf((node, name) => ITEMS.date(node, name).getTime())
    const time = this.#readers.date(path) as number | undefined
    return time === undefined ? this.#absent(path, fallback) : new Date(time)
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
    const collection = this.#convert(path, (node, name) => convert(node, item, name))
    return collection ?? this.#absent(path, item ? afterItem : rest)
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

  #readerOf(conversion: Conversion<unknown>): (path: Path) => unknown {
    return cachedReader(this.#kernel, (_, path) => this.#convert(path, conversion))
  }

  /** Gives undefined only if there is no such key. */
  #convert(path: Path, conversion: Conversion<unknown>): unknown {
    const { snapshot } = this.#kernel
    const keys = this.#locate(path)
    const node = snapshot.tree.get(keys)
    return node && convertQuietly(node, keys, conversion, snapshot)
  }

  #absent(path: Path, fallback: unknown[]): unknown {
    if (fallback.length > 0) return fallback[0]
    throw new ConfigError([missing(this.#locate(path), this.#kernel.snapshot)])
  }
}
