import { type Stats, statSync } from 'node:fs'

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

const stampOf = (stats: Stats | undefined): string =>
  stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'missing'

/** Notices changes of files and folders by polling, which also works for what is missing, replaced or on a network. */
export class Stamps {
  #stamps = new Map<string, string>()

  /** Replaces the watched paths. A new path counts as changed if it was modified after `readAt`. */
  follow(paths: Iterable<string>, readAt = Infinity): void {
    const first = (path: string): string => {
      const stats = statsOf(path)
      return stats && stats.ctimeMs >= readAt ? 'unknown' : stampOf(stats)
    }
    this.#stamps = new Map([...paths].map((path) => [path, this.#stamps.get(path) ?? first(path)]))
  }

  /** The paths that have changed since the last call. */
  changes(): string[] {
    const changed: string[] = []
    for (const [path, before] of this.#stamps) {
      const now = stampOf(statsOf(path))
      if (now !== before) changed.push(path)
      this.#stamps.set(path, now)
    }
    return changed
  }
}
