import type { Limits } from '@varve/core'

/** One key as a store holds it. */
export interface Entry {
  /** The key's full name, including any prefix. */
  readonly key: string
  /** The key's value, as bytes. */
  readonly value: Uint8Array
  /** The key's revision, which changes with every write to it. */
  readonly revision: string
  /** Other data that the store keeps with the key and that a write must preserve, such as Consul's flags. */
  readonly extra?: string
}

/** All the keys in a selection, at one moment. */
export interface State {
  /** The keys, with their values. */
  readonly entries: readonly Entry[]
  /** The store's revision, which only grows unless the store is restored or wiped. */
  readonly revision: bigint
}

/** The keys that a provider reads. */
export interface Selection {
  /** The name of one key, or a prefix. */
  readonly key: string
  /** Whether all keys that start with `key` are selected, rather than that one alone. */
  readonly prefix: boolean
}

/** A write that must happen only if the key is still as it was read. */
export interface Operation {
  /** The full name of the key to write. */
  readonly key: string
  /** The new value, or undefined to delete the key. */
  readonly value: Uint8Array | undefined
  /** The entry as it was read, or undefined if the key must not exist. */
  readonly was: Entry | undefined
}

/** The context of one call to a store. */
export interface Call {
  /** The server to call. */
  readonly endpoint: URL
  /** The keys that the provider reads. */
  readonly selection: Selection
  /** The size limits that the reply must keep to. */
  readonly limits: Limits
  /** The signal that aborts the call. */
  readonly signal: AbortSignal
  /** For `commit`, the state that the save was validated against, which the store should check is still current. */
  readonly verified?: State
}

/** The protocol of a key/value store, whose methods each call one endpoint and fail with a `ConfigError`. */
export interface Store {
  /** The store's name in provider names and messages, such as `etcd`. */
  readonly kind: string
  /** The servers to try in turn. */
  readonly endpoints: readonly URL[]
  /** Distinguishes the caches of stores that have the same kind and keys, such as two datacenters. */
  readonly scope?: string
  /** Returns the current state of the selected keys. */
  read(call: Call): Promise<State>
  /** Calls `publish` with the state now and after each change, and returns or throws when it must be restarted. */
  follow(call: Call, publish: (state: State) => void): Promise<void>
  /** Applies all the operations or none, and returns whether their conditions held. */
  commit(call: Call, operations: readonly Operation[]): Promise<boolean>
}
