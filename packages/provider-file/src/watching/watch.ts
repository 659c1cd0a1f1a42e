import type { FSWatcher } from 'node:fs'
import { codeOf, fs, paths } from '../source/builtins.js'
import { follow } from '../source/location.js'
import type { Watched } from '../source/provider.js'

/** A save is several system calls; this lets them finish. */
const QUIET_MS = 40
/** A file that never goes quiet is still looked at this often. */
const LONGEST_MS = 400
const POLL_MS = 1000
/** Even with events, in case a folder further up is moved or the system drops one. */
const BACKSTOP_MS = 5000

/** Windows reports events under long names, and libuv aborts if a watched path has a short one such as `RUNNER~1`. */
function nativePath(path: string): string {
  try {
    return fs.realpathSync.native(path)
  } catch {
    return path
  }
}

/**
 * The folders whose events could change what a path leads to, each with the names that matter in it; `''` is any name.
 * Files are never watched themselves, since a rename or a swapped link would leave the watch on the old one.
 */
function vantagePoints({ files, folders }: Watched): Map<string, Set<string>> {
  const points = new Map<string, Set<string>>()
  const add = (folder: string, name: string): void => {
    if (!fs.existsSync(folder) && folder !== paths.dirname(folder)) {
      addEntry(folder)
      return
    }
    const native = nativePath(folder)
    const names = points.get(native) ?? new Set()
    names.add(name)
    if (name) names.add(paths.basename(nativePath(paths.join(native, name))))
    points.set(native, names)
  }
  const addEntry = (path: string): void => add(paths.dirname(path), paths.basename(path))
  for (const path of [...files, ...folders]) {
    const { real, links } = follow(path)
    for (const entry of [real, paths.dirname(real), ...links]) addEntry(entry)
    if (folders.includes(path)) add(real, '')
  }
  return points
}

function fingerprint({ files, folders }: Watched): string {
  const describe = (path: string): unknown => {
    try {
      const { ino, size, mtimeMs, ctimeMs } = fs.statSync(path)
      return [path, ino, size, mtimeMs, ctimeMs]
    } catch (error) {
      return codeOf(error)
    }
  }
  return [...files, ...folders].map(describe).join()
}

/** A running watch. */
export interface PathWatch {
  /** Says that the watched paths may be others now. */
  renew(): void
  stop(): void
}

/**
 * Calls `check` soon after anything may have changed, and again after the milliseconds that it returns.
 * With `poll`, or if the system refuses a watch, it compares the files' sizes and times at an interval instead.
 */
export function watchPaths(watched: () => Watched, poll: number | boolean | undefined, check: () => number): PathWatch {
  let watchers: FSWatcher[] = []
  let soon: NodeJS.Timeout | undefined
  let ticker: NodeJS.Timeout | undefined
  let firstEvent: number | undefined
  let seen = ''

  const schedule = (delay: number): void => {
    clearTimeout(soon)
    soon = setTimeout(run, delay)
  }
  const stirred = (): void => {
    firstEvent ??= performance.now()
    if (performance.now() - firstEvent < LONGEST_MS) schedule(QUIET_MS)
  }

  const arm = (): void => {
    const targets = watched()
    let interval = poll === true ? POLL_MS : poll || BACKSTOP_MS
    // All are opened anew, since a folder of the same name may not be the same folder. The old close last, to leave no gap.
    const old = watchers
    watchers = []
    for (const [folder, names] of poll ? [] : vantagePoints(targets)) {
      const onEvent = (_: string, name: string | null): void => {
        if (!name || names.has(name) || names.has('') || name === paths.basename(folder)) stirred()
      }
      try {
        watchers.push(fs.watch(folder, onEvent).on('error', stirred))
      } catch {
        interval = POLL_MS
      }
    }
    for (const watcher of old) watcher.close()
    seen = fingerprint(targets)
    clearInterval(ticker)
    ticker = setInterval(() => {
      if (firstEvent === undefined && fingerprint(watched()) !== seen) stirred()
    }, interval)
  }

  const run = (): void => {
    firstEvent = undefined
    arm()
    const wait = check()
    if (wait) schedule(wait)
  }

  arm()
  // A folder may have appeared while the watches were being opened.
  schedule(QUIET_MS)
  return {
    renew: stirred,
    stop() {
      clearTimeout(soon)
      clearInterval(ticker)
      for (const watcher of watchers) watcher.close()
    },
  }
}
