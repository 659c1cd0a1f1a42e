import { realpathSync, statSync } from 'node:fs'
import { isAbsolute, relative, resolve, sep } from 'node:path'
import type { Origin } from '@varve/core'
import { nearestTop } from '@varve/project'

/** The top of the work tree or, outside a repository, the working folder. */
export function repositoryRoot(): string {
  const start = realpathSync.native('.')
  return nearestTop(start) ?? start
}

function realFile(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? realpathSync.native(path) : undefined
  } catch {
    return undefined
  }
}

function fromRoot(root: string, path: string): string {
  return relative(root, path).split(sep).join('/')
}

/** The path from the root to a file, with symlinks resolved. Undefined if there is no such file. */
function pathOf(root: string, path: string): string | undefined {
  const real = realFile(path)
  return real && fromRoot(root, real)
}

export function isInRepository(path: string): boolean {
  return !path.startsWith('../') && !isAbsolute(path)
}

/** The file that an origin names. A variable or a remote key is none, even if a file has the same name. */
export function fileOf(root: string, origin: Origin | undefined): string | undefined {
  if (!origin || origin.revision) return undefined
  if (!origin.range && /^(env|cli|defaults|schema|set)(:|$)/.test(origin.provider)) return undefined
  return pathOf(root, origin.source)
}

/** The file for findings that have none: the first candidate in the repository, or failing that, the first of all. */
export function fallbackFile(root: string, candidates: readonly string[]): string {
  const existing = candidates.flatMap((path) => pathOf(root, path) ?? [])
  return existing.find(isInRepository) ?? existing[0] ?? fromRoot(root, resolve(candidates[0] ?? 'varve.config.ts'))
}
