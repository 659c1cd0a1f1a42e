import { objectOf } from '../code.js'
import type { Manifest } from '../manifest.js'
import { type Call, noteOn, type Plan } from '../plan.js'
import { chooserFor, withDevelopmentAndProduction, withTest } from '../profiles.js'
import { differencesFromDotenv } from './differences.js'
import { type EnvFiles, filesRead } from './files.js'
import { type Entries, entriesByName, isSetBy, keysOf, secretNames } from './keys.js'
import { type Expand, expansionFor, type Loader, loaderOf, referencesIn } from './loader.js'

export const ENV: Call = { provider: 'env', args: [] }

/** The profiles that the files are named for. */
export function profilesNamedBy({ files }: EnvFiles): string[] {
  return [...new Set(files.flatMap(({ profile }) => profile ?? []))]
}

/** The options of `dotenvFiles` with which it reads the files as the project's loader does. */
function optionsLike(loader: Loader, expand: Expand, hasProfiles: boolean): (string | false)[] {
  return [
    hasProfiles && 'mode: profile',
    hasProfiles && loader.order === 'next' && "order: 'next'",
    expand === 'shell' && "expand: 'shell'",
    expand === false && 'expand: false',
  ]
}

/** In `PATH=${PATH}:bin`, the real variable is needed. */
function variablesOf(entries: Entries): string[] {
  return [...entries].flatMap(([name, own]) => (own.some(({ text }) => referencesIn(text).includes(name)) ? [] : name))
}

/** A key for each name in the `.env` files. `named` are the profiles that any of the project's files are named for. */
export function planForEnvFiles(found: EnvFiles, manifest: Manifest, named: readonly string[]): Plan {
  const { files } = found
  const loader = loaderOf(manifest)
  const expand = expansionFor(files, loader)
  const entries = entriesByName(files)
  const secrets = secretNames(entries)
  const listed = withDevelopmentAndProduction(named, filesRead(files, undefined, loader.order).length > 0)
  const loads = (listed.length > 0 ? listed : [undefined]).map((profile) => filesRead(files, profile, loader.order))
  const keys = keysOf(files, entries, secrets, loads)

  const inTest = filesRead(files, 'test', loader.order)
  const profiles = withTest(
    listed,
    keys.every(({ name, optional }) => optional || isSetBy(inTest, entries.get(name) ?? [])),
  )
  const comments = [
    ...(loader.isReplaced ? ['populate also fills process.env. Remove it once no code reads these names there.'] : []),
    ...(expand === false ? ['As in dotenv, a $ in a value is plain text.'] : []),
  ]
  const args = objectOf(...optionsLike(loader, expand, profiles.length > 0), loader.isReplaced && 'populate: true')
  const defaults = files.filter(({ name }) => /^\.env\.defaults?$/.test(name))
  return {
    sources: files.map(({ name }) => name),
    keys,
    providers: [{ provider: 'dotenvFiles', args, comments }, ENV],
    profiles,
    chooser: chooserFor(profiles, manifest, [...entries.keys()]),
    variables: variablesOf(entries),
    notes: [
      ...found.notes,
      ...files.flatMap(({ isSample, warnings }) => (isSample ? [] : warnings)),
      ...defaults.map(({ name }) => noteOn(name, 'read_differently', 'Varve takes its names, but not its values')),
      ...differencesFromDotenv(files, entries, { loader, expand, secrets }),
    ],
  }
}

/** The `.env` files as variables for a later provider, with no keys of their own. */
export function planForVariables(
  found: EnvFiles,
  manifest: Manifest,
): Pick<Plan, 'sources' | 'providers' | 'variables' | 'notes'> {
  const files = found.files.filter(({ isSample }) => !isSample)
  const loader = loaderOf(manifest)
  const expand = expansionFor(files, loader)
  const entries = entriesByName(files)
  const options = optionsLike(loader, expand, profilesNamedBy(found).length > 0)
  const comments = ['The entries become variables. The prefix keeps them from being keys too.']
  return {
    sources: files.map(({ name }) => name),
    providers: [
      { provider: 'dotenvFiles', args: objectOf(...options, 'populate: true', "prefix: 'NO_KEY'"), comments },
    ],
    variables: variablesOf(entries),
    notes: [...found.notes, ...differencesFromDotenv(files, entries, { loader, expand, secrets: new Set() })],
  }
}
