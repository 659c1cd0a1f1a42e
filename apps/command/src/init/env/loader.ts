import type { Manifest } from '../manifest.js'
import { type EnvFile, entriesOf } from './files.js'

/** How the project reads its `.env` files today, as far as package.json shows. */
export interface Loader {
  readonly isKnown: boolean
  /** It replaces `$NAME` and `${NAME}`. */
  readonly expands: boolean
  /** It reads `.env.local` and the files of a mode too. */
  readonly cascades: boolean
  /** It decrypts dotenvx's values. */
  readonly decrypts: boolean
  readonly order: 'vite' | 'next'
  /** It is a library that the definition replaces, and not a framework that stays. */
  readonly isReplaced: boolean
}

const NEXT_ORDER = ['react-scripts', '@next/env', 'expo']
const FRAMEWORKS = [...NEXT_ORDER, '@vue/cli-service', 'astro', '@rsbuild/core']
const EXPANDERS = ['dotenv-expand', 'dotenv-cli', '@dotenvx/dotenvx', 'nuxt']
const PLAIN = [
  'dotenv',
  'dotenv-flow',
  'dotenv-safe',
  'dotenv-extended',
  'dotenv-defaults',
  '@nestjs/config',
  'env-cmd',
]

export function loaderOf({ framework, has, runs }: Manifest): Loader {
  const hasFramework = framework !== undefined || has(...FRAMEWORKS)
  const isPlain = has(...PLAIN) || runs(/--env-file/)
  return {
    isKnown: hasFramework || isPlain || has(...EXPANDERS),
    expands: hasFramework || has(...EXPANDERS),
    cascades: hasFramework || has('dotenv-flow'),
    decrypts: has('@dotenvx/dotenvx'),
    order: framework === 'next' || has(...NEXT_ORDER) ? 'next' : 'vite',
    isReplaced: !hasFramework,
  }
}

export type Expand = 'braces' | 'shell' | false

/** The names that a text refers to, with or without braces. */
export function referencesIn(text: string): string[] {
  return [...text.matchAll(/(?<!\\)\$\{?([A-Za-z_]\w*)/g)].map(([, name]) => name as string)
}

/** The `expand` option that changes the fewest values. */
export function expansionFor(files: readonly EnvFile[], loader: Loader): Expand {
  const entries = files.flatMap(entriesOf)
  const texts = entries.flatMap(([, { hints, text }]) => (!hints?.literal && text?.includes('$') ? text : []))
  if (!loader.expands) return loader.isKnown && texts.length > 0 ? false : 'braces'
  // With 'shell', a password such as pa$sword would be an error.
  const bare = texts.flatMap((text) => referencesIn(text.replaceAll('${', '')))
  return bare.length > 0 && bare.every((name) => entries.some(([each]) => each === name)) ? 'shell' : 'braces'
}
