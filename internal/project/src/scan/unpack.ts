import { pipeline, Readable } from 'node:stream'
import { brotliDecompressSync, createBrotliDecompress, createGunzip, gunzipSync } from 'node:zlib'
import { markedEncoding } from '@varve/shared'

export type Chunks = AsyncIterable<Uint8Array>

function isGzip([first, second, third]: Uint8Array): boolean {
  return first === 0x1f && second === 0x8b && third === 8
}

/** Brotli has no magic number, so the extension decides. */
function isBrotli(head: Uint8Array, file: string): boolean {
  return head.length > 0 && /\.br$/i.test(file)
}

function wideEncodingOf(head: Uint8Array): string | undefined {
  const encoding = markedEncoding(Buffer.from(head.subarray(0, 3)))
  return encoding === 'utf-8' ? undefined : encoding
}

/** The first chunk, and all the chunks. */
async function peek(chunks: Chunks): Promise<[head: Uint8Array, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]()
  const head: Uint8Array = (await iterator.next()).value ?? new Uint8Array()
  async function* all(): Chunks {
    yield head
    yield* { [Symbol.asyncIterator]: () => iterator }
  }
  return [head, all()]
}

async function decompressed(chunks: Chunks, file: string): Promise<Chunks> {
  const [head, all] = await peek(chunks)
  const create = isGzip(head) ? createGunzip : isBrotli(head, file) && createBrotliDecompress
  // An error reaches whoever reads the last stream.
  return create ? pipeline(Readable.from(all, { objectMode: false }), create({ chunkSize: 2 ** 18 }), () => {}) : all
}

/** A file's content without its compression, and in UTF-8 if it is marked as UTF-16. */
export async function* unpacked(chunks: Chunks, file: string): Chunks {
  const [head, all] = await peek(await decompressed(chunks, file))
  const encoding = wideEncodingOf(head)
  const decoder = encoding && new TextDecoder(encoding)
  for await (const chunk of all) yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk
}

/** As `unpacked`, for content that is in memory. */
export function unpackedSync(packed: Uint8Array, file: string): Uint8Array {
  const bytes = isGzip(packed) ? gunzipSync(packed) : isBrotli(packed, file) ? brotliDecompressSync(packed) : packed
  const encoding = wideEncodingOf(bytes)
  return encoding ? Buffer.from(new TextDecoder(encoding).decode(bytes)) : bytes
}
