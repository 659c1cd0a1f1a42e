import type { Key } from './plan.js'

const PUBLIC_PREFIXES = ['VITE_', 'NEXT_PUBLIC_']

export function isPublicName(name: string): boolean {
  return PUBLIC_PREFIXES.some((prefix) => name.startsWith(prefix))
}

/** The `public` setting: a pattern for each prefix, or else its names without those that are secret. */
export function publicPaths(keys: readonly Key[] = []): string[] {
  return PUBLIC_PREFIXES.flatMap((prefix) => {
    const own = keys.filter(({ name }) => name.startsWith(prefix))
    const open = own.filter(({ secret }) => !secret).map(({ name }) => name)
    return open.length > 0 && open.length === own.length ? `${prefix}*` : open
  })
}
