import {
  ConfigError,
  type ConfigNode,
  type Conversion,
  equal,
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
import { leafPaths, locate, type Snapshot, valueAt } from '../kernel/snapshot.js'
import { missing } from '../resolve/validate.js'
import { INSPECT, isSecret, redact } from '../secrecy/redact.js'
import { changesBetween, type Listener } from './changes.js'
import type { Scalars } from './config-types.js'
import { explain } from './explain.js'

/** What a configuration shares with its views. */
export interface Live {
  snapshot: Snapshot
  readonly listeners: Set<Listener>
}

/** How `decode`, from any copy of this package, finds a view's snapshot and its path. */
export const INSIDE: unique symbol = Symbol.for('varve.view')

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

/** Makes `get`. It is a closure because reading private fields would take longer than the look-up itself. */
function getter(live: Live, base: KeyPath): (path: Path) => unknown {
  // Only keys that exist are kept, so this cannot outgrow the snapshot that it is of.
  const reads = new Map<Path, unknown>()
  let of: Snapshot | undefined
  const lookUp = (path: Path): unknown => {
    if (of !== live.snapshot) reads.clear()
    of = live.snapshot
    const value = valueAt(of, locate(of, path, base))
    if (value !== undefined && typeof path === 'string') reads.set(path, value)
    return value
  }
  return (path) => (of === live.snapshot ? reads.get(path) : undefined) ?? lookUp(path)
}

/** Reads the subtree at `base` of whatever snapshot is current. `ConfigView` has the public types. */
export class View {
  readonly #live: Live
  readonly #base: KeyPath
  readonly get: (path: Path) => unknown

  constructor(live: Live, base: KeyPath = []) {
    this.#live = live
    this.#base = base
    this.get = getter(live, base)
  }

  get values(): unknown {
    return valueAt(this.#live.snapshot, this.#base)
  }

  has(path: Path): boolean {
    return this.get(path) !== undefined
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
    return this.#leaves().map((path) => path.join(this.#live.snapshot.rules.delimiter))
  }

  flat(): Record<string, unknown> {
    return Object.fromEntries(this.keys().map((path) => [path, valueAt(this.#live.snapshot, this.#locate(path))]))
  }

  sub(path: Path): View {
    return new View(this.#live, this.#locate(path))
  }

  explain(path?: Path): unknown {
    if (path === undefined) return this.#leaves().map((leaf) => this.explain(leaf))
    return explain(this.#live.snapshot, this.#locate(path), this.#base.length)
  }

  onChange(first: Path | ((event: unknown) => unknown), second?: (...values: unknown[]) => unknown): () => void {
    const { listeners } = this.#live
    const listener: Listener = (after, before) => {
      if (typeof first === 'function') {
        const changes = changesBetween(before, after, this.#base)
        return changes.length && first({ changes })
      }
      const [now, was] = [after, before].map((each) => locate(each, first, this.#base)) as [KeyPath, KeyPath]
      return equal(after.tree.get(now), before.tree.get(was)) || second?.(valueAt(after, now), valueAt(before, was))
    }
    listeners.add(listener)
    return () => void listeners.delete(listener)
  }

  toJSON(): unknown {
    const text = toJsonText(this[INSPECT]())
    return text && JSON.parse(text)
  }

  [INSPECT](): unknown {
    const { tree, rules } = this.#live.snapshot
    return redact(tree.get(this.#base), this.#base, tree, rules)
  }

  [INSIDE](path: Path): [Snapshot, KeyPath] {
    return [this.#live.snapshot, this.#locate(path)]
  }

  #collection(
    path: Path,
    rest: unknown[],
    convert: (node: unknown, item?: Conversion<unknown>, path?: string) => unknown,
  ): unknown {
    const item = typeof rest[0] === 'string' && rest[0] in ITEMS ? ITEMS[rest.shift() as keyof Scalars] : undefined
    return this.#read(path, rest, (node, name) => convert(node, item, name))
  }

  #locate(path: Path): KeyPath {
    return locate(this.#live.snapshot, path, this.#base)
  }

  #leaves(): KeyPath[] {
    return leafPaths(this.#live.snapshot.tree.get(this.#base))
  }

  #read(path: Path, fallback: unknown[], conversion: Conversion<unknown>): unknown {
    const { tree, rules, slots } = this.#live.snapshot
    const keys = this.#locate(path)
    const mark = (node: ConfigNode, at: KeyPath): ConfigNode =>
      node.clone((child, key) => mark(child, [...at, key])).hint({ secret: isSecret(tree, at, rules) })
    const node = tree.get(keys)
    if (node) return conversion(mark(node, keys), keys.join(rules.delimiter))
    if (fallback.length) return fallback[0]
    throw new ConfigError([missing(keys, slots, rules)])
  }
}
