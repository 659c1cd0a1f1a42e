import { isDeepStrictEqual } from 'node:util'
import type { Format } from '@varve/core'
import { file as fileAt, formatFor } from '@varve/provider-file'
import { ConfigError, type ConfigNode, fail, merge, nest, toPlain } from '@varve/tree'
import type { Project } from '../project.js'
import { areKnownAlike } from './compare.js'
import type { Finding } from './findings.js'
import { type Profile, readProfiles, type SourceFile } from './profiles.js'
import { withChange } from './replay.js'
import { rewrite } from './rewrite.js'
import { type Leaf, leavesOf, without } from './trees.js'

/** An override goes before the value that it hides, and a dead line is deleted rather than renamed. */
const ORDER = ['redundant_override', 'hidden_value', 'old_name']

interface Draft {
  readonly format: Format
  readonly text: string
}

interface Step extends Draft {
  /** Does to the file's layer what the new text does. */
  change(root: ConfigNode): ConfigNode
}

async function stepFor({ remedy }: Finding, drafts: ReadonlyMap<SourceFile, Draft>): Promise<Step | undefined> {
  if (!remedy) return undefined
  const { entry, to } = remedy
  const { file, node } = entry
  const { format, text: before } = drafts.get(file) ?? { format: await formatFor(file.path), text: file.text }
  // The provider may read with options that are not known here, so the file must read alike without them.
  const isFollowed = ({ path: [key] }: Leaf): boolean => key === '$import' && !entry.layer.root.hasChild(key)
  const plain = leavesOf(format.parse(file.text, '')).filter((leaf) => !isFollowed(leaf))
  if (plain.length !== leavesOf(entry.layer.root).length) return undefined
  const twin = plain.find((leaf) => leaf.node.start === node.start && leaf.node.end === node.end)
  if (!twin || !isDeepStrictEqual(toPlain(twin.node), toPlain(node))) return undefined
  if (to && !isDeepStrictEqual(twin.path, entry.path)) return undefined

  const text = rewrite(format, before, twin.path, to)
  if (text === undefined) return undefined
  const old = format.parse(before, '')
  const added = leavesOf(format.parse(text, '')).filter(({ path }) => !old.get(path))
  const change = (root: ConfigNode): ConfigNode =>
    added.reduce(
      // A variable carries its name, so it is taken from the new text. Any other keeps what wrappers did to it.
      (tree, leaf) => merge(tree, nest([[leaf.path, node.hints?.variable ? leaf.node : node.clone()]], root.from)),
      without(root, entry.path),
    )
  return { format, text, change }
}

/** The text of a finding's file with that one fix, if it leaves every profile's values the same. Nothing is written. */
export async function fixedText(profiles: readonly Profile[], finding: Finding): Promise<string | undefined> {
  try {
    const step = await stepFor(finding, new Map())
    if (!step || !finding.remedy) return undefined
    const after = withChange(profiles, finding.remedy.entry.file, step.change)
    return (await areKnownAlike(profiles, after)) ? step.text : undefined
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return undefined
  }
}

/** Replaces a file's text as a save does: under its lock, atomically, and only if it is still `before`. */
async function replaceText(path: string, format: Format, before: string, after: string): Promise<void> {
  const edit = (current: string): string =>
    current === before || current === after
      ? after
      : fail('cannot_save', 'the file is not as lint read it; it has changed, or is in another encoding')
  await fileAt(path, { format: { ...format, edit } }).write?.([{ path: [], value: {} }])
}

/** Writes all the drafts or none. They are undone if the application's own providers then read other values. */
async function writeAll(target: Project, profiles: readonly Profile[], drafts: Map<SourceFile, Draft>): Promise<void> {
  const written: [SourceFile, Draft][] = []
  try {
    for (const [file, draft] of drafts) {
      await replaceText(file.path, draft.format, file.text, draft.text)
      written.push([file, draft])
    }
    const withoutSecrets = profiles.some((profile) => profile.withoutSecrets)
    if (!(await areKnownAlike(profiles, await readProfiles(target, withoutSecrets))))
      fail('cannot_save', 'the fixes changed a value when the files were read again, so they were undone')
  } catch (error) {
    for (const [file, draft] of written) await replaceText(file.path, draft.format, draft.text, file.text)
    throw error
  }
}

/** Makes each fix that leaves every profile's values the same, and gives the findings that it has fixed. */
export async function fixAll(
  target: Project,
  profiles: readonly Profile[],
  findings: readonly Finding[],
): Promise<Finding[]> {
  const drafts = new Map<SourceFile, Draft>()
  const fixed: Finding[] = []
  let current = profiles
  for (const finding of ORDER.flatMap((code) => findings.filter(({ issue }) => issue.code === code))) {
    try {
      const step = await stepFor(finding, drafts)
      if (!step || !finding.remedy) continue
      const { file } = finding.remedy.entry
      const next = withChange(current, file, step.change)
      if (!(await areKnownAlike(profiles, next))) continue
      current = next
      drafts.set(file, step)
      fixed.push(finding)
    } catch (error) {
      // The format refuses this edit, as under a YAML anchor, so the finding stays.
      if (!(error instanceof ConfigError)) throw error
    }
  }
  if (drafts.size > 0) await writeAll(target, profiles, drafts)
  return fixed
}
