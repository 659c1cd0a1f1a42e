import { isDeepStrictEqual } from 'node:util'
import { ConfigError } from '@varve/tree'
import { aroundProfile, literal } from '../code.js'
import type { Manifest } from '../manifest.js'
import type { Call, Plan } from '../plan.js'
import { chooserFor, withDevelopmentAndProduction, withTest } from '../profiles.js'
import type { DataFile, DataFiles } from './files.js'
import { keysOfData } from './keys.js'

const OPTIONAL = '{ optional: true }'

export function profilesOfData({ files }: DataFiles): string[] {
  return [...new Set(files.flatMap(({ role }) => (role.layer === 'profile' ? role.profile : [])))]
}

function callFor({ name, provider, role }: DataFile): Call {
  if (role.layer === 'profile') return { provider, args: [aroundProfile(role.before, role.after), OPTIONAL] }
  return { provider, args: role.layer === 'local' ? [literal(name), OPTIONAL] : [literal(name)] }
}

/** The schema's keys, and whether the profile `test` has the required ones; or else why there is no schema. */
function schemaFor(
  files: readonly DataFile[],
  listed: readonly string[],
): Pick<Plan, 'keys' | 'notes'> & { fitsTest: boolean } {
  const filesOf = (profile: string | undefined): DataFile[] =>
    files.filter(({ role }) => role.layer !== 'profile' || role.profile === profile)
  try {
    const loads = (listed.length > 0 ? listed : [undefined]).map(filesOf)
    const keys = keysOfData(files, loads)
    const fitsTest = isDeepStrictEqual(keys, keysOfData(files, [...loads, filesOf('test')]))
    return { keys: keys.length > 0 ? keys : undefined, notes: [], fitsTest }
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return { keys: undefined, notes: error.issues, fitsTest: true }
  }
}

/** The files as they are, with a schema if they follow one. `named` are the profiles of all the project's files. */
export function planForDataFiles({ files, notes }: DataFiles, manifest: Manifest, named: readonly string[]): Plan {
  const listed = withDevelopmentAndProduction(named, false)
  const schema = schemaFor(files, listed)
  const profiles = withTest(listed, schema.fitsTest)
  const calls = new Map(files.map(callFor).map((call) => [call.args[0], call]))
  return {
    sources: files.map(({ name }) => name),
    keys: schema.keys,
    providers: [...calls.values()],
    profiles,
    chooser: chooserFor(profiles, manifest, []),
    variables: [],
    notes: [...notes, ...schema.notes],
  }
}
