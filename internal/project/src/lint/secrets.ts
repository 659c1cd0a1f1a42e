import { type Issue, loadConfigSync, memory } from '@varve/core'
import {
  type ConfigNode,
  createIssue,
  formatOrigin,
  fromPlain,
  type KeyPath,
  type Origin,
  REDACTED,
  splitPath,
  toPlain,
} from '@varve/tree'
import { isCiphertext } from '../ciphertext.js'
import { mapWith } from '../leaves.js'
import { referenceOf } from '../unresolved.js'
import { type Entry, isKept, type Role, rolesByPlace } from './entries.js'
import type { Profile, SourceFile } from './profiles.js'
import { spansIn } from './spans.js'
import { leavesOf } from './trees.js'
import { referencesOf } from './variables.js'

type Value = Pick<Entry, 'path' | 'node' | 'file'>

/** Takes the place of what the file does not hold. It fits anywhere in a URL, even as the port. */
const GAP = '40404'
/** An escape, or a reference with no other inside it. */
const BRACED = /\$\$\{|\$\{([^{}]*)\}/g
const BARE = /(?<=^|[\s=:"'])\$[A-Z_][A-Z\d_]*(?![\w$])/g
const FALLBACK = /^(?:(?:config:)?[^:]*:[-+]|[A-Z_][A-Z\d_]*[-+])(.+)$/s

/** A scalar as it is written, without its tag, quotes or block header. */
function spelling({ text }: SourceFile, node: ConfigNode): string {
  return text
    .slice(...spansIn(text)(node))
    .trim()
    .replace(/^(?:[!&]\S+\s+)+|^[|>][-+\d]*\r?\n/, '')
    .replace(/^("""|'''|["'`])(.*)\1$/s, '$2')
}

/** Replaces each reference with its fallback, or else with a gap. */
function withoutReferences(text: string, node: ConfigNode): string {
  const next = text.replace(BRACED, (all, body?: string) =>
    body === undefined ? all : (FALLBACK.exec(body)?.[1] ?? GAP),
  )
  if (next !== text) return withoutReferences(next, node)
  return text.replace(BARE, GAP).replace(/\$(\w+)/g, (all, name) => (referencesOf(node).includes(name) ? GAP : all))
}

/** What the file itself holds of a scalar. */
function heldOf(file: SourceFile, node: ConfigNode): unknown {
  if (referenceOf(node) !== undefined) return GAP
  const written = spelling(file, node)
  // A script's values have no place, and may come from anywhere.
  if (!node.range) return file.text.includes(String(node.value)) ? node.value : GAP
  if (isCiphertext(written)) return GAP
  const held = withoutReferences(written, node)
  return held === written ? node.value : held
}

/** A value as `explain` would show it at a key, if there were no schema. */
function shownAt(key: KeyPath, value: unknown, options: Profile['options'] = {}): ConfigNode {
  const { notSecret, delimiter } = options
  const values = mapWith(key, value)
  const config = loadConfigSync({ notSecret, delimiter, providers: [memory(values)], onWarning() {} })
  return fromPlain({ shown: config.explain(key).value ?? null }).child('shown') as ConfigNode
}

function lettersOf(value: unknown): string {
  return String(value)
    .replaceAll(REDACTED, '')
    .replaceAll(GAP, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
}

/** Returns whether a secret value has text of its own, besides gaps and a prefix such as `Bearer`. */
function tellsSecret(held: unknown): boolean {
  if (typeof held !== 'string' || !held.includes(GAP)) return (held ?? '') !== ''
  // In a URL, a path or a connection string, only some parts are secret.
  if (/[/=]/.test(held)) return lettersOf(shownAt(['text'], held).value) !== lettersOf(held)
  return lettersOf(held.replace(/^(Bearer|Basic|Token) /i, '')).length >= 4
}

function holdsSecret({ file, node }: Value, key: KeyPath, profile: Profile, role: Role | undefined): boolean {
  if (role && node.isLeaf() && heldOf(file, node) === node.value) return role.secret && tellsSecret(node.value)
  const held = (each: ConfigNode): ConfigNode =>
    each.entries ? each.clone(held) : each.derive('leaf', heldOf(file, each))
  const tree = held(node)
  const shown = shownAt(key, toPlain(tree), profile.options)
  let holds = false
  tree.walk(({ entries, value }, path) => {
    if (entries) return
    const seen = shown.get(path)?.value ?? value
    const isWhole = seen === REDACTED || profile.isSecret([...key, ...path], value)
    holds ||= isWhole ? tellsSecret(value) : typeof value === 'string' && lettersOf(seen) !== lettersOf(value)
  })
  return holds
}

/** Returns whether an entry is a `NAME_FILE` path. `env` gives the named file's content that entry's origin. */
function namesSecretFile({ node }: Value, { layers }: Profile): boolean {
  const name = node.hints?.variable ?? ''
  const isContent = ({ hints, text }: ConfigNode): boolean =>
    hints?.relayed !== undefined && hints.variable === name && text !== node.text
  return /_FILE$/i.test(name) && layers.some(({ root }) => leavesOf(root).some((leaf) => isContent(leaf.node)))
}

export function secretInClear(path: string, origin: Origin): Issue {
  return createIssue('secret_in_clear', 'is a secret in clear, in a file that git tracks', path, origin)
}

/** The secrets that are written in tracked files, including `.env` entries that no provider gives a key. */
export async function secretsInClear(profiles: readonly Profile[], entries: Iterable<Entry>): Promise<Issue[]> {
  const issues = new Map<string, Issue>()
  const all = [...entries]
  for (const profile of profiles) {
    const { delimiter = '.' } = profile.options
    const views = [await rolesByPlace(profile, 'shared'), await rolesByPlace(profile, 'all')]
    const own = all.filter(({ file }) => profile.layers.some((layer) => layer.file === file))
    // A `.env` entry is also a variable, which lacks the mark.
    const references = profile.layers
      .flatMap(({ root }) => leavesOf(root))
      .flatMap(({ node }) => (referenceOf(node) === undefined ? [] : formatOrigin(node.origin)))
    for (const value of [...own, ...profile.supplied]) {
      if (value.file.standing !== 'tracked') continue
      const place = formatOrigin(value.node.origin)
      if (issues.has(place) || isKept(value)) continue
      if (references.includes(place) || namesSecretFile(value, profile)) continue
      const roles = views.flatMap((view) => view.get(place) ?? [])
      const ownKey = value.path.flatMap((name) => splitPath(name, delimiter))
      for (const role of roles.length > 0 ? roles : [undefined]) {
        const key = role?.key ?? ownKey
        if (!holdsSecret(value, key, profile, role)) continue
        issues.set(place, secretInClear(key.join(delimiter), value.node.origin))
        break
      }
    }
  }
  return [...issues.values()]
}
