import type { Issue, Origin, Path } from '@varve/tree'
import type { Provider } from '../kernel/provider.js'
import type { AnyPath, Frozen, Mutable, PathIn, Settable, ValueAt } from './path-types.js'
import type { Status } from './status.js'

/** A value, its origin, and the values that it overrides, with secrets redacted. */
export interface Explanation {
  /** The key's path, relative to the view. */
  readonly path: string
  /** The value in use, or undefined if the key is missing. */
  readonly value: unknown
  /** Where the value came from, or undefined if the key is missing. */
  readonly origin: Origin | undefined
  /** The values that it overrides, highest priority first. */
  readonly shadowed: readonly {
    /** The overridden value. */
    readonly value: unknown
    /** Where the overridden value came from. */
    readonly origin: Origin
  }[]
}

/** One value that changed, with secrets redacted except under `loadLayers`. */
export interface Change {
  /** The key's path, relative to the view. */
  readonly path: string
  /** The old value, or undefined if the key was added. */
  readonly before: unknown
  /** The new value, or undefined if the key was removed. */
  readonly after: unknown
  /** Where `after` came from or, for a removed key, where `before` did. */
  readonly origin: Origin
}

/** What an `onChange` listener is called with. */
export interface ChangeEvent {
  /** Every leaf that changed, counting an array as one leaf. */
  readonly changes: readonly Change[]
}

/** The type that each getter returns, by its name. */
export interface Scalars {
  /** A scalar as it was written, so that `2.20` stays `'2.20'`. */
  string: string
  /** A safe integer. */
  int: number
  /** A number, with or without a fraction. */
  float: number
  /** A boolean, from true/false, yes/no, on/off or 1/0. */
  bool: boolean
  /** An integer that may be too large for a number. */
  bigint: bigint
  /** A number of milliseconds, from a duration such as `1h30m`. */
  duration: number
  /** A number of bytes, from a size such as `10MB` or `512KiB`. */
  bytes: number
  /** A date, from ISO 8601 text. */
  date: Date
}

/** The getters that convert a value, and throw if it does not convert or is missing with no fallback. */
export type Getters<T = unknown, D extends string = '.'> = {
  [K in keyof Scalars]: Getter<T, D, Scalars[K]>['read']
}

/** Declares a getter as a method, so that a configuration of a narrower type is assignable to one of a wider. */
interface Getter<T, D extends string, Value> {
  /** Returns the converted value at a path, or `fallback` if the key is missing. */
  read<F = never, const P extends Path = Path>(path: AnyPath<T, P, D>, fallback?: F): Value | F
}

