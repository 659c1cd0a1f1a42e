import type { Stats } from 'node:fs'
import { fs, paths } from '../source/builtins.js'
import { companion } from './lock.js'
import { persist } from './retry.js'

/** One write of a whole file, under its lock. */
export interface Write {
  readonly real: string
  readonly bytes: Buffer
  /** Asked at the last moment. Nothing is written if it says no. */
  mayProceed(): boolean
}

function using(path: string, flags: string, mode: number | undefined, action: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags, mode)
  try {
    action(descriptor)
    fs.fsyncSync(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Replaces a file in one step, with the mode and owner of `old`. Returns whether it did. */
export async function writeByRename(write: Write, old: Stats | undefined, secret: boolean): Promise<boolean> {
  const { real, bytes, mayProceed } = write
  const temporary = companion(real, 'tmp')
  const removeTemporary = (): Promise<void> => persist(() => fs.rmSync(temporary, { force: true }))
  // Under the lock, one that is there was left by a writer that died.
  await removeTemporary()
  let renamed = false
  try {
    using(temporary, 'wx', old || secret ? 0o600 : 0o666, (descriptor) => {
      fs.writeFileSync(descriptor, bytes)
      if (!old) return
      const { uid, gid } = fs.fstatSync(descriptor)
      if (uid !== old.uid || gid !== old.gid) fs.fchownSync(descriptor, old.uid, old.gid)
      fs.fchmodSync(descriptor, old.mode)
    })
    renamed = await persist(() => {
      if (!mayProceed()) return false
      fs.renameSync(temporary, real)
      return true
    })
  } finally {
    if (!renamed && fs.existsSync(temporary)) await removeTemporary()
  }
  try {
    using(paths.dirname(real), 'r', undefined, () => {})
  } catch {
    // Windows and some mounts cannot sync a folder.
  }
  return renamed
}

function overwrite(descriptor: number, bytes: Buffer): void {
  for (let done = 0; done < bytes.length; ) done += fs.writeSync(descriptor, bytes, done, bytes.length - done, done)
  fs.ftruncateSync(descriptor, bytes.length)
}

/** Not atomic against a crash, but a write that fails is undone. Returns whether it wrote. */
export async function writeInPlace({ real, bytes, mayProceed }: Write): Promise<boolean> {
  const descriptor = await persist(() => fs.openSync(real, 'r+'))
  try {
    const before = fs.readFileSync(descriptor)
    if (!mayProceed()) return false
    try {
      overwrite(descriptor, bytes)
      fs.fsyncSync(descriptor)
    } catch (error) {
      overwrite(descriptor, before)
      throw error
    }
    return true
  } finally {
    fs.closeSync(descriptor)
  }
}
