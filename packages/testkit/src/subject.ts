import type { Provider } from '@varve/core'

/** The values that the checks put in a source: strings under lower-case keys, which any source can hold. */
export type Fixture = {
  /** A value at the top level. */
  readonly level: string
  /** A section. */
  readonly app: {
    /** A value in the section. */
    readonly title: string
    /** A second value in the section. */
    readonly mode: string
  }
}

/** A provider under test, with functions that act on its source directly. */
export interface Subject {
  /** The provider to check. */
  readonly provider: Provider
  /** Makes the source hold these values, and is required if the provider has `watch`. */
  update?(values: Fixture): unknown
  /** Makes the source unreadable or malformed, by putting `text` in it if that is given and the source can hold it. */
  // The first form admits a function whose optional parameter is of some other type.
  corrupt?: (() => unknown) | ((text?: string) => unknown)
  /** Makes the source stop answering, so that a load can end only by its signal. */
  stall?(): unknown
  /** Returns a second provider on the same source, which the checks use to see what a write stored, and then close. */
  reopen?(): Provider | Promise<Provider>
  /** Removes the source, and closes whatever else the subject opened. */
  dispose?(): unknown
}

export const FIRST: Fixture = { level: 'one', app: { title: 'alpha', mode: 'plain' } }
export const SECOND: Fixture = { level: 'two', app: { title: 'alpha', mode: 'fancy' } }
export const THIRD: Fixture = { level: 'three', app: { title: 'gamma', mode: 'fancy' } }
/** Text that changes if it is taken for a number. */
export const NUMERALS: Fixture = { level: '007', app: { title: '1.10', mode: '1e3' } }
export const UNSET: Fixture = { level: 'unset', app: { title: 'unset', mode: 'unset' } }
