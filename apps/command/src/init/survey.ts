import { variableName } from '@varve/core'
import { createIssue, type Issue } from '@varve/tree'
import { type DataFiles, findDataFiles, readNamedFiles } from './data/files.js'
import { planForDataFiles, profilesOfData } from './data/plan.js'
import { type EnvFiles, readEnvFiles } from './env/files.js'
import { ENV, planForEnvFiles, profilesNamedBy } from './env/plan.js'
import type { Manifest } from './manifest.js'
import { planForNodeConfig, usesNodeConfig } from './node-config.js'
import { type Key, noteOn, type Plan } from './plan.js'

const EXAMPLE: Plan = {
  sources: [],
  keys: [
    { name: 'PORT', type: 'port', summary: 'Listening port', default: 3000 },
    { name: 'GREETING', type: 'string', summary: 'What the service replies', default: 'Hello' },
    {
      name: 'API_TOKEN',
      type: 'string',
      summary: 'A secret, which is hidden when printed',
      secret: true,
      optional: true,
    },
  ],
  providers: [{ provider: 'dotenvFiles', args: [], comments: ['A later provider overrides an earlier one.'] }, ENV],
  profiles: [],
  chooser: undefined,
  variables: ['PORT', 'GREETING', 'API_TOKEN'],
  notes: [],
}

function withNotes(plan: Plan, notes: Plan['notes']): Plan {
  return { ...plan, notes: [...plan.notes, ...notes] }
}

function plansForData(data: DataFiles, manifest: Manifest): Plan[] {
  const plan = planForDataFiles(data, manifest, profilesOfData(data))
  const reason = 'no schema could be made that gives the same values, so the keys have no types until you declare them'
  const untyped = withNotes({ ...plan, keys: undefined }, [noteOn(plan.sources[0] as string, 'init_note', reason)])
  return plan.keys ? [plan, untyped] : [plan]
}

/** Warns of each variable, such as `DB_HOST`, that would set a key of a data file if it were not a key itself. */
function namesakes(keys: readonly Key[], variables: readonly Key[], above: readonly string[] = []): Issue[] {
  return keys.flatMap(({ name, type }) => {
    const path = [...above, name]
    if (typeof type === 'object' && 'keys' in type) return namesakes(type.keys, variables, path)
    const twin = variables.find((each) =>
      [variableName(path), variableName(path, { separator: '_' })].includes(each.name),
    )
    if (!twin) return []
    const remedy = `${twin.name} is another key; take that out of the schema if the variable should override this one`
    return createIssue(
      'init_note',
      twin.name === path.join('.') ? 'the .env entry overrides the data files' : remedy,
      path.join('.'),
    )
  })
}

function plansForBoth(envFiles: EnvFiles, data: DataFiles, manifest: Manifest): Plan[] {
  const reason = 'this is not read, since no schema could be made for both it and the .env files'
  const alone = withNotes(
    planForEnvFiles(envFiles, manifest, profilesNamedBy(envFiles)),
    data.files.map(({ name }) => noteOn(name, 'file_skipped', reason)),
  )
  const named = [...new Set([...profilesNamedBy(envFiles), ...profilesOfData(data)])]
  const lower = planForDataFiles(data, manifest, named)
  const upper = planForEnvFiles(envFiles, manifest, named)
  if (!lower.keys || !upper.keys) return [alone]
  const names = new Set(lower.keys.map(({ name }) => name))
  const both: Plan = {
    ...withNotes(upper, [...lower.notes, ...namesakes(lower.keys, upper.keys)]),
    sources: [...lower.sources, ...upper.sources],
    keys: [...lower.keys, ...upper.keys.filter(({ name }) => !names.has(name))],
    providers: [...lower.providers, ...upper.providers],
    profiles: upper.profiles.filter((profile) => lower.profiles.includes(profile)),
  }
  return [both, alone]
}

/** Looks at the working folder, and gives the definitions to try, best first. `paths` are data files that the user has named. */
export async function plansFor(manifest: Manifest, paths: readonly string[]): Promise<Plan[]> {
  const envFiles = await readEnvFiles()
  if (paths.length === 0 && usesNodeConfig(manifest)) return [planForNodeConfig(envFiles, manifest)]
  const data = paths.length > 0 ? await readNamedFiles(paths) : await findDataFiles(manifest)
  const hasVariables = envFiles.files.some(({ root }) => root.childKeys().length > 0)
  if (hasVariables && data.files.length > 0) return plansForBoth(envFiles, data, manifest)
  if (hasVariables) return [withNotes(planForEnvFiles(envFiles, manifest, profilesNamedBy(envFiles)), data.notes)]
  const plans = data.files.length > 0 ? plansForData(data, manifest) : [withNotes(EXAMPLE, data.notes)]
  return plans.map((plan) => withNotes(plan, envFiles.notes))
}
