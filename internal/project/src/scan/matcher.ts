import { piecesOf } from './pieces.js'
import type { Secret } from './secrets.js'
import { SHORTEST_ANCHOR, type Spelling, spellingsOf } from './spellings.js'

interface Match {
  readonly key: string
  readonly start: number
  readonly end: number
}

interface Needle extends Spelling {
  readonly key: string
  compiled?: RegExp
}

const SLOT_BITS = 18

function slotOf(word: number): number {
  return Math.imul(word, 0x9e3779b1) >>> (32 - SLOT_BITS)
}

/** Finds secrets in bytes. One pass over them picks the few patterns that can match, however many secrets there are. */
export class Matcher {
  readonly #unanchored: Needle[] = []
  /** By the slot of an anchor's first four bytes. */
  readonly #anchored = new Map<number, [anchor: string, needle: Needle][]>()
  readonly #isTaken = new Uint8Array(2 ** SLOT_BITS)

  constructor(secrets: readonly Secret[]) {
    for (const { key, text } of secrets) {
      for (const spelling of piecesOf(text).filter(Boolean).flatMap(spellingsOf)) this.#add({ ...spelling, key })
    }
  }

  /** In order. Each pattern gives only its first match in a line, unless `all` are wanted. */
  matchesIn(bytes: Buffer, all = false): Match[] {
    const text = bytes.toString('latin1')
    const matches: Match[] = []
    for (const needle of this.#candidates(bytes, text)) {
      needle.compiled ??= new RegExp(needle.pattern, 'g')
      const { compiled, key } = needle
      compiled.lastIndex = 0
      for (let found = compiled.exec(text); found; found = compiled.exec(text)) {
        matches.push({ key, start: found.index, end: compiled.lastIndex })
        if (!all) compiled.lastIndex = text.indexOf('\n', found.index) + 1 || text.length
      }
    }
    return matches.sort((a, b) => a.start - b.start)
  }

  #add(needle: Needle): void {
    if (needle.anchors.length === 0) this.#unanchored.push(needle)
    for (const anchor of needle.anchors) {
      const slot = slotOf(Buffer.from(anchor).readInt32BE())
      this.#isTaken[slot] = 1
      this.#anchored.set(slot, [...(this.#anchored.get(slot) ?? []), [anchor, needle]])
    }
  }

  #candidates(bytes: Buffer, text: string): Set<Needle> {
    const candidates = new Set(this.#unanchored)
    const isTaken = this.#isTaken
    let word = 0
    for (let index = 0; index < bytes.length; index++) {
      word = (word << 8) | (bytes[index] as number)
      const slot = slotOf(word)
      if (isTaken[slot] === 0) continue
      for (const [anchor, needle] of this.#anchored.get(slot) ?? []) {
        if (text.startsWith(anchor, index + 1 - SHORTEST_ANCHOR)) candidates.add(needle)
      }
    }
    return candidates
  }
}
