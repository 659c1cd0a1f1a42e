import { existsSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { checkReference } from '../tools/src/reference/check.js'
import { put, scratch } from './support/helpers.js'

const ENTRY_POINTS = [{ folder: 'clock', file: 'index', subpath: 'clock' }]
const TYPES = 'packages/clock/dist/types/index.d.ts'

const COMMENTED = `
interface Base {
  /** The zone. @default 'UTC' */
  zone?: 'UTC' | 'local'
  /** The name. */
  name?: string
}
/** The options. */
export interface ClockOptions extends Omit<Base, 'name'> {}
/** Tells the time. */
export declare function clock(options?: ClockOptions): Deep<Date>
/** A computed type. */
export type Deep<T> = T extends object ? { [K in keyof T]: Deep<T[K]> } : T
export {}
`

function workspace(declarations) {
  const at = scratch({ 'packages/clock/package.json': '{ "description": "A clock" }', [TYPES]: declarations })
  return { at, check: (update) => checkReference(at(), ENTRY_POINTS, { update }) }
}

it('lists inherited options with their defaults, and leaves out the text of a computed type', () => {
  const { at, check } = workspace(COMMENTED)
  expect(check(true)).toEqual([])
  const page = readFileSync(at('docs/api/clock.md'), 'utf8')
  expect(page).toContain('`clock(options?: ClockOptions) => Deep<Date>`')
  expect(page).toContain("| `zone?` | `'UTC' \\| 'local'` | The zone. Default: `'UTC'`. |")
  expect(page).not.toMatch(/`name\?`|keyof/)
})

it('names a page that is out of date or left over, until it is updated', () => {
  const { at, check } = workspace(COMMENTED)
  check(true)
  put(at(TYPES), COMMENTED.replace('Tells', 'Gives'))
  put(at('docs/api/gone.md'), '')
  expect(check(false)).toEqual([
    'docs/api/clock.md is out of date. Run: pnpm api --update',
    'docs/api/gone.md is out of date. Run: pnpm api --update',
  ])
  check(true)
  expect([check(false), existsSync(at('docs/api/gone.md'))]).toEqual([[], false])
})

it('names each export, option and member that has no comment', () => {
  const { check } = workspace(`
    export declare function bare(): void
    interface Hidden { inherited: string }
    /** Options. */
    export interface Options extends Hidden {
      /** @default 1 */
      onlyDefault?: number
    }
    /** A function. */
    export declare function start(options?: { inline?: string }): void
    /** A constant. */
    export declare const kinds: { port: () => number }
    /** A class. */
    export declare class Timer {
      private secret
      stop(): void
    }
    export {}
  `)
  const names = [
    'bare',
    'inherited in Hidden',
    'inline in start',
    'onlyDefault in Options',
    'port in kinds',
    'stop in Timer',
  ]
  expect(check(true)).toEqual(names.map((name) => `packages/clock/src/index.ts: ${name} has no comment`))
})
