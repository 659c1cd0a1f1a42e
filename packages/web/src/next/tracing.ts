// Which files Next is asked to deploy with the server.
import { existsSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { foldersUpFrom, isWithin, rootAbove } from '@varve/project'
import type { Settings } from './settings.js'

const LOCK_FILES = ['pnpm-lock.yaml', 'package-lock.json', 'yarn.lock', 'bun.lock', 'bun.lockb']
const WORKSPACE_FILES = [
  'pnpm-workspace.yaml',
  'package.json',
  'lerna.json',
  'nx.json',
  'rush.json',
  'deno.json',
  'deno.jsonc',
]

/** Next copies nothing from outside this folder. */
function tracingRoot(root: string, config: Settings): string {
  const given = config.outputFileTracingRoot ?? config.turbopack?.root
  if (given) return resolve(given)
  return foldersUpFrom(root).find((folder) => LOCK_FILES.some((name) => existsSync(join(folder, name)))) ?? root
}

/** A source with `up` looks in parent folders only if it finds what marks the root of the workspace. */
function rootMarkers(root: string): string[] {
  const top = rootAbove(root)
  return top ? WORKSPACE_FILES.map((name) => join(top, name)).filter((path) => existsSync(path)) : []
}

/** The two bundlers escape differently, so `?` stands for each special character. */
function globFor(path: string): string {
  const glob = path.replaceAll('\\', '/').replace(/[*[\]{}()!]/g, '?')
  return glob.startsWith('../') ? glob : `./${glob}`
}

export function globsFor(files: readonly string[], root: string, config: Settings): string[] {
  const top = tracingRoot(root, config)
  const markers = files.every((path) => isWithin(root, path)) ? [] : rootMarkers(root)
  const outside = files.filter((path) => !isWithin(top, path))
  if (config.output === 'standalone' && outside.length > 0)
    console.warn(
      `The standalone build lacks these files, which are outside outputFileTracingRoot: ${outside.join(', ')}`,
    )
  return [...files, ...markers].filter((path) => isWithin(top, path)).map((path) => globFor(relative(root, path)))
}
