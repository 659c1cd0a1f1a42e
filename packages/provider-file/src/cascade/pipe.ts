import { failLimit, type Limits } from '@varve/tree'
import { codeOf, fs } from '../source/builtins.js'
import { editor } from '../source/editor.js'
import type { Location } from '../source/location.js'
import { CHUNK_BYTES, type Content, fileError, unreadable } from '../source/read.js'

/** How long a program has to open the pipe for writing. */
const CONNECT_MS = 2000
/** How long it then has to finish, which for a password manager includes asking the user. */
const FINISH_MS = 60_000
const PAUSE_MS = 5

/** Gives the count of bytes: 0 if the pipe has no writer, and undefined if its writer has sent nothing more yet. */
function readSome(descriptor: number, chunk: Buffer): number | undefined {
  try {
    return fs.readSync(descriptor, chunk)
  } catch (error) {
    if (codeOf(error) === 'EAGAIN') return undefined
    throw error
  }
}

function drain(descriptor: number, location: Location, limits: Limits): Buffer {
  const started = performance.now()
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES)
  const chunks: Buffer[] = []
  let total = 0
  let hasWriter = false
  for (;;) {
    const count = readSome(descriptor, chunk)
    if (count === 0 && hasWriter) return Buffer.concat(chunks)
    if (count !== 0) hasWriter = true
    if (performance.now() - started > (hasWriter ? FINISH_MS : CONNECT_MS)) {
      const reason = hasWriter ? 'the writer of this named pipe did not finish' : 'no program writes to this named pipe'
      throw fileError('file_unreadable', `cannot be read: ${reason}`, location)
    }
    if (count) {
      total += count
      if (total > limits.bytes) failLimit('bytes', limits, { provider: '', source: location.shown })
      chunks.push(Buffer.from(chunk.subarray(0, count)))
    } else {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)), 0, 0, PAUSE_MS)
    }
  }
}

/** Reads a named pipe with a deadline, where a plain `open` would wait for a writer for ever. */
export function readPipe(location: Location, limits: Limits): Content | undefined {
  const bytes = editor()?.bytesOf(location.absolute)
  if (bytes) return { location, bytes }
  let descriptor: number | undefined
  try {
    descriptor = fs.openSync(location.absolute, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK)
    return { location, bytes: drain(descriptor, location, limits) }
  } catch (error) {
    return unreadable(error, location)
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor)
  }
}
