import type { VariableNames } from '@varve/core'
import { fail } from '@varve/tree'
import type { SourceOptions } from '../source/provider.js'

/** The options of `dotenvFiles`. */
export interface DotenvFilesOptions extends VariableNames, Pick<SourceOptions, 'name' | 'poll' | 'encoding'> {
  /** The folder that holds the files. @default the working directory */
  readonly dir?: string | URL
  /**
   * Whether to read the same files in each parent folder too, as far as the root of the repository or workspace.
   * @default false
   */
  readonly up?: boolean
  /** The mode, such as `production`; without one, only `.env` and `.env.local` are read. */
  readonly mode?: string
  /**
   * The order of the files: with `'next'`, `.env.local` overrides `.env.<mode>` and is skipped in the mode `test`.
   * @default 'vite'
   */
  readonly order?: 'vite' | 'next'
  /**
   * Which references are expanded: `${NAME}` with `'braces'`, also `$NAME` with `'shell'`, and none with `false`.
   * @default 'braces'
   */
  readonly expand?: 'braces' | 'shell' | false
  /** The environment variables, which override the files' entries of the same name. @default process.env */
  readonly env?: Record<string, string | undefined>
  /**
   * Whether every later provider sees the files' variables, and they are copied into `env` once the configuration is
   * valid.
   * @default false
   */
  readonly populate?: boolean
  /** Whether the files' entries override real variables, in references and in `populate` too. @default false */
  readonly override?: boolean
  /**
   * The file with the private keys of dotenvx's `encrypted:` values.
   * @default `.env.keys` next to each file, then in the working folder
   */
  readonly keysFile?: string | URL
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
