import type { Stats } from 'node:fs'
import type { Limits } from '@varve/tree'
import { fs } from '../source/builtins.js'
import type { Location } from '../source/location.js'
import { type Content, readIfThere } from '../source/read.js'
import { readPipe } from './pipe.js'

function statsOf({ absolute }: Location): Stats | undefined {
  try {
    return fs.statSync(absolute)
  } catch {
    // The read reports why.
    return undefined
  }
}

/** Reads those of the cascade's files that are there. */
export class CascadeFiles {
  readonly #locations: readonly Location[]
  /** What each named pipe gave. Its writer may serve it only once, or ask the user each time. */
  readonly #piped = new Map<Location, Content | undefined>()

  constructor(locations: readonly Location[]) {
    this.#locations = locations
  }

  /** Reads the pipes that have given nothing yet. Only a load does, so that a watcher never waits for one. */
  readPipes(limits: Limits): void {
    for (const location of this.#locations) {
      if (!statsOf(location)?.isFIFO()) this.#piped.delete(location)
      else if (!this.#piped.get(location)?.bytes) this.#piped.set(location, readPipe(location, limits))
    }
  }

  scan(limits: Limits, missed?: Location[]): Content[] {
    return this.#locations.flatMap((location) => {
      const stats = statsOf(location)
      // A folder called `.env` is usually a Python environment.
      if (stats?.isDirectory()) return []
      // A pipe that is not read yet stands as an empty file, so that a watcher sees it appear.
      if (stats?.isFIFO()) return this.#piped.get(location) ?? { location, bytes: Buffer.alloc(0) }
      return readIfThere(location, limits, missed)
    })
  }
}
