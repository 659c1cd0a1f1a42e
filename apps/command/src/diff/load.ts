import { isolated, notingUnread, Recording, Unresolved } from '@varve/project'
import { ConfigError, createIssue } from '@varve/tree'
import { loadWith, type Session } from '../session.js'
import { entriesOf } from './entries.js'
import { plain } from './plain.js'
import { sectionEntries } from './references.js'
import { invalidSide, type Side } from './side.js'
import { type Load, withoutSchema, withoutSecrets } from './stand-ins.js'

async function sideOf(
  session: Session,
  profile: string | undefined,
  unresolved: Unresolved,
  ...[arrange, above = [], changes]: Parameters<Load>
): Promise<Side> {
  try {
    const options = unresolved.apply(await session.options({ profile }))
    // `explain` redacts a hidden secret, so only the layer itself shows whether one was edited.
    const recording = new Recording(options)
    const { providers, unread } = notingUnread(recording)
    const config = await loadWith(options, {
      ...changes,
      providers: [...arrange(providers), ...above],
      onWarning() {},
    })
    await config.close()
    const failures = unread(config.warnings)
    if (failures.length > 0) throw new ConfigError(failures)
    const entries = [...entriesOf(config, recording, unresolved), ...sectionEntries(unresolved, options.delimiter)]
    const reason = 'this value may hold more than it shows, and only what it shows was compared'
    const doubts = entries.flatMap(({ isKnown, path }) => (isKnown ? [] : createIssue('checks_skipped', reason, path)))
    return plain({ entries, errors: [], warnings: [...config.warnings, ...doubts] }) as Side
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return plain(invalidSide(error.issues)) as Side
  }
}

/** No reference is resolved. If the schema refuses only their text, the side is loaded without it. */
async function sideWithReferences(
  session: Session,
  profile: string | undefined,
  ...extras: Parameters<Load>
): Promise<Side> {
  const load = (unresolved: Unresolved, ...given: Parameters<Load>): Promise<Side> =>
    isolated(() => sideOf(session, profile, unresolved, ...given))
  const unresolved = new Unresolved()
  let side = await load(unresolved, ...extras)
  if (side.errors.length === 0 || unresolved.references.length === 0) return side
  if (unresolved.leaveOutAfter(side.errors)) side = await load(unresolved, ...extras)
  const errors = side.errors.filter((issue) => !unresolved.excuses(issue))
  if (errors.some(({ warning }) => !warning)) return { ...side, errors }
  const options = await isolated(() => session.options({ profile }))
  return { ...(await load(new Unresolved(), extras[0], extras[1], withoutSchema(options))), unchecked: true }
}

/** Loads one side. `unchecked` leaves the schema out, to match a side that lacks a secret and cannot run its own. */
export async function loadSide(session: Session, profile: string | undefined, unchecked: boolean): Promise<Side> {
  const load: Load = (...extras) => sideWithReferences(session, profile, ...extras)
  const side = await load((providers) => providers)
  const isExcusable = session.flags.option('without-secrets') && side.errors.length > 0
  if (!isExcusable && !unchecked) return side
  try {
    const options = await isolated(() => session.options({ profile }))
    return plain(await withoutSecrets(load, options, unchecked)) as Side
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return plain(invalidSide(error.issues)) as Side
  }
}
