import { ConfigError } from '@varve/tree'
import { codeOf, fs, paths } from '../source/builtins.js'
import { follow, type Location } from '../source/location.js'
import { fileError } from '../source/read.js'
import { type Lock, takeLock } from './lock.js'
import { pause, persist } from './retry.js'
import { type Write, writeByRename, writeInPlace } from './write.js'

/** What a bind mount, a read-only folder or a foreign owner gives, though the file itself can be written. */
const NO_RENAME = ['EBUSY', 'EXDEV', 'EACCES', 'EPERM', 'EROFS']
/** How often a save starts again because a writer that does not share the lock got in between. */
const ATTEMPTS = 20
/** The time that such a writer gets to finish a write in place that it began at the same moment as ours. */
const OVERLAP_MS = 20

/** What is to be written to a file. */
export interface Draft {
  readonly bytes: Buffer
  /** Returns whether the file still holds what the bytes were made from. */
  isCurrent(): boolean
}

/** How to replace a file. */
export interface Replacement {
  /** Called under the lock, and again if the file changes meanwhile. Undefined writes nothing. Its errors pass unchanged. */
  draft(): Draft | undefined | Promise<Draft | undefined>
  /** Tells a whole file from a mixture of two writes. */
  isWhole?(bytes: Buffer): boolean
  /** Whether a new draft is harmless when the last one may already have taken effect. */
  readonly repeatable: boolean
  /** Keeps a new file private. */
  readonly secret: boolean
  readonly inPlace?: boolean
  readonly signal?: AbortSignal
}

/** `outdated` wrote nothing. `overwritten` wrote, but the file then held something else. */
type Outcome = 'written' | 'outdated' | 'overwritten'

/** Containers that mount only the file each have a lock of their own, so two may write in place at once. */
async function putInPlace(write: Write, { isWhole }: Replacement): Promise<Outcome> {
  const { real, bytes } = write
  if (!(await writeInPlace(write))) return 'outdated'
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    await pause(OVERLAP_MS * (1 + Math.random()))
    const found = await persist(() => fs.readFileSync(real))
    if (found.equals(bytes)) return 'written'
    if (!isWhole || isWhole(found)) break
    await writeInPlace({ real, bytes, mayProceed: () => fs.readFileSync(real).equals(found) })
  }
  return 'overwritten'
}

async function put(location: Location, write: Write, replacement: Replacement): Promise<Outcome> {
  const old = fs.statSync(write.real, { throwIfNoEntry: false })
  if (old && !old.isFile()) throw fileError('write_failed', 'only a regular file can be saved to', location)
  // A rename would get round a file's being read-only.
  if (old) fs.accessSync(write.real, fs.constants.W_OK)
  if (old && replacement.inPlace) return putInPlace(write, replacement)
  try {
    return (await writeByRename(write, old, replacement.secret)) ? 'written' : 'outdated'
  } catch (error) {
    if (!old || !NO_RENAME.includes(codeOf(error) ?? '')) throw error
    return putInPlace(write, replacement)
  }
}

async function tryOnce(location: Location, replacement: Replacement): Promise<Outcome> {
  const { signal } = replacement
  const failed = (error: unknown): never => {
    if (error instanceof ConfigError || error === signal?.reason || !codeOf(error)) throw error
    throw fileError('write_failed', `cannot be written: ${codeOf(error)}`, location)
  }
  const { real } = follow(location.absolute)
  const prepare = async (): Promise<Lock> => {
    fs.mkdirSync(paths.dirname(real), { recursive: true })
    return takeLock(real, location, signal)
  }

  const lock = await prepare().catch(failed)
  try {
    const draft = await replacement.draft()
    if (!draft) return 'written'
    signal?.throwIfAborted()
    // The temporary file now belongs to whoever has the lock.
    if (!(await persist(lock.isHeld).catch(failed))) return 'outdated'
    const mayProceed = (): boolean => lock.isHeld() && follow(location.absolute).real === real && draft.isCurrent()
    return await put(location, { real, bytes: draft.bytes, mayProceed }, replacement).catch(failed)
  } finally {
    await lock.release()
  }
}

/** Under a lock, replaces a file with a draft that is made from what it holds then. */
export async function replaceFile(location: Location, replacement: Replacement): Promise<void> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const outcome = await tryOnce(location, replacement)
    if (outcome === 'written') return
    if (outcome === 'overwritten' && !replacement.repeatable) break
    await pause(Math.random() * OVERLAP_MS * attempt)
  }
  throw fileError(
    'conflict',
    'another writer, which does not share the lock, changed the file during the save',
    location,
  )
}
