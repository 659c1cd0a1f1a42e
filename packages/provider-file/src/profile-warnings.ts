import { nearest } from '@varve/core'
import { createIssue, type Issue } from '@varve/tree'
import { NAMES } from './by-name.js'
import { formatLeftOut } from './chosen-formats.js'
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
  readonly profiles: readonly string[]
}

interface NamedFile {
  readonly name: string
  readonly stem: string
  readonly extension: string
}

/** The files of a folder that could be meant as configuration. */
export function filesIn(folder: Location): NamedFile[] {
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

function skipped(folder: Location, { name, extension }: NamedFile): Issue {
  const location = inside(folder, name)
  if (NAMES.some((each) => each === extension)) return formatLeftOut(location)
  const origin = { provider: '', source: location.shown }
  return createIssue('file_skipped', `skipped, because configDir does not read .${extension} files`, '', origin)
}

function mistyped(folder: Location, files: readonly NamedFile[], profile: string, wanted: Wanted): Issue[] {
  if (files.some(({ stem }) => stem === profile || stem === `local-${profile}`)) return []
  const origin = { provider: '', source: folder.shown }
  if (profile.includes(',')) {
    const reason = `no file for the profile ${JSON.stringify(profile)}; give several profiles as a list`
    return [createIssue('unknown_profile', reason, '', origin)]
  }
  const typed = profile.trim()
  // What is loaded anyway, such as `eu1` beside `eu2`, is not what was meant.
  const candidates = files
    .map(({ stem }) => stem.replace(/^local-/, ''))
    .filter((name) => !wanted.stems.has(name) && hasMostLetters(typed, name))
  const meant = nearest(typed, candidates.sort())
  if (meant === undefined) return []
  const reason = `no file for the profile ${JSON.stringify(profile)}; did you mean ${meant}?`
  return [createIssue('unknown_profile', reason, '', origin)]
}

/** Warns of files that were probably meant to be loaded: one in a format that is not read, or of a mistyped profile. */
export function profileWarnings(folder: Location, wanted: Wanted): Issue[] {
  const { stems, extensions, profiles } = wanted
  const files = filesIn(folder)
  const unread = files.filter(({ stem, extension }) => stems.has(stem) && !extensions.includes(extension))
  return [
    ...unread.map((file) => skipped(folder, file)),
    ...profiles.flatMap((profile) => mistyped(folder, files, profile, wanted)),
  ]
}
