import type { Issue, Origin, Path } from '@varve/tree'
import type { Provider } from '../kernel/provider.js'
import type { AnyPath, Frozen, Mutable, PathIn, Settable, ValueAt } from './path-types.js'
import type { Status } from './status.js'

/** A value, where it came from, and what it hides, highest first. Secrets are redacted. */
export interface Explanation {
  readonly path: string
  readonly value: unknown
  /** Undefined if the key is missing. */
  readonly origin: Origin | undefined
  readonly shadowed: readonly { readonly value: unknown; readonly origin: Origin }[]
}

/** One value that a new snapshot changed. Secrets are redacted. */
export interface Change {
  readonly path: string
  readonly before: unknown
  readonly after: unknown
  /** Where `after` came from or, for a removed key, where `before` did. */
  readonly origin: Origin
}

/** What a listener gets for each new snapshot. */
export interface ChangeEvent {
  readonly changes: readonly Change[]
}

/** The type that each getter gives, by its name. */
export interface Scalars {
  string: string
  int: number
  float: number
  bool: boolean
  bigint: bigint
  /** Milliseconds. */
  duration: number
  bytes: number
  date: Date
}

/** Getters that convert. A missing key with no fallback, or a value that does not convert, throws a `ConfigError`. */
export type Getters<T = unknown, D extends string = '.'> = {
  [K in keyof Scalars]: Getter<T, D, Scalars[K]>['read']
}

/** A method, so that a configuration of a narrower type can stand for one of a wider. */
interface Getter<T, D extends string, Value> {
  read<F = never, const P extends Path = Path>(path: AnyPath<T, P, D>, fallback?: F): Value | F
}

/** Reads the current snapshot, or one subtree of it. D is the delimiter and A the aliases. */
export interface ConfigView<out T = unknown, D extends string = '.', out A = Record<never, string>>
  extends Getters<T, D> {
  /** Plain and deeply frozen. */
  readonly values: Frozen<T>
  /** The value at a path, or undefined. */
  get<const P extends Path>(path: PathIn<T, P, D, A>): Frozen<ValueAt<T, P, D, A>>
  has<const P extends Path>(path: PathIn<T, P, D, A>): boolean
  /** A deep, mutable copy of the values, or of one path's, for a library that writes to its options. */
  copy(): Mutable<T>
  copy<const P extends Path>(path: PathIn<T, P, D, A>): Mutable<ValueAt<T, P, D, A>>
  /** A list, with its items converted if a getter is named. */
  list<K extends keyof Scalars, F = never, const P extends Path = Path>(
    path: AnyPath<T, P, D>,
    item: K,
    fallback?: F,
  ): Scalars[K][] | F
  list<F = never, const P extends Path = Path>(path: AnyPath<T, P, D>, fallback?: F): unknown[] | F
  /** A map, with its values converted if a getter is named. */
  map<K extends keyof Scalars, F = never, const P extends Path = Path>(
    path: AnyPath<T, P, D>,
    item: K,
    fallback?: F,
  ): Record<string, Scalars[K]> | F
  map<F = never, const P extends Path = Path>(path: AnyPath<T, P, D>, fallback?: F): Record<string, unknown> | F
  /** The paths of the leaves. An array, or a map with no keys, is a leaf. */
  keys(): string[]
  /** The leaves by path. */
  flat(): Record<string, unknown>
  /** A live view of a subtree. */
  sub<const P extends Path>(path: PathIn<T, P, D, A>): ConfigView<ValueAt<T, P, D, A>, D>
  /** Explains one path, or with none every leaf. */
  explain(): Explanation[]
  explain<const P extends Path = Path>(path: AnyPath<T, P, D>): Explanation
  /** Listens to every change, or to one path's value, and returns the function that unsubscribes. */
  onChange(listener: (event: ChangeEvent) => unknown): () => void
  onChange<const P extends Path>(
    path: PathIn<T, P, D, A>,
    listener: (value: Frozen<ValueAt<T, P, D, A>>, previous: Frozen<ValueAt<T, P, D, A>>) => unknown,
  ): () => void
  /** The values with secrets redacted, and a bigint as its digits. */
  toJSON(): unknown
}

/** A loaded configuration. Whatever would make it invalid is refused, and the last good snapshot stays. */
export interface Config<out T = unknown, D extends string = '.', out A = Record<never, string>>
  extends ConfigView<T, D, A> {
  /** The warnings of the current snapshot. */
  readonly warnings: readonly Issue[]
  /** The providers' names, lowest first. */
  readonly ordering: readonly string[]
  /** The state of each provider, and the changes that wait for a restart. */
  status(): Status
  /** Sets a value in memory, above every provider. */
  set<const P extends Path>(path: PathIn<T, P, D, A>, value: Settable<ValueAt<T, P, D, A>>): void
  /** Takes back what `set` put at a path. */
  unset<const P extends Path>(path: PathIn<T, P, D, A>): void
  /** Sets a value below every provider. */
  setDefault(path: Path, value: unknown): void
  /** Adds a provider on top, or just below the one named by `before`. */
  register(provider: Provider, options?: { readonly before?: string }): Promise<void>
  /** Removes a provider and closes it. */
  deregister(name: string): Promise<void>
  /** Takes every provider's name, lowest first. */
  reorder(names: readonly string[]): Promise<void>
  /** Loads every provider again. */
  reload(): Promise<void>
  /** Writes values, by path, to one provider. Undefined deletes a key, and a map is merged into what is there. */
  save(provider: Provider | string, values: Readonly<Record<string, unknown>>): Promise<void>
  /** Saves what was `set`, and clears those overrides unless a higher provider would then show. No value changes. */
  commit(provider: Provider | string): Promise<void>
  /** Stops watching and frees every handle. The last snapshot stays readable. */
  close(): Promise<void>
}
