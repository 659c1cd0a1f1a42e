// Which files Next is asked to deploy with the server.
import * as fs from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { isWithin } from '@varve/project'
import { isRootFolder } from '@varve/shared'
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

function nearest(folder: string, fits: (folder: string) => boolean): string | undefined {
  if (fits(folder)) return folder
  return dirname(folder) === folder ? undefined : nearest(dirname(folder), fits)
}

/** Next copies nothing from outside this folder. */
function tracingRoot(root: string, config: Settings): string {
  const given = config.outputFileTracingRoot ?? config.turbopack?.root
  if (given) return resolve(given)
  return nearest(root, (folder) => LOCK_FILES.some((name) => fs.existsSync(join(folder, name)))) ?? root
}

/** A source with `up` looks in parent folders only if it finds what marks the root of the workspace. */
function rootMarkers(root: string): string[] {
  const top = nearest(root, (folder) => isRootFolder(folder, fs))
  return top ? WORKSPACE_FILES.map((name) => join(top, name)).filter((path) => fs.existsSync(path)) : []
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
