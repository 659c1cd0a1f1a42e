import { isSamePath } from '@varve/shared'
import { type ConfigNode, type KeyPath, startsWith } from '@varve/tree'
import type { Reader } from '../shared/reader.js'
import { type Move, moveFor } from './attempts.js'
import { openBlocks } from './blocks.js'
import { afterSteps, mismatches } from './check.js'
import { type PlannedStep, pathsOf, type Step } from './plan.js'
import { readBack, readVersion, type Version } from './reading.js'
import { applySplices, collide } from './splice.js'
import type { Splice, Syntax } from './syntax.js'

function halves<T>(list: readonly T[]): T[][] {
  const middle = Math.ceil(list.length / 2)
  return [list.slice(0, middle), list.slice(middle)]
}

/** Makes steps in a text. Each round splices in as many as it can, and is checked by one parse of the result. */
export class Rounds {
  version: Version
  readonly #syntax: Syntax
  readonly #read: Reader

  constructor(syntax: Syntax, read: Reader, version: Version) {
    this.version = version
    this.#syntax = syntax
    this.#read = read
  }

  /** Gives the first step that cannot be made, if there is one. */
  run(steps: readonly PlannedStep[]): PlannedStep | undefined {
    let pending = steps
    while (pending.length > 0) {
      const { moves, waiting } = this.#pick(pending)
      const failed = this.#make(moves) ? undefined : this.#runInParts(moves.map(({ step }) => step))
      if (failed) return failed
      pending = waiting
    }
    return undefined
  }

  /** Takes the steps whose splices keep clear of each other. The first is always taken. */
  #pick(steps: readonly Step[]): { moves: Move[]; waiting: Step[] } {
    const { doc, root } = this.version
    const moves: Move[] = []
    const waiting: Step[] = []
    const taken: Splice[] = []
    for (const step of steps) openBlocks(root, pathsOf(step)[0] as KeyPath)
    for (const step of steps) {
      // These change indexes, so none may overtake a step that waits.
      const mustWait = waiting.length > 0 && (step.kind === 'remove' || step.kind === 'arrange')
      const move = mustWait ? undefined : moveFor(this.#syntax, this.version, step)
      const splices = move?.attempts[0] ?? []
      if (!move || splices.some((splice) => taken.some((other) => collide(doc.text, splice, other)))) {
        waiting.push(step)
        continue
      }
      moves.push(move)
      for (const splice of splices) taken.push(splice)
      if (move.rest) waiting.push(move.rest)
    }
    return { moves, waiting }
  }

  /** Makes moves all at once, and returns whether the result held just what it should. */
  #make(moves: readonly Move[]): boolean {
    if (moves.some(({ attempts }) => attempts.length === 0)) return false
    const before = this.version
    const steps = moves.map(({ step }) => step)
    const expected = afterSteps(before.root, steps)
    const named = steps.flatMap(pathsOf)
    let left = moves.map(({ attempts }) => attempts)
    for (;;) {
      const text = applySplices(
        before.text,
        left.flatMap(([splices]) => splices ?? []),
      )
      const actual = readBack((each) => readVersion(this.#syntax, this.#read, each), text)
      // Whether copies may follow their anchor is judged once, when the whole batch is made.
      const wrong = (actual ? mismatches(this.#syntax, before, expected, actual) : []).filter(
        ({ path, isCopy }) => !isCopy || named.some((each) => isSamePath(path, each)),
      )
      if (actual && wrong.length === 0) {
        this.version = actual
        return true
      }
      // Among several steps, only a value that came back wrong shows whose attempt was at fault.
      const blamed = steps.map(
        (step) =>
          steps.length === 1 || (step.kind === 'replace' && wrong.some(({ path }) => startsWith(path, step.path))),
      )
      left = left.map((attempts, index) => (blamed[index] ? attempts.slice(1) : attempts))
      if (!blamed.includes(true) || left.some((attempts) => attempts.length === 0)) return false
    }
  }

  /** Makes steps that failed together in smaller parts. */
  #runInParts(steps: readonly PlannedStep[]): PlannedStep | undefined {
    const step = steps[0] as PlannedStep
    let parts: PlannedStep[][]
    if (steps.length > 1) parts = halves(steps)
    else if (step.kind === 'insert' && step.entries.length > 1) {
      parts = halves(step.entries).map((entries) => [{ ...step, entries }])
    } else if (step.kind === 'remove' && step.keys.length > 1) {
      parts = halves(step.keys).map((keys) => [{ ...step, keys }])
    } else return step.kind === 'replace' && this.#rewrite(step.path, step.value) ? undefined : step

    for (const part of parts) {
      const failed = this.run(part)
      if (failed) return failed
    }
    return undefined
  }

  /** Removes a key and adds it again, since a section cannot become a value in its place, nor a value a section. */
  #rewrite(path: KeyPath, value: ConfigNode): boolean {
    const above = path.slice(0, -1)
    if (this.version.root.get(above)?.kind !== 'map') return false
    if (this.run([{ kind: 'remove', path: above, keys: path.slice(-1) }])) return false
    const { root } = this.version
    openBlocks(root, path)
    // The maps above it may have gone with their last key.
    let depth = above.length
    while (!root.get(path.slice(0, depth))) depth--
    const node = depth < above.length ? value.derive('map').set(path.slice(depth + 1), value) : value
    return !this.run([{ kind: 'insert', path: path.slice(0, depth), entries: [[path[depth] as string, node]] }])
  }
}
