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

/** The files as they are, with a schema if they follow one. `named` are the profiles of all the project's files. */
export function planForDataFiles({ files, notes }: DataFiles, manifest: Manifest, named: readonly string[]): Plan {
  const keysIn = (profiles: readonly (string | undefined)[]): Plan['keys'] =>
    keysOfData(
      files,
      profiles.map((profile) => files.filter(({ role }) => role.layer !== 'profile' || role.profile === profile)),
    )
  const listed = withDevelopmentAndProduction(named, false)
  const keys = keysIn(listed.length > 0 ? listed : [undefined])
  const profiles = withTest(
    listed,
    listed.length > 0 && JSON.stringify(keys) === JSON.stringify(keysIn([...listed, 'test'])),
  )
  const calls = new Map(files.map(callFor).map((call) => [call.args[0], call]))
  return {
    sources: files.map(({ name }) => name),
    keys: keys?.length ? keys : undefined,
    providers: [...calls.values()],
    profiles,
    chooser: chooserFor(profiles, manifest, []),
    variables: [],
    notes,
  }
}
