import { nearest } from '@varve/core'
import { createIssue, type Issue } from '@varve/tree'
import { fs } from './source/builtins.js'
import { inside, type Location } from './source/location.js'

/** Endings of files that are plainly not meant to be loaded. */
const NOT_CONFIGURATION = /~$|^(bak|swp|tmp|orig|old|example|sample|dist|template|md)$/i
/** A profile may have one wrong letter in this many. Short names such as `uat` and `qa` are otherwise all near. */
const LETTERS_PER_SLIP = 4

/** What `configDir` looks for. */
export interface Wanted {
  readonly stems: ReadonlySet<string>
  readonly extensions: readonly string[]
  readonly profile?: string
}

function filesIn(folder: Location): { name: string; stem: string; extension: string }[] {
  try {
    return fs.readdirSync(folder.absolute, { withFileTypes: true }).flatMap((entry) => {
      const [, stem, extension] = /^([^.].*)\.([^.]+)$/s.exec(entry.name) ?? []
      if (!stem || !extension || entry.isDirectory() || NOT_CONFIGURATION.test(extension)) return []
      return { name: entry.name, stem, extension }
    })
  } catch {
    // The load reports a folder that cannot be listed.
    return []
  }
}

function hasMostLetters(typed: string, candidate: string): boolean {
  const unused = [...candidate.toLowerCase()]
  for (const letter of typed.toLowerCase()) {
    if (unused.includes(letter)) unused.splice(unused.indexOf(letter), 1)
  }
  const slips = unused.length + Math.max(0, typed.length - candidate.length)
  return slips <= Math.max(1, typed.length / LETTERS_PER_SLIP)
}

/** Warns of files that were probably meant to be loaded: one in a format that is not read, or of a mistyped profile. */
export function profileWarnings(folder: Location, { stems, extensions, profile }: Wanted): Issue[] {
  const files = filesIn(folder)
  const warnings = files
    .filter(({ stem, extension }) => stems.has(stem) && !extensions.includes(extension))
    .map(({ name, extension }) => {
      const origin = { provider: '', source: inside(folder, name).shown }
      return createIssue('file_skipped', `skipped, because configDir does not read .${extension} files`, '', origin)
    })

  const profiles = files.map(({ stem }) => stem.replace(/^local-/, ''))
  if (!profile || files.some(({ stem }) => stem === profile || stem === `local-${profile}`)) return warnings
  const typed = profile.trim()
  const candidates = profiles.filter((name) => name !== 'default' && name !== 'local' && hasMostLetters(typed, name))
  const meant = nearest(typed, candidates.sort())
  if (meant === undefined) return warnings
  const reason = `no file for the profile ${JSON.stringify(profile)}; did you mean ${meant}?`
  return [...warnings, createIssue('unknown_profile', reason, '', { provider: '', source: folder.shown })]
}
