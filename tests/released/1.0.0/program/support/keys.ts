import { EventEmitter } from 'node:events'

/** What a key/value store holds. It emits `change`. */
export class Keys extends EventEmitter {
  revision = 0
  readonly #entries = new Map<string, { key: string; text: string; revision: number }>()

  constructor(texts: Record<string, string>) {
    super()
    for (const [key, text] of Object.entries(texts)) this.put(key, text)
  }

  get(key: string) {
    return this.#entries.get(key)
  }

  select(wanted: (key: string) => boolean) {
    return [...this.#entries.values()].filter(({ key }) => wanted(key)).sort((a, b) => (a.key < b.key ? -1 : 1))
  }

  /** Undefined deletes the key. */
  put(key: string, text: string | undefined): void {
    this.revision++
    if (text === undefined) this.#entries.delete(key)
    else this.#entries.set(key, { key, text, revision: this.revision })
    this.emit('change')
  }
}
