import { EventEmitter, once } from 'node:events'
import type { Edit, Layer, LoadContext, Provider, WatchEvents } from '@varve/core'
import { arrows } from './arrows.js'

/** A service that holds one document, and emits `update` and `trouble`. */
export class Board extends EventEmitter {
  text: string
  stalled = false

  constructor(text: string) {
    super()
    this.text = text
  }

  post(text: string): void {
    this.text = text
    this.emit('update')
  }
}

/** A plugin's provider, with every optional ability. */
export function boardProvider(board: Board, name?: string): Provider {
  const stops = new Set<() => void>()
  return {
    name: name ?? 'board',
    unnamed: name === undefined,
    async load(context: LoadContext): Promise<Layer> {
      if (board.stalled) await once(board, 'resume', { signal: context.signal })
      return arrows.parse(board.text, 'the board', context)
    },
    watch(events: WatchEvents) {
      const changed = () => events.changed()
      const failed = (error: unknown) => events.failed(error)
      const stop = () => {
        board.off('update', changed).off('trouble', failed)
        stops.delete(stop)
      }
      board.on('update', changed).on('trouble', failed)
      stops.add(stop)
      return stop
    },
    async write(edits: readonly Edit[]) {
      board.post(arrows.edit(board.text, edits))
    },
    spell: (path) => `${path.join('.')} on the board`,
    close() {
      for (const stop of stops) stop()
    },
  }
}
