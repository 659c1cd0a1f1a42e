import { existsSync, readdirSync, rmSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { isWithin } from '@varve/project'
import type { Environment } from 'vite'

const namesIn = (folder: string): string[] =>
  existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : []

/** The files in a folder, each with a text that changes when it is written. */
function stampsIn(folder: string): Map<string, string> {
  const stamps = new Map<string, string>()
  for (const path of namesIn(folder).map((name) => join(folder, name))) {
    const stats = statSync(path, { throwIfNoEntry: false })
    if (stats?.isFile()) stamps.set(path, `${stats.ctimeMs} ${stats.size}`)
  }
  return stamps
}

/** A build's output folder. It may also hold files that the build did not write, such as a server's. */
export class OutputFolder {
  readonly #path: string
  readonly #config: Environment['config']
  #stamps: Map<string, string>

  /** Notes what is in the folder before the build writes. */
  constructor(path: string, { config }: Environment) {
    this.#path = path
    this.#config = config
    this.#stamps = stampsIn(path)
  }

  /** The names of the files that Vite copies from its public folder. */
  copied(): string[] {
    const { publicDir, build } = this.#config
    return publicDir && build.copyPublicDir ? namesIn(publicDir) : []
  }

  /** The paths of the named files, and of those that any plugin has written since the last call. */
  written(names: readonly string[]): string[] {
    const named = new Set(names.map((name) => join(this.#path, name)))
    const before = this.#stamps
    this.#stamps = stampsIn(this.#path)
    return [...this.#stamps]
      .filter(([path, stamp]) => named.has(path) || (before.get(path) !== stamp && !this.#isServers(path)))
      .map(([path]) => path)
  }

  /** Deletes a written file, unless the folder is shared with the project's own files. */
  remove(path: string): void {
    const { root, publicDir } = this.#config
    if (!isWithin(this.#path, root) && !(publicDir && isWithin(publicDir, path))) rmSync(path, { force: true })
  }

  #isServers(path: string): boolean {
    const { root, environments } = this.#config
    return Object.values(environments).some(({ consumer, build }) => {
      const folder = resolve(root, build.outDir)
      return consumer === 'server' && !isWithin(folder, this.#path) && isWithin(folder, path)
    })
  }
}
