import { randomBytes } from 'node:crypto'
import { isSecretName } from '@varve/core'
import { addToGroup } from '@varve/shared'
import type { ConfigNode } from '@varve/tree'
import { Comments, summaryFrom } from '../comments.js'
import type { Key, ScalarType } from '../plan.js'
import { isPublicName } from '../public-names.js'
import { typeOfTexts } from '../scalar-type.js'
import { Censor, isEncrypted, isSecretValue } from '../secrets.js'
import { type EnvFile, entriesOf } from './files.js'
import { referencesIn } from './loader.js'

/** What one file says of a name. */
export interface Entry {
  readonly file: EnvFile
  readonly node: ConfigNode
  readonly text: string
}

/** Each name's entries, in the order of the files. */
export type Entries = ReadonlyMap<string, readonly Entry[]>

export function entriesByName(files: readonly EnvFile[]): Entries {
  const entries = new Map<string, Entry[]>()
  for (const file of files) {
    for (const [name, node] of entriesOf(file)) addToGroup(entries, name, { file, node, text: node.text ?? '' })
  }
  return entries
}

/** Where it is left blank, such an address has a password. */
const CONNECTION = /(?:(?:DATABASE|DB|POSTGRES|MYSQL|MONGO|MONGODB|REDIS)_UR[LI]|CONNECTION_STRING)$/i

function isOwnSecret(name: string, entries: readonly Entry[]): boolean {
  if (entries.some(({ node }) => isEncrypted(node))) return true
  const texts = entries.map(({ text }) => text).filter(Boolean)
  if (texts.length > 0 && texts.every((text) => text === 'true' || text === 'false')) return false
  if (texts.length === 0 && CONNECTION.test(name) && !isPublicName(name)) return true
  // Today's value of STRIPE_KEY may be a placeholder, and its real one random.
  if (/_KEY$/i.test(name) && !isPublicName(name)) texts.push(`Aa0${randomBytes(24).toString('base64')}`)
  return isSecretName(name) || texts.some((text) => isSecretValue([name], text))
}

/** The names whose values are secrets, hold one, or refer to one. */
export function secretNames(entries: Entries): Set<string> {
  const secrets = new Set([...entries].flatMap(([name, own]) => (isOwnSecret(name, own) ? name : [])))
  const refersToSecret = ({ text }: Entry): boolean =>
    referencesIn(text).some((name) => secrets.has(name) || (!entries.has(name) && isSecretName(name)))
  for (let known = -1; known < secrets.size; ) {
    known = secrets.size
    for (const [name, own] of entries) if (own.some(refersToSecret)) secrets.add(name)
  }
  return secrets
}

function typeOf(name: string, entries: readonly Entry[], isSecret: boolean): ScalarType {
  // In a sample, an empty value is a blank to fill in. Left empty, it is unset for a number, but is an invalid URL.
  const values = entries.filter(({ file, text }) => text !== '' || !file.isSample).map(({ text }) => text)
  const type = typeOfTexts(name, values, isSecret)
  return type === 'url' && values.length < entries.length ? 'string' : type
}

/** Returns whether some of these files give a name a value. A blank says that the application can do without. */
export function isSetBy(files: readonly EnvFile[], entries: readonly Entry[]): boolean {
  return entries.some(({ file, text }) => files.includes(file) && text !== '')
}

/** A key for each name. `loads` has the files that each profile reads. */
export function keysOf(
  files: readonly EnvFile[],
  entries: Entries,
  secrets: ReadonlySet<string>,
  loads: readonly (readonly EnvFile[])[],
): Key[] {
  const comments = new Map(files.map((file) => [file, new Comments(file)]))
  const censor = new Censor(
    [...secrets].flatMap((name) => entries.get(name) ?? []).map(({ text }) => text),
    files.flatMap(({ lines }) => lines),
  )
  const summaryOf = (name: string, { file, node, text }: Entry): string[] => {
    const hasSecret = secrets.has(name) && (text !== '' || !file.isSample)
    const own = comments.get(file) as Comments
    const above = own.above(name, node)
    // What follows a secret on its line may be the rest of it.
    const comment = above.length > 0 || hasSecret ? above : own.beside(node)
    const subject = hasSecret ? 'secret' : 'setting'
    return censor.allows(comment, file.isSample ? 'sample' : subject) ? [summaryFrom(comment)] : []
  }
  return [...entries].map(([name, own]) => {
    const secret = secrets.has(name)
    // A sample's comments were written for everyone to read.
    const samplesFirst = own.toSorted((a, b) => Number(b.file.isSample) - Number(a.file.isSample))
    return {
      name,
      type: typeOf(name, own, secret),
      summary: samplesFirst.flatMap((entry) => summaryOf(name, entry))[0],
      secret,
      // A deployment may have neither the file nor this variable.
      optional: name === 'NODE_ENV' || !loads.every((read) => isSetBy(read, own)),
    }
  })
}
