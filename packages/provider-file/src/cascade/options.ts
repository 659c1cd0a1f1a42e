import type { VariableNames } from '@varve/core'
import { fail } from '@varve/tree'
import type { SourceOptions } from '../source/provider.js'

export type Environment = Record<string, string | undefined>

/** The options of `dotenvFiles`. */
export interface DotenvFilesOptions extends VariableNames, Pick<SourceOptions, 'name' | 'poll' | 'encoding'> {
  /** The folder of the files. By default it is the working folder. */
  readonly dir?: string | URL
  /** Such as `production`. Without it only `.env` and `.env.local` are read. */
  readonly mode?: string
  /** With `'next'`, `.env.local` overrides `.env.<mode>`, and is skipped in the mode `test`. @default 'vite' */
  readonly order?: 'vite' | 'next'
  /** `'braces'` expands `${NAME}`, and `'shell'` a bare `$NAME` too. @default 'braces' */
  readonly expand?: 'braces' | 'shell' | false
  /** The real variables. @default process.env */
  readonly env?: Record<string, string | undefined>
  /** Set the files' variables in `env` once the configuration is valid, but never over a real one. @default false */
  readonly populate?: boolean
}

/** `.env.local` has its own place in the order, and `.env.keys` holds dotenvx's private keys. */
const RESERVED_MODES = ['local', 'keys']

export function checkOptions({ mode, order = 'vite', expand = 'braces' }: DotenvFilesOptions): void {
  if (order !== 'vite' && order !== 'next') fail('invalid_option', "order must be 'vite' or 'next'")
  if (expand !== 'braces' && expand !== 'shell' && expand !== false)
    fail('invalid_option', "expand must be 'braces', 'shell' or false")
  if (!mode) return
  if (typeof mode !== 'string' || /[/\\\0]/.test(mode)) fail('invalid_option', 'mode must be a name with no slash')
  if (RESERVED_MODES.includes(mode.toLowerCase()))
    fail('invalid_option', `mode cannot be ${mode}, since .env.${mode} has another use`)
}

/** The names of the files, lowest first. */
export function fileNames({ mode, order }: DotenvFilesOptions): string[] {
  if (!mode) return ['.env', '.env.local']
  if (order !== 'next') return ['.env', '.env.local', `.env.${mode}`, `.env.${mode}.local`]
  return ['.env', `.env.${mode}`, ...(mode === 'test' ? [] : ['.env.local']), `.env.${mode}.local`]
}
