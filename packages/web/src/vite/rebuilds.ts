import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Target } from '../loading/messages.js'
import { LiveValues } from './live.js'

/** Follows the configuration for `vite build --watch`. A bundler watches only files, and a source need not be one. */
export class Rebuilds {
  readonly #folder = mkdtempSync(join(tmpdir(), 'varve-vite-'))
  /** The file for the bundler to watch, which changes whenever the values do. */
  readonly signal = join(this.#folder, 'changes')
  readonly live: LiveValues

  constructor(target: Target) {
    let changes = 0
    writeFileSync(this.signal, '0')
    this.live = new LiveValues(target, (isFirst) => {
      if (!isFirst) writeFileSync(this.signal, String(++changes))
    })
  }

  stop(): void {
    this.live.stop()
    rmSync(this.#folder, { recursive: true, force: true })
  }
}
