import type { Edit } from '@varve/core'
import { type ConfigNode, type KeyPath, toPlain } from '@varve/tree'
import type { Reader } from '../shared/reader.js'
import { mismatches } from './check.js'
import { type Goal, goalOf } from './goal.js'
import { applyNamesake, namesakeEdit, withoutNamesakes } from './namesakes.js'
import { type PlannedStep, pathsOf, planSteps } from './plan.js'
import { readVersion, type Version } from './reading.js'
import { refuse, refuseFollowers } from './refusal.js'
import { Rounds } from './rounds.js'
import type { Syntax } from './syntax.js'

/** Changes as little text as it can. Only a value that cannot be edited piece by piece is written anew. */
function reach(syntax: Syntax, read: Reader, before: Version, goal: Goal): Version {
  const anew = new Set<ConfigNode>()
  for (;;) {
    const rounds = new Rounds(syntax, read, before)
    let failed: PlannedStep | undefined
    for (const stage of planSteps(syntax, before, goal, anew)) failed ??= rounds.run(stage)
    if (!failed) return rounds.version
    if (!failed.within) refuse(syntax, before, goal, pathsOf(failed)[0] as KeyPath)
    anew.add(failed.within)
  }
}

/** The edit that gave the value at a path, or one above it. */
function editAbove({ root, given }: Goal, path: KeyPath): Edit | undefined {
  for (let depth = 1; depth <= path.length; depth++) {
    const node = root.get(path.slice(0, depth))
    if (node && given.has(node)) return { path: path.slice(0, depth), value: toPlain(node) }
  }
  return undefined
}

function applyBatch(syntax: Syntax, read: Reader, before: Version, edits: readonly Edit[], isRepair = false): Version {
  const goal = goalOf(syntax, before, edits)
  const after = reach(syntax, read, before, goal)
  const followers: KeyPath[] = []
  // A copy that was saved with the value that it had needs text of its own once its anchor has changed.
  const repairs: Edit[] = []
  for (const { path, isCopy } of mismatches(syntax, before, goal, after)) {
    const edit = editAbove(goal, path)
    if (!isCopy || (edit && isRepair)) refuse(syntax, before, goal, path)
    if (edit) repairs.push(edit)
    else followers.push(path)
  }
  if (followers.length > 0 && !syntax.aliases?.follow) refuseFollowers(syntax, before, goal, followers)
  return repairs.length > 0 ? applyBatch(syntax, read, after, repairs, true) : after
}

/**
 * Applies a batch of edits, in which an index means the item that had it before the batch. The result is read back and
 * compared, so that no key changes unless an edit names it.
 */
export function editText(syntax: Syntax, read: Reader, text: string, edits: readonly Edit[]): string {
  if (edits.length === 0) return text
  let version = readVersion(syntax, read, text)
  let pending = edits
  while (pending.length > 0) {
    const namesake = namesakeEdit(syntax, version, pending[0] as Edit)
    if (namesake) {
      version = applyNamesake(syntax, read, version, namesake)
      pending = pending.slice(1)
    } else {
      const [now, later] = withoutNamesakes(syntax, version, pending)
      version = applyBatch(syntax, read, version, now)
      pending = later
    }
  }
  return version.text
}
