import { existsSync, statSync } from 'node:fs'
import type { Issue } from '@varve/core'
import { type ConfigNode, formatOrigin } from '@varve/tree'
import { rolesByPlace } from './entries.js'
import { standingOf } from './git.js'
import { type Profile, textOf } from './profiles.js'
import { secretInClear } from './secrets.js'
import { hasReference, leavesOf } from './trees.js'

/** Where a secret may have been read from: its own source, or the path in a `NAME_FILE` variable. */
function pathsOf({ hints, from }: ConfigNode, { supplied }: Profile): (string | undefined)[] {
  const name = hints?.variable
  if (name === undefined) return [from.name]
  if (!/_FILE$/i.test(name)) return []
  return [process.env[name], ...supplied.flatMap(({ node }) => (node.hints?.variable === name ? node.text : []))]
}

function holdsOnly(path: string, secret: string): boolean {
  return existsSync(path) && statSync(path).isFile() && textOf(path).trim() === secret
}

/** The tracked files whose whole content is a secret, as those of `secretsDir` are. */
export async function trackedSecretFiles(profiles: readonly Profile[]): Promise<Issue[]> {
  const issues = new Map<string, Issue>()
  for (const profile of profiles) {
    for (const { path: key, node } of profile.layers.flatMap(({ root, file }) => (file ? [] : leavesOf(root)))) {
      const secret = node.hints?.secret ? node.text?.trim() : undefined
      if (!secret || hasReference(node)) continue
      const source = pathsOf(node, profile).find((path) => path !== undefined && holdsOnly(path, secret))
      if (source === undefined || standingOf(source) !== 'tracked') continue
      const [role] = (await rolesByPlace(profile, 'all')).get(formatOrigin(node.origin)) ?? []
      const path = (role?.key ?? key).join(profile.options.delimiter ?? '.')
      issues.set(source, secretInClear(path, { provider: '', source }))
    }
  }
  return [...issues.values()]
}
