import type { Stats } from 'node:fs'
import { ConfigError } from '@varve/tree'
import { codeOf, fs, paths } from './builtins.js'
import { follow, type Location } from './location.js'
import { companion, withLock } from './lock.js'
import { fileError } from './read.js'

/** What a bind mount, a read-only folder or a foreign owner gives, though the file itself can be written. */
const NO_RENAME = ['EBUSY', 'EXDEV', 'EACCES', 'EPERM', 'EROFS']

function using(path: string, flags: string, mode: number | undefined, action: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags, mode)
  try {
    action(descriptor)
    fs.fsyncSync(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

function byRename(real: string, bytes: Buffer, old: Stats | undefined, secret: boolean): void {
  const temporary = companion(real, 'tmp')
  try {
    // Under the lock, one that is there was left by a writer that died.
    fs.rmSync(temporary, { force: true })
    using(temporary, 'wx', old || secret ? 0o600 : 0o666, (descriptor) => {
      fs.writeFileSync(descriptor, bytes)
      if (!old) return
      const { uid, gid } = fs.fstatSync(descriptor)
      if (uid !== old.uid || gid !== old.gid) fs.fchownSync(descriptor, old.uid, old.gid)
      fs.fchmodSync(descriptor, old.mode)
    })
    fs.renameSync(temporary, real)
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary)
    throw error
  }
  try {
    using(paths.dirname(real), 'r', undefined, () => {})
  } catch {
    // Windows and some mounts cannot sync a folder.
  }
}

/** Not atomic against a crash, but a write that fails is undone. */
function inPlace(real: string, bytes: Buffer): void {
  const before = fs.readFileSync(real)
  const put = (content: Buffer): void =>
    using(real, 'r+', undefined, (descriptor) => {
      fs.writeFileSync(descriptor, content)
      fs.ftruncateSync(descriptor, content.length)
    })
  try {
    put(bytes)
  } catch (error) {
    put(before)
    throw error
  }
}

/** Under a lock, replaces a file with what `produce` makes of it then. `secret` keeps a new file private. */
export async function replaceFile(
  location: Location,
  secret: boolean,
  produce: () => Buffer | undefined,
): Promise<void> {
  try {
    const { real } = follow(location.absolute)
    fs.mkdirSync(paths.dirname(real), { recursive: true })
    await withLock(real, location, () => {
      const bytes = produce()
      if (!bytes) return
      const old = fs.statSync(real, { throwIfNoEntry: false })
      if (old && !old.isFile()) throw fileError('write_failed', 'only a regular file can be saved to', location)
      // A rename would get round a file's being read-only.
      if (old) fs.accessSync(real, fs.constants.W_OK)
      try {
        byRename(real, bytes, old, secret)
      } catch (error) {
        if (!old || !NO_RENAME.includes(codeOf(error) ?? '')) throw error
        inPlace(real, bytes)
      }
    })
  } catch (error) {
    throw error instanceof ConfigError || !codeOf(error)
      ? error
      : fileError('write_failed', `cannot be written: ${codeOf(error)}`, location)
  }
}
