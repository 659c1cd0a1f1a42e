import type { Limits } from '@varve/core'

/** One key as a store holds it. */
export interface Entry {
  readonly key: string
  readonly value: Uint8Array
  /** Changes with every write to the key. */
  readonly revision: string
  /** What else the store keeps with the key, which a write must keep too. */
  readonly extra?: string
}

/** All the keys in a selection, at one moment. */
export interface State {
  readonly entries: readonly Entry[]
  /** Grows with time, unless the store is restored or wiped. */
  readonly revision: bigint
}

/** The keys that a provider reads: all that start with `key`, or just that one. */
export interface Selection {
  readonly key: string
  readonly prefix: boolean
}

/** A write that must happen only if the key is still as it was read. */
export interface Operation {
  readonly key: string
  /** Undefined deletes the key. */
  readonly value: Uint8Array | undefined
  /** Undefined if the key must not exist. */
  readonly was: Entry | undefined
}

/** What one call to a store has. */
export interface Call {
  readonly endpoint: URL
  readonly selection: Selection
  readonly limits: Limits
  readonly signal: AbortSignal
  /** For `commit`: the state that the save was checked against. As far as the store can tell, it must still hold. */
  readonly verified?: State
}

/** One kind of key/value store. Each method talks to one endpoint, and throws a `ConfigError`. */
export interface Store {
  readonly kind: string
  readonly endpoints: readonly URL[]
  /** Tells apart stores of one kind that hold the same keys, such as datacenters. */
  readonly scope?: string
  read(call: Call): Promise<State>
  /** Publishes the state now and after each change. It returns, or throws, when it must start again. */
  follow(call: Call, publish: (state: State) => void): Promise<void>
  /** Makes all the operations or none, and tells whether their conditions held. */
  commit(call: Call, operations: readonly Operation[]): Promise<boolean>
}
