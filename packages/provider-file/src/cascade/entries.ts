import { ConfigNode } from '@varve/tree'
import { decrypting } from '../dotenvx/format.js'
import type { DotenvKeyOptions } from '../dotenvx/keys.js'
import { dotenvReading } from '../formats/dotenv/read.js'
import { Document } from '../formats/shared/document.js'
import { type ReadingFormat, readingFormat } from '../formats/shared/reader.js'

/** A prefix that no name has. It stops the syntax from nesting the entries, which would merge `a` and `A`. */
const WITHOUT_PATHS = { prefix: ' ' }

function readEntries(doc: Document): ConfigNode {
  // A document that is read for editing lists every entry.
  const listing = new Document(doc.text, doc.from.name ?? '', { limits: doc.limits }, true)
  dotenvReading(WITHOUT_PATHS).read(listing)
  const root = new ConfigNode('map', doc.from)
  for (const entry of listing.marks?.keys() ?? []) {
    const name = entry.hints?.variable as string
    const earlier = root.child(name)
    if (earlier) doc.override([name], earlier, entry)
    entry.from = doc.from
    root.setChild(name, entry)
  }
  return root
}

const plainEntries = (): ReadingFormat => readingFormat({ ...dotenvReading({}), read: readEntries })

/** The entries of a text by their names as written, with none decrypted. */
export function entriesIn(text: string, source: string): ConfigNode {
  return plainEntries().parse(text, source)
}

/** Reads a `.env` file into one flat map of decrypted entries, by their names as written. */
export function entriesFormat(keys: DotenvKeyOptions): ReadingFormat {
  return decrypting(plainEntries(), keys).format
}
