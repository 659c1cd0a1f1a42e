import { readFileSync } from 'node:fs'
import { createIssue, type Issue } from '@varve/tree'
import { parse } from 'dotenv'
import { noteOn } from '../plan.js'
import { isEncrypted } from '../secrets.js'
import type { EnvFile } from './files.js'
import type { Entries, Entry } from './keys.js'
import { type Expand, type Loader, referencesIn } from './loader.js'

/** How the files are read today, and how the definition will read them. */
export interface Comparison {
  readonly loader: Loader
  readonly expand: Expand
  /** The names that are declared as secret. */
  readonly secrets: ReadonlySet<string>
}

interface Named {
  readonly name: string
  readonly entry: Entry
}

/** A reference that dotenv-expand and Varve replace in the same way. */
const PLAIN_REFERENCE = /\\\$|\$\{[A-Za-z_]\w*(?::-[^${}]*)?\}/g
const BARE_REFERENCE = /(?<!\$)\$[A-Za-z_]\w*/g

/** Why the text of an entry differs, before any reference is replaced. No reason quotes a value. */
function textDifference({ node, text }: Entry, old: string | undefined, { decrypts }: Loader): string | undefined {
  if (old === text) return undefined
  if (old === undefined) return 'dotenv does not read this entry; Varve does'
  if (isEncrypted(node)) return decrypts ? undefined : 'dotenv gives the ciphertext; Varve decrypts it'
  if (text.includes('#') && text.slice(0, text.indexOf('#')).trim() === old) {
    return 'dotenv ends this value at its #; Varve keeps all of it, so put a space before a comment'
  }
  if (old.includes('\\')) return 'dotenv keeps the backslash of \\" and \\\\ in double quotes; Varve drops it'
  return 'dotenv reads another value here'
}

function referenceDifference({ node, text }: Entry, { loader, expand }: Comparison): string | undefined {
  const isLiteral = node.hints?.literal === true
  if (!loader.expands) {
    const isExpanded = expand && !isLiteral && /\$\{|\\\$/.test(text)
    return isExpanded ? 'dotenv keeps this text as it is; Varve expands it, unless you pass expand: false' : undefined
  }
  if (isLiteral)
    return /\$[\w{]|\\\$/.test(text) ? 'dotenv-expand expands a $ in single quotes; Varve keeps it' : undefined
  const rest = text.replace(PLAIN_REFERENCE, '')
  if (/\$[{$]/.test(rest)) return 'dotenv-expand has other rules for this kind of reference'
  const isKept = expand !== 'shell' && rest.search(BARE_REFERENCE) >= 0
  return isKept
    ? 'dotenv-expand replaces $NAME; Varve keeps it, so write ${NAME} for a reference, or single quotes for text'
    : undefined
}

/** A blank that is meant to remove a secret in one profile no longer does. */
function blankDifference({ file, text }: Entry, others: readonly Entry[]): string | undefined {
  const isReadToo = ({ isSample, profile }: EnvFile): boolean => !isSample && (profile ?? file.profile) === file.profile
  const kept = others.find((other) => other.text !== '' && isReadToo(other.file))
  if (text !== '' || file.name === '.env' || !kept) return undefined
  return `dotenv gives ''; under strict, a blank does not override a secret, so that of ${kept.file.name} applies here too`
}

/** A longer message would be cut short. */
const NAMES_IN_A_WARNING = 12

/** Warnings for each file that has entries of a kind, which name them all. */
function byFile(all: readonly Named[], fits: (named: Named) => boolean, reason: string): Issue[] {
  const fitting = all.filter(fits)
  return [...new Set(fitting.map(({ entry }) => entry.file))].flatMap((file) => {
    const names = fitting.flatMap(({ name, entry }) => (entry.file === file ? name : []))
    const warnings: Issue[] = []
    while (names.length > 0) {
      warnings.push(
        noteOn(file.name, 'read_differently', `${reason}: ${names.splice(0, NAMES_IN_A_WARNING).join(', ')}`),
      )
    }
    return warnings
  })
}

/** A warning for each entry to which dotenv, or the project's loader that is built on it, gives another value. */
export function differencesFromDotenv(files: readonly EnvFile[], entries: Entries, comparison: Comparison): Issue[] {
  const read = files.filter(({ isSample }) => !isSample)
  const old = new Map(read.map((file) => [file, new Map(Object.entries(parse(readFileSync(file.name))))]))
  const all = [...entries].flatMap(([name, own]) =>
    own.flatMap((entry) => (old.has(entry.file) ? { name, entry } : [])),
  )

  const reasons = new Map<Entry, string>()
  const differing = new Set<string>()
  for (let known = -1; known < reasons.size; ) {
    known = reasons.size
    for (const { name, entry } of all) {
      const isExpanded = comparison.expand !== false && !entry.node.hints?.literal
      const reason =
        textDifference(entry, old.get(entry.file)?.get(name), comparison.loader) ??
        (comparison.secrets.has(name) ? blankDifference(entry, entries.get(name) ?? []) : undefined) ??
        referenceDifference(entry, comparison) ??
        (isExpanded && referencesIn(entry.text).some((each) => differing.has(each))
          ? 'this refers to a value that dotenv reads differently'
          : undefined)
      if (reason === undefined) continue
      reasons.set(entry, reason)
      differing.add(name)
    }
  }
  const byEntry = all.flatMap(({ name, entry }) => {
    const reason = reasons.get(entry)
    return reason ? createIssue('read_differently', reason, name, entry.node.origin) : []
  })
  const { loader, secrets } = comparison
  return [
    ...byEntry,
    ...byFile(
      all,
      ({ name, entry }) => entry.text === '' && secrets.has(name) && !reasons.has(entry),
      "an empty secret is unset under strict, where dotenv gives ''",
    ),
    ...byFile(
      all,
      ({ entry }) => !loader.cascades && entry.file.name !== '.env',
      'dotenv alone does not read this file, which sets',
    ),
  ]
}
