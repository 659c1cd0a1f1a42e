import { type Role, rolesByPlace } from '../lint/entries.js'
import type { Profile } from '../lint/profiles.js'
import type { Index, Place } from './analysis.js'
import type { Desk } from './desk.js'

/** Gives the roles of the value at a place, in every profile. */
export async function rolesIn(profiles: readonly Profile[]): Promise<(id: string) => Role[]> {
  const views = new Set<ReadonlyMap<string, readonly Role[]>>()
  for (const profile of profiles)
    views.add(await rolesByPlace(profile, 'all')).add(await rolesByPlace(profile, 'files'))
  const all = [...views]
  return (id) => all.flatMap((view) => view.get(id) ?? [])
}

/** The values and imports of every file that parses. */
export async function entriesOf(
  desk: Desk,
  profiles: readonly Profile[],
  delimiter: string,
): Promise<Pick<Index, 'entries' | 'imports'>> {
  const rolesAt = await rolesIn(profiles)
  const values = [...desk.seen.values()].flatMap(({ path: file, values }) =>
    [...values.values()].flat().map((value) => ({ ...value, place: { file, range: value.range } })),
  )
  const places = new Map<string, Place>(values.map(({ id, place }) => [id, place]))
  const entries = values.map(({ id, place, path, variable }) => {
    const roles = rolesAt(id)
    const over = [...new Set(roles.flatMap((role) => role.over))].filter((other) => other !== id)
    return {
      place,
      written: variable === undefined ? path : [variable],
      keys: [...new Set(roles.map(({ key }) => key.join(delimiter)))],
      overriddenBy: over.flatMap((other) => places.get(other) ?? []),
    }
  })
  return { entries, imports: [...desk.imports.values()] }
}
