// The problems of one file, over all the definitions that read it.
import { isWithin, type Problem } from '@varve/project'
import type { Range } from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import type { Definition } from './definition.js'
import { rangesOf, type Subject } from './features/index.js'
import type { Workspace } from './workspace.js'

export interface Finding {
  readonly problem: Problem
  /** The problem as each definition that has it gave it. */
  readonly under: Map<Definition, Problem>
  /** Whether every definition that reads the file has it. */
  isShared: boolean
}

export function subjectOf(definition: Definition, path: string, document: TextDocument): Subject | undefined {
  const [file, index] = [definition.fileAt(path), definition.index]
  return file && index && { document, file, index }
}

/** Equal problems are merged. A dead entry is matched by its place alone, since each definition may give another reason. */
function identityOf({ kind, code, message, place: { range } }: Problem): string {
  const where = [range.start.line, range.start.column, range.end.line, range.end.column].join()
  return kind === 'dead' ? where : `${where} ${kind} ${code} ${message}`
}

export function findingsIn(workspace: Workspace, path: string): Finding[] {
  const findings = new Map<string, Finding>()
  for (const definition of workspace.definitions) {
    for (const problem of definition.problems.get(path) ?? []) {
      const identity = identityOf(problem)
      const finding = findings.get(identity) ?? { problem, under: new Map(), isShared: false }
      findings.set(identity, finding)
      finding.under.set(definition, problem)
    }
  }
  const owners = workspace.ownersOf(path)
  // A broken definition above the file cannot say whether it needs an entry.
  const isSure =
    workspace.isSurveyed && workspace.definitions.every(({ index, target }) => index || !isWithin(target.folder, path))
  for (const finding of findings.values()) finding.isShared = owners.every((owner) => finding.under.has(owner))
  return [...findings.values()].filter(({ problem, isShared }) => problem.kind !== 'dead' || (isShared && isSure))
}

/** The range to mark for each finding. */
export async function rangesFor(
  workspace: Workspace,
  path: string,
  document: TextDocument,
  findings: readonly Finding[],
): Promise<Range[]> {
  const ranges = new Map<Finding, Range | undefined>()
  for (const owner of workspace.ownersOf(path)) {
    const subject = subjectOf(owner, path, document)
    const own = findings.filter((finding) => finding.under.has(owner) && !ranges.has(finding))
    if (!subject || own.length === 0) continue
    const problems = own.map(({ under, problem }) => under.get(owner) ?? problem)
    const found = await rangesOf(subject, problems).catch(() => [])
    for (const [at, finding] of own.entries()) ranges.set(finding, found[at])
  }
  return findings.map((finding) => ranges.get(finding) ?? workspace.documents.locate(finding.problem.place).range)
}
