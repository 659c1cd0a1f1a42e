import type { Provider } from '@varve/core'

/** What the checks put in a source. It is text under lower-case keys, which any source can hold. */
export type Fixture = {
  readonly level: string
  readonly app: { readonly title: string; readonly mode: string }
}

/** A provider, and the means to act on its source behind its back. */
export interface Subject {
  readonly provider: Provider
  /** Makes the source hold these values. A provider that watches needs it. */
  update?(values: Fixture): unknown
  /** Makes the source unreadable or malformed. One check passes `text`, to put in a source that can hold it. */
  // The first form admits a function whose optional parameter is of some other type.
  corrupt?: (() => unknown) | ((text?: string) => unknown)
  /** Makes the source stop answering, so that a load can end only by its signal. */
  stall?(): unknown
  /** Makes a second provider on the same source, which shows what a write really stored. The kit closes it. */
  reopen?(): Provider | Promise<Provider>
  /** Removes the source, and closes whatever else the subject opened. */
  dispose?(): unknown
}

export const FIRST: Fixture = { level: 'one', app: { title: 'alpha', mode: 'plain' } }
export const SECOND: Fixture = { level: 'two', app: { title: 'alpha', mode: 'fancy' } }
export const THIRD: Fixture = { level: 'three', app: { title: 'gamma', mode: 'fancy' } }
export const UNSET: Fixture = { level: 'unset', app: { title: 'unset', mode: 'unset' } }