/** Reads the current values, or one subtree of them; T is their type, D the delimiter and A the aliases. */
export interface ConfigView<out T = unknown, D extends string = '.', out A = Record<never, string>>
  extends Getters<T, D> {
  /** The current values, as plain, deeply frozen data. */
  readonly values: Frozen<T>
  /** Returns the value at a path, or undefined. */
  get<const P extends Path>(path: PathIn<T, P, D, A>): Frozen<ValueAt<T, P, D, A>>
  /** Returns whether there is a value at a path, even `null`. */
  has<const P extends Path>(path: PathIn<T, P, D, A>): boolean
  /** Returns a deep, mutable copy of the values, for a library that writes to its options. */
  copy(): Mutable<T>
  /** Returns a deep, mutable copy of the value at a path. */
  copy<const P extends Path>(path: PathIn<T, P, D, A>): Mutable<ValueAt<T, P, D, A>>
  /** Returns the list at a path with each item converted by the named getter, or `fallback` if the key is missing. */
  list<K extends keyof Scalars, F = never, const P extends Path = Path>(
    path: AnyPath<T, P, D>,
    item: K,
    fallback?: F,
  ): Scalars[K][] | F
  /** Returns the list at a path, parsing text such as `a,b`, or `fallback` if the key is missing. */
  list<F = never, const P extends Path = Path>(path: AnyPath<T, P, D>, fallback?: F): unknown[] | F
  /** Returns the map at a path with each value converted by the named getter, or `fallback` if the key is missing. */
  map<K extends keyof Scalars, F = never, const P extends Path = Path>(
    path: AnyPath<T, P, D>,
    item: K,
    fallback?: F,
  ): Record<string, Scalars[K]> | F
  /** Returns the map at a path, parsing text such as `a=1,b=2`, or `fallback` if the key is missing. */
  map<F = never, const P extends Path = Path>(path: AnyPath<T, P, D>, fallback?: F): Record<string, unknown> | F
  /** Returns the paths of the leaves, counting an array or an empty map as one leaf. */
  keys(): string[]
  /** Returns the leaves by path, as one flat object. */
  flat(): Record<string, unknown>
  /** Returns a view of a subtree, which follows later changes. */
  sub<const P extends Path>(path: PathIn<T, P, D, A>): ConfigView<ValueAt<T, P, D, A>, D>
  /** Returns the explanation of every leaf. */
  explain(): Explanation[]
  /** Returns the value at a path, its origin, and the values that it overrides. */
  explain<const P extends Path = Path>(path: AnyPath<T, P, D>): Explanation
  /** Calls `listener` whenever values change, and returns the function that unsubscribes. */
  onChange(listener: (event: ChangeEvent) => unknown): () => void
  /** Calls `listener` with a path's new and old value when it changes, and returns the function that unsubscribes. */
  onChange<const P extends Path>(
    path: PathIn<T, P, D, A>,
    listener: (value: Frozen<ValueAt<T, P, D, A>>, previous: Frozen<ValueAt<T, P, D, A>>) => unknown,
  ): () => void
  /** Returns the values with secrets redacted, and each bigint as a string. */
  toJSON(): unknown
}

/** A loaded configuration, which rejects any invalid change and keeps its last valid values. */
export interface Config<out T = unknown, D extends string = '.', out A = Record<never, string>>
  extends ConfigView<T, D, A> {
  /** The warnings about the current values. */
  readonly warnings: readonly Issue[]
  /** The providers' names, lowest priority first. */
  readonly ordering: readonly string[]
  /** Returns the state of each provider, and the changes that wait for a restart. */
  status(): Status
  /** Returns whether the value at a path is or holds a secret; for a missing key, whether its value would be one. */
  isSecret<const P extends Path = Path>(path: AnyPath<T, P, D>): boolean
  /** Returns a text with each secret value replaced, also where it is JSON-escaped or percent-encoded. */
  redact(text: string): string
  /** Sets a value in memory, which overrides every provider and replaces any earlier `set` at or under that path. */
  set<const P extends Path>(path: PathIn<T, P, D, A>, value: Settable<ValueAt<T, P, D, A>>): void
  /** Removes what `set` put at a path. */
  unset<const P extends Path>(path: PathIn<T, P, D, A>): void
  /** Sets a default, which every provider overrides; a map is merged into the defaults that are there. */
  setDefault(path: Path, value: unknown): void
  /** Adds and loads a provider, with the highest priority unless `before` is given. */
  register(
    provider: Provider,
    options?: {
      /** The name of the provider to insert it before, which then overrides it. */
      readonly before?: string
    },
  ): Promise<void>
  /** Removes a provider and closes it. */
  deregister(name: string): Promise<void>
  /** Changes the providers' order, given every name, lowest priority first. */
  reorder(names: readonly string[]): Promise<void>
  /** Loads every provider again. */
  reload(): Promise<void>
  /** Writes values, by path, to one provider; undefined deletes a key, and a map is merged into what is there. */
  save(provider: Provider | string, values: Readonly<Record<string, unknown>>): Promise<void>
  /** Saves what was `set` to one provider, and clears each override unless that would change its value. */
  commit(provider: Provider | string): Promise<void>
  /** Stops watching and closes every provider, leaving the last values readable. */
  close(): Promise<void>
}
