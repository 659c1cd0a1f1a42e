import type { Edit, Format } from '@varve/core'
import { ConfigError, createIssue, type Limits } from '@varve/tree'
import { type Decoded, decode, encode } from './encoding.js'
import type { Location } from './location.js'
import { fileError, readContent } from './read.js'
import { replaceFile } from './replace.js'

/** Makes edits to what is on disk now, and keeps every other byte. */
export function saveEdits(location: Location, format: Format, edits: readonly Edit[], limits: Limits): Promise<void> {
  const source = location.shown
  const secret = edits.some((edit) => edit.secret)
  return replaceFile(location, secret, () => {
    if (!format.edit) throw fileError('cannot_save', `the format ${format.name} cannot edit`, location)
    const { bytes, error } = readContent(location, limits) ?? {}
    if (error) throw error
    const old: Decoded = bytes ? decode(bytes, source) : { text: '', encoding: 'utf-8' }
    // A file that does not parse is someone's work in progress.
    format.parse(old.text, source, { limits })
    let text: string
    try {
      text = format.edit(old.text, edits, { limits })
    } catch (refusal) {
      if (!(refusal instanceof ConfigError)) throw refusal
      const origin = { provider: '', source }
      throw new ConfigError(
        refusal.issues.map(({ code, message, path }) => ({ ...createIssue(code, message, '', origin), path })),
      )
    }
    format.parse(text, source, { limits })
    const result = encode({ ...old, text }, source)
    if (result.length > limits.bytes)
      throw fileError('limit_exceeded', `the result would be over the bytes limit of ${limits.bytes}`, location)
    return text === old.text ? undefined : result
  })
}
