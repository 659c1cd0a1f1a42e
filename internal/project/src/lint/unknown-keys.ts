import type { Issue } from '@varve/core'
import { ConfigError, formatOrigin } from '@varve/tree'
import { STAND_IN } from '../without-secrets.js'
import { isExcused } from './entries.js'
import type { Profile } from './profiles.js'
import { replay } from './replay.js'
import { type Leaf, leavesOf, without } from './trees.js'

/** The profile without the keys that `.env` entries have by their own names, where another provider reads them. */
function asOthersRead(profile: Profile, readElsewhere: ReadonlySet<string>): Profile {
  const isTaken = ({ node: { hints, origin } }: Leaf): boolean =>
    !hints?.relayed && profile.usedVariables.has(hints?.variable ?? '') && readElsewhere.has(formatOrigin(origin))
  const layers = profile.layers.map((layer) => {
    const taken = leavesOf(layer.root).filter(isTaken)
    return { ...layer, root: taken.reduce((root, { path }) => without(root, path), layer.root) }
  })
  return { ...profile, layers }
}

/** The keys in files that the schema does not have. */
export async function unknownKeys(profiles: readonly Profile[]): Promise<Issue[]> {
  const issues = new Map<string, Issue>()
  for (const profile of profiles) {
    const { config, errors, warnings } = await replay(profile, 'files')
    if (!config) throw new ConfigError(errors)
    const relayed = profile.layers.flatMap(({ root }) => leavesOf(root)).filter(({ node }) => node.hints?.relayed)
    const readElsewhere = new Set(relayed.map(({ node }) => formatOrigin(node.origin)))
    // Another provider may give a `.env` entry a key, and reports it if that is unknown too.
    const isOwn = ({ origin }: Issue): boolean => !origin || !readElsewhere.has(formatOrigin(origin))
    const whole =
      relayed.length > 0 ? await replay(asOthersRead(profile, readElsewhere), 'all') : { errors: [], warnings: [] }
    const fromOthers = [...whole.errors, ...whole.warnings].filter((issue) => !isOwn(issue))
    for (const issue of [...[...errors, ...warnings].filter(isOwn), ...fromOthers]) {
      const { code, origin, path } = issue
      if (code !== 'unknown_key' || !origin || [STAND_IN, ...profile.standIns].includes(origin.source)) continue
      const layer = profile.layers.find(({ root }) => root.origin.source === origin.source)
      if (!isExcused(layer?.file?.text ?? '', origin.range?.start.line))
        issues.set(`${formatOrigin(origin)} ${path}`, issue)
    }
  }
  return [...issues.values()]
}
