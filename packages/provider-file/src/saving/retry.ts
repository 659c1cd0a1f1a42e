import { codeOf } from '../source/builtins.js'

/** What Windows gives while a virus scanner or an indexer has a file open, or while its deletion is pending. */
const PASSING_CODES = ['EPERM', 'EACCES', 'EBUSY']
const LONG_PATIENCE_MS = 2000
/** Elsewhere `EBUSY` and `EACCES` nearly always last, as on a bind mount, and every save would wait in vain. */
const SHORT_PATIENCE_MS = 20
const LONGEST_PAUSE_MS = 100

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds))
}

/** Runs a file operation again for as long as its failure may be a passing one. */
export async function persist<T>(operation: () => T): Promise<T> {
  let waited = 0
  for (let delay = 1; ; delay = Math.min(delay * 2, LONGEST_PAUSE_MS)) {
    try {
      return operation()
    } catch (error) {
      const code = codeOf(error) ?? ''
      const patience = process.platform === 'win32' || code === 'EPERM' ? LONG_PATIENCE_MS : SHORT_PATIENCE_MS
      if (!PASSING_CODES.includes(code) || waited >= patience) throw error
    }
    await pause(delay)
    waited += delay
  }
}
